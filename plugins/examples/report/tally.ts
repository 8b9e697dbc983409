/** Counts what a run has seen. */
import type { Failure } from "../failure.ts";
import { isPython } from "../finding/languages.ts";
import { isSkipped, type SkipReason } from "../verdict/fates.ts";
import { everyVerdict, type PageVerdict } from "../verdict/verdict.ts";

/** Names with their counts, commonest first. */
export type Counts<Name = string> = (readonly [name: Name, count: number])[];

export interface Tally {
  /** Pages and included files, each once. */
  readonly verdicts: readonly PageVerdict[];
  readonly pages: number;
  readonly excluded: number;
  readonly examples: number;
  readonly skipped: number;
  readonly skippedBy: Counts<SkipReason>;
  /** By the number of examples that use them. */
  readonly unknown: Counts;
  readonly allowed: number;
  readonly known: number;
  readonly failures: readonly Failure[];
}

export function countsOf<Name extends string>(names: readonly Name[]): Counts<Name> {
  const counts = new Map<Name, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
}

export function tallyOf(pages: readonly PageVerdict[]): Tally {
  const verdicts = everyVerdict(pages);
  const blocks = verdicts.flatMap((verdict) => verdict.blocks);
  const reasons = verdicts.flatMap(({ fates = [] }) => fates.map(({ fate }) => fate)).filter(isSkipped);
  const excluded = pages.filter(({ isExcluded }) => isExcluded).length;
  return {
    ...{ verdicts, excluded, pages: pages.length - excluded, skipped: reasons.length, skippedBy: countsOf(reasons) },
    examples: blocks.filter((block) => isPython(block) && block.setup !== "comment").length,
    unknown: countsOf(blocks.flatMap(({ unknown }) => [...new Set(unknown)])),
    allowed: blocks.reduce((count, { allowed = 0 }) => count + allowed, 0),
    known: verdicts.flatMap(({ baseline }) => baseline?.known ?? []).length,
    failures: verdicts.flatMap(({ failures }) => failures),
  };
}
