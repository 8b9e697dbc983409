/** The meet: the widest type that is a subtype of both. */
import { unalias } from "../types/aliases.ts";
import { isInstanceOf } from "../types/classes.ts";
import { ANY_SPECIAL, classObjectOf, instanceOf, NEVER, NONE, typeFormOf, unpackOf } from "../types/construct.ts";
import { changed, makeType } from "../types/factory.ts";
import type { InstanceType, ProperType, Type, TypedDictItem, TypedDictType } from "../types/model.ts";
import { typeParametersOf } from "../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../types/signatures.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import { groupArguments } from "../types/variadic.ts";
import type { RelationContext } from "./context.ts";
import { anonymousTypedDict } from "./fallback.ts";
import { meetParameterLists, meetSignatures } from "./lattice/functions.ts";
import { callbackSignature } from "./callables.ts";
import { assuming } from "./recursion.ts";
import { isEquivalent, isSubset, isSubtype } from "./subtype.ts";
import { meetTuples, meetTupleWithRepeated } from "./lattice/tuples.ts";
import { TUPLE_LIKE_CLASSES } from "./subtyping/tuples.ts";
import { simplifiedUnion } from "./unions.ts";

/** The type of no value; where `None` fits everything, that is `None`. */
export function bottomType(context: RelationContext): Type {
  return context.options.strictOptional ? NEVER : NONE;
}

export function meet(context: RelationContext, left: Type, right: Type): Type {
  if (left.kind === "alias" || right.kind === "alias") {
    if (left.kind === "any" || right.kind === "any") return unalias(left.kind === "any" ? right : left);
    if (left.kind === right.kind && isSubtype(context, left, right)) return left;
    if (left.kind === right.kind && isSubtype(context, right, left)) return right;
    return assuming(context, "meeting", left, right, bottomType(context), () =>
      meet(context, unalias(left), unalias(right)),
    );
  }
  if (left.kind === "unresolved" || right.kind === "unresolved") return ANY_SPECIAL;
  if (right.kind === "instance" && right.extraAttributes && left.kind === "instance" && left.class === right.class) {
    if (right.extraAttributes.types.size > (left.extraAttributes?.types.size ?? 0)) return right;
  }
  if (isSubset(context, left, right)) return left;
  if (isSubset(context, right, left)) return right;
  if (left.kind === "any") return right;
  if (right.kind === "any") return left;
  if (left.kind === "union" || right.kind === "union") {
    const [union, other] = right.kind === "union" ? [right, left] : [left, right];
    const [outer, inner] = [union, other].map((side) => (side.kind === "union" ? side.items : [side]));
    return simplifiedUnion(
      context,
      outer.flatMap((mine) => itemsRelatedTo(mine, inner).map((theirs) => meet(context, mine, theirs))),
    );
  }
  return (
    meetAlike(context, left, right) ??
    meetUnlike(context, left, right) ??
    meetUnlike(context, right, left) ??
    bottomType(context)
  );
}

function meetAlike(context: RelationContext, left: ProperType, right: ProperType): Type | undefined {
  if (left.kind === "instance" && right.kind === "instance") return meetInstances(context, left, right);
  if (left.kind === "callable" && right.kind === "callable") return meetSignatures(context, left, right);
  if (left.kind === "tuple" && right.kind === "tuple") return meetTuples(context, left, right);
  if (left.kind === "typeddict" && right.kind === "typeddict") return meetTypedDicts(context, left, right);
  if (left.kind === "parameters" && right.kind === "parameters") return meetParameterLists(context, left, right);
  if (left.kind === "typevar" && right.kind === "typevar" && left.id === right.id)
    return changed(left, { bound: meet(context, left.bound, right.bound) });
  if (left.kind !== "type" || right.kind !== "type") return undefined;
  const item = meet(context, right.item, left.item);
  if (item.kind === "none") return item;
  return left.isTypeForm && right.isTypeForm ? typeFormOf(item) : classObjectOf(item);
}

