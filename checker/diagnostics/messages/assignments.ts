/** Messages about assignments, unpacking, `del` and final names. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

const misc = (text: string): Message => ({ text, code: "misc" });
const claim = (
  text: string,
  actualLabel: string,
  expectedLabel: string,
): { text: string; code: ErrorCode; actualLabel: string; expectedLabel: string } => ({
  text,
  code: "assignment",
  actualLabel,
  expectedLabel,
});

export const ASSIGNMENT = claim("Incompatible types in assignment", "expression has type", "variable has type");
export const SLOTS_VALUE = claim('Invalid type for "__slots__"', "actual type", "expected type");
export const importClaim = (name: string): typeof ASSIGNMENT =>
  claim(`Incompatible import of "${name}"`, "imported name has type", "local name has type");

export function needsAnnotation(name: string, hint: string | undefined): Message {
  return {
    text: `Need type annotation for "${name}"${hint ? ` (hint: "${name}: ${hint} = ...")` : ""}`,
    code: "var-annotated",
  };
}

export const UNCHECKED_ANNOTATION: Message = {
  text: "By default the bodies of untyped functions are not checked, consider using --check-untyped-defs",
  code: "annotation-unchecked",
};
export const EXPLICIT_ANY: Message = { text: 'Explicit "Any" is not allowed', code: "explicit-any" };
export const unimportedVariable = (type: string): Message => ({
  text: `Type of variable becomes ${type} due to an unfollowed import`,
  code: "no-any-unimported",
});
export const unimportedOnLine = (type: string): Message => ({
  text: `A type on this line becomes ${type} due to an unfollowed import`,
  code: "no-any-unimported",
});

export const abstractClassAssigned = (type: string): Message => ({
  text: `Can only assign concrete classes to a variable of type ${type}`,
  code: "type-abstract",
});
export const readsDeleted = (name: string | undefined): Message =>
  misc(`Trying to read deleted variable${name ? ` "${name}"` : ""}`);
export const assignsDeleted = (name: string | undefined): Message =>
  misc(`Assignment to variable${name ? ` "${name}"` : ""} outside except: block`);

export const notInSlots = (name: string, owner: string): Message =>
  misc(`Trying to assign name "${name}" that is not in "__slots__" of type "${owner}"`);
export const MATCH_ARGS_ASSIGNED = misc('Cannot assign to "__match_args__"');
export const MATCH_ARGS_NOT_LITERAL: Message = {
  text: "__match_args__ must be a tuple containing string literals for checking of match statements to work",
  code: "literal-required",
};
export const POST_INIT_NOT_METHOD = misc('"__post_init__" method must be an instance method');

export const finalAssigned = (name: string): Message => misc(`Cannot assign to final name "${name}"`);
export const FINAL_WITHOUT_VALUE = misc("Final name must be initialized with a value");
export const GENERIC_FINAL = misc("Final name declared in class body cannot depend on type variables");

export const tooFewValues = (provided: number, expected: number): Message =>
  misc(`Need more than ${provided} value${provided === 1 ? "" : "s"} to unpack (${expected} expected)`);
export const tooManyValues = (provided: number, expected: number): Message =>
  misc(`Too many values to unpack (${expected} expected, ${provided} provided)`);
export const notIterable = (type: string): Message => misc(`${type} object is not iterable`);
export const STRING_UNPACKED: Message = { text: "Unpacking a string is disallowed", code: "str-unpack" };
export const notSpreadable = (type: string): Message => misc(`Invalid type '${type}' for *expr (iterable expected)`);
export const MIXED_ITERABLES = misc("Contiguous iterable with same type expected");
export const VARIADIC_NEEDS_STAR = misc("Variadic tuple unpacking requires a star target");
export const TOO_MANY_VARIADIC_TARGETS = misc("Too many assignment targets for variadic unpack");
export const inPlaceResult = (operator: string): Message =>
  misc(`Result type of ${operator} incompatible in assignment`);
