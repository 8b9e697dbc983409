/** Messages about operators, subscripts, conditions, generators and the other kinds of expression. */
import type { Message } from "../reporter.ts";

const misc = (text: string): Message => ({ text, code: "misc" });

export const deprecated = (text: string): Message => ({ text, code: "deprecated" });
export const ANY_EXPRESSION = misc('Expression has type "Any"');
export const expressionContainsAny = (type: string): Message =>
  misc(`Expression type contains "Any" (has type ${type})`);

export const STRING_AS_TYPE_FORM: Message = {
  text: "TypeForm containing a string annotation cannot be recognized here. Surround with TypeForm(...) to recognize.",
  code: "maybe-unrecognized-str-typeform",
};

export const CANNOT_INFER_LAMBDA = misc("Cannot infer type of lambda");

export const unsupportedOperands = (operator: string, left: string, right: string): Message => ({
  text: `Unsupported operand types for ${operator} (${left} and ${right})`,
  code: "operator",
});
export const DIVMOD_NEEDS_TWO = misc('"divmod" expects 2 arguments');
export const DIVMOD_NEEDS_POSITIONALS = misc('"divmod" must be called with 2 positional arguments');
export const BOTH_OPERANDS_UNIONS: Message = { text: "Both left and right operands are unions", code: "operator" };
export const operandIsUnion = (side: "Left" | "Right", type: string): Message => ({
  text: `${side} operand is of type ${type}`,
  code: "operator",
});
export const nonOverlappingOperands = (kind: "equality" | "identity", left: string, right: string): Message => ({
  text: `Non-overlapping ${kind} check (left operand type: ${left}, right operand type: ${right})`,
  code: "comparison-overlap",
});
export const nonOverlappingContainer = (element: string, item: string): Message => ({
  text: `Non-overlapping container check (element type: ${element}, container item type: ${item})`,
  code: "comparison-overlap",
});

export const redundantCondition = (subject: string, truth: boolean): Message => ({
  text: `${subject} is always ${String(truth)}`,
  code: "redundant-expr",
});
export const IF_CONDITION = "If condition";
export const COMPREHENSION_CONDITION = "If condition in comprehension";
export const leftOperandOf = (operator: string): string => `Left operand of "${operator}"`;
export const rightOperandNeverEvaluated = (operator: string): Message => ({
  text: `Right operand of "${operator}" is never evaluated`,
  code: "unreachable",
});

export const namedValue = (name: string, type: string): string => `"${name}" has type ${type}`;
export const memberValue = (name: string, type: string): string => `Member "${name}" has type ${type}`;
export const callValue = (name: string | undefined, type: string): string =>
  `${name ? `"${name}"` : "Call"} returns ${type}`;
export const otherValue = (type: string): string => `Expression has type ${type}`;
export const functionAlwaysTrue = (name: string): Message => ({
  text: `Function ${name} could always be true in boolean context`,
  code: "truthy-function",
});
export const unionAlwaysTrue = (value: string): Message => ({
  text: `${value} of which no members implement __bool__ or __len__ so it could always be true in boolean context`,
  code: "truthy-bool",
});
export const iterableAlwaysTrue = (value: string, collection: string): Message => ({
  text: `${value} which can always be true in boolean context. Consider using ${collection} instead.`,
  code: "truthy-iterable",
});
export const instanceAlwaysTrue = (value: string): Message => ({
  text: `${value} which does not implement __bool__ or __len__ so it could always be true in boolean context`,
  code: "truthy-bool",
});

export const TUPLE_INDEX_OUT_OF_RANGE = misc("Tuple index out of range");
export const variadicTupleLength = (length: number): Message => misc(`Variadic tuple can have length ${length}`);
export const AMBIGUOUS_SLICE = misc("Ambiguous slice of a variadic tuple");
export const ZERO_SLICE_STEP = misc("Slice step cannot be zero");
export const enumIndex = (type: string): Message => misc(`Enum index should be a string (actual index type ${type})`);

export const NOT_GENERIC_CLASS = misc("Type application is only supported for generic classes");
export const missingTypeArguments = (name: string): Message => ({
  text: `Missing type arguments for generic type "${name}"`,
  code: "type-arg",
});
export const tooFewForVariadic = (least: number, given: number): Message => ({
  text:
    given === 0
      ? `At least ${least} type argument(s) expected, none given`
      : `Bad number of arguments, expected: at least ${least}, given: ${given}`,
  code: "type-arg",
});
export function typeApplicationCount(least: number, most: number, given: number): Message {
  if (most === 0) return misc("Type application targets a non-generic function or class");
  const expected = least === most ? `${most} expected` : `expected between ${least} and ${most}`;
  return misc(`Type application has too ${given > most ? "many" : "few"} types (${expected})`);
}

export const redundantCast = (type: string): Message => ({ text: `Redundant cast to ${type}`, code: "redundant-cast" });
export const castTargetBecomesAny = (type: string): Message => ({
  text: `Target type of cast becomes ${type} due to an unfollowed import`,
  code: "no-any-unimported",
});
export const EXPLICIT_ANY: Message = { text: 'Explicit "Any" is not allowed', code: "explicit-any" };
export const assertTypeFailed = (actual: string, asserted: string): Message => ({
  text: `Expression is of type ${actual}, not ${asserted}`,
  code: "assert-type",
});
export const ASSERT_TYPE_UNCHECKED = misc('"assert_type" expects everything to be "Any" in unchecked functions');
export const revealedType = (type: string): Message => misc(`Revealed type is "${type}"`);
export const REVEAL_UNCHECKED = misc("'reveal_type' always outputs 'Any' in unchecked functions");
export const REVEALED_LOCALS = misc("Revealed local types are:");
export const NO_LOCALS = misc("There are no locals to reveal");
export const revealedLocal = (name: string, type: string): Message => misc(`    ${name}: ${type}`);
export const unimportedReveal = (name: string, from: string | undefined): Message => ({
  text: `Name "${name}" is not defined`,
  code: "unimported-reveal",
  notes: from ? [`Did you forget to import it from "${from}"? (Suggestion: "from ${from} import ${name}")`] : [],
});

export const YIELD_VALUE_EXPECTED = misc("Yield value expected");
export const incompatibleTypesIn = (construct: string): string => `Incompatible types in "${construct}"`;
export const ACTUAL_AND_EXPECTED = {
  code: "misc",
  actualLabel: "actual type",
  expectedLabel: "expected type",
} as const;
export const cannotYieldFrom = (type: string): Message => misc(`"yield from" can't be applied to ${type}`);
export const NO_RETURN_VALUE: Message = {
  text: "Function does not return a value (it only ever returns None)",
  code: "func-returns-value",
};
