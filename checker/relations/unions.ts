/** Builds a union without the items that others already cover. */
import { unalias, unionItems } from "../types/aliases.ts";
import { NEVER, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed } from "../types/factory.ts";
import { contractLiterals } from "../types/literals.ts";
import type { ExtraAttributes, ProperType, Type } from "../types/model.ts";
import { canBeFalse, canBeTrue, withoutTruthiness } from "../types/truthiness.ts";
import { addToIndex, createLiteralIndex, positionsRelatedTo } from "../types/union-index.ts";
import type { RelationContext } from "./context.ts";
import { isSubset } from "./subtype.ts";

/** Keeps the order. `Any` absorbs nothing: `int | Any` stays as it is. `Literal[True, False]` becomes `bool`. */
export function simplifiedUnion(context: RelationContext, members: readonly Type[]): Type {
  return simplify(context, members, contractLiterals);
}

/** Like `simplifiedUnion`, but `Literal[True, False]` stays. */
export function unionKeepingLiterals(context: RelationContext, members: readonly Type[]): Type {
  return simplify(context, members, (items) => items);
}

function simplify(
  context: RelationContext,
  members: readonly Type[],
  contract: (items: readonly Type[]) => readonly Type[],
): Type {
  if (members.length === 1 && members[0].kind !== "union") return members[0];
  const flat = withVariablesMerged(context, flattened(members));
  const forward = withoutCovered(context, flat);
  const mayCoverEarlier =
    forward.length > 1 &&
    forward.some(({ kind }) => kind !== "literal" && (kind !== "none" || !context.options.strictOptional));
  const kept = mayCoverEarlier ? withoutCovered(context, forward.reverse()).reverse() : forward;
  if (kept.length === 0) return flat.find((item) => item.kind === "never" && item.isAmbiguous) ?? NEVER;
  const items = kept.length === 1 ? kept : contract(kept);
  return items.length === 1 ? withSharedAttributes(unalias(items[0]), flat) : unionOf(items);
}

/** Drops each item that an earlier one covers. */
function withoutCovered(context: RelationContext, items: readonly Type[]): Type[] {
  const kept: Type[] = [];
  const positions = createLiteralIndex();
  for (const item of items) {
    const proper = unalias(item);
    if (proper.kind === "never") continue;
    const isCoveredBy = (position: number): boolean => covers(context, kept[position], proper);
    // A long tuple display gives thousands of items such as Literal[1]?, which are found by their values too.
    const key = proper.kind === "instance" ? (proper.knownValue ?? proper) : proper;
    const index =
      key.kind === "literal"
        ? (positionsRelatedTo(key, positions).find(isCoveredBy) ?? -1)
        : kept.findIndex((_, position) => isCoveredBy(position));
    if (index < 0) addToIndex(positions, key, kept.push(item) - 1);
    else if ((canBeTrue(item) && !canBeTrue(kept[index])) || (canBeFalse(item) && !canBeFalse(kept[index]))) {
      kept[index] = withoutTruthiness(kept[index]);
    }
  }
  return kept;
}

function covers(context: RelationContext, wider: Type, item: ProperType): boolean {
  if (wider.kind === "literal" && item.kind === "literal") return typesEqual(wider, item);
  // Literal[1]? does not cover int, nor Literal[2]?.
  if (wider.kind === "instance" && wider.knownValue) {
    if (item.kind !== "instance" || !item.knownValue || !typesEqual(wider.knownValue, item.knownValue)) return false;
  }
  return isSubset(context, item, wider);
}

function attributesOf(type: Type): ExtraAttributes | undefined {
  if (type.kind === "instance") return type.extraAttributes;
  return type.kind === "tuple" ? type.fallback.extraAttributes : undefined;
}

/** What `hasattr` showed in one branch does not hold after it merges with another. */
function withSharedAttributes(result: Type, merged: readonly Type[]): Type {
  const attributes = attributesOf(result);
  if (!attributes || merged.every((item) => item.kind === "never" || (attributesOf(item) && typesEqual(item, result))))
    return result;
  if (result.kind === "instance") return changed(result, { extraAttributes: undefined });
  return result.kind === "tuple"
    ? changed(result, { fallback: changed(result.fallback, { extraAttributes: undefined }) })
    : result;
}

/** One variable narrowed to two bounds is that variable with the union of the bounds. */
function withVariablesMerged(context: RelationContext, items: readonly Type[]): readonly Type[] {
  if (!items.some(({ kind }) => kind === "typevar")) return items;
  return items.map((item) => {
    if (item.kind !== "typevar") return item;
    const bounds = items.flatMap((other) => (other.kind === "typevar" && other.id === item.id ? other.bound : []));
    return bounds.every((bound) => bound === item.bound)
      ? item
      : changed(item, { bound: simplifiedUnion(context, bounds) });
  });
}

function flattened(members: readonly Type[]): Type[] {
  const flat: Type[] = [];
  for (const member of members) {
    if (member.kind !== "union" && member.kind !== "alias") flat.push(member);
    else for (const item of unionItems(member)) flat.push(item);
  }
  return flat;
}

/** The items that count: without strict optional, `None` is in every type already. */
export function countedItems(context: RelationContext, type: Type): readonly Type[] {
  const items = unionItems(type);
  return context.options.strictOptional || items.length === 1 ? items : items.filter((item) => item.kind !== "none");
}
