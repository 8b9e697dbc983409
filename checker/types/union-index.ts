/** Finds a literal among a union's items without comparing it to each, since generated unions have thousands. */
import type { LiteralType, LiteralValue, Type } from "./model.ts";

/** Up to this many items, a scan is quicker than an index. */
const SHORT_LIST = 16;

interface LiteralIndex {
  /** The positions of the literals, by value. */
  literals: Map<LiteralValue, number[]> | undefined;
  readonly others: number[];
}

export function createLiteralIndex(): LiteralIndex {
  return { literals: undefined, others: [] };
}

export function addToIndex(index: LiteralIndex, item: Type, position: number): void {
  if (item.kind !== "literal") index.others.push(position);
  else if (!index.literals?.get(item.value)?.push(position)) (index.literals ??= new Map()).set(item.value, [position]);
}

/** In order. A literal has nothing in common with one of another value. */
export function positionsRelatedTo({ value }: LiteralType, { literals, others }: LiteralIndex): readonly number[] {
  const same = literals?.get(value);
  return same ? [...same, ...others].sort((a, b) => a - b) : others;
}

const indexes = new WeakMap<readonly Type[], LiteralIndex>();

/** The items that could have anything in common with the type, in order. */
export function itemsRelatedTo(type: Type, items: readonly Type[]): readonly Type[] {
  if (type.kind !== "literal" || items.length <= SHORT_LIST) return items;
  const index = indexes.get(items) ?? createLiteralIndex();
  if (!indexes.has(items)) items.forEach((item, position) => addToIndex(index, item, position));
  indexes.set(items, index);
  return positionsRelatedTo(type, index).map((position) => items[position]);
}
