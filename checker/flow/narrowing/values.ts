/** Divides a type by whether its value is, or equals, a value of another type. */
import type { InferenceContext } from "../../inference/context.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { isSubset } from "../../relations/subtype.ts";
import { countedItems, simplifiedUnion } from "../../relations/unions.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, hasBase, isInstanceOf, isObject } from "../../types/classes.ts";
import { classObjectOf, NEVER, NONE, unionOf } from "../../types/construct.ts";
import { eraseType } from "../../types/erase.ts";
import { asLiteral, expandSumType, isLiteralLike, isSingleton } from "../../types/literals.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { mayBeNone, withoutNone } from "../../types/optional.ts";
import { basesOf, isEnumClass, traitsOf } from "../../types/queries.ts";
import {
  constructedClass,
  constructedType,
  firstSignature,
  isClassConstructor,
  isFunctionType,
} from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { splitEach, UNSPLIT, type Split } from "./branches.ts";
import { classTest, splitByTest } from "./class-tests.ts";

export type Sameness = "is" | "==";

/**
 * That two types have no value in common is only a guess, since a subclass may define `__eq__`. So the branch is still
 * checked, unless the other side is one known value or --warn-unreachable is there to say that it is skipped.
 * At the top level of a module that flag does not count.
 */
export function splitByValue(context: InferenceContext, type: Type, other: Type, operator: Sameness): Split {
  const target = targetOf(context, type, other, operator);
  if (operator === "==" && hasCustomEquality(context, target)) return splitByCustomEquality(context, type, target);
  if (type.kind === "never") return { yes: undefined, no: isSingleton(target) ? NEVER : undefined };
  const split = splitItems(context, type, { target, operator });
  if (hasOneValue(target, operator)) return split;
  const actsOnGuess = context.options.warnUnreachable && context.enclosing.length > 0;
  return split.yes?.kind === "never" && !actsOnGuess ? UNSPLIT : { yes: split.yes, no: undefined };
}

interface Comparison {
  readonly target: ProperType;
  readonly operator: Sameness;
}

/** An item that may equal the target without being of its type goes both ways: by its own `__eq__`, or by its family. */
function splitItems(context: RelationContext, type: Type, comparison: Comparison): Split {
  const { target, operator } = comparison;
  const whole = [...new Set(countedItems(context, type))];
  const [opaque, strays] = [
    operator === "==" ? whole.filter((item) => hasCustomEquality(context, item)) : [],
    operator === "==" ? whole.filter((item) => mayEqualAcrossClasses(context, item, target)) : [],
  ];
  if (unionItems(type).every((item) => strays.includes(item))) return UNSPLIT;
  const goesBothWays = (item: Type): boolean => opaque.includes(item) || strays.includes(item);
  const split = (item: Type): Split => {
    if (goesBothWays(item)) return UNSPLIT;
    const { yes, no } = splitItem(context, item, comparison);
    // Among other items, a `type[Any]` is taken to be the very class that it is compared with.
    const isPicked = whole.length > 1 && isAnyClass(item) && yes === item && isFinalClass(target);
    return { yes, no: isPicked ? NEVER : no };
  };
  // Those of its family come last.
  const ordered =
    opaque.length > 0 || strays.length === 0 ? whole : [...whole.filter((item) => !strays.includes(item)), ...strays];
  const items = ordered.flatMap((item) => {
    if (goesBothWays(item)) return item;
    // Among other items, an enum of one member is that member.
    return !isSingleton(item) ? spelledOut(item, target) : whole.length > 1 ? asLiteral(item) : item;
  });
  // Of one item nothing new may be known, which is less than that it is this item and not None.
  const isWhole = items.length === 1 && (type.kind !== "union" || !goesBothWays(items[0]));
  return isWhole ? split(items[0]) : splitEach(context, items, split);
}

function splitItem(context: RelationContext, item: Type, { target, operator }: Comparison): Split {
  if (item.kind === "literal" && target.kind === "literal" && item.fallback.class === target.fallback.class)
    return item.value === target.value ? { yes: item, no: NEVER } : { yes: NEVER, no: item };
  const isOneValue = hasOneValue(target, operator);
  if (!isOneValue && unalias(item).kind === "any") return { yes: withoutNewType(target), no: item };
  if (!isOneValue && isSubset(context, item, target)) return UNSPLIT;
  const compared = [comparable(target)];
  const { yes, no } = splitByTest(context, item, classTest(context, compared, isOneValue ? compared : []));
  return { yes: yes && yes.kind !== "never" && isClassConstructor(target) ? asThatClass(item, target) : yes, no };
}

const isAnyClass = (type: Type): boolean => type.kind === "type" && type.item.kind === "any";

/** A value that is this very class has its constructor. A `type[Any]` takes any call, and mostly stays so. */
function asThatClass(item: Type, constructor: Type): Type {
  const hasMetaclass =
    constructor.kind === "overloaded" && !isInstanceOf(firstSignature(constructor).fallback, "builtins.type");
  return isAnyClass(item) && !hasMetaclass ? item : constructor;
}

