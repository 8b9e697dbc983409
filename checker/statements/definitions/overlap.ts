/** How two signatures of one overloaded function, or of a pair of operator methods, get in each other's way. */
import { everyCall, someCall, takesCallsOf } from "../../relations/callables.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { CONTENTS_MAY_BE_AMONG, SUBTYPE } from "../../relations/relation.ts";
import { isProperSubtype, isSubtype } from "../../relations/subtype.ts";
import { unionItems } from "../../types/aliases.ts";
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
  const fits = (given: Type, taken: Type): boolean =>
    unionItems(taken).some(({ kind }) => kind === "any") || isProperSubtype(context, given, taken);
  const widened = changed(substituteCallable(earlier, widest), { typeVariables: [] });
  return takesCallsOf(context, widened, later, { ...everyCall(context, SUBTYPE), fits });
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
  const isWithin = (left: Type, right: Type): boolean => isSubtype(context, left, right, CONTENTS_MAY_BE_AMONG);
  const overlapping = someCall((left, right) => isOverlapping(context, left, right, "between overloads"));
  const narrower = someCall((ofEarlier, ofLater) => isWithin(ofLater, ofEarlier));

  const isUnsafe = (first: CallableType, second: CallableType): boolean =>
    !isWithin(first.returnType, second.returnType) &&
    (takesCallsOf(context, first, second, overlapping) || takesCallsOf(context, second, first, overlapping)) &&
    (includeTotalOverlap === true || !takesCallsOf(context, second, first, narrower));

  const laterVariants = variantsOf(later, classVariables);
  return variantsOf(earlier, classVariables).some((first) => laterVariants.some((second) => isUnsafe(first, second)));
}
