/** Subtyping when the left side is an instance of a class. */
import { unalias } from "../../types/aliases.ts";
import { hasBase, isMetaclass, isObject, isSubclass, mapToSupertype } from "../../types/classes.ts";
import { ANY_SPECIAL, classObjectOf, withoutKnownValue } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { eraseType } from "../../types/erase.ts";
import { Flag } from "../../types/flags.ts";
import type { ClassObjectType, InstanceType, ProperType, TupleType, Type, Variance } from "../../types/model.ts";
import {
  hasAnyBase,
  isEnumClass,
  isNamedTupleClass,
  isProtocolClass,
  mroOf,
  ownPromotionsOf,
  typeParametersOf,
} from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { groupArguments, unpackedInstance, variadicParameterIndex } from "../../types/variadic.ts";
import type { RelationContext } from "../context.ts";
import { isPlainTuple, tupleFallback } from "../fallback.ts";
import { questionOf, QUESTIONS, rowOf } from "../memory.ts";
import { callMemberOf, implementsProtocol } from "../protocols.ts";
import { assuming } from "../recursion.ts";
import type { Relation } from "../relation.ts";
import { isEquivalent, isSubtype } from "../subtype.ts";
import { varianceOf } from "../variance.ts";

export function isInstanceSubtype(
  context: RelationContext,
  left: InstanceType,
  right: ProperType,
  relation: Relation,
): boolean {
  if (hasAnyBase(left.class) && relation.typing === "gradual") return right.kind !== "none";
  switch (right.kind) {
    case "instance":
      return isSubtypeOfInstance(context, left, right, relation);
    case "tuple":
      return isSubtypeOfTuple(context, left, right, relation);
    case "typevartuple":
      return relation.typing === "gradual" && isGradualTuple(context, left);
    case "type":
      return relation.typing === "gradual" && isMetaclassSubtype(context, left, right, relation);
    case "literal":
      return left.knownValue !== undefined && isSubtype(context, left.knownValue, right, relation);
    case "callable":
    case "overloaded":
      // Binding `def __call__(self: Callable[..., T])` asks this same question.
      return assuming(context, "subtyping", left, right, true, () => {
        const call = callMemberOf(context, left);
        return call !== undefined && isSubtype(context, call, right, relation);
      });
    default:
      return false;
  }
}

/** What the class itself is promoted to, under the options in force. */
export function promotionsOf(context: RelationContext, definition: ClassDefinition): readonly InstanceType[] {
  const promotions = ownPromotionsOf(definition);
  if (promotions.length === 0 || !context.options.strictBytes) return promotions;
  return promotions.filter((promotion) => promotion.class.fullName !== "builtins.bytes");
}

function isSubtypeOfInstance(
  context: RelationContext,
  left: InstanceType,
  right: InstanceType,
  relation: Relation,
): boolean {
  const isDerived = isSubclass(left.class, right.class);
  if (isDerived ? right.args.length === 0 && typeParametersOf(right.class).length === 0 : isObject(right)) return true;
  // Telling two unrelated classes apart is quicker than remembering it, and a wide union has millions of such pairs.
  if (!isDerived && !isProtocolClass(right.class)) return standsFor(context, left, right, relation);
  const { memory } = context;
  // A known value makes a new type each time, and says nothing of its class.
  const subject = left.knownValue ? withoutKnownValue(left) : left;
  const row = right.flags & subject.flags & Flag.Interned ? rowOf(memory.verdicts, subject.serial) : undefined;
  const key = right.serial * QUESTIONS + questionOf(context, relation);
  const known = row?.get(key);
  if (known !== undefined) return known;
  const { guesses } = memory;
  const holds = isDerived
    ? areArgumentsCompatible(context, subject, right, relation)
    : standsFor(context, subject, right, relation);
  if (memory.guesses === guesses) row?.set(key, holds);
  return holds;
}

