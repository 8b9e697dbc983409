/** How two signatures of one overloaded function, or of a pair of operator methods, get in each other's way. */
import { isCallableCompatible, type CallableComparison } from "../../relations/callables.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { isMorePrecise, isSubtype } from "../../relations/subtype.ts";
import { unionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, Type, TypeVariable, TypeVariableId } from "../../types/model.ts";
import { maxPositionalCount, requiredCount } from "../../types/signatures.ts";
import { substitute, substituteCallable } from "../../types/substitute.ts";

/** Whether some number of positional arguments suits both. */
export function acceptSameCount(first: CallableType, second: CallableType): boolean {
  const least = Math.max(requiredCount(first), requiredCount(second));
  return least <= Math.min(maxPositionalCount(first), maxPositionalCount(second));
}

/** Whether `earlier` takes every call that `later` would. */
export function shadows(context: RelationContext, earlier: CallableType, later: CallableType): boolean {
  const widest = new Map(earlier.typeVariables.map((variable) => [variable.id, unionOf(rangeOf(variable))]));
  const compare = (left: Type, right: Type): boolean => isMorePrecise(context, left, right);
  const widened = changed(substituteCallable(earlier, widest), { typeVariables: [] });
  return isCallableCompatible(context, widened, later, { compare, isProper: true, ignoreReturn: true });
}

function rangeOf(variable: TypeVariable): readonly Type[] {
  return variable.kind === "typevar" && variable.values.length > 0 ? variable.values : [variable.bound];
}

/** The signature for each choice of its variables: every value of a restricted one, the bound of any other. */
function variantsOf(signature: CallableType, classVariables: readonly TypeVariable[]): CallableType[] {
  let choices = [new Map<TypeVariableId, Type>()];
  for (const variable of [...classVariables, ...signature.typeVariables]) {
    choices = choices.flatMap((choice) =>
      rangeOf(variable).map((value) => new Map(choice).set(variable.id, substitute(value, choice))),
    );
  }
  return choices.map((choice) => changed(substituteCallable(signature, choice), { typeVariables: [] }));
}

export interface OverlapQuestion {
  readonly classVariables: readonly TypeVariable[];
  /** Count it even where `earlier` takes all the arguments of `later`, so that no call is ambiguous. */
  readonly includeTotalOverlap?: boolean;
}

/** Whether a call that seems to match `later` may at run time match `earlier` and return something else. */
export function overlapUnsafely(
  context: RelationContext,
  earlier: CallableType,
  later: CallableType,
  { classVariables, includeTotalOverlap }: OverlapQuestion,
): boolean {
  const isSubset = (left: Type, right: Type): boolean =>
    isSubtype(context, left, right, { ignorePromotions: true, alwaysCovariant: true });
  const overlaps = (left: Type, right: Type): boolean =>
    isOverlapping(context, left, right, { ignorePromotions: true, forOverloads: true });
  const share = (left: CallableType, right: CallableType, how: CallableComparison): boolean =>
    isCallableCompatible(context, left, right, { ...how, ignoreReturn: true, allowPartialOverlap: true });

  const isUnsafe = (first: CallableType, second: CallableType): boolean =>
    !isSubset(first.returnType, second.returnType) &&
    (share(first, second, { compare: overlaps }) ||
      share(second, first, { compare: overlaps, parametersCovariant: true })) &&
    (includeTotalOverlap === true || !share(second, first, { compare: isSubset, parametersCovariant: true }));

  const laterVariants = variantsOf(later, classVariables);
  return variantsOf(earlier, classVariables).some((first) => laterVariants.some((second) => isUnsafe(first, second)));
}
