/** Chooses among overloads: the first that fits, or one for each item of a union argument. */
import type { RelationContext } from "../../relations/context.ts";
import { changed } from "../../types/factory.ts";
import { mayBeNone } from "../../types/optional.ts";
import { callableName, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Report } from "../../diagnostics/reporter.ts";
import { formatSignature } from "../../diagnostics/signature.ts";
import { isSameType, isSubtype } from "../../relations/subtype.ts";
import { countedItems, simplifiedUnion } from "../../relations/unions.ts";
import type { ComprehensionClause, ComprehensionExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL } from "../../types/construct.ts";
import { eraseType } from "../../types/erase.ts";
import type { CallableType, OverloadedType, Type } from "../../types/model.ts";
import {
  isClassConstructor,
  keywordParameter,
  paramSpecOf,
  variadicParameter,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { childrenOf } from "../../types/traverse.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { warnIfDeprecated } from "../deprecation.ts";
import { operatorOfMethod } from "../operator-methods.ts";
import { recordType, withTypeOverrides } from "../state.ts";
import type { Operand } from "../typed-node.ts";
import { passingsOf } from "./argument-types.ts";
import { isStarred, mapArguments, parameterReached } from "./arguments.ts";
import { checkSignatureCall } from "./call.ts";
import { fitsArgumentCount, suggestedKeywords } from "./count.ts";
import { resembles } from "./resemblance.ts";
import { type Call, type CallResult, type MatchedCall, matchedCallOf } from "./site.ts";

/** mypy stops splitting unions after this many arguments. */
const MAX_SPLIT_ARGUMENTS = 5;

interface Match extends CallResult {
  readonly candidate?: MatchedCall;
  /** What its trial found short of an error, such as the types for hovers. */
  readonly reports?: readonly Report[];
}

export function checkOverloadedCall(context: InferenceContext, overloaded: OverloadedType, call: Call): CallResult {
  const types = call.args.map(({ value }) => inferAlone(context, value));
  const candidates = plausibleCandidates(context, overloaded, call, types);
  const direct = firstMatch(context, candidates, types);
  const hasUnion = types.some((type) => splittable(context, type));
  const attempt = hasUnion ? splitMatches(context, candidates, call, types) : undefined;
  const split = attempt === "too deep" ? undefined : attempt;
  const united = split && unite(context, split);
  const prefersDirect =
    direct &&
    (!united ||
      (unalias(direct.result).kind !== "any" &&
        !hidesNone(candidates, types) &&
        isSubtype(context, direct.result, united.result)));
  for (const { candidate } of (prefersDirect ? [direct] : split) ?? [])
    warnIfDeprecated(context, candidate?.callee.definition, call.at);

  const chosen = prefersDirect ? direct : united;
  if (chosen) {
    if (prefersDirect && direct.reports) context.reporter.replay(direct.reports.filter((report) => !isReveal(report)));
    // Each trial has recorded its own signature, and a type guard must read the one that was chosen.
    if (call.calleeNode && chosen.callee.kind === "callable") recordType(context, call.calleeNode, chosen.callee);
    return chosen;
  }
  const result = reportNoMatch(context, overloaded, candidates, call, types);
  if (call.calleeNode && result.callee.kind === "any") recordType(context, call.calleeNode, overloaded);
  if (attempt === "too deep") context.reporter.error(messages.TOO_MANY_UNIONS, call.at);
  return result;
}

function isReveal({ severity, subjects }: Report): boolean {
  return severity === "note" && subjects !== undefined;
}

/** mypy takes the type of an expression from the failed trial, and is silent, unless inferring it narrows a name. */
function isRevealedAgain({ at }: Report): boolean {
  const narrows = ({ target, conditions }: ComprehensionClause): boolean =>
    conditions.length > 0 || (target.kind === "name" && target.name === "_");
  return "clauses" in at && (at as ComprehensionExpression).clauses.some(narrows);
}

/** An argument is revealed as it is on its own. A lambda's errors wait until an overload gives its parameters their types. */
function inferAlone(context: InferenceContext, value: Operand): Type {
  if (value.kind !== "lambda") return context.infer(value);
  const { result, reports } = context.reporter.capture(() => context.infer(value));
  context.reporter.replay(reports.filter(isReveal));
  return result;
}

/** Those that take this many arguments by these names. For a starred argument, one that has a star comes first. */
function plausibleCandidates(
  context: RelationContext,
  overloaded: OverloadedType,
  call: Call,
  types: readonly Type[],
): MatchedCall[] {
  const { args } = call;
  const candidates: MatchedCall[] = [];
  for (const item of overloaded.items) {
    const callee = withNormalizedVariadic(withUnpackedKeywords(item));
    const candidate = matchedCallOf(call, callee, mapArguments(args, callee.parameters, types), types);
    if (callee.parameters.at(-1)?.type.kind === "paramspec" || fitsArgumentCount(context, candidate))
      candidates.push(candidate);
  }
  if (!args.some(isStarred)) return candidates;
  const passesUnknown = (kind: string, shaped: string): boolean =>
    call.args.some((each, index) => each.kind === kind && unalias(types[index]).kind !== shaped);
  const [hasStar, hasDoubleStar] = [passesUnknown("star", "tuple"), passesUnknown("double-star", "typeddict")];
  if (!hasStar && !hasDoubleStar) return candidates;
  const isPreferred = ({ callee }: MatchedCall): boolean =>
    Boolean((hasStar && variadicParameter(callee)) || (hasDoubleStar && keywordParameter(callee)));
  return [...candidates.filter(isPreferred), ...candidates.filter((each) => !isPreferred(each))];
}

/** The `Any` in a class's own signature is no doubt about which class it is. */
function containsAny(type: Type): boolean {
  if (type.kind === "any") return type.origin !== "special-form";
  return !isClassConstructor(type) && childrenOf(type).some(containsAny);
}

function firstMatch(
  context: InferenceContext,
  candidates: readonly MatchedCall[],
  types: readonly Type[],
): Match | undefined {
  const isDoubtful = types.some(containsAny);
  const matches: (Match & { candidate: MatchedCall })[] = [];
  for (const candidate of candidates) {
    const trial = context.reporter.capture(() => checkSignatureCall(context, candidate.callee, candidate));
    if (trial.failed) continue;
    matches.push({ result: trial.result.result, callee: trial.result.callee, candidate, reports: trial.reports });
    if (!isDoubtful) break;
  }
  if (matches.length < 2 || !types.some((type, index) => containsAny(type) && isAmbiguousAt(context, matches, index)))
    return matches.at(0);
  const erased = matches.map(({ result }) => eraseType(result));
  const result = erased.every((each) => isSameType(context, each, erased[0])) ? erased[0] : ANY_SPECIAL;
  return { result, callee: ANY_SPECIAL };
}

/** Whether an `Any` in this argument is what lets overloads with different results all match. */
function isAmbiguousAt(
  context: RelationContext,
  matches: readonly (Match & { candidate: MatchedCall })[],
  index: number,
): boolean {
  const differ = (types: readonly Type[]): boolean => types.some((type) => !isSameType(context, type, types[0]));
  // Solved, `list[T]` and `T` are the same for a `list[Any]`.
  const declared = matches.flatMap(({ candidate, callee }) => {
    const { parameters } = callee.kind === "callable" ? callee : candidate.callee;
    const map = mapArguments(candidate.args, parameters, candidate.types);
    return parameters.filter((_, position) => map[position].includes(index));
  });
  return differ(matches.map(({ result }) => result)) && differ(declared.map(({ type }) => type));
}

function splittable(context: RelationContext, type: Type): readonly Type[] | undefined {
  const items = countedItems(context, type);
  return items.length > 1 ? items : undefined;
}

/** An `int | None` fits an overload for `T` as a whole, but its `None` belongs to the overload for `None`. */
function hidesNone(candidates: readonly MatchedCall[], types: readonly Type[]): boolean {
  return types.some((type, index) => {
    if (type.kind !== "union" || !mayBeNone(type)) return false;
    const kinds = candidates.map(({ callee, map }) => parameterReached(callee.parameters, map, index)?.type.kind);
    return kinds.includes("none") && kinds.includes("typevar");
  });
}

/** Nothing unless every combination of the unions' items finds an overload. */
function splitMatches(
  context: InferenceContext,
  candidates: readonly MatchedCall[],
  call: Call,
  types: readonly Type[],
  level = 0,
): Match[] | "too deep" | undefined {
  if (level >= MAX_SPLIT_ARGUMENTS) return "too deep";
  const index = types.findIndex((type) => splittable(context, type));
  // Here no argument is inferred again for each overload, so `[1]` stays a `list[int]`.
  const overrides = new Map(call.args.map(({ value }, position) => [value, types[position]]));
  const direct = withTypeOverrides(context, overrides, () => firstMatch(context, candidates, types));
  if (index < 0 || (direct && !hidesNone(candidates, types) && !["union", "any"].includes(unalias(direct.result).kind)))
    return direct && [direct];
  const matches: Match[] = [];
  for (const item of splittable(context, types[index]) ?? []) {
    const found = splitMatches(context, candidates, call, types.with(index, item), level + 1);
    if (!found || found === "too deep") return found;
    matches.push(...found);
  }
  return matches;
}

function unite(context: RelationContext, matches: readonly Match[]): Match {
  const result = simplifiedUnion(
    context,
    matches.map((match) => match.result),
  );
  const [{ callee }] = matches;
  return { result, callee: callee.kind === "callable" ? changed(callee, { returnType: result }) : callee };
}

/** If one overload looks like what was meant, its own errors say more than a list of them all. */
function reportNoMatch(
  context: InferenceContext,
  overloaded: OverloadedType,
  candidates: readonly MatchedCall[],
  call: Call,
  types: readonly Type[],
): CallResult {
  const nearest = candidates.find(
    (candidate) =>
      !paramSpecOf(candidate.callee) &&
      passingsOf(context, candidate).every(({ actual, expected }) => resembles(context, actual, expected)),
  );
  if (nearest) {
    const { result, reports } = context.reporter.capture(() => checkSignatureCall(context, nearest.callee, call));
    context.reporter.replay(reports.filter((report) => !isReveal(report) || isRevealedAgain(report)));
    return result;
  }
  context.reporter.errorWhenKept(call.at, () => reportVariants(context, overloaded, call, types));
  return { result: ANY_ERROR, callee: ANY_ERROR };
}

function reportVariants(
  context: ReportingContext,
  overloaded: OverloadedType,
  call: Call,
  types: readonly Type[],
): void {
  const name = callableName(overloaded);
  const parameters = overloaded.items.flatMap((item) => withUnpackedKeywords(item).parameters);
  const namesNoStray =
    parameters.some(({ kind }) => kind === "keyword-variadic") || parameters.every((each) => each.name === undefined);
  const strays = call.args.flatMap(({ name: keyword }, index) => {
    if (keyword === undefined || namesNoStray || parameters.some((parameter) => parameter.name === keyword)) return [];
    return { keyword, similar: suggestedKeywords(context, parameters, keyword, types[index]) };
  });
  for (const { keyword, similar } of strays.filter((each) => each.similar.length > 0))
    context.reporter.error(messages.unexpectedOverloadKeywords([keyword], name, similar), call.at);
  const unknown = strays.filter(({ similar }) => similar.length === 0).map(({ keyword }) => keyword);
  if (unknown.length > 0) context.reporter.error(messages.unexpectedOverloadKeywords(unknown, name, []), call.at);
  const isOnlyMisspelt =
    strays.length === call.args.length &&
    types.every((type) => parameters.some((each) => isSubtype(context, type, each.type)));
  if (strays.length === 0 || !isOnlyMisspelt) {
    // mypy loses the name of a method that is taken from a class with an overloaded constructor.
    const isOperator =
      call.receiver?.kind !== "overloaded" &&
      operatorOfMethod(overloaded.items[0].name?.split(" ")[0] ?? "") !== undefined;
    const variants = overloaded.items.map((item: CallableType) => formatSignature(withUnpackedKeywords(item)));
    const texts = types.map((type) => formatType(type));
    context.reporter.error(
      messages.noMatchingOverload(name, texts, variants, isOperator ? "operator" : "call-overload"),
      call.at,
    );
  }
}
