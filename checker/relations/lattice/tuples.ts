/** Joins and meets of tuples, item by item. */
import { instanceOf, NEVER, unpackOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { changed, makeType } from "../../types/factory.ts";
import type { InstanceType, TupleType, Type, UnpackType } from "../../types/model.ts";
import { mroOf } from "../../types/queries.ts";
import { unpackIndex, variadicItemType } from "../../types/variadic.ts";
import type { RelationContext } from "../context.ts";
import { isPlainTuple, tupleFallback } from "../fallback.ts";
import { joinInstances } from "./instances.ts";
import { join, joinAll } from "../join.ts";
import { meet } from "../meet.ts";
import { isProperSubtype } from "../subtype.ts";

function repeated(context: RelationContext, item: Type): UnpackType {
  return unpackOf(instanceOf(context.library.classNamed("builtins.tuple"), [item]));
}

function isVariable(item: Type | undefined): boolean {
  return item?.kind === "unpack" && item.type.kind === "typevartuple";
}

function itemOf(type: Type): Type {
  return type.kind === "unpack" ? variadicItemType(type) : type;
}

export function joinTuples(context: RelationContext, left: TupleType, right: TupleType): Type {
  const fallback = joinInstances(context, tupleFallback(context, right), tupleFallback(context, left));
  const items = joinItems(context, left.items, right.items) ?? joinItems(context, right.items, left.items);
  if (!items)
    return isProperSubtype(context, left, right) ? right : isProperSubtype(context, right, left) ? left : fallback;
  const [only] = items;
  if (items.length === 1 && only.kind === "unpack" && only.type.kind === "instance") return only.type;
  const isTupleClass = mroOf(fallback.class).some((ancestor) => ancestor.fullName === "builtins.tuple");
  return makeType({
    kind: "tuple",
    items,
    fallback: isTupleClass ? fallback : context.library.instanceNamed("builtins.tuple"),
  });
}

/** Fits `other` into the shape of `model`, whose unpack, if any, takes in the items between the fixed ends. */
function joinItems(context: RelationContext, model: readonly Type[], other: readonly Type[]): Type[] | undefined {
  const pairwise = (mine: readonly Type[], theirs: readonly Type[]): Type[] =>
    mine.map((item, index) => join(context, theirs[index], item));
  const [prefixLength, otherIndex] = [unpackIndex(model), unpackIndex(other)];
  if (prefixLength < 0) return otherIndex < 0 && model.length === other.length ? pairwise(model, other) : undefined;
  const end = other.length - (model.length - prefixLength - 1);
  if (end < prefixLength) return undefined;
  if (otherIndex >= 0 && (otherIndex !== prefixLength || other.length !== model.length)) return undefined;
  const unpack = model[prefixLength];
  const middle = other.slice(prefixLength, end);
  const isSame = middle.length === 1 && typesEqual(middle[0], unpack);
  if (otherIndex < 0 && isVariable(unpack)) return undefined;
  return [
    ...pairwise(model.slice(0, prefixLength), other),
    isSame ? unpack : repeated(context, joinAll(context, [...middle, unpack].map(itemOf))),
    ...pairwise(model.slice(prefixLength + 1), other.slice(end)),
  ];
}

export function meetTuples(context: RelationContext, left: TupleType, right: TupleType): Type | undefined {
  const items = meetItems(context, left.items, right.items) ?? meetItems(context, right.items, left.items);
  return items && makeType({ kind: "tuple", items, fallback: isPlainTuple(right) ? left.fallback : right.fallback });
}

/** Stretches the `*tuple[X, ...]` of `elastic`, if it has one, to the shape of `model`. */
function meetItems(context: RelationContext, model: readonly Type[], elastic: readonly Type[]): Type[] | undefined {
  const index = unpackIndex(elastic);
  const count = model.length - elastic.length + 1;
  const unpack = elastic[index];
  if (unpack?.kind === "unpack" && (count < 0 || unpack.type.kind === "typevartuple")) return undefined;
  const stretched = index < 0 ? elastic : elastic.toSpliced(index, 1, ...Array<Type>(count).fill(itemOf(unpack)));
  const modelIndex = unpackIndex(model);
  // Two parts of open length meet only where they stand in the same place.
  const isAligned = modelIndex < 0 || (modelIndex === index && count === 1 && !isVariable(model[modelIndex]));
  if (stretched.length !== model.length || !isAligned) return undefined;
  return model.map((item, position) => meetItem(context, item, stretched[position]));
}

function meetItem(context: RelationContext, item: Type, other: Type): Type {
  if (item.kind !== "unpack") return meet(context, item, other);
  return repeated(context, isVariable(item) ? NEVER : meet(context, variadicItemType(item), other));
}

/** `tuple[A, B]` and `tuple[X, ...]`, or `Sequence[X]`. */
export function meetTupleWithRepeated(context: RelationContext, tuple: TupleType, instance: InstanceType): TupleType {
  return changed(tuple, { items: tuple.items.map((item) => meetItem(context, item, instance.args[0])) });
}
