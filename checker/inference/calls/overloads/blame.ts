/** Reports a call that no overload accepts. */
import { callableName, formatType } from "../../../diagnostics/format.ts";
import * as messages from "../../../diagnostics/messages/calls.ts";
import type { Report } from "../../../diagnostics/reporter.ts";
import { formatSignature } from "../../../diagnostics/signature.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import type { ComprehensionClause, ComprehensionExpression } from "../../../syntax/nodes.ts";
import { ANY_ERROR } from "../../../types/construct.ts";
import type { CallableType, OverloadedType, Type } from "../../../types/model.ts";
import { withoutAnyNone } from "../../../types/optional.ts";
import { typeParametersOf } from "../../../types/queries.ts";
import { withUnpackedKeywords } from "../../../types/signatures.ts";
import type { InferenceContext, ReportingContext } from "../../context.ts";
import { operatorOfMethod } from "../../operator-methods.ts";
import { checkStarredArguments, passingsOf } from "../argument-types.ts";
import { checkSignatureCall } from "../signature.ts";
import { fitsArgumentCount } from "../count.ts";
import { suggestedKeywords } from "../count-errors.ts";
import { resembles } from "./resemblance.ts";
import { type Call, type CallResult } from "../site.ts";
import type { Contest } from "./contest.ts";

/** If one overload looks like what was meant, its own errors say more than a list of them all. */
export function reportNoMatch(
  context: InferenceContext,
  overloaded: OverloadedType,
  { call, entrants }: Contest,
  types: readonly Type[],
): CallResult {
  const nearest = entrants.find(
    (entrant) =>
      fitsArgumentCount(entrant) &&
      passingsOf(context, entrant).every(({ actual, expected }) => resembles(context, actual, expected)),
  );
  if (nearest) {
    const { result, reports } = context.reporter.capture(() => checkSignatureCall(context, nearest.callee, call));
    context.reporter.replay(reports.filter((report) => !isReveal(report) || isRevealedAgain(report)));
    return result;
  }
  // A star before what is not iterable is noticed with the first overload that has room for it, or else last.
  if (entrants.length > 0) checkStarredArguments(context, entrants[0]);
  context.reporter.errorWhenKept(call.at, () => reportVariants(context, overloaded, call, types));
  if (entrants.length === 0) checkStarredArguments(context, { args: call.args, types, at: call.at });
  // No overload will give a lambda's parameters their types now.
  for (const { value } of call.args) if (value.kind === "lambda") context.infer(value);
  return { result: ANY_ERROR, callee: ANY_ERROR };
}

export function isReveal({ severity, subjects }: Report): boolean {
  return severity === "note" && subjects !== undefined;
}

/** mypy takes the type of an expression from the failed trial, and is silent, unless inferring it narrows a name. */
function isRevealedAgain({ at }: Report): boolean {
  const narrows = ({ target, conditions }: ComprehensionClause): boolean =>
    conditions.length > 0 || (target.kind === "name" && target.name === "_");
  return "clauses" in at && (at as ComprehensionExpression).clauses.some(narrows);
}

function asListed({ options }: ReportingContext, item: CallableType): CallableType {
  const owner = item.definition?.owner;
  const isSubstituted = owner !== undefined && typeParametersOf(owner).length > 0;
  return withUnpackedKeywords(isSubstituted && !options.strictOptional ? (withoutAnyNone(item) as CallableType) : item);
}

function reportVariants(
  context: ReportingContext,
  overloaded: OverloadedType,
  call: Call,
  types: readonly Type[],
): void {
  const name = callableName(overloaded);
  const all = overloaded.items.flatMap((item) => withUnpackedKeywords(item).parameters);
  const parameters = all.filter(({ kind, name }) => name !== undefined && kind !== "variadic");
  const namesNoStray = parameters.length === 0 || parameters.some(({ kind }) => kind === "keyword-variadic");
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
    // mypy loses the name of a method that is taken from a type variable, or from a class with an overloaded constructor.
    const isOperator =
      call.receiver?.kind !== "overloaded" &&
      call.receiver?.kind !== "typevar" &&
      operatorOfMethod(overloaded.items[0].name?.split(" ")[0] ?? "") !== undefined;
    const variants = overloaded.items.map((item: CallableType) => formatSignature(asListed(context, item)));
    const texts = types.map((type) => formatType(type));
    context.reporter.error(
      messages.noMatchingOverload(name, texts, variants, isOperator ? "operator" : "call-overload"),
      call.at,
    );
  }
}
