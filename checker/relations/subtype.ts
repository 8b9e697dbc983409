/** Whether a value of one type may be used where another is expected. */
import { spendOnTypes } from "../diagnostics/limits.ts";
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { classObjectOf, parameterListOf, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { expandSumType } from "../types/literals.ts";
import type {
  ClassObjectType,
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
import { everyCall } from "./callables.ts";
import type { RelationContext } from "./context.ts";
import { instanceFallback } from "./fallback.ts";
import { isFunctionSubtype } from "./subtyping/functions.ts";
import { isInstanceSubtype } from "./subtyping/instances.ts";
import { implementsProtocol, membersOfProtocol } from "./protocols.ts";
import { assuming, subtypingUnder } from "./recursion.ts";
import { ASSIGNABLE, SUBSET, SUBTYPE, type Relation } from "./relation.ts";
import { isGradual, parametersMatch } from "./routes.ts";
import { isTupleSubtype } from "./subtyping/tuples.ts";

export function isSubtype(context: RelationContext, left: Type, right: Type, relation = ASSIGNABLE): boolean {
  if (left === right) return true;
  // A class without arguments leads no deeper, so only what holds it counts.
  if (right.kind !== "instance" || right.args.length > 0) spendOnTypes(context.budget, 1);
  if (left.kind !== "alias" && right.kind !== "alias") return compare(context, left, right, relation);
  return (
    typesEqual(left, right) ||
    assuming(context, subtypingUnder(relation), left, right, true, () =>
      compare(context, unalias(left), unalias(right), relation),
    )
  );
}

export function isProperSubtype(context: RelationContext, left: Type, right: Type): boolean {
  return isSubtype(context, left, right, SUBTYPE);
}

export function isSubset(context: RelationContext, left: Type, right: Type): boolean {
  return isSubtype(context, left, right, SUBSET);
}

export function isEquivalent(context: RelationContext, left: Type, right: Type, relation = ASSIGNABLE): boolean {
  return isSubtype(context, left, right, relation) && isSubtype(context, right, left, relation);
}

export function isSameType(context: RelationContext, left: Type, right: Type): boolean {
  return typesEqual(left, right) || isEquivalent(context, left, right, SUBSET);
}

function compare(context: RelationContext, left: ProperType, right: ProperType, relation: Relation): boolean {
  const acceptsAll = right.kind === "any" || right.kind === "unresolved" || right.kind === "erased";
  if (acceptsAll && relation.typing === "gradual" && left.kind !== "unpack") return true;
  if (right.kind === "union" && left.kind !== "union") {
    if (isInUnion(context, left, right, relation)) return true;
    // A variable's bound may itself be a union that fits only as a whole.
    if (left.kind !== "typevar") return false;
  }
  if (right.kind === "typevar" && right.values.length > 0 && left.kind === "instance") {
    if (right.values.every((value) => isSubtype(context, left, value, relation))) return true;
  }
  switch (left.kind) {
    case "any":
      return relation.typing === "gradual" || right.kind === "any";
    case "never":
    case "deleted":
    case "unresolved":
      return true;
    case "erased":
      return relation.typing === "gradual" || right.kind === "erased";
    case "none":
      return isNoneSubtype(context, right);
    case "partial":
      return relation.typing === "gradual" && !left.class && isNoneSubtype(context, right);
    case "instance":
      return isInstanceSubtype(context, left, right, relation);
    case "literal":
      return right.kind === "literal" ? typesEqual(left, right) : isSubtype(context, left.fallback, right, relation);
    case "tuple":
      return isTupleSubtype(context, left, right, relation);
    case "typeddict":
      if (right.kind === "instance") return isSubtype(context, left.fallback, right, relation);
      return right.kind === "typeddict" && isTypedDictSubtype(context, left, right, relation);
    case "callable":
    case "overloaded":
      return isFunctionSubtype(context, left, right, relation);
    case "union":
      return left.items.every((item) => isSubtype(context, item, right, relation));
    case "type":
      return isClassObjectSubtype(context, left, right, relation);
    case "typevar":
      return isTypeVarSubtype(context, left, right, relation);
    case "paramspec":
      return isParamSpecSubtype(context, left, right, relation);
    case "typevartuple":
      if (right.kind === "typevartuple" && right.id === left.id) return left.minLength >= right.minLength;
      return isSubtype(context, left.bound, right, relation);
    case "unpack":
      return right.kind === "unpack" ? isSubtype(context, left.type, right.type, relation) : isObject(right);
    case "parameters":
      return right.kind === "parameters" ? parametersMatch(left, right, everyCall(context, relation)) : isObject(right);
  }
}

function isInUnion(context: RelationContext, left: ProperType, union: UnionType, relation: Relation): boolean {
  if (itemsRelatedTo(left, union.items).some((item) => isSubtype(context, left, item, relation))) return true;
  // bool fits Literal[True, False], and an enum the union of its members.
  const spelled = left.kind === "instance" ? expandSumType(left) : left;
  return spelled !== left && isSubtype(context, spelled, union, relation);
}

function isNoneSubtype(context: RelationContext, right: ProperType): boolean {
  if (!context.options.strictOptional || right.kind === "none" || isObject(right)) return true;
  if (right.kind !== "instance" || !isProtocolClass(right.class)) return false;
  return membersOfProtocol(context, right.class).every((name) => name === "__hash__" || name === "__str__");
}

function isTypeVarSubtype(context: RelationContext, left: TypeVarType, right: ProperType, relation: Relation): boolean {
  if (right.kind === "typevar" && left.id === right.id) {
    return (
      left.id.owner === "self" ||
      typesEqual(left.bound, right.bound) ||
      isSubtype(context, left.bound, right.bound, relation)
    );
  }
  if (left.values.length > 0 && isSubtype(context, unionOf(left.values), right, relation)) return true;
  return isSubtype(context, left.bound, right, relation);
}

function isParamSpecSubtype(
  context: RelationContext,
  left: ParamSpecType,
  right: ProperType,
  relation: Relation,
): boolean {
  if (right.kind === "paramspec" && right.id === left.id && right.component === left.component) {
    return parametersMatch(parameterListOf(left.prefix), parameterListOf(right.prefix), everyCall(context, relation));
  }
  if (right.kind === "parameters" && isGradual(right)) return relation.typing === "gradual";
  return isSubtype(context, left.bound, right, relation);
}

function isTypedDictSubtype(
  context: RelationContext,
  left: TypedDictType,
  right: TypedDictType,
  relation: Relation,
): boolean {
  if (typesEqual(left, right)) return true;
  if (
    right.isClosed &&
    (!left.isClosed ||
      [...left.items].some(([key, item]) => !right.items.has(key) && (item.readOnly || !isAbsent(item, relation))))
  )
    return false;
  return [...right.items].every(([key, expected]) => {
    const actual = left.items.get(key);
    // A closed TypedDict is known never to hold the key.
    if (!actual) return left.isClosed && !expected.required && (expected.readOnly || isAbsent(expected, relation));
    if (expected.required && !actual.required) return false;
    if (expected.readOnly) return isSubtype(context, actual.type, expected.type, relation);
    if (actual.readOnly || actual.required !== expected.required) return false;
    return relation.typing === "static"
      ? isSameType(context, actual.type, expected.type)
      : isEquivalent(context, actual.type, expected.type, relation);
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
  relation: Relation,
): boolean {
  if (right.kind === "type")
    return (right.isTypeForm || !left.isTypeForm) && isSubtype(context, left.item, right.item, relation);
  if (left.isTypeForm) return isObject(right);
  const declared = unalias(left.item);
  const item = declared.kind === "typevar" ? unalias(declared.bound) : declared;
  if (isFunctionType(right)) {
    if (right.kind === "overloaded")
      return isClassConstructor(right) && isSubtype(context, left, right.items[0], relation);
    // A subclass's constructor may take other arguments, so only the result is compared, and never properly.
    if (isClassConstructor(right)) return isSubtype(context, left.item, constructedType(right), relation);
    if (relation.typing === "static") return false;
    return isSubtype(context, madeBy(context, left), right.returnType, relation);
  }
  if (right.kind !== "instance") return false;
  if (isObject(right) || right.class.fullName === "builtins.type") return true;
  if (item.kind === "union") return isSubtype(context, classObjectOf(item), right, relation);
  const instance = item.kind === "any" ? undefined : instanceFallback(context, item);
  // mypy finds no protocol on a `type[Any]`, not even those of `type`.
  if (!instance) return false;
  if (isProtocolClass(right.class) && implementsProtocol(context, instance, right, relation, { side: "class object" }))
    return true;
  const metaclass = metaclassOf(instance.class);
  return metaclass !== undefined && isSubtype(context, metaclass, right, relation);
}

/** `NotRequired[Never]` says that the key is never there. */
function isAbsent({ type, required }: TypedDictItem, { typing }: Relation): boolean {
  return !required && (type.kind === "never" || (type.kind === "any" && typing === "gradual"));
}
