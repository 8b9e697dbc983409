/** Messages about calls. A `callee` is a name as `callableName` quotes it, if the callee has one. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

type Callee = string | undefined;

const misc = (text: string): Message => ({ text, code: "misc" });
const callArg = (text: string): Message => ({ text, code: "call-arg" });
const forCallee = (callee: Callee): string => (callee ? ` for ${callee}` : "");
const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

/** `"a"`, `"a" or "b"`, `"a", "b", or "c"` */
export function alternatives(names: readonly string[]): string {
  if (names.length === 1) return quoted(names);
  return `${quoted(names.slice(0, -1))}${names.length > 2 ? "," : ""} or ${quoted(names.slice(-1))}`;
}

const didYouMean = (names: readonly string[]): string =>
  names.length > 0 ? `; did you mean ${alternatives(names)}?` : "";

export const notCallable = (type: string, code: "misc" | "operator" = "operator"): Message => ({
  text: `${type} not callable`,
  code,
});
export const UNKNOWN_FUNCTION: Message = { text: "Cannot call function of unknown type", code: "operator" };
export const cannotInstantiate = (type: string): Message => misc(`Cannot instantiate type ${type}`);
export const protocolInstantiated = (name: string): Message => misc(`Cannot instantiate protocol class "${name}"`);

export function abstractInstantiated(
  name: string,
  members: string,
  count: number,
  implicit: string | undefined,
  implicitCount: number,
): Message {
  const advice =
    implicitCount === 1
      ? `${implicit} is implicitly abstract because it has an empty function body. If it is not meant to be abstract, explicitly \`return\` or \`return None\`.`
      : `The following methods were marked implicitly abstract because they have empty function bodies: ${implicit}. If they are not meant to be abstract, explicitly \`return\` or \`return None\`.`;
  const text = `Cannot instantiate abstract class "${name}" with abstract attribute${count > 1 ? "s" : ""} ${members}`;
  return { text, code: "abstract", notes: implicitCount > 0 ? [advice] : [] };
}

export const onlyConcreteClass = (type: string): Message => ({
  text: `Only concrete class can be given where ${type} is expected`,
  code: "type-abstract",
});
export const untypedCall = (callee: Callee): Message => ({
  text: `Call to untyped function ${callee ?? "(unknown)"} in typed context`,
  code: "no-untyped-call",
});
export const noReturnValue = (callee: Callee): Message => ({
  text: `${callee ?? "Function"} does not return a value (it only ever returns None)`,
  code: "func-returns-value",
});

export const tooFewArguments = (callee: Callee): Message => callArg(`Too few arguments${forCallee(callee)}`);
export const missingPositional = (names: readonly string[], callee: string): Message =>
  callArg(`Missing positional argument${names.length > 1 ? "s" : ""} ${quoted(names)} in call to ${callee}`);
export const missingNamed = (name: string, callee: Callee): Message =>
  callArg(`Missing named argument "${name}"${forCallee(callee)}`);
export const tooManyArguments = (callee: Callee): Message => callArg(`Too many arguments${forCallee(callee)}`);
export const tooManyPositional = (callee: Callee): Message => ({
  ...callArg(`Too many positional arguments${forCallee(callee)}`),
  formerCode: "misc",
});
export const extraFromKeywords = (name: string, callee: Callee): Message =>
  misc(`Extra argument "${name}" from **args${forCallee(callee)}`);
export const unexpectedKeyword = (name: string, callee: Callee, similar: readonly string[]): Message =>
  callArg(`Unexpected keyword argument "${name}"${forCallee(callee)}${didYouMean(similar)}`);
export const definedIn = (callee: Callee, module: string): Message =>
  callArg(`${callee ?? "Called function"} defined in "${module}"`);
export const multipleValues = (name: string, callee: Callee): Message =>
  misc(`${callee ?? "Function"} gets multiple values for keyword argument "${name}"`);
export const SELF_MAY_BE_MISSING =
  'Looks like the first special argument in a method is not named "self", "cls", or "mcs", maybe it is missing?';
export const componentRepeated = (component: string): Message =>
  misc(`ParamSpec.${component} should only be passed once`);
export const SEVERAL_VARIADIC_UNPACKS = callArg("Passing multiple variadic unpacks in a call is not supported");
export const STAR_NOT_ITERABLE = misc("Expected iterable as variadic argument");
export const KEYS_NOT_STRINGS: Message = { text: "Argument after ** must have string keys", code: "arg-type" };
export const notAMapping = (type: string): Message => ({
  text: `Argument after ** must be a mapping, not ${type}`,
  code: "arg-type",
});

