/** The join: the narrowest common supertype that needs no new union. `[1, "a"]` is a `list[object]`. */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { ANY_SPECIAL, classObjectOf, NEVER, typeFormOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed, makeType } from "../types/factory.ts";
import type {
  ClassObjectType,
  LiteralType,
  ProperType,
  Type,
  TypedDictItem,
  TypedDictType,
  TypeVarType,
} from "../types/model.ts";
import { isEnumClass } from "../types/queries.ts";
import { firstSignature, isFunctionType } from "../types/signatures.ts";
import { canBeFalse, canBeTrue, withoutTruthiness } from "../types/truthiness.ts";
import type { RelationContext } from "./context.ts";
import { anonymousTypedDict, instanceFallback, objectType } from "./fallback.ts";
import { joinFunctions, joinParameterLists } from "./lattice/functions.ts";
import { joinInstances } from "./lattice/instances.ts";
import { callbackSignature } from "./callables.ts";
import { assuming } from "./recursion.ts";
import { isEquivalent, isProperSubtype, isSubtype } from "./subtype.ts";
import { joinTuples } from "./lattice/tuples.ts";
import { simplifiedUnion } from "./unions.ts";

export function joinAll(context: RelationContext, types: readonly Type[]): Type {
  return types.length === 0 ? NEVER : types.reduce((left, right) => join(context, left, right));
}

const WHOLE_KINDS: ReadonlySet<Type["kind"]> = new Set(["alias", "instance", "union"]);

export function join(context: RelationContext, left: Type, right: Type): Type {
  if (left.kind === "alias" || right.kind === "alias") {
    // A recursive type is not looked into: it joins only with what includes it, or what it includes.
    if (WHOLE_KINDS.has(left.kind) && WHOLE_KINDS.has(right.kind))
      return isSubtype(context, left, right) ? right : isSubtype(context, right, left) ? left : objectType(context);
    return assuming(context, "joining", left, right, objectType(context), () =>
      join(context, unalias(left), unalias(right)),
    );
  }
  if (canBeTrue(left) === canBeTrue(right) && canBeFalse(left) === canBeFalse(right))
    return joinProper(context, left, right);
  return joinProper(context, unalias(withoutTruthiness(left)), unalias(withoutTruthiness(right)));
}

function isAbsent(type: ProperType): boolean {
  return type.kind === "never" || type.kind === "erased" || type.kind === "deleted";
}

function joinProper(context: RelationContext, left: ProperType, right: ProperType): Type {
  if (left.kind === "any") return left;
  if (right.kind === "any") return right;
  if (isAbsent(left)) return right;
  if (isAbsent(right)) return left;
  if (left.kind === "unresolved" || right.kind === "unresolved") return ANY_SPECIAL;
  if (left.kind === "union" || right.kind === "union") {
    const [other, union] = right.kind === "union" ? [left, right] : [right, left];
    return isProperSubtype(context, other, union)
      ? union
      : simplifiedUnion(context, other.kind === "none" ? [union, other] : [other, union]);
  }
  if (left.kind === "none" || right.kind === "none") {
    const other = left.kind === "none" ? right : left;
    return !context.options.strictOptional || other.kind === "none"
      ? other
      : simplifiedUnion(context, [other, left.kind === "none" ? left : right]);
  }
  return (
    joinAlike(context, left, right) ??
    joinUnlike(context, left, right) ??
    joinUnlike(context, right, left) ??
    joinInOrder(context, left, right) ??
    joinFallbacks(context, left, right)
  );
}

/** Two types of one kind. */
function joinAlike(context: RelationContext, left: ProperType, right: ProperType): Type | undefined {
  if (left.kind === "instance" && right.kind === "instance") return joinInstances(context, left, right);
  if (isFunctionType(left) && isFunctionType(right)) return joinFunctions(context, left, right);
  if (left.kind === "tuple" && right.kind === "tuple") return joinTuples(context, left, right);
  if (left.kind === "typeddict" && right.kind === "typeddict") return joinTypedDicts(context, left, right);
  if (left.kind === "literal" && right.kind === "literal") return joinLiterals(context, left, right);
  if (left.kind === "type" && right.kind === "type") return joinClassObjects(context, left, right);
  if (left.kind === "typevar" && right.kind === "typevar") return joinTypeVars(context, left, right);
  if (left.kind === "parameters" && right.kind === "parameters") return joinParameterLists(context, left, right);
  if (left.kind === "typevartuple" && right.kind === "typevartuple" && left.id === right.id)
    return left.minLength < right.minLength ? left : right;
  return typesEqual(left, right) ? right : undefined;
}

