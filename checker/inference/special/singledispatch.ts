/** `functools.singledispatch`: a dispatcher is called as its fallback is, and takes only implementations that fit it. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/library.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { withArguments } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import type { CallableType, Type } from "../../types/model.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { argumentType } from "./arguments.ts";
import type { SpecialCall } from "./registry.ts";

/** mypy keeps the fallback as a second type argument of the dispatcher, and shows it. */
function fallbackOf(dispatcher: Type | undefined): CallableType | undefined {
  const fallback = dispatcher?.kind === "instance" ? dispatcher.args.at(1) : undefined;
  return fallback?.kind === "callable" ? fallback : undefined;
}

function firstArgument(context: InferenceContext, { args }: SpecialCall): Type | undefined {
  return args.length > 0 ? unalias(argumentType(context, args[0])) : undefined;
}

export function dispatcherResult(context: InferenceContext, call: SpecialCall, result: Type): Type {
  const fallback = firstArgument(context, call);
  if (fallback?.kind !== "callable" || result.kind !== "instance") return result;
  const first = fallback.parameters.at(0)?.kind;
  if (first === "positional" || first === "variadic") return withArguments(result, [...result.args, fallback]);
  context.reporter.error(
    first ? messages.DISPATCH_NEEDS_POSITIONAL : messages.DISPATCH_NEEDS_ARGUMENT,
    (isClassConstructor(fallback) ? undefined : fallback.definition?.span) ?? call.at,
  );
  return result;
}

export function dispatcherSignature(
  _context: RelationContext,
  { receiver }: SpecialCall,
  signature: CallableType,
): CallableType {
  return fallbackOf(receiver) ?? signature;
}

export function registerResult(context: InferenceContext, call: SpecialCall, result: Type): Type {
  const given = firstArgument(context, call);
  const fallback = fallbackOf(call.receiver);
  if (!fallback || !isFunctionType(given)) return result;
  if (isClassConstructor(given))
    checkDispatchType(
      context,
      eraseTypeVariables(constructedType(given)),
      fallback,
      decoratedFunctionAt(context, call.at),
    );
  else if (given.kind === "callable" && given.parameters.length > 0)
    checkDispatchType(context, given.parameters[0].type, fallback, given.definition?.span ?? call.at);
  return result;
}

/** The error for `@dispatcher.register(C)` stands at the function below it. */
function decoratedFunctionAt(context: InferenceContext, decorator: Span): Span {
  return (
    [...context.facts.functions.keys()].find(
      (node) => node.kind === "function" && node.decorators.some((each) => each === decorator),
    ) ?? decorator
  );
}

function checkDispatchType(context: ReportingContext, dispatched: Type, fallback: CallableType, at: Span): void {
  const accepted = fallback.parameters[0].type;
  if (!isSubtype(context, dispatched, accepted))
    context.reporter.error(messages.dispatchTypeMismatch(formatType(dispatched), formatType(accepted)), at);
}