/** Pairs of different kinds; tried both ways round. */
function meetUnlike(context: RelationContext, one: ProperType, other: ProperType): Type | undefined {
  if (other.kind === "instance") {
    if (one.kind === "tuple" && TUPLE_LIKE_CLASSES.has(other.class.fullName))
      return meetTupleWithRepeated(context, one, other);
    if (one.kind === "type" && isInstanceOf(other, "builtins.type")) return one;
    const call = isFunctionType(one) ? callbackSignature(context, other) : undefined;
    if (call) return meet(context, one, call);
    const hasFallback =
      one.kind === "literal" || one.kind === "typeddict" || one.kind === "tuple" || isFunctionType(one);
    if (hasFallback && isSubtype(context, one, other)) return one;
  }
  if (one.kind === "overloaded" && isFunctionType(other) && isSubtype(context, one, other)) return one;
  if (
    one.kind === "type" &&
    other.kind === "callable" &&
    isClassConstructor(other) &&
    other.typeVariables.length === 0
  ) {
    const item = meet(context, one.item, constructedType(other));
    return item.kind === "never" || item.kind === "none" ? undefined : classObjectOf(item);
  }
  return undefined;
}

function meetInstances(context: RelationContext, left: InstanceType, right: InstanceType): Type | undefined {
  const [isBelow, isAbove] = [isSubtype(context, left, right), isSubtype(context, right, left)];
  if (left.class !== right.class) return isAbove ? right : isBelow ? left : undefined;
  if (!isBelow && !isAbove) return undefined;
  const parameters = typeParametersOf(left.class);
  const [first, second] = [groupArguments(parameters, left.args), groupArguments(parameters, right.args)];
  const args = parameters.flatMap((parameter, index) => {
    const met = meet(context, second[index], first[index]);
    if (parameter.kind !== "typevartuple") return met;
    return met.kind === "tuple"
      ? met.items
      : unpackOf(met.kind === "instance" ? met : instanceOf(parameter.tupleFallback.class, [met]));
  });
  return instanceOf(left.class, args);
}

/** A writable item cannot be made any narrower than it is. */
function meetItems(context: RelationContext, left: TypedDictItem, right: TypedDictItem): TypedDictItem | undefined {
  if (left.readOnly && right.readOnly) {
    const type = meet(context, left.type, right.type);
    const required = left.required || right.required;
    return required && type.kind === "never" ? undefined : { type, required, readOnly: true };
  }
  const [writable, other] = left.readOnly ? [right, left] : [left, right];
  if (!other.readOnly)
    return isEquivalent(context, left.type, right.type) && left.required === right.required
      ? { ...left, type: meet(context, left.type, right.type) }
      : undefined;
  return isSubtype(context, writable.type, other.type) && (writable.required || !other.required)
    ? { ...writable, type: meet(context, writable.type, other.type) }
    : undefined;
}

function meetTypedDicts(context: RelationContext, left: TypedDictType, right: TypedDictType): Type | undefined {
  const items = new Map<string, TypedDictItem>();
  for (const key of new Set([...left.items.keys(), ...right.items.keys()])) {
    const [first, second] = [left.items.get(key), right.items.get(key)];
    const item = first && second ? meetItems(context, first, second) : (first ?? second);
    if (!item) return undefined;
    const isRuledOut = (!first && left.isClosed) || (!second && right.isClosed);
    const mayBeAbsent = !item.required && (item.readOnly || isSubtype(context, item.type, NEVER));
    if (isRuledOut && !mayBeAbsent) return undefined;
    const isVacant = !item.required && item.type.kind === "never" && (left.isClosed || right.isClosed);
    if (!isRuledOut && !isVacant) items.set(key, item);
  }
  return makeType({
    kind: "typeddict",
    items,
    fallback: anonymousTypedDict(left).fallback,
    isClosed: left.isClosed || right.isClosed,
  });
}
