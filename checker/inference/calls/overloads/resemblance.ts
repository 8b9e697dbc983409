/**
 * Picks the overload that a failed call is blamed on: one to which each argument is the right sort of thing, and wrong
 * only in its details. A `list[str]` resembles a `list[int]`, and any function any other; a `str` resembles no `int`.
 */
import type { RelationContext } from "../../../relations/context.ts";
import { anonymousTypedDict } from "../../../relations/fallback.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import { unalias } from "../../../types/aliases.ts";
import { eraseType } from "../../../types/erase.ts";
import type { ProperType, Type } from "../../../types/model.ts";
import { isClassConstructor } from "../../../types/signatures.ts";

export function resembles(context: RelationContext, actual: Type, expected: Type): boolean {
  const sorts = alternativesOf(expected).map((each) => sortOf(context, each));
  return alternativesOf(actual).some((each) => sorts.some((sort) => isSubtype(context, eraseType(each), sort)));
}

function alternativesOf(type: Type): ProperType[] {
  const proper = unalias(type);
  if (proper.kind === "union" || proper.kind === "overloaded") return proper.items.flatMap(alternativesOf);
  if (proper.kind !== "typevar") return [proper];
  return (proper.values.length > 0 ? proper.values : [proper.bound]).flatMap(alternativesOf);
}

/** The type without its details: any class, any TypedDict, any function, or its class with any arguments. */
function sortOf({ library }: RelationContext, type: ProperType): Type {
  if (type.kind === "type" || isClassConstructor(type)) return library.instanceNamed("builtins.type");
  return eraseType(type.kind === "typeddict" ? anonymousTypedDict(type) : type);
}
