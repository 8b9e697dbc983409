/**
 * The types that a variable may stand for. A bound leaves a continuum: all that lies under it. A list of values leaves only
 * those points, to which any other type must be rounded up.
 */
import { unalias } from "../../types/aliases.ts";
import { isObject } from "../../types/classes.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import type { Type, TypeVariable } from "../../types/model.ts";
import type { RelationContext } from "../context.ts";
import { meet } from "../meet.ts";
import { isSameType, isSubtype } from "../subtype.ts";

export interface Domain {
  readonly bound: Type;
  /** Empty for a continuum. */
  readonly values: readonly Type[];
}

export function domainOf(variable: TypeVariable): Domain {
  if (variable.kind !== "typevar") return { bound: variable.bound, values: [] };
  // `Self` is bounded by its class, whatever that class's own arguments are.
  return variable.id.owner === "self" ? { bound: eraseTypeVariables(variable.bound), values: [] } : variable;
}

/** A type that is not settled yet is among the points if all that it may turn out to be is. `Any` may be any of them. */
function contains(context: RelationContext, { bound, values }: Domain, type: Type): boolean {
  if (values.length === 0) return isSubtype(context, type, bound);
  const proper = unalias(type);
  const outcomes = proper.kind === "typevar" ? proper.values : proper.kind === "any" ? values : [];
  return outcomes.length > 0 && outcomes.every((each) => values.some((value) => isSameType(context, each, value)));
}

/** The lowest member of the domain that holds the type. Of two that cannot be compared, the one that is listed first. */
export function roundedUp(context: RelationContext, domain: Domain, type: Type): Type | undefined {
  if (contains(context, domain, type)) return type;
  let lowest: Type | undefined;
  for (const value of domain.values)
    if (isSubtype(context, type, value) && (!lowest || isSubtype(context, value, lowest))) lowest = value;
  return lowest;
}

/** Nothing if the two have no type in common, or no variable could say which they have. */
export function intersection(context: RelationContext, one: Domain, other: Domain): Domain | undefined {
  const bound = meet(context, one.bound, other.bound);
  const [values = [], rival] = [one.values, other.values].filter((each) => each.length > 0);
  const isSayable = values.length === 0 || (isObject(bound) && (!rival || rival === values));
  return isSayable && bound.kind !== "never" ? { bound, values } : undefined;
}