/** A value that was only inferred counts for `==` if either side is a literal type or an enum. */
function targetOf(context: RelationContext, type: Type, other: Type, operator: Sameness): ProperType {
  const isByLiteral = operator === "is" || [type, other].some((each) => isLiteralLike(each) || isEnum(context, each));
  return unalias(isByLiteral ? asLiteral(other) : other);
}

function hasOneValue(target: Type, operator: Sameness): boolean {
  return isSingleton(target) || (operator === "==" && target.kind === "literal") || isFinalClass(target);
}

/** Whether anything could follow from a difference, as it does only from that to one known value. */
export function isDecisive(context: RelationContext, type: Type, other: Type, operator: Sameness): boolean {
  return hasOneValue(targetOf(context, type, other, operator), operator);
}

/** Lists the values of a `bool` or an enum, if the target is one of them. */
function spelledOut(item: Type, target: Type): readonly Type[] {
  const isRival = target.kind === "literal" && item.kind === "instance" && item.class === target.fallback.class;
  return isRival ? unionItems(expandSumType(asLiteral(item))) : [item];
}

function classOf(context: RelationContext, type: Type): ClassDefinition | undefined {
  return type.kind === "none" ? undefined : instanceFallback(context, type)?.class;
}

/** One enum, or some of its members. */
function isEnum(context: RelationContext, type: Type): boolean {
  const [first, ...others] = unionItems(type).map((item) => classOf(context, item));
  return Boolean(isEnumClass(first)) && others.every((each) => each === first);
}

/** With an `__eq__` of its own, a value may equal one of any other type. Those of the builtins are trusted. */
export function hasCustomEquality(context: RelationContext, type: Type): boolean {
  return unionItems(type).some((item) => {
    const definition = classOf(context, item);
    const owners = definition ? ["__eq__", "__ne__"].flatMap((name) => findMember(definition, name)?.owner ?? []) : [];
    return (
      unalias(item).kind === "any" ||
      owners.some(({ moduleName }) => moduleName !== "builtins" && moduleName !== "typing")
    );
  });
}

/** Only beside an item with an `__eq__` of its own is None ruled out. */
function splitByCustomEquality(context: RelationContext, type: Type, target: ProperType): Split {
  const excludesNone =
    mayBeNone(type) &&
    hasCustomEquality(context, type) &&
    (target.kind === "any" || !isOverlapping(context, target, NONE));
  return excludesNone ? { yes: simplifiedUnion(context, [withoutNone(type)]), no: undefined } : UNSPLIT;
}

/** Within one of these, values of different classes are equal all the same: `1 == 1.0`, `b"a" == bytearray(b"a")`. */
const FAMILIES = [
  ["builtins.str"],
  ["builtins.int", "builtins.float", "builtins.complex"],
  ["builtins.bytes", "builtins.bytearray", "builtins.memoryview"],
  ["typing.AbstractSet"],
  ["typing.Mapping"],
];

const familyOf = (definition: ClassDefinition): number =>
  FAMILIES.findIndex((family) => family.some((name) => hasBase(definition, name)));

function mayEqualAcrossClasses(context: RelationContext, item: Type, target: Type): boolean {
  const [mine, theirs] = [item, target].map((type) => unionItems(type.kind === "typevar" ? type.bound : type));
  const mayEqual = (one: Type, other: Type): boolean => {
    const [own, its] = [one, other].map((each) => (each.kind === "typeddict" ? undefined : classOf(context, each)));
    if (!own) return false;
    // An enum that is also a `str` or an `int` equals plain values, which the other may be.
    if (isObject(other))
      return Boolean(isEnumClass(own)) && (hasBase(own, "builtins.str") || hasBase(own, "builtins.int"));
    return its !== undefined && own !== its && familyOf(own) >= 0 && familyOf(own) === familyOf(its);
  };
  return mine.some((one) => theirs.some((other) => mayEqual(one, other) || mayEqual(other, one)));
}

function isFinalClass(type: Type): boolean {
  if (type.kind === "type") return type.item.kind === "instance" && Boolean(traitsOf(type.item.class).isFinal);
  return isFunctionType(type) && isClassConstructor(type) && Boolean(traitsOf(constructedClass(type)).isFinal);
}

function withoutNewType(type: Type): Type {
  return type.kind === "instance" && type.class.isNewType ? withoutNewType(basesOf(type.class)[0]) : type;
}

/** What the value is at run time, which knows neither type arguments nor NewTypes. A class is its `type[...]`. */
function comparable(target: Type): Type {
  if (target.kind === "union") return unionOf(target.items.map(comparable));
  if (isFunctionType(target) && isClassConstructor(target)) return classObjectOf(eraseType(constructedType(target)));
  if (target.kind !== "instance") return target;
  if (target.class.isNewType) return comparable(withoutNewType(target));
  return target.args.length > 0 ? eraseType(target) : target;
}
