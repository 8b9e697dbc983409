/** All that is known of a page once it has been judged. */
import type { Failure } from "../failure.ts";
import type { Carrier, Place } from "../finding/carrier.ts";
import type { Fence } from "../finding/findings.ts";
import type { Reference } from "../references/links.ts";
import type { ResolvedLink } from "../references/resolve.ts";
import type { Program } from "../runtime/programs.ts";
import type { BaselineEntry } from "./baseline.ts";
import type { Fate } from "./fates.ts";
import type { CheckedBlock } from "./judge.ts";

export interface PageVerdict {
  readonly path: string;
  /** Every line number of a verdict counts in these. `placeOf` says where that is in the file. */
  readonly lines: readonly string[];
  readonly carrier?: Carrier;
  /** Every block of code that was found, in any language. */
  readonly fences?: readonly Fence[];
  readonly blocks: readonly CheckedBlock[];
  /** Of every block of Python that was seen. */
  readonly fates?: readonly Fate[];
  /** The examples that say `run=`. */
  readonly programs?: readonly Program[];
  readonly references?: readonly Reference[];
  /** Where each sound reference leads, by its address. */
  readonly links?: ReadonlyMap<string, ResolvedLink>;
  readonly skipped: number;
  readonly failures: readonly Failure[];
  /** Those on the files that it includes. `everyVerdict` lists each file once. */
  readonly included?: readonly PageVerdict[];
  /** Present if it is on an included file. `line` is that of the include, in the page. */
  readonly inclusion?: {
    readonly file: string;
    readonly line: number;
    readonly isPage: boolean;
    verify(text: string): PageVerdict;
  };
  /** The absolute paths that its includes were looked for at. A change there outdates it. */
  readonly inputs?: readonly string[];
  /** The failures that the baseline holds, and its entries for this page that no longer fail. */
  readonly baseline?: { readonly known: readonly Failure[]; readonly mended: readonly BaselineEntry[] };
  /** The mypy config file whose plugins did not run. */
  readonly idlePlugins?: string;
  /** Its one failure says why. */
  readonly isUnreadable?: boolean;
  /** The setting `exclude` leaves it out. */
  readonly isExcluded?: boolean;
}

export function placeOf({ carrier }: PageVerdict, line: number): Place {
  return carrier?.placeOf(line) ?? { line };
}

/** The pages, each followed by the files that it is the first to include. */
export function everyVerdict(pages: readonly PageVerdict[]): PageVerdict[] {
  const keyOf = ({ path, inclusion }: PageVerdict): string => `${inclusion?.isPage ?? true} ${path}`;
  const withIncluded = (verdict: PageVerdict): PageVerdict[] => [
    verdict,
    ...(verdict.included ?? []).flatMap(withIncluded),
  ];
  const weightOf = (verdict: PageVerdict): number =>
    verdict.inclusion ? verdict.failures.length + Math.min(1, verdict.blocks.length) : Infinity;
  const byFile = new Map<string, PageVerdict>();
  for (const verdict of pages.flatMap(withIncluded)) {
    // Pages may include one file under different settings, and the strictest has the say.
    const other = byFile.get(keyOf(verdict));
    if (!other || weightOf(verdict) > weightOf(other)) byFile.set(keyOf(verdict), verdict);
  }
  return [...byFile.values()];
}
