/** Joins and meets of signatures. Parameters go the other way from results. */
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_SPECIAL, functionOf } from "../../types/construct.ts";
import { changed, withSignature } from "../../types/factory.ts";
import type {
  CallableType,
  FunctionType,
  Parameter,
  ParameterListType,
  ParameterShape,
  Type,
  TypeVariableId,
} from "../../types/model.ts";
import { abstractMembersOf } from "../../types/queries.ts";
import {
  constructedClass,
  firstSignature,
  isClassConstructor,
  signaturesOf,
  variadicParameter,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { renameVariables } from "../../types/substitute.ts";
import { haveSimilarParameters } from "../callables.ts";
import type { RelationContext } from "../context.ts";
import { join } from "../join.ts";
import { meet } from "../meet.ts";
import { isEquivalent, isSubtype } from "../subtype.ts";

type Combine = (context: RelationContext, left: Type, right: Type) => Type;

function combineParameters(
  context: RelationContext,
  main: ParameterShape,
  other: ParameterShape,
  combine: Combine,
): Parameter[] {
  return main.parameters.map((parameter, index) => {
    const counterpart = other.parameters[index];
    const keepsName =
      parameter.name === counterpart.name || parameter.kind === "keyword-only" || counterpart.kind === "keyword-only";
    const [mine, theirs] = [parameter.type, counterpart.type];
    const isSpread = mine.kind === "unpack" && theirs.kind === "unpack";
    return {
      ...parameter,
      name: keepsName ? parameter.name : undefined,
      type: isSpread ? mine : combine(context, mine, theirs),
    };
  });
}

/** Gives the variables of two generic signatures one identity, place by place. Each keeps its own name and bound. */
function withSharedVariables(model: CallableType, other: CallableType): [CallableType, CallableType] {
  if (model.typeVariables.length === 0 || other.typeVariables.length === 0) return [model, other];
  const ids: TypeVariableId[] = [];
  const renamed = (signature: CallableType): CallableType =>
    renameVariables(signature, (id) => {
      const place = signature.typeVariables.findIndex((variable) => variable.id === id);
      return (ids[place] ??= { scope: "", owner: id.owner, isInference: false });
    });
  const [mine, theirs] = [renamed(model), renamed(other)];
  const typeVariables = [...mine.typeVariables, ...theirs.typeVariables.slice(mine.typeVariables.length)];
  return [withSignature(mine, mine.parameters, typeVariables), theirs];
}

/**
 * Lays two signatures with as many parameters over each other, in the shape of `model`. On the way to a supertype, results
 * widen and parameters narrow; on the way to a subtype, the reverse. Nothing if a place narrows until it is of no use.
 */
function overlay(
  context: RelationContext,
  model: CallableType,
  other: CallableType,
  toward: "supertype" | "subtype",
): CallableType | undefined {
  // Signatures that differ only by `Any` have it wherever one of them does, and so no place narrows.
  const narrows = !isEquivalent(context, model, other);
  const ofParameters = narrows && toward === "supertype" ? meet : join;
  const ofResults = narrows && toward === "subtype" ? meet : join;
  const [mine, theirs] = withSharedVariables(model, other);
  const parameters = combineParameters(context, mine, theirs, ofParameters);
  const returnType = ofResults(context, mine.returnType, theirs.returnType);
  if (ofParameters === meet && parameters.some(({ type }) => ["never", "none"].includes(unalias(type).kind)))
    return undefined;
  if (ofResults === meet && unalias(returnType).kind === "never") return undefined;
  return changed(mine, {
    parameters,
    returnType,
    constructs: mine.constructs && theirs.constructs && ofResults(context, mine.constructs, theirs.constructs),
    // A class and a function together are only a function.
    fallback: isInstanceOf(mine.fallback, "builtins.function") ? mine.fallback : theirs.fallback,
    // What two concrete classes have in common may be an abstract one, which is still safe to call.
    isFromClassObject: !isAbstractClass(model) && !isAbstractClass(other),
    name: undefined,
  });
}

function isAbstractClass(type: CallableType): boolean {
  return isClassConstructor(type) && abstractMembersOf(constructedClass(type)).length > 0;
}

/** Whether each parameter of either has a counterpart in the other. */
function areAligned(one: CallableType, other: CallableType): boolean {
  return (
    one.parameters.length === other.parameters.length &&
    haveSimilarParameters(withNormalizedVariadic(one), withNormalizedVariadic(other))
  );
}

/** The first of the candidates that both signatures can stand for. */
function commonAmong(
  context: RelationContext,
  pair: readonly CallableType[],
  candidates: readonly CallableType[],
): CallableType[] {
  const found = candidates.find((candidate) => pair.every((each) => isSubtype(context, each, candidate)));
  return found ? [found] : [];
}

/** For two plain functions. Where each fits the other, as `(...)` does any signature, one without `*args` says more. */
function sharedByFunctions(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
): CallableType | CallableType[] {
  if (areAligned(left, right)) return overlay(context, right, left, "supertype") ?? [];
  return commonAmong(context, [left, right], variadicParameter(right) ? [left, right] : [right, left]);
}

/** An overload is never made to take less or give more: it stays only if it can stand for the other signature. */
function sharedWithOverload(
  context: RelationContext,
  overload: CallableType,
  other: CallableType,
): CallableType | CallableType[] {
  if (!haveSimilarParameters(overload, other) || !isSubtype(context, overload, other)) return [];
  return isSubtype(context, other, overload) ? (overlay(context, overload, other, "supertype") ?? []) : other;
}

/** The signatures that both sides offer, or else what their classes have in common. */
export function joinFunctions(context: RelationContext, left: FunctionType, right: FunctionType): Type {
  const [overloaded, other] = right.kind === "overloaded" ? [right, left] : [left, right];
  const shared = signaturesOf(overloaded).flatMap((mine) =>
    signaturesOf(other).flatMap((theirs) =>
      overloaded.kind === "overloaded"
        ? sharedWithOverload(context, mine, theirs)
        : sharedByFunctions(context, withUnpackedKeywords(mine), withUnpackedKeywords(theirs)),
    ),
  );
  return shared.length > 0
    ? functionOf(shared)
    : join(context, firstSignature(right).fallback, firstSignature(left).fallback);
}

/** Nothing if the two have no common subtype that a signature can express. */
export function meetSignatures(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
): CallableType | undefined {
  const met = haveSimilarParameters(left, right) ? overlay(context, right, left, "subtype") : undefined;
  // It need not serve callers who go by the other's names.
  const parameters = met?.parameters.map((parameter, index) => ({ ...parameter, name: right.parameters[index].name }));
  return met && changed(met, { parameters });
}

/** A keyword-only parameter cannot do without a name, and keeps the first that it was given. */
function withKeywordsOf(first: ParameterShape, parameters: readonly Parameter[]): Parameter[] {
  return parameters.map((parameter, index) => {
    const { kind, name } = first.parameters[index];
    return kind === "keyword-only" ? { ...parameter, name } : parameter;
  });
}

export function joinParameterLists(context: RelationContext, left: ParameterListType, right: ParameterListType): Type {
  if (haveSimilarParameters(left, right))
    return changed(right, { parameters: withKeywordsOf(left, combineParameters(context, right, left, meet)) });
  return ANY_SPECIAL;
}

export function meetParameterLists(
  context: RelationContext,
  left: ParameterListType,
  right: ParameterListType,
): Type | undefined {
  if (left.parameters.length !== right.parameters.length) return undefined;
  return changed(right, { parameters: combineParameters(context, right, left, join) });
}
