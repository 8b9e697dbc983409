/** Solves a generic signature for one call: from the expected result first, then plain arguments, then lambdas. */
import { callableName, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import { applyTypeArguments } from "../../relations/solving/apply.ts";
import { inferConstraints, type Constraint } from "../../relations/solving/constraints.ts";
import type { RelationContext } from "../../relations/context.ts";
import { solveTogether } from "../../relations/solving/network.ts";
import { generalize } from "../../relations/solving/polymorphic.ts";
import { callMemberOf } from "../../relations/protocols.ts";
import { inferringFor, solveEach, suggestedBy, type Solutions } from "../../relations/solving/solve.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { listConstraints } from "../../relations/solving/tuple-constraints.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { AMBIGUOUS_NEVER, ANY_ERROR, ERASED, parameterListOf, parameterOf } from "../../types/construct.ts";
import { replaceInferenceVariables, replaceVariables } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import { Flag } from "../../types/flags.ts";
import { isLiteralLike } from "../../types/literals.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import { mayBeNone, withoutNone } from "../../types/optional.ts";
import { isFunctionType, paramSpecOf } from "../../types/signatures.ts";
import { freshenCallable, substitute } from "../../types/substitute.ts";
import { hasErasedPart, hasTypeVariables, someType, typeVariablesIn } from "../../types/traverse.ts";
import { unpackIndex, variadicItemType } from "../../types/variadic.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { variadicItems } from "./argument-types.ts";
import { isStarred, mapArguments, parameterReached, type Argument } from "./arguments.ts";
import { type Call, type MatchedCall, matchedCallOf } from "./site.ts";
import { createSpreader } from "./spreading.ts";

/** Pairs the arguments with the parameters, and infers each against what its parameter expects. */
export function matchArguments(context: InferenceContext, callee: CallableType, call: Call): MatchedCall {
  const { args } = call;
  // The shape of a starred argument decides where the others go.
  const types = new Array<Type>(args.length);
  for (let index = 0; index < args.length; index++)
    if (isStarred(args[index])) types[index] = context.infer(args[index].value);
  const map = mapArguments(args, callee.parameters, types);
  for (let index = 0; index < args.length; index++)
    types[index] ??= inferArgument(context, args[index], parameterReached(callee.parameters, map, index)?.type);
  return matchedCallOf(call, callee, map, types);
}

function inferArgument(context: InferenceContext, { value }: Argument, expected: Type | undefined): Type {
  return expected && expected.flags & Flag.Alias
    ? inferringFor(context, expected, () => context.infer(value, expected))
    : context.infer(value, expected);
}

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
  const callee = solveFromExpected(context, freshenCallable(generic), call.expected);
  if (callee.typeVariables.length === 0) return callee;
  if (!isInCheckedCode(context))
    return applyTypeArguments(
      context,
      callee,
      callee.typeVariables.map(() => ANY_ERROR),
    );
  return solveFromArguments(context, callee, call);
}

function isUnknown(solution: Type | undefined): boolean {
  // The arguments that are passed for a ParamSpec say what it is, even where one is an empty display.
  if (solution?.kind === "parameters" && solution.hasImpreciseKinds) return hasErasedPart(solution);
  return (
    !solution || someType(solution, (part) => (part.kind === "never" && part.isAmbiguous) || part.kind === "erased")
  );
}

/** `None` and `Never` may yet be widened by the arguments that wait. `list[Never]` stands. */
function isTentative(solution: Type | undefined): boolean {
  return !solution || solution.kind === "none" || solution.kind === "never" || hasErasedPart(solution);
}

/** Neither a variable that is still being solved for, nor one that an expected function binds, says anything yet. */
function knownPartOf(expected: Type): Type {
  const own = expected.kind === "callable" ? expected.typeVariables : [];
  const general =
    own.length > 0 ? replaceVariables(expected, (id) => own.some((each) => each.id === id), ERASED) : expected;
  return replaceInferenceVariables(general, ERASED);
}

function solveFromExpected(context: RelationContext, callee: CallableType, expected: Type | undefined): CallableType {
  if (!expected) return callee;
  const areBothOptional = mayBeNone(callee.returnType) && mayBeNone(expected);
  const [result, wanted] = [callee.returnType, knownPartOf(expected)].map((type) =>
    areBothOptional ? withoutNone(type) : type,
  );
  // For a bare `T`, the arguments say more than a plain expected type; for `list[float]`, invariance makes it matter.
  const proper = unalias(expected);
  const isInformative = (proper.kind === "instance" && proper.args.length > 0) || isLiteralLike(expected);
  if (!isInformative && unionItems(result).every((item) => item.kind === "typevar")) return callee;
  const solutions = suggestedBy(context, callee.typeVariables, result, wanted);
  return applyTypeArguments(
    context,
    callee,
    solutions.map((each) => (isUnknown(each) ? undefined : each)),
  );
}

