/** Messages about input that is beyond what the checker takes on. */
import type { Message } from "../reporter.ts";

const limit = (text: string): Message => ({ text, code: "misc" });

export const nestedTooDeeply = (levels: number): Message =>
  limit(`Expression is nested more than ${levels} levels deep, which is the limit of this checker`);
export const tooManyLoopPasses = (passes: number): Message =>
  limit(`These nested loops need more than ${passes} passes to check, which is the limit of this checker`);
export const BEYOND_THE_STACK = limit(
  "Definitions or types are nested too deeply here, beyond the limit of this checker",
);
