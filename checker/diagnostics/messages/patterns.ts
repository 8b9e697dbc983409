/** Messages about `match` statements and their patterns. */
import type { Message } from "../reporter.ts";

const misc = (text: string): Message => ({ text, code: "misc" });

export const DIFFERENT_NAMES = misc("Alternative patterns bind different names");
export const capturedTwice = (name: string): Message => misc(`Multiple assignments to name "${name}" in pattern`);
export const GENERIC_ALIAS_PATTERN = misc("Class pattern class must not be a type alias with type parameters");
export const notAClass = (type: string): Message => misc(`Expected type in class pattern; found ${type}`);
export const TOO_MANY_POSITIONALS = misc("Too many positional patterns for class pattern");
export const keywordMatchesPositional = (name: string): Message =>
  misc(`Keyword "${name}" already matches a positional pattern`);
export const duplicateKeyword = (name: string): Message => misc(`Duplicate keyword pattern "${name}"`);
export const unknownKeyword = (type: string, name: string): Message =>
  misc(`Class "${type}" has no attribute "${name}"`);
export const noMatchArguments = (type: string): Message => misc(`Class "${type}" doesn't define "__match_args__"`);
export const CAPTURE = {
  ...misc("Incompatible types in capture pattern"),
  actualLabel: "pattern captures type",
  expectedLabel: "variable has type",
};
export const unhandledCase = (type: string): Message => ({
  text: `Match statement has unhandled case for values of type ${type}`,
  code: "exhaustive-match",
  notes: ["If match statement is intended to be non-exhaustive, add `case _: pass`"],
});
