/** Whether a value of one type may be used where another is expected. */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { classObjectOf, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { makeType } from "../types/factory.ts";
import { expandSumType } from "../types/literals.ts";
import type {
  ClassObjectType,
  ParameterListType,
  ParamSpecType,
  ProperType,
  Type,
  TypedDictItem,
  TypedDictType,
  TypeVarType,
  UnionType,
} from "../types/model.ts";
import { isProtocolClass, metaclassOf } from "../types/queries.ts";
import { constructedType, firstSignature, isClassConstructor, isFunctionType } from "../types/signatures.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import { areParametersCompatible, isGradual } from "./callables.ts";
import type { RelationContext } from "./context.ts";
import { instanceFallback } from "./fallback.ts";
import { isFunctionSubtype } from "./function-subtype.ts";
import { isInstanceSubtype } from "./instance-subtype.ts";
import { assuming } from "./memory.ts";
import { implementsProtocol, membersOfProtocol } from "./protocols.ts";
import { isTupleSubtype } from "./tuple-subtype.ts";

export interface SubtypeMode {
  /** `Any` is a subtype of nothing but itself and `object`'s kin, and no supertype. */
  readonly isProper?: boolean;
  /** `int` is no `float`. */
  readonly ignorePromotions?: boolean;
  readonly ignoreTypeArguments?: boolean;
  readonly ignoreParameterNames?: boolean;
  /** A protocol is compared by its members even with itself, to find what its variance should be. */
  readonly ignoreVariance?: boolean;
  readonly alwaysCovariant?: boolean;
  /** Type arguments on the left count as `Any`, as they do for `isinstance`. */
  readonly eraseInstances?: boolean;
  /** A part that inference has yet to find is a subtype of nothing. */
  readonly keepErased?: boolean;
}

const PLAIN: SubtypeMode = {};
const PROPER: SubtypeMode = { isProper: true };

export function isSubtype(context: RelationContext, left: Type, right: Type, mode: SubtypeMode = PLAIN): boolean {
  if (left === right && !(mode.keepErased && left.kind === "erased")) return true;
  if (left.kind !== "alias" && right.kind !== "alias") return compare(context, left, right, mode);
  if (typesEqual(left, right)) return true;
  const stack = mode.isProper ? context.memory.properSubtyping : context.memory.subtyping;
  return assuming(stack, left, right, true, () => compare(context, unalias(left), unalias(right), mode));
}

export function isProperSubtype(context: RelationContext, left: Type, right: Type, mode?: SubtypeMode): boolean {
  return isSubtype(context, left, right, mode ? { ...mode, isProper: true } : PROPER);
}

export function isEquivalent(context: RelationContext, left: Type, right: Type, mode?: SubtypeMode): boolean {
  return isSubtype(context, left, right, mode) && isSubtype(context, right, left, mode);
}

const SAME: SubtypeMode = { isProper: true, ignorePromotions: true };

export function isSameType(context: RelationContext, left: Type, right: Type, mode?: SubtypeMode): boolean {
  return typesEqual(left, right) || isEquivalent(context, left, right, mode ? { ...SAME, ...mode } : SAME);
}

/** A proper subtype, or anything at all against `Any`. */
export function isMorePrecise(context: RelationContext, left: Type, right: Type, mode?: SubtypeMode): boolean {
  return unalias(right).kind === "any" || isProperSubtype(context, left, right, mode);
}

function compare(context: RelationContext, left: ProperType, right: ProperType, mode: SubtypeMode): boolean {
  const acceptsAll = right.kind === "any" || right.kind === "unresolved" || right.kind === "erased";
  if (acceptsAll && !mode.isProper && left.kind !== "unpack") return true;
  if (right.kind === "union" && left.kind !== "union") {
    if (isInUnion(context, left, right, mode)) return true;
    // A variable's bound may itself be a union that fits only as a whole.
    if (left.kind !== "typevar") return false;
  }
  if (right.kind === "typevar" && right.values.length > 0 && left.kind === "instance") {
    if (right.values.every((value) => isSubtype(context, left, value, mode))) return true;
  }
  switch (left.kind) {
    case "any":
      return !mode.isProper || right.kind === "any";
    case "never":
    case "deleted":
    case "unresolved":
      return true;
    case "erased":
      return !mode.keepErased;
    case "none":
      return isNoneSubtype(context, right);
    case "partial":
      return !mode.isProper && !left.class && isNoneSubtype(context, right);
    case "instance":
      return isInstanceSubtype(context, left, right, mode);
    case "literal":
      return right.kind === "literal" ? typesEqual(left, right) : isSubtype(context, left.fallback, right, mode);
    case "tuple":
      return isTupleSubtype(context, left, right, mode);
    case "typeddict":
      if (right.kind === "instance") return isSubtype(context, left.fallback, right, mode);
      return right.kind === "typeddict" && isTypedDictSubtype(context, left, right, mode);
    case "callable":
    case "overloaded":
      return isFunctionSubtype(context, left, right, mode);
    case "union":
      return left.items.every((item) => isSubtype(context, item, right, mode));
    case "type":
      return isClassObjectSubtype(context, left, right, mode);
    case "typevar":
      return isTypeVarSubtype(context, left, right, mode);
    case "paramspec":
      return isParamSpecSubtype(context, left, right, mode);
    case "typevartuple":
      if (right.kind === "typevartuple" && right.id === left.id) return left.minLength >= right.minLength;
      return isSubtype(context, left.bound, right, mode);
    case "unpack":
      return right.kind === "unpack" ? isSubtype(context, left.type, right.type, mode) : isObject(right);
    case "parameters":
      return right.kind === "parameters" ? isParameterListSubtype(context, left, right, mode) : isObject(right);
  }
}

function isInUnion(context: RelationContext, left: ProperType, union: UnionType, mode: SubtypeMode): boolean {
  if (itemsRelatedTo(left, union.items).some((item) => isSubtype(context, left, item, mode))) return true;
  // bool fits Literal[True, False], and an enum the union of its members.
  const spelled = left.kind === "instance" ? expandSumType(left) : left;
  return spelled !== left && isSubtype(context, spelled, union, mode);
}

function isNoneSubtype(context: RelationContext, right: ProperType): boolean {
  if (!context.options.strictOptional || right.kind === "none" || isObject(right)) return true;
  if (right.kind !== "instance" || !isProtocolClass(right.class)) return false;
  return membersOfProtocol(context, right.class).every((name) => name === "__hash__" || name === "__str__");
}

function isTypeVarSubtype(context: RelationContext, left: TypeVarType, right: ProperType, mode: SubtypeMode): boolean {
  if (right.kind === "typevar" && left.id === right.id) {
    return (
      left.id.owner === "self" ||
      typesEqual(left.bound, right.bound) ||
      isSubtype(context, left.bound, right.bound, mode)
    );
  }
  if (left.values.length > 0 && isSubtype(context, unionOf(left.values), right, mode)) return true;
  return isSubtype(context, left.bound, right, mode);
}

function isParamSpecSubtype(
  context: RelationContext,
  left: ParamSpecType,
  right: ProperType,
  mode: SubtypeMode,
): boolean {
  if (right.kind === "paramspec" && right.id === left.id && right.component === left.component) {
    const prefixOf = ({ prefix }: ParamSpecType): ParameterListType =>
      makeType({
        kind: "parameters",
        parameters: prefix,
        typeVariables: [],
      });
    return isParameterListSubtype(context, prefixOf(left), prefixOf(right), mode);
  }
  if (right.kind === "parameters" && isGradual(right)) return !mode.isProper;
  return isSubtype(context, left.bound, right, mode);
}

function isParameterListSubtype(
  context: RelationContext,
  left: ParameterListType,
  right: ParameterListType,
  mode: SubtypeMode,
): boolean {
  return areParametersCompatible(left, right, {
    compare: (a, b) => isSubtype(context, a, b, mode),
    isProper: mode.isProper,
    ignoreParameterNames: mode.ignoreParameterNames,
  });
}

function isTypedDictSubtype(
  context: RelationContext,
  left: TypedDictType,
  right: TypedDictType,
  mode: SubtypeMode,
): boolean {
  if (typesEqual(left, right)) return true;
  if (
    right.isClosed &&
    (!left.isClosed ||
      [...left.items].some(([key, item]) => !right.items.has(key) && (item.readOnly || !isAbsent(item))))
  )
    return false;
  return [...right.items].every(([key, expected]) => {
    const actual = left.items.get(key);
    // A closed TypedDict is known never to hold the key.
    if (!actual) return left.isClosed && !expected.required && (expected.readOnly || isAbsent(expected));
    if (expected.required && !actual.required) return false;
    if (expected.readOnly) return isSubtype(context, actual.type, expected.type, mode);
    if (actual.readOnly || actual.required !== expected.required) return false;
    return mode.isProper
      ? isSameType(context, actual.type, expected.type)
      : isEquivalent(context, actual.type, expected.type, mode);
  });
}

/** What calling a `type[C]` gives: `__new__` may make something that is no instance of the class. */
export function madeBy(context: RelationContext, { item }: ClassObjectType): Type {
  const declared = unalias(item);
  if (declared.kind !== "instance") return item;
  const constructor = context.members.constructorType(declared.class);
  const made = constructor && isFunctionType(constructor) ? firstSignature(constructor).returnType : item;
  return made.kind === "instance" && made.class !== declared.class ? made : item;
}

function isClassObjectSubtype(
  context: RelationContext,
  left: ClassObjectType,
  right: ProperType,
  mode: SubtypeMode,
): boolean {
  if (right.kind === "type")
    return (right.isTypeForm || !left.isTypeForm) && isSubtype(context, left.item, right.item, mode);
  if (left.isTypeForm) return isObject(right);
  const declared = unalias(left.item);
  const item = declared.kind === "typevar" ? unalias(declared.bound) : declared;
  if (isFunctionType(right)) {
    if (right.kind === "overloaded") return isClassConstructor(right) && isSubtype(context, left, right.items[0], mode);
    // A subclass's constructor may take other arguments, so only the result is compared, and never properly.
    if (isClassConstructor(right)) return isSubtype(context, left.item, constructedType(right), mode);
    if (mode.isProper) return false;
    return isSubtype(context, madeBy(context, left), right.returnType, mode);
  }
  if (right.kind !== "instance") return false;
  if (isObject(right) || right.class.fullName === "builtins.type") return true;
  if (item.kind === "union") return isSubtype(context, classObjectOf(item), right, mode);
  const instance = item.kind === "any" ? undefined : instanceFallback(context, item);
  if (!instance)
    return (
      item.kind === "any" &&
      !mode.isProper &&
      isSubtype(context, context.library.instanceNamed("builtins.type"), right, mode)
    );
  if (isProtocolClass(right.class) && implementsProtocol(context, instance, right, { ...mode, onClassObject: true }))
    return true;
  const metaclass = metaclassOf(instance.class);
  return metaclass !== undefined && isSubtype(context, metaclass, right, mode);
}

/** `NotRequired[Never]` says that the key is never there. */
function isAbsent({ type, required }: TypedDictItem): boolean {
  return !required && (type.kind === "never" || type.kind === "any");
}
