/** Decides, for `--strict-equality`, whether a comparison can never be true. */
import type { RelationContext } from "../../relations/context.ts";
import { tupleFallback } from "../../relations/fallback.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, hasBase, isInstanceOf, mapToSupertype } from "../../types/classes.ts";
import type { InstanceType, ProperType, Type } from "../../types/model.ts";
import { withoutNone } from "../../types/optional.ts";
import { metaclassOf } from "../../types/queries.ts";
import { firstSignature, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { InferenceContext } from "../context.ts";

/** A class with an `__eq__` of its own may be equal to anything. */
export function hasCustomEquality(type: Type): boolean {
  const proper = unalias(type);
  if (proper.kind === "any") return true;
  if (proper.kind === "union") return proper.items.some(hasCustomEquality);
  if (proper.kind === "tuple") return hasCustomEquality(proper.fallback);
  if (proper.kind === "type") {
    const metaclass = proper.item.kind === "instance" ? metaclassOf(proper.item.class) : undefined;
    return metaclass !== undefined && hasCustomEquality(metaclass);
  }
  if (isFunctionType(proper)) return isClassConstructor(proper) && hasCustomEquality(firstSignature(proper).fallback);
  const found = proper.kind === "instance" ? findMember(proper.class, "__eq__") : undefined;
  return (
    found !== undefined &&
    !found.entry.isGenerated &&
    found.owner.moduleName !== "builtins" &&
    found.owner.moduleName !== "typing"
  );
}

/** What a container holds, if it is declared to be one. */
export function containedType(context: RelationContext, container: ProperType): Type | undefined {
  if (container.kind === "tuple") return containedType(context, tupleFallback(context, container));
  if (container.kind !== "instance" || !hasBase(container.class, "typing.Container")) return undefined;
  return mapToSupertype(container, context.library.classNamed("typing.Container")).args[0];
}

const BYTES_CLASSES = ["builtins.bytes", "builtins.bytearray", "builtins.memoryview"];
const SET_CLASSES = [
  "builtins.set",
  "builtins.frozenset",
  "typing.KeysView",
  "typing.ItemsView",
  "_collections_abc.dict_keys",
  "_collections_abc.dict_items",
];

const holdsBytes = (type: Type): boolean =>
  unionItems(type).some((item) => isInstanceOf(item.kind === "literal" ? item.fallback : item, ...BYTES_CLASSES));

/** `container` is given when `right` is what it holds. */
export function cannotBeEqual(
  context: InferenceContext,
  leftType: Type,
  rightType: Type,
  container?: Type,
  seen: readonly Type[] = [],
): boolean {
  if (context.flow.suppressesUnreachableWarnings() || seen.includes(leftType)) return false;
  let [left, right] = [unalias(leftType), unalias(rightType)];
  if (!context.options.strictEqualityForNone && (left.kind === "none" || right.kind === "none")) return false;
  if (left.kind === "union" && right.kind === "union" && !context.options.strictEqualityForNone) {
    [left, right] = [unalias(withoutNone(left)), unalias(withoutNone(right))];
  }
  // `b"a" in b"abc"` looks for a substring, though bytes hold integers.
  if (container && !isInstanceOf(container, "builtins.memoryview") && holdsBytes(container) && holdsBytes(left))
    return false;
  if (left.kind === "instance" && right.kind === "instance") {
    const pairs = comparedArguments(context, left, right);
    if (pairs)
      return pairs.some(
        ([one, other]) =>
          !hasCustomEquality(one) &&
          !hasCustomEquality(other) &&
          cannotBeEqual(context, one, other, undefined, [...seen, leftType]),
      );
  }
  if (
    left.kind === "literal" &&
    right.kind === "literal" &&
    typeof left.value === "boolean" &&
    typeof right.value === "boolean"
  )
    return false;
  if (holdsBytes(left) && holdsBytes(right) && !(left.kind === "literal" && right.kind === "literal")) return false;
  return !isOverlapping(context, left, right);
}

/** Collections compare by content: any two sets or mappings, and two lists or two tuples. */
function comparedArguments(
  context: RelationContext,
  left: InstanceType,
  right: InstanceType,
): [Type, Type][] | undefined {
  const pairsAs = (base: string): [Type, Type][] => {
    const [one, other] = [left, right].map((side) => mapToSupertype(side, context.library.classNamed(base)).args);
    return one.map((arg, index) => [arg, other[index]]);
  };
  if (isInstanceOf(left, ...SET_CLASSES) && isInstanceOf(right, ...SET_CLASSES)) return pairsAs("typing.AbstractSet");
  if (hasBase(left.class, "typing.Mapping") && hasBase(right.class, "typing.Mapping")) return pairsAs("typing.Mapping");
  return left.class === right.class && isInstanceOf(left, "builtins.list", "builtins.tuple")
    ? pairsAs(left.class.fullName)
    : undefined;
}
