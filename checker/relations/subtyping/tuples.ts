/** Subtyping when the left side is a tuple of known shape. */
import { unalias } from "../../types/aliases.ts";
import type { InstanceType, ProperType, TupleType, Type } from "../../types/model.ts";
import { isProtocolClass } from "../../types/queries.ts";
import { isGradualUnpack, unpackIndex, variadicItemType } from "../../types/variadic.ts";
import type { RelationContext } from "../context.ts";
import { isPlainTuple, tupleFallback } from "../fallback.ts";
import { implementsProtocol } from "../protocols.ts";
import type { Relation } from "../relation.ts";
import { isSubtype } from "../subtype.ts";

/** The classes whose one type argument is the type of a tuple's items. */
export const TUPLE_LIKE_CLASSES: ReadonlySet<string> = new Set([
  "builtins.tuple",
  "typing.Iterable",
  "typing.Container",
  "typing.Sequence",
  "typing.Reversible",
]);

export function isTupleSubtype(
  context: RelationContext,
  left: TupleType,
  right: ProperType,
  relation: Relation,
): boolean {
  if (right.kind === "instance") return isSubtypeOfInstance(context, left, right, relation);
  if (right.kind === "callable" || right.kind === "overloaded")
    return isSubtype(context, left.fallback, right, relation);
  if (right.kind !== "tuple") return false;
  const fits = (actual: Type, expected: Type): boolean => isSubtype(context, actual, expected, relation);
  if (!areItemsCompatible(left.items, right.items, fits, relation)) return false;
  return isPlainTuple(right) || (!isPlainTuple(left) && fits(left.fallback, right.fallback));
}

function isSubtypeOfInstance(
  context: RelationContext,
  left: TupleType,
  right: InstanceType,
  relation: Relation,
): boolean {
  const { fullName } = right.class;
  if (fullName === "typing.Sized" || fullName === "builtins.object") return true;
  if (TUPLE_LIKE_CLASSES.has(fullName)) {
    const [expected] = right.args;
    if (fullName === "builtins.tuple" && unalias(expected).kind === "any") return true;
    return left.items.every((item) =>
      isSubtype(context, item.kind === "unpack" ? variadicItemType(item) : item, expected, relation),
    );
  }
  const fallback = tupleFallback(context, left);
  if (isSubtype(context, fallback, right, relation)) return true;
  return isProtocolClass(right.class) && implementsProtocol(context, fallback, right, relation, { self: left });
}

type Fits = (actual: Type, expected: Type) => boolean;

function allFit(actual: readonly Type[], expected: readonly Type[], fits: Fits): boolean {
  return actual.length === expected.length && actual.every((item, index) => fits(item, expected[index]));
}

function areItemsCompatible(left: readonly Type[], right: readonly Type[], fits: Fits, relation: Relation): boolean {
  if (fitsVariadicShape(left, right, fits, relation)) return true;
  return allFit(relation.typing === "static" ? left : stretched(left, right), right, fits);
}

/** A `*tuple[Any, ...]` on the left takes whatever shape the right side has in its place. */
function stretched(left: readonly Type[], right: readonly Type[]): readonly Type[] {
  const index = unpackIndex(left);
  const unpack = left[index];
  if (unpack?.kind !== "unpack" || unpack.type.kind === "typevartuple") return left;
  const end = right.length - (left.length - index - 1);
  if (unalias(variadicItemType(unpack)).kind !== "any" || end < index) return left;
  return left.toSpliced(index, 1, ...right.slice(index, end));
}

/** Against `tuple[A, *tuple[X, ...], B]`, every length that the left side can have must fit, or one if it has `*tuple[Any, ...]`. */
function fitsVariadicShape(left: readonly Type[], right: readonly Type[], fits: Fits, relation: Relation): boolean {
  const prefixLength = unpackIndex(right);
  const unpack = right[prefixLength];
  if (unpack?.kind !== "unpack" || unpack.type.kind === "typevartuple") return false;
  const suffixLength = right.length - prefixLength - 1;
  const repeated = (item: Type, count: number): Type[] => Array<Type>(count).fill(item);
  const fitsFixed = (items: readonly Type[]): boolean => {
    const middleLength = items.length - prefixLength - suffixLength;
    if (middleLength < 0) return false;
    return allFit(items, right.toSpliced(prefixLength, 1, ...repeated(variadicItemType(unpack), middleLength)), fits);
  };
  const leftIndex = unpackIndex(left);
  const leftUnpack = left[leftIndex];
  if (leftUnpack?.kind !== "unpack") return fitsFixed(left);
  // Beyond this many repeats, the ends no longer line up in any new way.
  const lengths = Array.from({ length: right.length + 1 }, (_, count) => count);
  const fitsWith = (count: number): boolean =>
    fitsFixed(left.toSpliced(leftIndex, 1, ...repeated(variadicItemType(leftUnpack), count)));
  return relation.typing === "gradual" && isGradualUnpack(leftUnpack)
    ? lengths.some(fitsWith)
    : lengths.every(fitsWith);
}