/** Pairs of different kinds that have more in common than their fallbacks; tried both ways round. */
function joinUnlike(context: RelationContext, one: ProperType, other: ProperType): Type | undefined {
  if (one.kind === "literal" && other.kind === "instance" && other.knownValue && typesEqual(other.knownValue, one))
    return one;
  if (one.kind === "type" && other.kind === "instance" && other.class.fullName === "builtins.type") return other;
  if (one.kind === "tuple" && other.kind === "instance" && isProperSubtype(context, one, other)) return other;
  return undefined;
}

/** Pairs of different kinds for which it matters which comes first. */
function joinInOrder(context: RelationContext, left: ProperType, right: ProperType): Type | undefined {
  if (left.kind === "parameters" && right.kind === "paramspec") return ANY_SPECIAL;
  // A variable has nothing in common with any other type, not even with its own bound.
  if (left.kind === "typevar") return objectType(context);
  // A class that is named has only its metaclass in common with a `type[C]`, and not even that if it comes first.
  if (left.kind === "type" && isFunctionType(right)) return join(context, left, firstSignature(right).fallback);
  if (right.kind === "type" && isFunctionType(left)) return objectType(context);
  if (right.kind === "type" || right.kind === "typeddict" || right.kind === "typevar") {
    const core = left.kind === "type" ? left.item : left;
    if (core.kind === "literal" || core.kind === "any") return ANY_SPECIAL;
    if (left.kind === "tuple" || left.kind === "type" || right.kind === "typevar") return objectType(context);
  }
  if (left.kind === "tuple" && right.kind === "instance") return joinFallbacks(context, right, left);
  if (!isFunctionType(left) && !isFunctionType(right)) return undefined;
  const [first, second] = [left, right].map((side) => (isFunctionType(side) ? side : callbackSignature(context, side)));
  return first && second && join(context, second, first);
}

function joinFallbacks(context: RelationContext, left: ProperType, right: ProperType): Type {
  const [first, second] = [instanceFallback(context, left), instanceFallback(context, right)];
  return first && second ? joinInstances(context, first, second) : objectType(context);
}

function joinLiterals(context: RelationContext, left: LiteralType, right: LiteralType): Type {
  if (typesEqual(left, right)) return right;
  if (isEnumClass(left.fallback.class) && isEnumClass(right.fallback.class))
    return simplifiedUnion(context, [left, right]);
  return join(context, left.fallback, right.fallback);
}

function joinClassObjects(context: RelationContext, left: ClassObjectType, right: ClassObjectType): Type {
  const item = join(context, right.item, left.item);
  return left.isTypeForm || right.isTypeForm ? typeFormOf(item) : classObjectOf(item);
}

function joinTypeVars(context: RelationContext, left: TypeVarType, right: TypeVarType): Type {
  if (typesEqual(left, right)) return left;
  const bound = isObject(left.bound) ? left.bound : join(context, left.bound, right.bound);
  return left.id === right.id ? changed(left, { bound }) : bound;
}

/** Keeps the keys that both have; one on which they disagree can only be read. */
function joinTypedDicts(context: RelationContext, left: TypedDictType, right: TypedDictType): TypedDictType {
  const items = new Map<string, TypedDictItem>();
  for (const key of new Set([...left.items.keys(), ...right.items.keys()])) {
    const [first, second] = [left.items.get(key), right.items.get(key)];
    if (first && second) {
      const agree = isEquivalent(context, first.type, second.type);
      const readOnly = first.readOnly || second.readOnly || !agree || first.required !== second.required;
      items.set(key, {
        type: join(context, first.type, second.type),
        required: first.required && second.required,
        readOnly,
      });
    } else if (first ? right.isClosed : left.isClosed) {
      items.set(key, { type: (first ?? (second as TypedDictItem)).type, required: false, readOnly: true });
    }
  }
  return makeType({
    kind: "typeddict",
    items,
    fallback: anonymousTypedDict(left).fallback,
    isClosed: left.isClosed && right.isClosed,
  });
}
