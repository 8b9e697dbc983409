/** Messages about `return`, `raise`, `except`, `with` and `assert`. */
import type { Message } from "../reporter.ts";

const misc = (text: string): Message => ({ text, code: "misc" });

export const RETURN_VALUE = {
  text: "Incompatible return value type",
  code: "return-value",
  actualLabel: "got",
  expectedLabel: "expected",
} as const;
export const RETURN_IN_NO_RETURN = misc("Return statement in function which does not return");
export const RETURN_IN_ASYNC_GENERATOR = misc('"return" with value in async generator is not allowed');
export const NO_VALUE_EXPECTED: Message = { text: "No return value expected", code: "return-value" };
export const VALUE_EXPECTED: Message = { text: "Return value expected", code: "return-value" };
export const returnsAny = (type: string): Message => ({
  text: `Returning Any from function declared to return ${type}`,
  code: "no-any-return",
});
export const suggestAnnotation = (name: string, type: string): string =>
  `Perhaps you need a type annotation for "${name}"? Suggestion: ${type}`;

export const NOT_AN_EXCEPTION = misc("Exception must be derived from BaseException");
export const RAISES_NOT_IMPLEMENTED = misc(`${NOT_AN_EXCEPTION.text}; did you mean "NotImplementedError"?`);
export const NOT_AN_EXCEPTION_TYPE = misc(
  "Exception type must be derived from BaseException (or be a tuple of exception classes)",
);
export const GROUP_IN_STAR_HANDLER = misc("Exception type in except* cannot derive from BaseExceptionGroup");

export const asyncWithMismatch = (method: string): string => `Incompatible types in "async with" for "${method}"`;
export const ASSERTION_ALWAYS_TRUE = misc("Assertion is always true, perhaps remove parentheses?");