/** A function argument is best inferred once the others have said what its parameters will be. */
function waitsForOthers(context: RelationContext, parameter: Parameter, { value }: Argument, type: Type): boolean {
  const declared = unalias(parameter.type);
  if (declared.kind === "callable" && paramSpecOf(declared) && value.kind !== "lambda") {
    const given = unalias(type);
    const signature = given.kind === "instance" ? unalias(callMemberOf(context, given)) : given;
    if (signature?.kind === "callable" && signature.typeVariables.length === 0) return false;
  }
  return someType(declared, (part) => isFunctionType(part) && hasTypeVariables(part));
}

function solveFromArguments(context: InferenceContext, generic: CallableType, call: Call): CallableType {
  const quietly = (callee: CallableType): MatchedCall =>
    context.reporter.capture(() => matchArguments(context, callee, call)).result;
  const first = quietly(generic);
  const waiting = new Set(
    first.map.flatMap((reaching, position) =>
      reaching.filter((index) =>
        waitsForOthers(context, generic.parameters[position], call.args[index], first.types[index]),
      ),
    ),
  );
  let matched = first;
  let solutions = solveEach(context, generic.typeVariables, constraintsOf(context, first, waiting));
  if (waiting.size > 0) {
    matched = quietly(
      applyChecked(
        context,
        generic,
        solutions.map((each) => (isTentative(each) ? undefined : each)),
        call.at,
      ),
    );
    solutions = solveEach(context, matched.callee.typeVariables, constraintsOf(context, matched));
  }
  const { callee } = matched;
  if (callee.specialSignature === "dict" && solutions.length === 2)
    solutions = withStringKeys(context, call, solutions);

  const ids = new Set(callee.typeVariables.map(({ id }) => id));
  const isOpen = (each: Type | undefined): boolean =>
    !each || each.kind === "never" || typeVariablesIn(each).some(({ id }) => ids.has(id));
  if (solutions.some(isOpen)) {
    const polymorphic = solveTogether(
      context,
      callee.typeVariables,
      constraintsOf(context, { ...matched, types: first.types }),
    );
    const isSolved = polymorphic.solutions.every((each) => each && each.kind !== "never");
    const general =
      isSolved &&
      generalize(context, applyChecked(context, callee, polymorphic.solutions, call.at), polymorphic.freeVariables);
    if (general) return general;
    const unknown = new Map(
      [...callee.typeVariables, ...polymorphic.freeVariables].map(({ id }) => [id, AMBIGUOUS_NEVER]),
    );
    solutions = polymorphic.solutions.map((each) => each && substitute(each, unknown));
  }
  return applySolutions(context, callee, solutions, call.at);
}

function applySolutions(context: ReportingContext, callee: CallableType, solutions: Solutions, at: Span): CallableType {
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

function constraintsOf(context: RelationContext, call: MatchedCall, skipped?: ReadonlySet<number>): Constraint[] {
  const { callee, args, types, map } = call;
  const spread = createSpreader(context, args, types);
  const paramSpec = paramSpecOf(callee);
  const passedOn: Parameter[] = [];
  const constraints = callee.parameters.flatMap((parameter, position) => {
    const reaching = map[position].filter((index) => !skipped?.has(index));
    if (parameter.type.kind === "unpack") {
      const declared = unalias(parameter.type.type);
      const template = declared.kind === "tuple" ? declared.items : [parameter.type];
      const items = variadicItems(call, parameter, reaching, spread);
      // The items after `*Ts` are counted from the end, where mypy takes an open part for one.
      const suffixStart = items.length - (template.length - unpackIndex(template) - 1);
      const counted = items.map((item, order) =>
        order >= suffixStart && item.kind === "unpack" ? variadicItemType(item) : item,
      );
      return listConstraints(context, template, counted, "supertype");
    }
    return reaching.flatMap((index) => {
      const actual = spread(index, parameter);
      if (parameter.type.kind !== "paramspec") return inferConstraints(context, parameter.type, actual, "supertype");
      passedOn.push(asParameter(args[index], actual));
      return [];
    });
  });
  // With no function to say what P is, the arguments given for it do.
  if (!paramSpec || constraints.some(({ variable }) => variable.id === paramSpec.id)) return constraints;
  const forwarded = paramSpecOf(parameterListOf(passedOn));
  const target = forwarded ?? parameterListOf(passedOn, { hasImpreciseKinds: true });
  return [...constraints, { variable: changed(paramSpec, { prefix: [] }), direction: "supertype", target }];
}

function asParameter({ kind, name }: Argument, type: Type): Parameter {
  if (kind === "star" || kind === "double-star")
    return parameterOf(kind === "star" ? "variadic" : "keyword-variadic", undefined, type);
  return parameterOf("positional", name, type);
}
