/**
 * Solves a generic signature for one call. Its witnesses are heard in turn: the expected result, the plain arguments, and
 * last the functions among them. What one says firmly is put into the signature, and so guides the inference of the next.
 */
import { callableName, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import { applyTypeArguments } from "../../relations/solving/apply.ts";
import type { RelationContext } from "../../relations/context.ts";
import { solveTogether } from "../../relations/solving/network.ts";
import { generalize } from "../../relations/solving/polymorphic.ts";
import { solveEach, type Solutions } from "../../relations/solving/solve.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { AMBIGUOUS_NEVER, ANY_ERROR } from "../../types/construct.ts";
import type { CallableType, Type } from "../../types/model.ts";
import { withoutAnyNone } from "../../types/optional.ts";
import { freshenCallable, substitute } from "../../types/substitute.ts";
import { hasErasedPart, someType, typeVariablesIn } from "../../types/traverse.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { argumentEvidence, expectedEvidence, waitingArguments } from "./evidence.ts";
import { matchArguments } from "./matching.ts";
import { type Call, type MatchedCall } from "./site.ts";

export function applyChecked(
  context: ReportingContext,
  callee: CallableType,
  types: Solutions,
  at: Span,
): CallableType {
  return applyTypeArguments(context, callee, types, (variable, type) => {
    context.reporter.error(messages.badTypeArgument(variable.name, callableName(callee), formatType(type)), at);
    return type;
  });
}

export function solveCall(context: InferenceContext, generic: CallableType, call: Call): CallableType {
  const fresh = freshenCallable(context.options.strictOptional ? generic : (withoutAnyNone(generic) as CallableType));
  const callee = withExpected(context, fresh, call.expected);
  if (callee.typeVariables.length === 0) return callee;
  if (!isInCheckedCode(context))
    return applyTypeArguments(
      context,
      callee,
      callee.typeVariables.map(() => ANY_ERROR),
    );
  const unguided = rehearse(context, callee, call);
  const guided = withPlainArguments(context, unguided);
  const separate = solveEach(context, guided.callee.typeVariables, argumentEvidence(context, guided));
  const solutions =
    guided.callee.specialSignature === "dict" && separate.length === 2
      ? withStringKeys(context, call, separate)
      : separate;
  // A lambda is still generic as it was first inferred, and has been fitted to its parameter since.
  return solutions.every((each) => standsAlone(each, guided.callee))
    ? conclude(context, guided.callee, solutions, call.at)
    : solveJointly(context, { ...guided, types: unguided.types });
}

/** The arguments are checked in earnest once the signature is solved. */
function rehearse(context: InferenceContext, callee: CallableType, call: Call): MatchedCall {
  return context.reporter.capture(() => matchArguments(context, callee, call)).result;
}

function withExpected(context: RelationContext, callee: CallableType, expected: Type | undefined): CallableType {
  const firm =
    expected && expectedEvidence(context, callee, expected)?.map((each) => (isUnknown(each) ? undefined : each));
  return firm ? applyTypeArguments(context, callee, firm) : callee;
}

function withPlainArguments(context: InferenceContext, call: MatchedCall): MatchedCall {
  const waiting = waitingArguments(context, call);
  if (waiting.size === 0) return call;
  const solutions = solveEach(context, call.callee.typeVariables, argumentEvidence(context, call, waiting));
  const firm = solutions.map((each) => (isTentative(each) ? undefined : each));
  return rehearse(context, applyChecked(context, call.callee, firm, call.at), call);
}

function isUnknown(solution: Type | undefined): boolean {
  return (
    !solution || someType(solution, (part) => (part.kind === "never" && part.isAmbiguous) || part.kind === "erased")
  );
}

/** `None` and `Never` may yet be widened by the arguments that wait. `list[Never]` stands. */
function isTentative(solution: Type | undefined): boolean {
  return !solution || solution.kind === "none" || solution.kind === "never" || hasErasedPart(solution);
}

/** Whether it is an answer, which leans on no other variable of the call. */
function standsAlone(solution: Type | undefined, { typeVariables }: CallableType): boolean {
  if (!solution || solution.kind === "never") return false;
  return !typeVariablesIn(solution).some(({ id }) => typeVariables.some((variable) => variable.id === id));
}

/** The result is generic in the variables of which nothing is asked, if it can be. Otherwise they are unknown. */
function solveJointly(context: ReportingContext, call: MatchedCall): CallableType {
  const { callee, at } = call;
  const { solutions, freeVariables } = solveTogether(context, callee.typeVariables, argumentEvidence(context, call));
  const isSolved = solutions.every((each) => each && each.kind !== "never");
  const general = isSolved && generalize(context, applyChecked(context, callee, solutions, at), freeVariables);
  if (general) return general;
  const unknown = new Map([...callee.typeVariables, ...freeVariables].map(({ id }) => [id, AMBIGUOUS_NEVER]));
  return conclude(
    context,
    callee,
    solutions.map((each) => each && substitute(each, unknown)),
    at,
  );
}

/** One variable without a solution makes them all `Any`. */
function conclude(context: ReportingContext, callee: CallableType, solutions: Solutions, at: Span): CallableType {
  const failed = callee.typeVariables.filter((_, index) => !solutions[index] || hasErasedPart(solutions[index]));
  for (const { name } of failed) context.reporter.error(messages.cannotInferParameter(name, callableName(callee)), at);
  return applyChecked(context, callee, failed.length > 0 ? solutions.map(() => ANY_ERROR) : solutions, at);
}

/** `dict(a=1)` has `str` keys, which its signature cannot say. */
function withStringKeys(context: RelationContext, { args }: Call, [key, value]: Solutions): (Type | undefined)[] {
  if (!args.some(({ kind }) => kind === "keyword" || kind === "double-star")) return [key, value];
  const text = context.library.instanceNamed("builtins.str");
  const takesText = key && key.kind !== "never" && key.kind !== "none" && isSubtype(context, text, key);
  return [takesText ? key : text, value];
}
