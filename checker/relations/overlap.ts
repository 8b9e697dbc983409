/**
 * Whether some value could have both of two types. A type is a choice between simple ones, and two simple types share a
 * value unless something tells them apart: the value itself, the parts (see `structures.ts`), or else the class.
 */
import { unalias } from "../types/aliases.ts";
import { isObject, isSubclass, mapToSupertype } from "../types/classes.ts";
import { typesEqual } from "../types/equality.ts";
import { literalIn } from "../types/literals.ts";
import type { InstanceType, LiteralType, LiteralValue, ProperType, Type } from "../types/model.ts";
import { isEnumClass, typeParametersOf } from "../types/queries.ts";
import { isTypeVariable } from "../types/traverse.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import { groupArguments } from "../types/variadic.ts";
import type { RelationContext } from "./context.ts";
import { instanceFallback } from "./fallback.ts";
import { assuming } from "./recursion.ts";
import { ASSIGNABLE, MAY_BE_AMONG, SUBSET, type Relation } from "./relation.ts";
import { partsAgree, type PartRule } from "./structures.ts";
import { isSubtype } from "./subtype.ts";
import { countedItems } from "./unions.ts";

/**
 * `assignable` counts an `int` as a `float`, and `at run time` does not. Nor does `between overloads`, which spares them
 * false alarms: there `Any` overlaps only `object`, and `None` does not overlap that.
 */
export type OverlapSense = "assignable" | "at run time" | "between overloads";

const INCLUSION: Record<OverlapSense, Relation> = {
  assignable: ASSIGNABLE,
  "at run time": MAY_BE_AMONG,
  "between overloads": SUBSET,
};

/** Nothing is known of these yet, or any more. */
const BLANK_KINDS: ReadonlySet<Type["kind"]> = new Set(["unresolved", "erased", "deleted", "partial"]);

export function isOverlapping(
  context: RelationContext,
  left: Type,
  right: Type,
  sense: OverlapSense = "assignable",
): boolean {
  if (left.kind === "alias" || right.kind === "alias") {
    return assuming(context, "overlapping", left, right, true, () =>
      isOverlapping(context, unalias(left), unalias(right), sense),
    );
  }
  const settled = byFiat(left, right, sense) ?? byFiat(right, left, sense);
  if (settled !== undefined) return settled;
  // Unions come apart first, so that each of their items meets a type variable whole.
  const open = left.kind === "union" || right.kind === "union" ? itemsOf : variantsOf;
  const [mine, theirs] = [open(left, context), open(right, context)];
  if (!mine && !theirs) return shareValue(context, left, right, sense);
  return (mine ?? [left]).some((one) =>
    itemsRelatedTo(one, theirs ?? [right]).some((other) => isOverlapping(context, one, other, sense)),
  );
}

/** The answers that do not follow from sets of values. */
function byFiat(one: ProperType, other: ProperType, sense: OverlapSense): boolean | undefined {
  if (BLANK_KINDS.has(one.kind)) return true;
  // mypy does not hold `P.args` or `P.kwargs` to its container, so no test of one is decided beforehand.
  if (sense !== "between overloads") return one.kind === "any" || one.kind === "paramspec" || undefined;
  if (one.kind === "any") return isObject(other) || BLANK_KINDS.has(other.kind);
  return one.kind === "none" && (isObject(other) || other.kind === "typevar") ? false : undefined;
}

function itemsOf(type: ProperType, context: RelationContext): readonly Type[] | undefined {
  return type.kind === "union" ? countedItems(context, type) : undefined;
}

/** Nothing for a simple type. */
function variantsOf(type: ProperType): readonly Type[] | undefined {
  if (type.kind === "overloaded") return type.items;
  if (type.kind === "typevar" && type.values.length > 0) return type.values;
  return isTypeVariable(type) ? [type.bound] : undefined;
}

function shareValue(context: RelationContext, left: ProperType, right: ProperType, sense: OverlapSense): boolean {
  const areNested = (one: Type, other: Type): boolean =>
    isSubtype(context, one, other, INCLUSION[sense]) || isSubtype(context, other, one, INCLUSION[sense]);
  if (areNested(left, right)) return true;
  if (haveDifferentValues(left, right)) return false;
  const rule: PartRule = {
    agree: (one, other) => isOverlapping(context, one, other, sense),
    callers: sense === "between overloads" ? "any way" : "by position",
  };
  const byParts = partsAgree(context, left, right, rule);
  if (byParts !== undefined) return byParts;
  const [first, second] = [instanceFallback(context, left), instanceFallback(context, right)];
  if (!first || !second) return false;
  return ((first !== left || second !== right) && areNested(first, second)) || argumentsAgree(first, second, rule);
}

/** `False == 0`, and a `bool` is an `int`. */
function pythonValue({ value }: LiteralType): LiteralValue {
  return typeof value === "boolean" ? BigInt(value) : value;
}

/** For types of which neither includes the other. A value that was only inferred counts if it is an enum's member. */
function haveDifferentValues(left: ProperType, right: ProperType): boolean {
  if (left.kind === "none" || right.kind === "none") return true;
  const [mine, theirs] = [literalIn(left), literalIn(right)];
  if (!mine || !theirs) return false;
  if (isEnumClass(mine.fallback.class)) return !typesEqual(mine, theirs);
  return mine === left && theirs === right && pythonValue(mine) !== pythonValue(theirs);
}

/**
 * Unrelated classes are taken to have no common subclass. Of related ones, variance does not count: the empty list is both
 * a `list[int]` and a `list[int | None]`.
 */
function argumentsAgree(left: InstanceType, right: InstanceType, { agree }: PartRule): boolean {
  const base = [right.class, left.class].find((each) => isSubclass(left.class, each) && isSubclass(right.class, each));
  if (!base) return false;
  const [mine, theirs] = [left, right].map((side) =>
    groupArguments(typeParametersOf(base), mapToSupertype(side, base).args),
  );
  return mine.length === theirs.length && mine.every((argument, index) => agree(argument, theirs[index]));
}
