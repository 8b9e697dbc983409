/** Messages about `%` formatting, `str.format` and f-strings. */
import type { Message } from "../reporter.ts";

const format = (text: string): Message => ({ text, code: "str-format" });

export const TOO_FEW_VALUES = format("Not enough arguments for format string");
export const TOO_MANY_VALUES = format("Not all arguments converted during string formatting");
export const STARS_AND_KEYS = format("String interpolation contains both stars and mapping keys");
export const SOME_WITH_KEYS = format("String interpolation mixes specifier with and without mapping keys");
export const STAR_WANTS_INT = format("* wants int");
export const BYTES_ONLY_CHARACTER = format('Format character "b" is only supported on bytes patterns');
export const BYTES_NEED_BYTES_KEYS = format("Dictionary keys in bytes formatting must be bytes, not strings");
export const BYTES_NEED_BYTES = format("On Python 3 b'%s' requires bytes, not string");
export const NEEDS_CHARACTER = format('"%c" requires int or char');
export const NEEDS_BYTE = format('"%c" requires an integer in range(256) or a single byte');
export const FIELD_NEEDS_CHARACTER = format('":c" requires int or char');
export const VALUE_LABEL = "expression has type";
export const NEEDS_MAPPING = {
  ...format("Format requires a mapping"),
  actualLabel: VALUE_LABEL,
  expectedLabel: "expected type for mapping is",
};
export const unsupportedCharacter = (character: string): Message =>
  format(`Unsupported format character "${character}"`);
export const keyNotFound = (key: string): Message => format(`Key "${key}" not found in mapping`);
export const placeholderClaim = (key?: string): Message & { actualLabel: string; expectedLabel: string } => ({
  ...format("Incompatible types in string interpolation"),
  actualLabel: VALUE_LABEL,
  expectedLabel: key === undefined ? "placeholder has type" : `placeholder with key '${key}' has type`,
});

export const INVALID_FIELD = format("Invalid conversion specifier in format string");
export const UNEXPECTED_BRACE = format("Invalid conversion specifier in format string: unexpected }");
export const UNMATCHED_BRACE = format("Invalid conversion specifier in format string: unmatched {");
export const BRACE_IN_FIELD = format("Conversion value must not contain { or }");
export const NESTED_TOO_DEEP = format("Formatting nesting must be at most two levels deep");
export const MIXED_NUMBERING = format("Cannot combine automatic field numbering and manual field specification");
export const NUMERIC_FLAGS = format("Numeric flags are only allowed for numeric types");
export const noPositionalReplacement = (index: string): Message =>
  format(`Cannot find replacement for positional format specifier ${index}`);
export const noNamedReplacement = (name: string): Message =>
  format(`Cannot find replacement for named format specifier "${name}"`);
export const invalidConversion = (conversion: string): Message =>
  format(`Invalid conversion type "${conversion}", must be one of "r", "s" or "a"`);
export const unrecognizedSpecification = (text: string): Message =>
  format(`Unrecognized format specification "${text}"`);
export const fieldSyntaxError = (field: string): Message => format(`Syntax error in format specifier "${field}"`);
export const invalidAccessor = (field: string): Message =>
  format(`Only index and member expressions are allowed in format field accessors; got "${field}"`);
export const invalidAccessorIndex = (accessors: string): Message =>
  format(`Invalid index expression in format field accessor "${accessors}"`);

export const BYTES_IN_PERCENT: Message = {
  text: `If x = b'abc' then "%s" % x produces "b'abc'", not "abc". If this is desired behavior use "%r" % x. Otherwise, decode the bytes`,
  code: "str-bytes-safe",
};
export const BYTES_IN_FIELD: Message = {
  text:
    `If x = b'abc' then f"{x}" or "{}".format(x) produces "b'abc'", not "abc". ` +
    `If this is desired behavior, use f"{x!r}" or "{!r}".format(x). Otherwise, decode the bytes`,
  code: "str-bytes-safe",
};
