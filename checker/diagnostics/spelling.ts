/** Guesses which name a misspelt one was meant to be. */

const MOST_SUGGESTIONS = 3;
/** The share of their characters that two names must have in common, in order. */
const LEAST_SIMILARITY = 0.75;
/** From this many candidates on, only those of nearly the same length are compared. */
const MANY_CANDIDATES = 50;

/** Whether the lengths of two names leave room for them to be similar. Only such names count as candidates. */
export function areComparable(name: string, other: string): boolean {
  return (2 * Math.min(name.length, other.length)) / (name.length + other.length) > LEAST_SIMILARITY;
}

/** The best guesses first. */
export function similarNames(name: string, candidates: Iterable<string>): string[] {
  const share = (common: number, other: string): number => (2 * common) / (name.length + other.length);
  let near = [...candidates].filter((other) => areComparable(name, other));
  if (near.length >= MANY_CANDIDATES) near = near.filter((other) => Math.abs(other.length - name.length) <= 1);
  return near
    .map((other) => ({ other, similarity: share(matchingLength(name, other), other) }))
    .filter(({ similarity }) => similarity > LEAST_SIMILARITY)
    .sort((left, right) => right.similarity - left.similarity || (left.other < right.other ? -1 : 1))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ other }) => other);
}

/** Ratcliff and Obershelp's measure: the longest common run, plus what matches on either side of it. */
function matchingLength(left: string, right: string): number {
  let best = { inLeft: 0, inRight: 0, length: 0 };
  for (let inLeft = 0; inLeft + best.length < left.length; inLeft++) {
    for (let inRight = 0; inRight + best.length < right.length; inRight++) {
      let length = 0;
      while (inLeft + length < left.length && left[inLeft + length] === right[inRight + length]) length++;
      if (length > best.length) best = { inLeft, inRight, length };
    }
  }
  const { inLeft, inRight, length } = best;
  if (length === 0) return 0;
  const before = matchingLength(left.slice(0, inLeft), right.slice(0, inRight));
  return before + length + matchingLength(left.slice(inLeft + length), right.slice(inRight + length));
}
