/** Finds the words in which a documented message and the real one differ. */
import { diffArrays } from "diff/lib/diff/array.js";

/** A stretch that both have, or one in which they part. */
export interface Stretch {
  documented: string;
  actual: string;
  readonly differs: boolean;
}

const WORD = /\[[a-z-]+\]$|[\p{L}\p{N}_.]+|\s+|./gsu;
const CODE = /\s+\[[a-z]+(?:-[a-z]+)*\]$/;
/** Messages further apart than this many words are simply different ones. */
const MAX_EDITS = 60;

/** Nothing where they have too little in common for marks to help. */
export function differences(documented: string, actual: string): Stretch[] | undefined {
  // A claim need not give the code, so lacking it is no difference.
  const optional = CODE.test(documented) ? "" : (CODE.exec(actual)?.[0] ?? "");
  const [ours, theirs] = [documented, actual.slice(0, actual.length - optional.length)].map((text) => [
    ...(text.match(WORD) ?? []),
  ]);
  const changes = diffArrays(ours, theirs, {
    comparator: (a, b) => a === b || (a.trim() === "" && b.trim() === ""),
    maxEditLength: MAX_EDITS,
  });
  const stretches: Stretch[] = [];
  for (const [index, { added, removed, count }] of (changes ?? []).entries()) {
    const [left, right] = [
      added ? "" : ours.splice(0, count).join(""),
      removed ? "" : theirs.splice(0, count).join(""),
    ];
    const last = stretches.at(-1);
    const isGap = left.trim() === "" && last?.differs === true && index + 1 < (changes?.length ?? 0);
    const differs = added || removed || isGap;
    if (last?.differs !== differs) stretches.push({ documented: left, actual: right, differs });
    else [last.documented, last.actual] = [last.documented + left, last.actual + right];
  }
  const shared = stretches.reduce((sum, each) => sum + (each.differs ? 0 : each.actual.length), 0);
  if (shared < (actual.length - optional.length) / 3 || !stretches.some(({ differs }) => differs)) return undefined;
  return [...stretches, { documented: "", actual: optional, differs: false }];
}
