/** Messages about the library functions that have rules of their own: `singledispatch` and `ctypes.Array`. */
import type { Message } from "../reporter.ts";

const misc = (text: string): Message => ({ text, code: "misc" });

export const DISPATCH_NEEDS_ARGUMENT = misc("Singledispatch function requires at least one argument");
export const DISPATCH_NEEDS_POSITIONAL = misc(
  "First argument to singledispatch function must be a positional argument",
);
export const dispatchTypeMismatch = (dispatched: string, fallback: string): Message =>
  misc(`Dispatch type ${dispatched} must be subtype of fallback function first argument ${fallback}`);

export const arrayArgumentMismatch = (position: number, actual: string, element: string): Message =>
  misc(
    `Array constructor argument ${position} of type ${actual} is not convertible to the array element type ${element}`,
  );
export const arrayAttributeUnavailable = (name: string, elements: readonly string[], actual: string): Message =>
  misc(
    `Array attribute "${name}" is only available with element type ${elements.map((each) => `"${each}"`).join(" or ")}, not ${actual}`,
  );
