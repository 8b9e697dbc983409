/** Whether one signature accepts every call that another does. */
import type { CallableType, ParameterShape, Type } from "../types/model.ts";
import { isProtocolClass } from "../types/queries.ts";
import { isClassConstructor, isRequired, withNormalizedVariadic, withUnpackedKeywords } from "../types/signatures.ts";
import { freshenCallable } from "../types/substitute.ts";
import { applyTypeArguments } from "./solving/apply.ts";
import { callerConstraints, resultConstraints } from "./solving/callable-constraints.ts";
import type { Direction } from "./solving/constraints.ts";
import type { RelationContext } from "./context.ts";
import { solveTogether } from "./solving/network.ts";
import { callMemberOf, membersOfProtocol } from "./protocols.ts";
import type { Relation } from "./relation.ts";
import { parametersMatch, type CallRule } from "./routes.ts";
import { isSubtype } from "./subtype.ts";

export function everyCall(context: RelationContext, relation: Relation): CallRule {
  const { typing, callers } = relation;
  return { calls: "every", fits: (given, wanted) => isSubtype(context, given, wanted, relation), typing, callers };
}

export function someCall(fits: CallRule["fits"], callers: CallRule["callers"] = "any way"): CallRule {
  return { calls: "some", fits, typing: "gradual", callers };
}

/** Whether `left` takes the calls of `right`, and gives what they expect. */
export function signatureMatches(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  rule: CallRule,
): boolean {
  return match(context, left, right, rule, "subtype");
}

/** Whether `left` takes the calls of `right`, whatever it gives. */
export function takesCallsOf(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  rule: CallRule,
): boolean {
  return match(context, left, right, rule, undefined);
}

function match(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  rule: CallRule,
  result: "subtype" | undefined,
): boolean {
  if (rule.calls === "every" && isClassConstructor(right) && !isClassConstructor(left)) return false;
  const expected = withNormalizedVariadic(withUnpackedKeywords(right));
  const declared = withNormalizedVariadic(withUnpackedKeywords(left));
  const actual = declared.typeVariables.length > 0 ? instantiateFor(context, declared, expected, result) : declared;
  if (!actual || (result && !rule.fits(actual.returnType, expected.returnType))) return false;
  // Nobody means the names of a function without annotations, nor those of the prefix of a `Concatenate`.
  const callers = actual.isImplicit || expected.isImplicit ? "by position" : rule.callers;
  const isConcatenated = !context.options.extraChecks && (actual.isFromConcatenate ?? expected.isFromConcatenate);
  return parametersMatch(actual, expected, { ...rule, callers, strayKeywords: isConcatenated ? "miss" : "may hit" });
}

/** Chooses the variables so that the signature may take the target's calls, with a result on that side of the target's. */
export function instantiateFor(
  context: RelationContext,
  generic: CallableType,
  target: CallableType,
  result: Direction | undefined,
): CallableType | undefined {
  const fresh = freshenCallable(generic);
  const constraints = callerConstraints(context, fresh, target);
  if (result) constraints.push(...resultConstraints(context, fresh, target, result));
  const { solutions } = solveTogether(context, fresh.typeVariables, constraints);
  if (solutions.includes(undefined)) return undefined;
  let isViolated = false;
  const applied = applyTypeArguments(context, fresh, solutions, () => void (isViolated = true));
  return isViolated ? undefined : applied;
}

/** The signature that a protocol describes, if it has no member but `__call__`. */
export function callbackSignature(context: RelationContext, type: Type): Type | undefined {
  const isCallback =
    type.kind === "instance" &&
    isProtocolClass(type.class) &&
    membersOfProtocol(context, type.class).join() === "__call__";
  return isCallback ? callMemberOf(context, type) : undefined;
}

/** Whether two lists have the same number of parameters, of which as many are required. */
export function haveSimilarParameters(left: ParameterShape, right: ParameterShape): boolean {
  const summary = ({ parameters }: ParameterShape): string =>
    [
      parameters.length,
      parameters.filter((each) => each.kind === "positional" && isRequired(each)).length,
      parameters.some(({ kind }) => kind === "variadic"),
    ].join();
  return summary(left) === summary(right);
}
