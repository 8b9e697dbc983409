/** Subtyping when the left side is an instance of a class. */
import { unalias } from "../types/aliases.ts";
import { hasBase, isMetaclass, isObject, isSubclass, mapToSupertype } from "../types/classes.ts";
import { ANY_SPECIAL, classObjectOf } from "../types/construct.ts";
import { eraseType } from "../types/erase.ts";
import type { ClassObjectType, InstanceType, ProperType, TupleType, Type, Variance } from "../types/model.ts";
import {
  hasAnyBase,
  isEnumClass,
  isNamedTupleClass,
  isProtocolClass,
  mroOf,
  ownPromotionsOf,
  typeParametersOf,
} from "../types/queries.ts";
import type { ClassDefinition } from "../types/symbols.ts";
import { groupArguments, unpackedInstance, variadicParameterIndex } from "../types/variadic.ts";
import type { RelationContext } from "./context.ts";
import { isPlainTuple, tupleFallback } from "./fallback.ts";
import { assuming } from "./memory.ts";
import { callMemberOf, implementsProtocol } from "./protocols.ts";
import { isEquivalent, isSameType, isSubtype, type SubtypeMode } from "./subtype.ts";
import { varianceOf } from "./variance.ts";

export function isInstanceSubtype(
  context: RelationContext,
  left: InstanceType,
  right: ProperType,
  mode: SubtypeMode,
): boolean {
  if (hasAnyBase(left.class) && !mode.isProper) return right.kind !== "none";
  switch (right.kind) {
    case "instance":
      return isSubtypeOfInstance(context, left, right, mode);
    case "tuple":
      return isSubtypeOfTuple(context, left, right, mode);
    case "typevartuple":
      return !mode.isProper && isGradualTuple(context, left);
    case "type":
      return !mode.isProper && isMetaclassSubtype(context, left, right, mode);
    case "literal":
      return left.knownValue !== undefined && isSubtype(context, left.knownValue, right, mode);
    case "callable":
    case "overloaded":
      // Binding `def __call__(self: Callable[..., T])` asks this same question.
      return assuming(context.memory.subtyping, left, right, true, () => {
        const call = callMemberOf(context, left);
        return call !== undefined && isSubtype(context, call, right, mode);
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
  mode: SubtypeMode,
): boolean {
  if (isObject(right)) return true;
  if (isSubclass(left.class, right.class)) {
    if (!mode.ignoreVariance)
      return mode.ignoreTypeArguments === true || areArgumentsCompatible(context, left, right, mode);
  } else if (!mode.ignorePromotions && !isProtocolClass(right.class) && isPromoted(context, left, right, mode)) {
    return true;
  }
  // mypy knows a class by its name, so the second definition of one passes for the first.
  if (left.class !== right.class && left.class.fullName === right.class.fullName && left.class.node) return true;
  if (isProtocolClass(right.class)) return implementsProtocol(context, left, right, mode);
  if (isSubclass(left.class, right.class)) return areArgumentsCompatible(context, left, right, mode);
  // typing.NamedTuple is no real base, but stands for every named tuple.
  return (
    right.class.name === "NamedTuple" &&
    right.class.moduleName.startsWith("typing") &&
    mroOf(left.class).some(isNamedTupleClass)
  );
}

function isPromoted(context: RelationContext, left: InstanceType, right: InstanceType, mode: SubtypeMode): boolean {
  for (const ancestor of mroOf(left.class)) {
    for (const promotion of promotionsOf(context, ancestor))
      if (isSubtype(context, promotion, right, mode)) return true;
  }
  return false;
}

function areArgumentsCompatible(
  context: RelationContext,
  left: InstanceType,
  right: InstanceType,
  mode: SubtypeMode,
): boolean {
  const parameters = typeParametersOf(right.class);
  if (parameters.length === 0) return true;
  const mapped = mapToSupertype(left, right.class);
  const { args } = mode.eraseInstances ? (eraseType(mapped) as InstanceType) : mapped;
  const isVariadic = variadicParameterIndex(parameters) >= 0;
  if (isVariadic && !mode.isProper && args.length > 0 && args.every(isGradualArgument)) return true;
  // mypy takes `Array[Any]` for `Array[*tuple[Any, ...]]`.
  if (isVariadic && !mode.isProper && args.length === 1 && args[0].kind === "any") return true;
  const actual = groupArguments(parameters, args);
  const expected = groupArguments(parameters, right.args);
  const inner = mode.ignoreVariance ? { ...mode, ignoreVariance: false } : mode;
  return parameters.every((parameter, index) => {
    if (!actual[index] || !expected[index]) return true;
    const declared = parameter.kind === "typevar" ? varianceOf(context, right.class, index) : "covariant";
    const variance = mode.alwaysCovariant && declared === "invariant" ? "covariant" : declared;
    return isArgumentCompatible(context, actual[index], expected[index], variance, inner);
  });
}

function isGradualArgument(argument: Type): boolean {
  return argument.kind === "unpack" && unpackedInstance(argument)?.args[0].kind === "any";
}

function isArgumentCompatible(
  context: RelationContext,
  left: Type,
  right: Type,
  variance: Variance,
  mode: SubtypeMode,
): boolean {
  // An empty display fits any list, though lists are invariant.
  if (variance === "covariant" || (variance === "invariant" && left.kind === "never" && left.isAmbiguous)) {
    return isSubtype(context, left, right, mode);
  }
  if (variance === "contravariant") return isSubtype(context, right, left, mode);
  return mode.isProper
    ? isSameType(context, left, right, { ignorePromotions: false, ...mode })
    : isEquivalent(context, left, right, mode);
}

/** `tuple[Any, ...]`, or a subclass of it, which fits a tuple of any shape. */
function isGradualTuple(context: RelationContext, instance: InstanceType): boolean {
  if (!hasBase(instance.class, "builtins.tuple")) return false;
  return unalias(mapToSupertype(instance, context.library.classNamed("builtins.tuple")).args[0]).kind === "any";
}

function isSubtypeOfTuple(context: RelationContext, left: InstanceType, right: TupleType, mode: SubtypeMode): boolean {
  if (isEnumClass(right.fallback.class)) return isSubtype(context, left, tupleFallback(context, right), mode);
  const fitsFallback = (): boolean => isPlainTuple(right) || isSubtype(context, left, right.fallback, mode);
  const [only] = right.items;
  if (right.items.length === 1 && only.kind === "unpack" && unalias(only.type).kind === "instance") {
    return isSubtype(context, left, only.type, mode) && fitsFallback();
  }
  return !mode.isProper && isGradualTuple(context, left) && fitsFallback();
}

function isMetaclassSubtype(
  context: RelationContext,
  left: InstanceType,
  right: ClassObjectType,
  mode: SubtypeMode,
): boolean {
  if (left.class.fullName === "builtins.type") return isSubtype(context, classObjectOf(ANY_SPECIAL), right, mode);
  const item = unalias(right.item);
  return isMetaclass(left.class) && (item.kind === "any" || isObject(item));
}
