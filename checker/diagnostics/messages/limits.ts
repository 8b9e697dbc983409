/** Messages about input that is beyond what the checker takes on. */
import type { Message } from "../reporter.ts";

const limit = (what: string): Message => ({ text: `${what}, which is the limit of this checker`, code: "misc" });

export const nestedTooDeeply = (levels: number): Message =>
  limit(`Expression is nested more than ${levels} levels deep`);
export const tooManySteps = (steps: number): Message =>
  limit(`Nested loops, lambdas or "finally" blocks here take more than ${steps} steps to check`);
export const tooManyComparisons = (steps: number): Message =>
  limit(`Comparing the types here takes more than ${steps} steps`);
export const comparedTooDeeply = (levels: number): Message =>
  limit(`Comparing the types here goes more than ${levels} levels deep`);
export const tooManyVariants = (count: number): Message =>
  limit(`The values of this function's type variables give more than ${count} combinations`);
export const typeTooLarge = (parts: number): Message => limit(`This type has more than ${parts} parts`);
export const BEYOND_THE_STACK = limit(
  "Definitions or types here depend on each other more deeply than the stack allows",
);
