/** The reports that the command and the site build print: text, JSON, and the list of blocks. */
import type { Failure } from "../failure.ts";
import type { BaselineEntry } from "../verdict/baseline.ts";
import { isSkipped, SKIP_REASONS, type Fate } from "../verdict/fates.ts";
import { everyVerdict, placeOf, type PageVerdict } from "../verdict/verdict.ts";
import { MANY, summary } from "./summary.ts";
import { tallyOf } from "./tally.ts";
import { counted, failureText, messageOf, painted, printable, sides, type ReportStyle } from "./text.ts";

export { counted, failureText, printable, summary, type ReportStyle };

export interface JsonReport {
  readonly examples: number;
  readonly skipped: number;
  readonly skippedBy: Readonly<Record<string, number>>;
  readonly failures: readonly { file: string; line: number; kind: Failure["kind"]; message: string }[];
  /** The number of pages, if there are any. */
  readonly excluded?: number;
  /** With the number of examples that use each, if there are any. */
  readonly unknownNames?: Readonly<Record<string, number>>;
  /** The other errors that fragments, transcripts and notebooks may have, if there are any. */
  readonly allowedErrors?: number;
  readonly baseline?: { readonly known: number; readonly mended: readonly BaselineEntry[] };
}

export interface ListedBlock {
  readonly file: string;
  readonly line: number;
  readonly fate: Fate["fate"] | "failed" | "excluded";
}

function mendedIn(verdicts: readonly PageVerdict[]): BaselineEntry[] {
  return verdicts.flatMap(({ baseline }) => baseline?.mended ?? []);
}

/** `orphans` are the baseline's entries for pages that are gone. */
export function jsonReport(pages: readonly PageVerdict[], orphans: readonly BaselineEntry[] = []): JsonReport {
  const { verdicts, examples, skipped, skippedBy, excluded, unknown, allowed, known } = tallyOf(pages);
  const failures = verdicts.flatMap((verdict) =>
    verdict.failures.map((failure) => {
      const { line, file = verdict.path } = placeOf(verdict, failure.line);
      return { file, line, kind: failure.kind, message: [messageOf(verdict, failure), ...sides(failure)].join("\n") };
    }),
  );
  return {
    ...{ examples, skipped, skippedBy: Object.fromEntries(skippedBy), failures },
    ...(excluded > 0 && { excluded }),
    ...(unknown.length > 0 && { unknownNames: Object.fromEntries(unknown) }),
    ...(allowed > 0 && { allowedErrors: allowed }),
    ...(verdicts.some(({ baseline }) => baseline) && {
      baseline: { known, mended: [...mendedIn(verdicts), ...orphans] },
    }),
  };
}

export function listedBlocks(pages: readonly PageVerdict[]): ListedBlock[] {
  return everyVerdict(pages).flatMap((verdict): ListedBlock[] => {
    if (verdict.isExcluded) return [{ file: verdict.path, line: 1, fate: "excluded" }];
    return (verdict.fates ?? []).map(({ line: start, endLine, fate }) => {
      const { line, file = verdict.path } = placeOf(verdict, start);
      const fails =
        !isSkipped(fate) && verdict.failures.some((failure) => start <= failure.line && failure.line <= endLine);
      return { file, line, fate: fails ? "failed" : fate };
    });
  });
}

export function listText(pages: readonly PageVerdict[]): string[] {
  const words = ({ fate }: ListedBlock): string =>
    fate !== "failed" && fate !== "excluded" && isSkipped(fate) ? `skipped (${fate}: ${SKIP_REASONS[fate]})` : fate;
  return listedBlocks(pages).map((block) => printable(`${block.file}:${block.line}: ${words(block)}`));
}

export function mendedText(pages: readonly PageVerdict[], orphans: readonly BaselineEntry[] = []): string[] {
  const mended = [...mendedIn(everyVerdict(pages)), ...orphans];
  if (mended.length === 0) return [];
  const heading = `The baseline holds what no longer fails; "typeproof docs --write-baseline" drops it:`;
  return [
    [heading, ...mended.map(({ page, code, failure }) => printable(`${page}: ${code}  (${failure})`))].join("\n    "),
  ];
}

export function textReport(
  pages: readonly PageVerdict[],
  style: ReportStyle = {},
  orphans: readonly BaselineEntry[] = [],
): string {
  const failing = everyVerdict(pages).filter(({ failures }) => failures.length > 0);
  const isLong = failing.flatMap(({ failures }) => failures).length >= MANY;
  const groups = failing.flatMap((verdict) => [
    ...(isLong ? [painted(`== ${verdict.path} (${counted(verdict.failures.length, "failure")})`, "place", style)] : []),
    ...verdict.failures.map((failure) => failureText(verdict, failure, style)),
  ]);
  return [...groups, ...mendedText(pages, orphans), summary(pages, style)].join("\n\n");
}