export const consideredInstanceVariable = (name: string): Message =>
  misc(`"${name}" is considered instance variable, to make it class variable use ClassVar[...]`);
export const cannotInferParameter = (name: string, callee: Callee): Message => ({
  ...misc(
    callee ? `Cannot infer value of type parameter "${name}" of ${callee}` : "Cannot infer function type argument",
  ),
  notes: callee === "<dict>" ? ["Try assigning the literal to a variable annotated as dict[<key>, <val>]"] : [],
});
export const badTypeArgument = (name: string, callee: Callee, type: string): Message => ({
  text: `Value of type variable "${name}" of ${callee ?? "function"} cannot be ${type}`,
  code: "type-var",
});

export const badArgument = (label: string, callee: Callee, actual: string, expected: string): Message => ({
  text: `Argument ${label} ${callee ? `to ${callee} ` : ""}has incompatible type ${actual}; expected ${expected}`,
  code: "arg-type",
});
export const badOperands = (operator: string, left: string, right: string): Message => ({
  text: `Unsupported operand types for ${operator} (${left} and ${right})`,
  code: "operator",
});
export const badUnionOperands = (operator: string): Message => ({
  text: `Unsupported operand types for ${operator} (likely involving Union)`,
  code: "operator",
});
export const badIndex = (actual: string, container: string, expected: string): Message => ({
  text: `Invalid index type ${actual} for ${container}; expected type ${expected}`,
  code: "index",
});
export const badItemValue = (actual: string, expected: string): Message => ({
  text: `Incompatible types in assignment (expression has type ${actual}, target has type ${expected})`,
  code: "assignment",
});
export const badListItem = (index: number, actual: string, expected: string): Message => ({
  text: `List item ${index} has incompatible type ${actual}; expected ${expected}`,
  code: "list-item",
});
export const badDictEntry = (index: number, actual: readonly string[], expected: readonly string[]): Message => ({
  text: `Dict entry ${index} has incompatible type ${actual.join(": ")}; expected ${expected.join(": ")}`,
  code: "dict-item",
});
export const badUnpackedEntry = (index: number, actual: string, expected: string): Message => ({
  text: `Unpacked dict entry ${index} has incompatible type ${actual}; expected ${expected}`,
  code: "dict-item",
});
export const badComprehension = (form: "List" | "Set", actual: string, expected: string): Message =>
  misc(`${form} comprehension has incompatible type ${form}[${actual}]; expected ${form}[${expected}]`);
export const badDictComprehension = (part: "Key" | "Value", actual: string, expected: string): Message =>
  misc(`${part} expression in dictionary comprehension has incompatible type ${actual}; expected type ${expected}`);
export const badGeneratorItem = (actual: string, expected: string): Message =>
  misc(`Generator has incompatible item type ${actual}; expected ${expected}`);

export function noMatchingOverload(
  callee: Callee,
  types: readonly string[],
  variants: readonly string[],
  code: ErrorCode,
): Message {
  const of = callee ? ` of ${callee}` : "";
  const text =
    types.length === 0
      ? `All overload variants${of} require at least one argument`
      : `No overload variant${of} matches argument type${types.length > 1 ? "s" : ""} ${types.join(", ")}`;
  return {
    text,
    code,
    notes: [
      `Possible overload variant${variants.length > 1 ? "s" : ""}:`,
      ...variants.map((variant) => `    ${variant}`),
    ],
  };
}
export const unexpectedOverloadKeywords = (
  names: readonly string[],
  callee: Callee,
  similar: readonly string[],
): Message => ({
  text: `Unexpected keyword argument${names.length > 1 ? "s" : ""} "${names.join('", "')}"${callee ? ` for overloaded function ${callee}` : ""}${didYouMean(similar)}`,
  code: "call-overload",
});
export const TOO_MANY_UNIONS = misc("Not all union combinations were tried because there are too many unions");

export const PARAMETERIZED_CLASS_CHECK = misc("Parameterized generics cannot be used with class or instance checks");
export const badClassCheck = (test: string, form: string): Message => misc(`Cannot use ${test}() with ${form} type`);
export const NOT_RUNTIME_CHECKABLE = misc(
  "Only @runtime_checkable protocols can be used with instance and class checks",
);

/** mypy lists the members only when there are few. */
const MAX_MEMBERS_LISTED = 2;

export const dataProtocolInIssubclass = (name: string, members: readonly string[]): Message => ({
  ...misc("Only protocols that don't have non-method members can be used with issubclass()"),
  notes:
    members.length <= MAX_MEMBERS_LISTED ? [`Protocol "${name}" has non-method member(s): ${members.join(", ")}`] : [],
});
