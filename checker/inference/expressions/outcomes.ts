/** Remembers what an expression gave under each expectation, without which nested trials take exponential time. */
import type { Expression } from "../../syntax/nodes.ts";
import { ERASED } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { replaceInferenceVariables } from "../../types/erase.ts";
import type { Type } from "../../types/model.ts";
import { isTypeVariable, someType } from "../../types/traverse.ts";
import type { InferenceContext } from "../context.ts";
import type { Usage } from "./expression.ts";

/** The kinds that try their parts more than once. */
const REPEATING_KINDS = new Set<Expression["kind"]>([
  "call",
  "binary",
  "list",
  "set",
  "tuple",
  "dict",
  "comprehension",
  "dict-comprehension",
]);

export function isWorthRemembering({ inference, isDeferred }: InferenceContext, expression: Expression): boolean {
  // The parameters of a lambda have other types on each trial, so nothing in its body can be reused.
  return inference.depth > 1 && inference.lambdaDepth === 0 && !isDeferred && REPEATING_KINDS.has(expression.kind);
}

export function remembering(
  context: InferenceContext,
  expression: Expression,
  wanted: Type | undefined,
  usage: Usage,
  infer: (context: InferenceContext, expression: Expression, expected: Type | undefined, usage: Usage) => Type,
): Type {
  const { value = "needed" } = usage;
  const { outcomes } = context.inference;
  // Each trial of a call makes its inference variables anew, so they are not told apart.
  const expected = wanted && replaceInferenceVariables(wanted, ERASED);
  const earlier = outcomes.get(expression);
  const known = earlier?.find((outcome) => outcome.value === value && isSameExpectation(outcome.expected, expected));
  if (known) {
    context.reporter.replay(known.reports);
    return known.type;
  }
  const { result, reports } = context.reporter.watch(() => infer(context, expression, wanted, usage));
  if (expected === wanted || !someType(result, (part) => isTypeVariable(part) && part.id.isInference)) {
    const outcome = { expected, value, type: result, reports };
    if (earlier) earlier.push(outcome);
    else outcomes.set(expression, [outcome]);
  }
  return result;
}

function isSameExpectation(left: Type | undefined, right: Type | undefined): boolean {
  return left === right || (left !== undefined && right !== undefined && typesEqual(left, right));
}
