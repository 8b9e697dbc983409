/** `functools.partial`: checks the arguments given now, and remembers the signature that is left for the later call. */
import { callableName, formatType } from "../../diagnostics/format.ts";
import { notCallable, tooFewArguments, tooManyArguments } from "../../diagnostics/messages/calls.ts";
import type { Span } from "../../syntax/nodes.ts";
import { changed, makeType } from "../../types/factory.ts";
import { unalias } from "../../types/aliases.ts";
import { dropKnownValues, eraseTypeVariables } from "../../types/erase.ts";
import type { CallableType, Parameter, ParamSpecType, Type } from "../../types/model.ts";
import {
  constructedType,
  isClassConstructor,
  isVariadicKind,
  paramSpecOf,
  variadicParameter,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { someType, typeVariablesIn } from "../../types/traverse.ts";
import { isStarred } from "../calls/arguments.ts";
import { constructorOf } from "../calls/class-objects.ts";
import { route } from "../calls/routing.ts";
import { isByPosition, isOpen, suppliesOf, type Supply } from "../calls/supplies.ts";
import type { InferenceContext } from "../context.ts";
import { argumentType, hiddenSignature, withHiddenAttribute } from "./arguments.ts";
import type { SpecialCall } from "./registry.ts";

const REMAINING = "partial-signature";

export function partialResult(context: InferenceContext, call: SpecialCall, result: Type): Type {
  const first = call.args.at(0);
  if (first?.kind !== "positional") return result;
  const wrapped = unalias(argumentType(context, first));
  const alternatives = wrapped.kind === "union" ? wrapped.items : [wrapped];
  const partials = alternatives.map((item) => {
    const signature = signatureOf(context, item, call.at);
    return signature
      ? applyPartially(context, withUnpackedKeywords(signature), { ...call, args: call.args.slice(1) })
      : result;
  });
  return partials.length === 1 ? partials[0] : makeType({ kind: "union", items: partials });
}

/** Nothing for what is left to the stub: an overloaded function, `Any`, or a value that is reported as not callable. */
function signatureOf(context: InferenceContext, callee: Type, at: Span): CallableType | undefined {
  const type = unalias(callee);
  switch (type.kind) {
    case "callable":
      return type;
    case "overloaded":
    case "any":
    case "union":
      return undefined;
    case "typevar":
      return signatureOf(context, type.bound, at);
    case "instance":
      return signatureOf(context, context.access(type, "__call__", at, { isOperator: true }), at);
    default: {
      const constructor = type.kind === "type" ? unalias(constructorOf(context, unalias(type.item), at)) : type;
      if (constructor !== type && constructor.kind !== "any") return signatureOf(context, constructor, at);
      context.reporter.error(notCallable(formatType(constructor), "misc"), at);
      return undefined;
    }
  }
}

function applyPartially(context: InferenceContext, signature: CallableType, { args, at, expected }: SpecialCall): Type {
  const types = args.map((argument) => (isStarred(argument) ? argumentType(context, argument) : undefined));
  const filledBy = route(suppliesOf(args, types), signature.parameters).received.map((supplies) => supplies.at(0));
  // Only the type variables of the parameters that are filled now are solved now, and a `*Ts` in any case.
  const solvable = new Set(
    signature.parameters.flatMap(({ type }, index) =>
      filledBy[index] || type.kind === "unpack" ? typeVariablesIn(type).map(({ id }) => id) : [],
    ),
  );
  const relaxed: CallableType = changed(signature, {
    parameters: signature.parameters.map((parameter) => ({ ...parameter, optional: !isVariadicKind(parameter.kind) })),
    typeVariables: signature.typeVariables.filter(({ id }) => solvable.has(id)),
    returnType: context.library.instanceNamed("functools.partial", [signature.returnType]),
    constructs: isClassConstructor(signature) ? constructedType(signature) : undefined,
    specialSignature: "partial",
  });
  const checked = context.call(relaxed, args, at, { expected });
  const bound = unalias(checked.callee);
  const made = bound.kind === "callable" ? bound : relaxed;
  // In `partial(partial, f)`, that call was itself one of `partial`, and has made what the later call gives.
  const isNested = hiddenSignature(checked.result, REMAINING) !== undefined;
  const solved = isNested
    ? checked.result
    : made.returnType.kind === "instance"
      ? made.returnType.args[0]
      : signature.returnType;
  // If these arguments leave any part of the result unknown, all of it is left to the later call.
  const returnType = someType(solved, (part) => part.kind === "never" && part.isAmbiguous)
    ? signature.returnType
    : solved;
  // A variable that the remaining parameters still mention, as a ParamSpec may, is solved again by the later call.
  const remaining = changed(signature, {
    parameters: remainingParameters(signature, made, filledBy),
    returnType: dropKnownValues(returnType),
  });
  const partial = context.library.instanceNamed("functools.partial", [
    eraseTypeVariables(dropKnownValues(returnType), new Set(signature.typeVariables.map(({ id }) => id))),
  ]);
  return withHiddenAttribute(partial, REMAINING, remaining);
}

/** A parameter given by position is gone. One given by name gets a default, and makes the later ones keyword-only. */
function remainingParameters(
  original: CallableType,
  solved: CallableType,
  filledBy: readonly (Supply | undefined)[],
): Parameter[] {
  const source = solved.parameters.length === original.parameters.length ? solved : original;
  const keepsParamSpec = paramSpecOf(original) !== undefined;
  return original.parameters.flatMap((declared, index): Parameter | [] => {
    const parameter = { ...declared, type: source.parameters[index].type };
    const given = filledBy[index];
    if (!given) return parameter;
    if (isVariadicKind(declared.kind)) return keepsParamSpec && isOpen(given) ? [] : parameter;
    if (isByPosition(given) && !isOpen(given)) return [];
    return { ...parameter, optional: true, kind: isByPosition(given) ? parameter.kind : "keyword-only" };
  });
}

export function partialCallResult(
  context: InferenceContext,
  { receiver, args, at, expected }: SpecialCall,
  result: Type,
): Type {
  const remaining = hiddenSignature(receiver, REMAINING);
  if (!remaining) return result;
  const made = context.call(remaining, args, at, { expected }).result;
  const passed = args.filter(isStarred).flatMap((argument) => componentOf(argumentType(context, argument)) ?? []);
  const awaited = remaining.parameters.flatMap(({ type }) => componentOf(type) ?? []);
  // Even once a function has said what `P` is, mypy takes nothing but `*P.args, **P.kwargs` for it, and each only once.
  if (passed.includes("args") && !variadicParameter(remaining))
    context.reporter.error(tooManyArguments(callableName(remaining)), at);
  if (awaited.some((component) => !passed.includes(component)))
    context.reporter.error(tooFewArguments(callableName(remaining)), at);
  return made;
}

function componentOf(type: Type): ParamSpecType["component"] | undefined {
  return type.kind === "paramspec" ? type.component : undefined;
}
