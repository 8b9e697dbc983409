/** Narrowing by `==` and `is`, and by comparing `type(x)` with a class. */
import type { RelationContext } from "../../relations/context.ts";
import { basesOf, isEnumClass, mroOf, traitsOf } from "../../types/queries.ts";
import { hasTypeVariables } from "../../types/traverse.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { mayBeNone, withoutNone } from "../../types/optional.ts";
import type { Branches, InferenceContext, Narrowing } from "../../inference/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, hasBase, isInstanceOf } from "../../types/classes.ts";
import { classObjectOf, NEVER, NONE, unionOf } from "../../types/construct.ts";
import { eraseType } from "../../types/erase.ts";
import { asLiteral, expandSumType, isLiteralLike, isSingleton } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { constructedClass, constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { FlowContext } from "../context.ts";
import { referenceKey } from "../keys.ts";
import { both, either, narrowingOf, NOTHING_NEW, typeOf, type Split } from "./branches.ts";
import { builtinCalled } from "./calls.ts";
import { splitByClasses, splitWithIntersection, testedClasses } from "./instance-tests.ts";
import { typesEqual } from "../../types/equality.ts";

/** With an `__eq__` of its own, a value may equal one of any other type. Those of the builtins are trusted. */
export function hasCustomEquality(context: RelationContext, type: Type): boolean {
  return unionItems(type).some((item) => {
    const proper = unalias(item);
    const definition = proper.kind === "none" ? undefined : instanceFallback(context, proper)?.class;
    const owners = definition ? ["__eq__", "__ne__"].flatMap((name) => findMember(definition, name)?.owner ?? []) : [];
    return (
      proper.kind === "any" || owners.some(({ moduleName }) => moduleName !== "builtins" && moduleName !== "typing")
    );
  });
}

/** An enum that is also a `str` or an `int` equals plain values, and members of other such enums. */
function mixedEnumOf(context: RelationContext, type: Type): ClassDefinition | undefined {
  const definition = type.kind === "none" ? undefined : instanceFallback(context, type)?.class;
  return definition && isEnumClass(definition) && MIXINS.some((base) => hasBase(definition, base))
    ? definition
    : undefined;
}

function areAmbiguousEnums(context: RelationContext, item: Type, target: Type): boolean {
  const mayEqual = (enumeration: ClassDefinition | undefined, other: Type): boolean => {
    const definition = other.kind === "none" ? undefined : instanceFallback(context, other)?.class;
    if (!enumeration || !definition || definition === enumeration) return false;
    return (
      basesOf(definition).length === 0 || MIXINS.some((base) => hasBase(enumeration, base) && hasBase(definition, base))
    );
  };
  return unionItems(target).some(
    (each) => mayEqual(mixedEnumOf(context, each), item) || mayEqual(mixedEnumOf(context, item), each),
  );
}

const MIXINS = ["builtins.str", "builtins.int"];
const BYTES_LIKE = ["builtins.bytes", "builtins.bytearray", "builtins.memoryview"];
const INTEGERS = ["builtins.int", "builtins.bool"];
const SET_LIKE = ["typing.AbstractSet"];

/** Values of different classes that are equal all the same: `b"a" == bytearray(b"a")`, and `1 == True`. */
function compareAcrossClasses(context: RelationContext, left: Type, right: Type): boolean {
  const [first, second] = [left, right].map((type) => instanceFallback(context, type)?.class);
  if (!first || !second || first === second) return false;
  if ([first, second].every(({ fullName }) => INTEGERS.includes(fullName))) return true;
  return [BYTES_LIKE, SET_LIKE, ["typing.Mapping"]].some((family) =>
    [first, second].every((each) => family.some((name) => hasBase(each, name))),
  );
}

/**
 * Divides a type by whether its value is, or equals, a value of the other type. That two types have no value in common
 * is only a guess, since a subclass may define `__eq__`. So the branch is still checked, unless the other side is one
 * known value or --warn-unreachable is there to say that it is skipped.
 */
export function splitByValue(
  context: RelationContext,
  type: Type,
  other: Type,
  operator: "is" | "==",
  place: "condition" | "pattern" = "condition",
): Split {
  const [isIdentity, isPattern] = [operator === "is", place === "pattern"];
  const isEnum = (each: Type): boolean =>
    unionItems(each).every((item) =>
      Boolean(item.kind !== "none" && isEnumClass(instanceFallback(context, item)?.class)),
    );
  const usesLiterals = isIdentity || [type, other].some((each) => isLiteralLike(each) || isEnum(each));
  const target = unalias(usesLiterals ? asLiteral(other) : other);
  const isCustom = (each: Type): boolean => !isIdentity && hasCustomEquality(context, each);
  if (target.kind === "any" && isIdentity && type.kind !== "typevar") return { yes: target, no: undefined };
  if (target.kind === "any" || isCustom(target)) {
    // Only beside an item with an `__eq__` of its own is None ruled out.
    const excludesNone =
      mayBeNone(type) &&
      unionItems(type).some((item) => unalias(item).kind !== "any" && isCustom(item)) &&
      (target.kind === "any" || !isOverlapping(context, target, NONE));
    return { yes: excludesNone ? withoutNone(type) : undefined, no: undefined };
  }
  const isOneValue = isSingleton(target) || (!isIdentity && target.kind === "literal") || isFinalClass(target);
  const compared = comparable(target);
  const classes = [{ type: compared, isUpperBound: !isOneValue }];
  const items = unionItems(
    target.kind === "literal"
      ? expandSumType(
          mixedEnumOf(context, target) || !unionItems(type).some((item) => mixedEnumOf(context, item))
            ? asLiteral(type)
            : type,
          target.fallback.class.fullName,
        )
      : type,
  );
  const splits = items.map((item): Split => {
    if (item.kind === "literal" && target.kind === "literal" && item.fallback.class === target.fallback.class)
      return item.value === target.value ? { yes: item, no: NEVER } : { yes: NEVER, no: item };
    const isOpaque =
      !isIdentity &&
      (isCustom(item) ||
        areAmbiguousEnums(context, item, target) ||
        unionItems(compared).some((each) => compareAcrossClasses(context, item, each)));
    if (isOpaque || (!isOneValue && typesEqual(unalias(item), target))) return { yes: item, no: item };
    if (unalias(item).kind === "any" && !isOneValue) return { yes: isIdentity ? target : item, no: item };
    const split = splitByClasses(context, item, classes, { isEquality: !isIdentity, isPattern });
    if (!isClassConstructor(target) || !split.yes || split.yes.kind === "never" || hasTypeVariables(item)) return split;
    // A value that is this very class has its constructor.
    return { ...split, yes: item.kind === "type" && item.item.kind === "any" ? item : target };
  });
  const unite = (side: keyof Split): Type =>
    simplifiedUnion(
      context,
      splits.map((split, index) => split[side] ?? items[index]),
    );
  // An enum of one member stays as it was written.
  const asWritten = (part: Type): Type => (isSingleton(type) && part.kind === "literal" ? type : part);
  const yes = asWritten(unite("yes"));
  if (isOneValue) return { yes, no: asWritten(unite("no")) };
  return { yes: yes.kind === "never" && !context.options.warnUnreachable ? undefined : yes, no: undefined };
}

function isFinalClass(type: Type): boolean {
  if (type.kind === "type") return type.item.kind === "instance" && Boolean(traitsOf(type.item.class).isFinal);
  return isFunctionType(type) && isClassConstructor(type) && Boolean(traitsOf(constructedClass(type)).isFinal);
}

/** What the value is at run time, which knows neither type arguments nor NewTypes. A class is its `type[...]`. */
function comparable(target: Type): Type {
  if (target.kind === "union") return unionOf(target.items.map(comparable));
  if (isFunctionType(target) && isClassConstructor(target)) return classObjectOf(eraseType(constructedType(target)));
  if (target.kind !== "instance") return target;
  if (target.class.isNewType) return comparable(basesOf(target.class)[0]);
  return target.args.length > 0 ? eraseType(target) : target;
}

export function isNarrowable(context: FlowContext, operand: Expression): boolean {
  const type = unalias(typeOf(context, operand));
  const isEnumMember =
    operand.kind === "attribute" && isClassConstructor(typeOf(context, operand.object)) && isSingleton(asLiteral(type));
  return (
    referenceKey(context, operand) !== undefined &&
    !isEnumMember &&
    !isClassConstructor(type) &&
    !isInstanceOf(type, "types.NotImplementedType")
  );
}

/** The `x` of `type(x)` or `x.__class__`. */
function classSubject(context: InferenceContext, operand: Expression): Expression | undefined {
  if (operand.kind === "attribute") return operand.name === "__class__" ? operand.object : undefined;
  return operand.kind === "call" && operand.args.length === 1 && builtinCalled(context, operand) === "type"
    ? operand.args[0].value
    : undefined;
}

function splitByExactClass(
  context: FlowContext,
  subject: Expression,
  other: Type,
  spelling: "type()" | "__class__",
): Split {
  const classes = testedClasses(context, other);
  if (unalias(other).kind === "tuple")
    return { yes: context.options.warnUnreachable ? NEVER : undefined, no: undefined };
  if (!classes?.length || classes.some(({ type }) => type.kind === "any")) return { yes: undefined, no: undefined };
  const { yes, no } = splitWithIntersection(context, typeOf(context, subject), classes, subject);
  // An instance of a subclass fails the test too, unless there can be none.
  const isFinal = classes.every(
    ({ type }) => type.kind === "none" || (type.kind === "instance" && traitsOf(type.class).isFinal),
  );
  const type = typeOf(context, subject);
  const isSubclassOnly = (item: Type): boolean =>
    item.kind === "instance" &&
    !item.class.isIntersection &&
    !item.class.isNewType &&
    classes.every(
      ({ type: tested, isUpperBound }) =>
        !isUpperBound && tested.kind === "instance" && mroOf(item.class).indexOf(tested.class) > 0,
    );
  // An instance of exactly this class is of no subclass that narrowing has just made up.
  const isMadeUp = (item: Type): boolean =>
    item.kind === "instance" &&
    Boolean(item.class.isIntersection) &&
    !unionItems(type).includes(item) &&
    !classes.some(({ isUpperBound }) => isUpperBound);
  const possible = unionItems(yes ?? type).filter(
    (item) => !isMadeUp(item) && (unalias(type).kind !== "union" || !isSubclassOnly(item)),
  );
  return { yes: unionOf(possible), no: isFinal && spelling === "type()" && type.kind !== "typevar" ? no : undefined };
}

export function equalityBranches(
  context: FlowContext,
  operands: readonly Expression[],
  operator: "is" | "==",
): Branches {
  let ifTrue: Narrowing = NOTHING_NEW;
  const whenUnequal: Narrowing[] = [];
  for (const operand of operands) {
    const subject = classSubject(context, operand);
    const narrowed = subject ?? operand;
    if (subject ? referenceKey(context, subject) === undefined : !isNarrowable(context, operand)) continue;
    for (const other of operands.filter(
      (each) => each !== operand && (subject ?? referenceKey(context, each) !== referenceKey(context, operand)),
    )) {
      const type = typeOf(context, other);
      const { yes, no } = subject
        ? splitByExactClass(context, subject, type, operand.kind === "call" ? "type()" : "__class__")
        : splitByValue(context, typeOf(context, operand), type, operator);
      // What `:=` has just bound is only remembered if the test adds to it.
      const added = (part: Type | undefined): Type | undefined =>
        operand.kind === "named" && part && typesEqual(asLiteral(part), asLiteral(typeOf(context, operand)))
          ? undefined
          : part;
      ifTrue = both(context, ifTrue, narrowingOf(narrowed, added(yes)), "independent");
      whenUnequal.push(narrowingOf(narrowed, added(no)));
    }
  }
  // Of two operands, each differs from the other; of more, it is not known which do.
  const combine = (all: Narrowing, each: Narrowing): Narrowing =>
    operands.length === 2 ? both(context, all, each, "independent") : either(context, all, each);
  return { ifTrue, ifFalse: whenUnequal.length === 0 ? NOTHING_NEW : whenUnequal.reduce(combine) };
}
