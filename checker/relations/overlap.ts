/** Whether some value could have both of two types. */
import { unalias, unionItems } from "../types/aliases.ts";
import { hasBase, isObject, isSubclass, mapToSupertype } from "../types/classes.ts";
import { typesEqual } from "../types/equality.ts";
import { literalIn } from "../types/literals.ts";
import type {
  InstanceType,
  LiteralType,
  LiteralValue,
  ProperType,
  TupleType,
  Type,
  TypedDictType,
} from "../types/model.ts";
import { isEnumClass, metaclassOf, typeParametersOf } from "../types/queries.ts";
import { constructedType, isClassConstructor } from "../types/signatures.ts";
import { isTypeVariable } from "../types/traverse.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import { groupArguments, unpackIndex, variadicItemType } from "../types/variadic.ts";
import { parametersMatch, signatureMatches, someCall } from "./callables.ts";
import type { RelationContext } from "./context.ts";
import { tupleFallback } from "./fallback.ts";
import { callMemberOf } from "./protocols.ts";
import { assuming } from "./recursion.ts";
import { ASSIGNABLE, MAY_BE_AMONG, SUBSET, type Relation } from "./relation.ts";
import { isSubtype } from "./subtype.ts";

/**
 * `assignable` counts an `int` as a `float`, and `at run time` does not. Nor does `between overloads`, which spares them
 * false alarms: there `Any` overlaps only `object`, and `None` no type variable.
 */
export type OverlapSense = "assignable" | "at run time" | "between overloads";

const INCLUSION: Record<OverlapSense, Relation> = {
  assignable: ASSIGNABLE,
  "at run time": MAY_BE_AMONG,
  "between overloads": SUBSET,
};

type Overlaps = (left: Type, right: Type) => boolean;

export function isOverlapping(
  context: RelationContext,
  left: Type,
  right: Type,
  sense: OverlapSense = "assignable",
): boolean {
  if (left.kind !== "alias" && right.kind !== "alias") return overlap(context, left, right, sense);
  return assuming(context, "overlapping", left, right, true, () =>
    overlap(context, unalias(left), unalias(right), sense),
  );
}

/** The types that it could be: a union's items, a variable's values or bound, the overloads. */
function variantsOf(type: ProperType): readonly Type[] | undefined {
  if (type.kind === "union") return unionItems(type);
  if (type.kind === "overloaded") return type.items;
  if (type.kind === "typevar" && type.values.length > 0) return type.values;
  return isTypeVariable(type) ? [type.bound] : undefined;
}

function isUnknown({ kind }: ProperType): boolean {
  return kind === "unresolved" || kind === "erased" || kind === "deleted" || kind === "partial";
}

function overlap(context: RelationContext, left: ProperType, right: ProperType, sense: OverlapSense): boolean {
  if (isUnknown(left) || isUnknown(right)) return true;
  if (left.kind === "any" || right.kind === "any")
    return sense !== "between overloads" || isObject(left) || isObject(right);
  if (
    sense === "between overloads" &&
    [left, right].some(({ kind }) => kind === "none") &&
    [left, right].some((side) => side.kind === "typevar" || isObject(side))
  )
    return false;
  const overlaps: Overlaps = (a, b) => isOverlapping(context, a, b, sense);

  const [leftVariants, rightVariants] = [variantsOf(left), variantsOf(right)];
  const isImpliedNone = (type: Type): boolean => type.kind === "none" && !context.options.strictOptional;
  if (left.kind === "union" || right.kind === "union") {
    const [mine, theirs] = [left, right].map((side) =>
      side.kind === "union" ? unionItems(side).filter((item) => !isImpliedNone(item)) : [side],
    );
    return mine.some((a) => itemsRelatedTo(a, theirs).some((b) => overlaps(a, b)));
  }
  const subtyping = INCLUSION[sense];
  if (isSubtype(context, left, right, subtyping) || isSubtype(context, right, left, subtyping)) return true;
  if (leftVariants ?? rightVariants)
    return (leftVariants ?? [left]).some((a) => (rightVariants ?? [right]).some((b) => overlaps(a, b)));
  if (left.kind === "none" || right.kind === "none") return false;
  return (
    overlapStructures(context, left, right, overlaps, sense) ??
    overlapStructures(context, right, left, overlaps, sense) ??
    overlapFallbacks(context, left, right, overlaps, sense)
  );
}

/** Nothing where the pair has no structure to compare; tried both ways round. */
function overlapStructures(
  context: RelationContext,
  one: ProperType,
  other: ProperType,
  overlaps: Overlaps,
  sense: OverlapSense,
): boolean | undefined {
  const comparison = someCall(overlaps, sense === "between overloads" ? "any way" : "by position");
  switch (one.kind) {
    case "typeddict":
      if (other.kind === "typeddict") return overlapTypedDicts(one, other, overlaps);
      return other.kind === "instance" && hasBase(other.class, "typing.Mapping")
        ? overlapWithMapping(context, one, other, overlaps)
        : undefined;
    case "tuple":
      if (other.kind === "tuple") return overlapTuples(one, other, overlaps);
      if (other.kind !== "instance" || other.class.fullName !== "builtins.tuple") return undefined;
      return one.items.every((item) => overlaps(item.kind === "unpack" ? variadicItemType(item) : item, other.args[0]));
    case "type":
      return overlapWithClassObject(one.item, other, overlaps);
    case "callable": {
      if (other.kind === "callable") {
        return signatureMatches(context, one, other, comparison) || signatureMatches(context, other, one, comparison);
      }
      const call = other.kind === "instance" ? unalias(callMemberOf(context, other)) : undefined;
      return call?.kind === "callable" || call?.kind === "overloaded" ? overlaps(one, call) : undefined;
    }
    case "parameters":
      return other.kind === "parameters" && parametersMatch(one, other, comparison);
    case "unpack":
      return overlaps(variadicItemType(one), other.kind === "unpack" ? variadicItemType(other) : other);
    default:
      return undefined;
  }
}