/** The ways to be accepted as a class without deriving from it. */
function standsFor(context: RelationContext, left: InstanceType, right: InstanceType, relation: Relation): boolean {
  // mypy knows a class by its name, so the second definition of one passes for the first.
  if (left.class.fullName === right.class.fullName && left.class.node) return true;
  if (isProtocolClass(right.class)) return implementsProtocol(context, left, right, relation);
  if (relation.numbers === "promoted" && isPromoted(context, left, right, relation)) return true;
  // typing.NamedTuple is no real base, but stands for every named tuple.
  return (
    right.class.name === "NamedTuple" &&
    right.class.moduleName.startsWith("typing") &&
    mroOf(left.class).some(isNamedTupleClass)
  );
}

function isPromoted(context: RelationContext, left: InstanceType, right: InstanceType, relation: Relation): boolean {
  for (const ancestor of mroOf(left.class)) {
    for (const promotion of promotionsOf(context, ancestor))
      if (isSubtype(context, promotion, right, relation)) return true;
  }
  return false;
}

function areArgumentsCompatible(
  context: RelationContext,
  left: InstanceType,
  right: InstanceType,
  relation: Relation,
): boolean {
  const parameters = typeParametersOf(right.class);
  if (parameters.length === 0) return true;
  const mapped = mapToSupertype(left, right.class);
  const { args } = relation.typeArguments === "erased" ? (eraseType(mapped) as InstanceType) : mapped;
  const isVariadic = variadicParameterIndex(parameters) >= 0;
  // mypy takes `Array[Any]` and `Array[Any, Any]` for `Array[*tuple[Any, ...]]`.
  if (isVariadic && relation.typing === "gradual" && args.length > 0 && args.every(isGradualArgument)) return true;
  const actual = groupArguments(parameters, args);
  const expected = groupArguments(parameters, right.args);
  return parameters.every((parameter, index) => {
    if (!actual[index] || !expected[index]) return true;
    const declared = parameter.kind === "typevar" ? varianceOf(context, right.class, index) : "covariant";
    const variance = relation.typeArguments === "as read" && declared === "invariant" ? "covariant" : declared;
    return isArgumentCompatible(context, actual[index], expected[index], variance, relation);
  });
}

function isGradualArgument(argument: Type): boolean {
  return argument.kind === "any" || (argument.kind === "unpack" && unpackedInstance(argument)?.args[0].kind === "any");
}

function isArgumentCompatible(
  context: RelationContext,
  left: Type,
  right: Type,
  variance: Variance,
  relation: Relation,
): boolean {
  // An empty display fits any list, though lists are invariant.
  if (variance === "covariant" || (variance === "invariant" && left.kind === "never" && left.isAmbiguous)) {
    return isSubtype(context, left, right, relation);
  }
  if (variance === "contravariant") return isSubtype(context, right, left, relation);
  return typesEqual(left, right) || isEquivalent(context, left, right, relation);
}

/** `tuple[Any, ...]`, or a subclass of it, which fits a tuple of any shape. */
function isGradualTuple(context: RelationContext, instance: InstanceType): boolean {
  if (!hasBase(instance.class, "builtins.tuple")) return false;
  return unalias(mapToSupertype(instance, context.library.classNamed("builtins.tuple")).args[0]).kind === "any";
}

function isSubtypeOfTuple(context: RelationContext, left: InstanceType, right: TupleType, relation: Relation): boolean {
  if (isEnumClass(right.fallback.class)) return isSubtype(context, left, tupleFallback(context, right), relation);
  const fitsFallback = (): boolean => isPlainTuple(right) || isSubtype(context, left, right.fallback, relation);
  const [only] = right.items;
  if (right.items.length === 1 && only.kind === "unpack" && unalias(only.type).kind === "instance") {
    return isSubtype(context, left, only.type, relation) && fitsFallback();
  }
  return relation.typing === "gradual" && isGradualTuple(context, left) && fitsFallback();
}

function isMetaclassSubtype(
  context: RelationContext,
  left: InstanceType,
  right: ClassObjectType,
  relation: Relation,
): boolean {
  if (left.class.fullName === "builtins.type") return isSubtype(context, classObjectOf(ANY_SPECIAL), right, relation);
  const item = unalias(right.item);
  return isMetaclass(left.class) && (item.kind === "any" || isObject(item));
}
