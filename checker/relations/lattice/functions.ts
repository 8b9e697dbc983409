/** Joins and meets of signatures. Parameters go the other way from results. */
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_SPECIAL, functionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type {
  CallableType,
  FunctionType,
  Parameter,
  ParameterListType,
  ParameterShape,
  Type,
  TypeVariable,
} from "../../types/model.ts";
import { abstractMembersOf } from "../../types/queries.ts";
import {
  constructedClass,
  firstSignature,
  isClassConstructor,
  isVariadicKind,
  signaturesOf,
  variadicParameter,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { substituteCallable } from "../../types/substitute.ts";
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
    const isSpread = isVariadicKind(parameter.kind) && (mine.kind === "unpack" || theirs.kind === "unpack");
    return {
      ...parameter,
      name: keepsName ? parameter.name : undefined,
      type: isSpread ? mine : combine(context, mine, theirs),
    };
  });
}

/** Renames the other's variables to the main one's, so that `[T] (T) -> T` and `[S] (S) -> S` line up. */
function withVariablesOf(main: CallableType, other: CallableType): CallableType {
  const pairs = other.typeVariables.flatMap((variable, index): [TypeVariable["id"], Type][] => {
    const counterpart = main.typeVariables[index];
    return counterpart?.kind === variable.kind ? [[variable.id, counterpart]] : [];
  });
  return pairs.length === 0 ? other : substituteCallable(other, new Map(pairs));
}

function combineSignatures(
  context: RelationContext,
  main: CallableType,
  given: CallableType,
  ofParameters: Combine,
  ofResults: Combine,
): CallableType {
  const other = withVariablesOf(main, given);
  return changed(main, {
    parameters: combineParameters(context, main, other, ofParameters),
    typeVariables: [...main.typeVariables, ...given.typeVariables.slice(main.typeVariables.length)],
    returnType: ofResults(context, main.returnType, other.returnType),
    constructs: main.constructs && other.constructs && ofResults(context, main.constructs, other.constructs),
    // A class joined with a function is only a function.
    fallback: isInstanceOf(main.fallback, "builtins.function") ? main.fallback : other.fallback,
    name: undefined,
  });
}

function isAbstractClass(type: CallableType): boolean {
  return isClassConstructor(type) && abstractMembersOf(constructedClass(type)).length > 0;
}

/** Where each fits the other, as `(...)` does any signature, one without `*args` says more. */
function widerOf(context: RelationContext, left: CallableType, right: CallableType): CallableType | undefined {
  const [first, second] = variadicParameter(right) ? [left, right] : [right, left];
  return isSubtype(context, second, first) ? first : isSubtype(context, first, second) ? second : undefined;
}

function joinSignatures(context: RelationContext, left: CallableType, right: CallableType): CallableType | undefined {
  if (
    !haveSimilarParameters(withNormalizedVariadic(left), withNormalizedVariadic(right)) ||
    left.parameters.length !== right.parameters.length
  )
    return widerOf(context, left, right);
  if (isEquivalent(context, left, right)) return combineSignatures(context, right, left, join, join);
  const joined = combineSignatures(context, right, left, meet, join);
  const isCallable = joined.parameters.every(({ type }) => !["never", "none"].includes(unalias(type).kind));
  if (!isCallable)
    return left.typeVariables.length + right.typeVariables.length === 0 ? widerOf(context, left, right) : undefined;
  // The join of two concrete classes may be an abstract one, which is still safe to call.
  return changed(joined, { isFromClassObject: !isAbstractClass(left) && !isAbstractClass(right) });
}

export function joinFunctions(context: RelationContext, left: FunctionType, right: FunctionType): Type {
  const fallback = (): Type => join(context, firstSignature(right).fallback, firstSignature(left).fallback);
  if (left.kind === "callable" && right.kind === "callable")
    return joinSignatures(context, withUnpackedKeywords(left), withUnpackedKeywords(right)) ?? fallback();
  // Of overloads, those that both sides offer remain.
  const [overloaded, other] = right.kind === "overloaded" ? [right, left] : [left, right];
  const shared = signaturesOf(overloaded).flatMap((mine) =>
    signaturesOf(other).flatMap((theirs) => {
      if (!haveSimilarParameters(mine, theirs)) return [];
      if (isEquivalent(context, mine, theirs)) return combineSignatures(context, mine, theirs, join, join);
      return isSubtype(context, mine, theirs) ? theirs : [];
    }),
  );
  return shared.length > 0 ? functionOf(shared) : fallback();
}

/** Nothing if the two have no common subtype that a signature can express. */
export function meetSignatures(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
): CallableType | undefined {
  if (!haveSimilarParameters(left, right)) return undefined;
  const met = withNamesOf(
    combineSignatures(context, right, left, join, isEquivalent(context, left, right) ? join : meet),
    right,
    left,
  );
  if (unalias(met.returnType).kind === "never") return undefined;
  return changed(met, { isFromClassObject: !isAbstractClass(left) && !isAbstractClass(right) });
}

/** A subtype of both must take each argument by the name that either of them offers. */
function withNamesOf(met: CallableType, main: CallableType, other: CallableType): CallableType {
  const parameters = met.parameters.map((parameter, index) => {
    const [mine, theirs] = [main.parameters[index].name, other.parameters[index].name];
    return mine === undefined || theirs === undefined ? { ...parameter, name: mine ?? theirs } : parameter;
  });
  return changed(met, { parameters });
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