function overlapWithClassObject(item: Type, other: ProperType, overlaps: Overlaps): boolean | undefined {
  if (other.kind === "type") return overlaps(item, other.item);
  if (other.kind === "callable")
    return overlaps(item, isClassConstructor(other) ? constructedType(other) : other.returnType);
  if (other.kind !== "instance") return false;
  const proper = unalias(item);
  const metaclass = proper.kind === "instance" && metaclassOf(proper.class);
  if (metaclass) return overlaps(metaclass, other);
  return (proper.kind === "instance" || proper.kind === "any") && hasBase(other.class, "builtins.type");
}

/** `False == 0`, and a `bool` is an `int`. */
function pythonValue({ value }: LiteralType): LiteralValue {
  return typeof value === "boolean" ? BigInt(value) : value;
}

function overlapFallbacks(
  context: RelationContext,
  left: ProperType,
  right: ProperType,
  overlaps: Overlaps,
  sense: OverlapSense,
): boolean {
  if (left.kind === "literal" && right.kind === "literal" && pythonValue(left) !== pythonValue(right)) return false;
  const [first, second] = [left, right].map((side) => {
    if (side.kind === "tuple") return tupleFallback(context, side);
    return side.kind === "literal" || side.kind === "typeddict" || side.kind === "callable" ? side.fallback : side;
  });
  if (first.kind !== "instance" || second.kind !== "instance") return false;
  const [leftValue, rightValue] = [literalIn(left), literalIn(right)];
  if (leftValue && rightValue && isEnumClass(leftValue.fallback.class) && !typesEqual(leftValue, rightValue))
    return false;
  const subtyping = INCLUSION[sense];
  if (isSubtype(context, first, second, subtyping) || isSubtype(context, second, first, subtyping)) return true;
  const base = isSubclass(first.class, second.class)
    ? second.class
    : isSubclass(second.class, first.class)
      ? first.class
      : undefined;
  if (!base) return false;
  // Variance does not count: the empty list is both a list[int] and a list[int | None].
  const [mine, theirs] = [first, second].map((side) =>
    groupArguments(typeParametersOf(base), mapToSupertype(side, base).args),
  );
  return mine.length === theirs.length && mine.every((argument, index) => overlaps(argument, theirs[index]));
}

function overlapTuples(left: TupleType, right: TupleType, overlaps: Overlaps): boolean {
  const [first, second] = [left.fallback.class, right.fallback.class];
  if (!isSubclass(first, second) && !isSubclass(second, first)) return false;
  const stretch = (items: readonly Type[], length: number): readonly Type[] => {
    const index = unpackIndex(items);
    const unpack = items[index];
    if (unpack?.kind !== "unpack" || length < items.length - 1) return items;
    return items.toSpliced(index, 1, ...Array<Type>(length - items.length + 1).fill(variadicItemType(unpack)));
  };
  const fixedLength = (items: readonly Type[]): number => items.length - Number(unpackIndex(items) >= 0);
  // Two variadic parts must agree with each other, though both could be empty.
  const areBothVariadic = unpackIndex(left.items) >= 0 && unpackIndex(right.items) >= 0;
  const length = Math.max(fixedLength(left.items), fixedLength(right.items)) + Number(areBothVariadic);
  const [mine, theirs] = [stretch(left.items, length), stretch(right.items, length)];
  return mine.length === theirs.length && mine.every((item, index) => overlaps(item, theirs[index]));
}

/** Each required key of one must be possible in the other. */
function overlapTypedDicts(left: TypedDictType, right: TypedDictType, overlaps: Overlaps): boolean {
  const isPossibleIn = (one: TypedDictType, other: TypedDictType): boolean =>
    [...one.items].every(([key, { type, required }]) => {
      const counterpart = other.items.get(key);
      return !required || (counterpart !== undefined && overlaps(type, counterpart.type));
    });
  return isPossibleIn(left, right) && isPossibleIn(right, left);
}

function overlapWithMapping(
  context: RelationContext,
  typedDict: TypedDictType,
  instance: InstanceType,
  overlaps: Overlaps,
): boolean {
  const items = [...typedDict.items.values()];
  if (hasBase(instance.class, "typing.MutableMapping") && items.some((item) => item.readOnly)) return false;
  const [key, value] = mapToSupertype(instance, context.library.classNamed("typing.Mapping")).args;
  const required = items.filter((item) => item.required);
  // The empty display is a dict[Never, Never].
  if (key.kind === "never" && value.kind === "never") return required.length === 0;
  if (!overlaps(key, context.library.instanceNamed("builtins.str"))) return false;
  return required.length > 0
    ? required.every((item) => overlaps(item.type, value))
    : items.some((item) => overlaps(item.type, value));
}
