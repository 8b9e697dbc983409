/** Builds a union without the items that others already cover. */
import { unalias, unionItems } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { isProtocolClass } from "../types/queries.ts";
import { NEVER, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed } from "../types/factory.ts";
import { contractLiterals, literalIn } from "../types/literals.ts";
import type { Type } from "../types/model.ts";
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
  const flat = flattened(members);
  const kept = isPlainOptional(context, flat) ? flat : widestOf(context, flat);
  if (kept.length === 0) return flat.find((item) => item.kind === "never" && item.isAmbiguous) ?? NEVER;
  const items = kept.length === 1 ? kept : contract(kept);
  return items.length === 1 ? withSharedAttributes(unalias(items[0]), flat) : unionOf(items);
}

/** `C | None` is the commonest union by far, and neither covers the other unless `C` is `object` or a protocol. */
function isPlainOptional({ options }: RelationContext, items: readonly Type[]): boolean {
  if (items.length !== 2 || !options.strictOptional || items[1].kind !== "none") return false;
  const first = items[0];
  return first.kind === "instance" && !isObject(first) && !isProtocolClass(first.class);
}

/**
 * The items that no other covers, each in its own place; of two that cover each other, the first. They take their seats
 * in turn, and no two that are seated cover one another: a newcomer is absorbed, or else unseats those that it covers.
 */
function widestOf(context: RelationContext, items: readonly Type[]): Type[] {
  const seats: (Type | undefined)[] = [];
  // A long tuple display gives thousands of items such as Literal[1]?, which are found by their values.
  const byValue = createLiteralIndex();
  for (let item of items) {
    if (unalias(item).kind === "never") continue;
    const value = literalIn(item);
    const rivals = value ? positionsRelatedTo(value, byValue) : seats.map((_, seat) => seat);
    const host = rivals.find((seat) => covers(context, seats[seat], item));
    if (host !== undefined) {
      seats[host] = absorbing(seats[host] as Type, item);
      continue;
    }
    for (const seat of rivals) {
      if (!covers(context, item, seats[seat])) continue;
      item = absorbing(item, seats[seat] as Type);
      seats[seat] = undefined;
    }
    addToIndex(byValue, value ?? item, seats.push(item) - 1);
  }
  return seats.filter((item) => item !== undefined);
}

function covers(context: RelationContext, wider: Type | undefined, item: Type | undefined): boolean {
  if (!wider || !item) return false;
  const value = literalIn(wider);
  if (!value) return isSubset(context, unalias(item), wider);
  // A single value covers only itself, and Literal[1]?, which may yet be taken for an int, not even Literal[1].
  const other = literalIn(item);
  if (!other) return wider === value && isSubset(context, unalias(item), wider);
  const [mine, theirs] = [value.fallback.knownValue, other.fallback.knownValue];
  return typesEqual(value, other) && mine?.value === theirs?.value && (wider === value || item !== other);
}

/** What was known to be true is no longer, once it stands for something that may be false. */
function absorbing(host: Type, item: Type): Type {
  if (host === item) return host;
  const adds = (canBeTrue(item) && !canBeTrue(host)) || (canBeFalse(item) && !canBeFalse(host));
  return adds ? withoutTruthiness(host) : host;
}

/** What `hasattr` showed in one branch does not hold after it merges with another. */
function withSharedAttributes(result: Type, merged: readonly Type[]): Type {
  if (result.kind !== "instance" || !result.extraAttributes) return result;
  const isShared = merged.every((item) => item.kind === "never" || typesEqual(item, result));
  return isShared ? result : changed(result, { extraAttributes: undefined });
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
