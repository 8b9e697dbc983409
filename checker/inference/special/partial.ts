/** `functools.partial`: checks the arguments given now, and remembers the signature that is left for the later call. */
import type { RelationContext } from "../../relations/context.ts";
import { changed, makeType } from "../../types/factory.ts";
import { substituteFromInstance } from "../../types/substitute.ts";
import { callMemberOf } from "../../relations/protocols.ts";
import { unalias } from "../../types/aliases.ts";
import { dropKnownValues, eraseTypeVariables } from "../../types/erase.ts";
import type { CallableType, Parameter, Type } from "../../types/model.ts";
import {
  constructedType,
  isClassConstructor,
  isVariadicKind,
  paramSpecOf,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { typeVariablesIn } from "../../types/traverse.ts";
import type { Argument } from "../calls/arguments.ts";
import type { InferenceContext } from "../context.ts";
import { constructorType } from "../members/constructors.ts";
import { argumentType, hiddenSignature, withHiddenAttribute } from "./arguments.ts";
import type { SpecialCall } from "./registry.ts";

const REMAINING = "partial-signature";

export function partialResult(context: InferenceContext, call: SpecialCall, result: Type): Type {
  const first = call.args.at(0);
  if (first?.kind !== "positional") return result;
  const wrapped = unalias(context.reporter.capture(() => context.infer(first.value)).result);
  const alternatives = wrapped.kind === "union" ? wrapped.items : [wrapped];
  const partials = alternatives.map((item) => {
    const signature = signatureOf(context, item);
    if (item.kind === "instance") context.access(item, "__call__", call.at, { isOperator: true });
    return signature
      ? applyPartially(context, withUnpackedKeywords(signature), { ...call, args: call.args.slice(1) })
      : result;
  });
  return partials.length === 1 ? partials[0] : makeType({ kind: "union", items: partials });
}

/** Nothing for an overloaded function, which is left to the stub. */
function signatureOf(context: RelationContext, callee: Type | undefined): CallableType | undefined {
  const type = unalias(callee);
  if (type?.kind === "callable") return type;
  if (type?.kind === "typevar") return signatureOf(context, type.bound);
  if (type?.kind === "instance") return signatureOf(context, callMemberOf(context, type));
  if (type?.kind !== "type") return undefined;
  const item = unalias(type.item.kind === "typevar" ? type.item.bound : type.item);
  const constructor = item.kind === "instance" ? signatureOf(context, constructorType(context, item.class)) : undefined;
  if (!constructor || item.kind !== "instance") return undefined;
  const typeVariables = constructor.typeVariables.filter(({ id }) => id.owner !== "class");
  const applied = substituteFromInstance(
    changed(constructor, { typeVariables, isFromClassObject: true }),
    item,
  ) as CallableType;
  return type.item.kind === "typevar" ? changed(applied, { returnType: type.item }) : applied;
}

function applyPartially(context: InferenceContext, signature: CallableType, { args, at, expected }: SpecialCall): Type {
  const filledBy = signature.parameters.map((parameter, index) =>
    argumentFor(context, signature, parameter, index, args),
  );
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
  const bound = unalias(context.call(relaxed, args, at, { expected }).callee);
  const made = bound.kind === "callable" ? bound : relaxed;
  const returnType = made.returnType.kind === "instance" ? made.returnType.args[0] : signature.returnType;
  const typeVariables = signature.typeVariables.filter(({ id }) => !solvable.has(id));
  // A variable that the remaining parameters still mention, as a ParamSpec may, is solved again by the later call.
  const remaining = changed(signature, {
    parameters: remainingParameters(signature, made, filledBy),
    returnType,
  });
  const partial = context.library.instanceNamed("functools.partial", [
    eraseTypeVariables(dropKnownValues(returnType), new Set(typeVariables.map(({ id }) => id))),
  ]);
  return withHiddenAttribute(partial, REMAINING, remaining);
}

/** The argument that fills a parameter, or may do so if it is starred. */
function argumentFor(
  context: InferenceContext,
  signature: CallableType,
  { kind, name }: Parameter,
  index: number,
  args: readonly Argument[],
): Argument | undefined {
  const inOrder = args.flatMap((arg) => {
    const spread = arg.kind === "star" ? unalias(argumentType(context, arg)) : undefined;
    if (spread?.kind === "tuple") return spread.items.map((): Argument => ({ ...arg, kind: "positional" }));
    return arg.kind === "positional" || arg.kind === "star" ? arg : [];
  });
  const byPosition =
    kind === "positional" || kind === "variadic"
      ? (inOrder.slice(0, index).find((arg) => arg.kind === "star") ?? inOrder.at(index))
      : undefined;
  const byName = args.find((arg) => {
    if (arg.kind === "keyword")
      return kind === "keyword-variadic"
        ? !signature.parameters.some((other) => other.name === arg.name)
        : arg.name === name;
    if (arg.kind !== "double-star" || kind === "variadic") return false;
    const spread = unalias(argumentType(context, arg));
    if (name === undefined && kind === "positional") return false;
    return spread.kind !== "typeddict" || spread.items.has(name ?? "");
  });
  return byPosition ?? byName;
}

/** A parameter given by position is gone. One given by name gets a default, and makes the later ones keyword-only. */
function remainingParameters(
  original: CallableType,
  solved: CallableType,
  filledBy: readonly (Argument | undefined)[],
): Parameter[] {
  const source = solved.parameters.length === original.parameters.length ? solved : original;
  const keepsParamSpec = paramSpecOf(original) !== undefined;
  return original.parameters.flatMap((declared, index): Parameter | [] => {
    const parameter = { ...declared, type: source.parameters[index].type };
    const given = filledBy[index]?.kind;
    if (isVariadicKind(declared.kind))
      return keepsParamSpec && (given === "star" || given === "double-star") ? [] : parameter;
    if (!given) return parameter;
    if (given === "positional") return [];
    return { ...parameter, optional: true, kind: given === "star" ? parameter.kind : "keyword-only" };
  });
}

export function partialCallResult(
  context: InferenceContext,
  { receiver, args, at, expected }: SpecialCall,
  result: Type,
): Type {
  const remaining = hiddenSignature(receiver, REMAINING);
  return remaining ? context.call(remaining, args, at, { expected }).result : result;
}
