/** Messages about making, reading and changing a TypedDict. `name` is its quoted name, or absent if it has none. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

const quoted = (keys: readonly string[]): string => keys.map((key) => `"${key}"`).join(", ");

function keyList(keys: readonly string[], kind = ""): string {
  if (keys.length === 0) return `no ${kind}keys`;
  return keys.length === 1 ? `${kind}key ${quoted(keys)}` : `${kind}keys (${quoted(keys)})`;
}

const itemError = (text: string): Message => ({ text, code: "typeddict-item" });

export const missingKeys = (keys: readonly string[], name: string): Message =>
  itemError(`Missing ${keyList(keys)} for TypedDict ${name}`);
export const extraKeys = (keys: readonly string[], name: string): Message => ({
  text: `Extra ${keyList(keys)} for TypedDict ${name}`,
  code: "typeddict-unknown-key",
});
export const unexpectedKeys = (keys: readonly string[]): Message => ({
  text: `Unexpected ${keyList(keys, "TypedDict ")}`,
  code: "misc",
});
export const wrongKeys = (expected: readonly string[], found: readonly string[]): Message =>
  itemError(`Expected ${keyList(expected, "TypedDict ")} but found ${keyList(found)}`);

export const KEY_NOT_LITERAL: Message = { text: "Expected TypedDict key to be string literal", code: "misc" };
const MAX_KEYS_SHOWN = 5;
export const keyMustBeLiteral = (keys: readonly string[]): Message => ({
  text: `TypedDict key must be a string literal; expected one of (${quoted(keys.slice(0, MAX_KEYS_SHOWN))}${keys.length > MAX_KEYS_SHOWN ? ", ..." : ""})`,
  code: "literal-required",
});
export const invalidKey = (key: string, keys: readonly string[]): Message => ({
  text: `"${key}" is not a valid TypedDict key; expected one of (${quoted(keys)})`,
  code: "misc",
});
export function noSuchKey(name: string, key: string, guesses: readonly string[], code: ErrorCode): Message {
  const choices =
    guesses.length > 2
      ? `${quoted(guesses.slice(0, -1))}, or "${guesses.at(-1) ?? ""}"`
      : guesses.map((guess) => `"${guess}"`).join(" or ");
  return {
    text: `TypedDict ${name} has no key "${key}"`,
    code,
    notes: guesses.length > 0 ? [`Did you mean ${choices}?`] : [],
  };
}
export const cannotDelete = (name: string | undefined, key: string): Message => ({
  text: name ? `Key "${key}" of TypedDict ${name} cannot be deleted` : `TypedDict key "${key}" cannot be deleted`,
  code: "misc",
});
export const readOnlyMutated = (keys: readonly string[]): Message => ({
  text: `ReadOnly ${keyList(keys.toSorted(), "TypedDict ")} TypedDict ${keys.length === 1 ? "is" : "are"} mutated`,
  code: "typeddict-readonly-mutated",
});
export const setdefaultMismatch = (actual: string, expected: string): Message =>
  itemError(`Argument 2 to "setdefault" of "TypedDict" has incompatible type ${actual}; expected ${expected}`);

export const BAD_CONSTRUCTOR_ARGUMENTS: Message = {
  text: "Expected keyword arguments, {...}, or dict(...) in TypedDict constructor",
  code: "misc",
};
export const itemClaim = (key: string): Message & { actualLabel: string; expectedLabel: string } => ({
  text: "Incompatible types",
  code: "typeddict-item",
  actualLabel: "expression has type",
  expectedLabel: `TypedDict item "${key}" has type`,
});
export const unsupportedExpansion = (type: string): Message =>
  itemError(`Unsupported type ${type} for ** expansion in TypedDict`);
export const notAlwaysExpanded = (keys: readonly string[]): Message =>
  itemError(`Non-required ${keyList(keys)} not explicitly found in any ** item`);
export const OPEN_INTO_CLOSED = itemError("Cannot unpack item that may contain extra keys into a closed TypedDict");
export const ambiguousDisplay = (candidates: readonly string[]): Message => ({
  text: `Type of TypedDict is ambiguous, none of (${candidates.join(", ")}) matches cleanly`,
  code: "misc",
});
export const valueMismatch = (key: string, actual: string, expected: string): Message =>
  itemError(`Value of "${key}" has incompatible type ${actual}; expected ${expected}`);
export const setItemMismatch = (position: number, actual: string, expected: string): Message =>
  itemError(`Argument ${position} to "__setitem__" has incompatible type ${actual}; expected ${expected}`);
