/** What is said of classes made with the attrs library. */
import type { Message } from "../reporter.ts";

const misc = (text: string): Message => ({ text, code: "misc" });
const literalRequired = (text: string): Message => ({ text, code: "literal-required" });

export const optionalFlagNotLiteral = (name: string): Message =>
  literalRequired(`"${name}" argument must be a True, False, or None literal`);
export const MIXED_COMPARISONS = misc(`Don't mix "cmp" with "eq" and "order"`);
export const ORDER_NEEDS_EQUALITY = misc("eq must be True if order is True");

export const REQUIRED_AFTER_DEFAULT = misc("Non-default attributes not allowed after default attributes.");
export const SEVERAL_NAMES = misc("Too many names for one attribute");
export const DEFAULT_AND_FACTORY = misc(`Can't pass both "default" and "factory".`);
export const ALIAS_NOT_LITERAL = literalRequired('"alias" argument to attrs field must be a string literal');
export const INVALID_TYPE_ARGUMENT = misc("Invalid argument to type");
export const UNSUPPORTED_CONVERTER = misc(
  "Unsupported converter, only named functions, types and lambdas are currently supported",
);
export const CONVERTER_TAKES_NOTHING = misc("Cannot determine __init__ type from converter");

/** `item` is the member of a union that is at fault. */
export const notAnAttrsInstance = (callee: string, type: string, item: string | undefined): Message =>
  misc(
    `Argument 1 to "${callee}" has incompatible type ${type}` +
      (item ? ` whose item ${item} is not an attrs class` : "; expected an attrs class"),
  );
export const variableNotAttrs = (callee: string, type: string): Message =>
  misc(`Argument 1 to "${callee}" has a variable type ${type} not bound to an attrs class`);
