/**
 * Picks the overload that a failed call is blamed on: one to which each argument is the right sort of thing, and wrong
 * only in its details. A `list[str]` resembles a `list[int]`, and any function any other; a `str` resembles no `int`.
 */
import type { RelationContext } from "../../../relations/context.ts";
import { anonymousTypedDict } from "../../../relations/fallback.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import { countedItems } from "../../../relations/unions.ts";
import { unalias } from "../../../types/aliases.ts";
import { eraseType } from "../../../types/erase.ts";
import type { ProperType, Type } from "../../../types/model.ts";
import { isClassConstructor } from "../../../types/signatures.ts";

export function resembles(context: RelationContext, actual: Type, expected: Type): boolean {
  const sorts = alternativesOf(context, expected).map((each) => sortOf(context, each));
  return alternativesOf(context, actual).some((each) =>
    sorts.some((sort) => isSubtype(context, eraseType(each), sort)),
  );
}

function alternativesOf(context: RelationContext, type: Type): ProperType[] {
  const proper = unalias(type);
  const among = (types: readonly Type[]): ProperType[] => types.flatMap((each) => alternativesOf(context, each));
  if (proper.kind === "union") return among(countedItems(context, proper));
  if (proper.kind === "overloaded") return among(proper.items);
  return proper.kind === "typevar" ? among(proper.values.length > 0 ? proper.values : [proper.bound]) : [proper];
}

/** The type without its details: any class, any TypedDict, any function, or its class with any arguments. */
function sortOf({ library }: RelationContext, type: ProperType): Type {
  if (type.kind === "type" || isClassConstructor(type)) return library.instanceNamed("builtins.type");
  return eraseType(type.kind === "typeddict" ? anonymousTypedDict(type) : type);
}
