/** Combines a declared type with what a run-time test has shown, or ruled out. Both go item by item. */
import { unalias, unionItems } from "../types/aliases.ts";
import { isInstanceOf, isMetaclass } from "../types/classes.ts";
import { classObjectOf, NEVER, typeFormOf, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { eraseType } from "../types/erase.ts";
import { changed } from "../types/factory.ts";
import { expandSumType } from "../types/literals.ts";
import type { ProperType, Type, TypeVarType } from "../types/model.ts";
import { isProtocolClass } from "../types/queries.ts";
import { isClassConstructor } from "../types/signatures.ts";
import { hasTypeVariables } from "../types/traverse.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import type { RelationContext } from "./context.ts";
import { bottomType, meet } from "./meet.ts";
import { isOverlapping } from "./overlap.ts";
import { PASSES_CLASS_TEST, SUBSET } from "./relation.ts";
import { isSubset, isSubtype } from "./subtype.ts";
import { countedItems, simplifiedUnion } from "./unions.ts";

/** The part of `declaredType` that is also `shownType`: what each item of the one has in common with each of the other. */
export function narrowDeclared(context: RelationContext, declaredType: Type, shownType: Type): Type {
  const [declared, shown] = [unalias(declaredType), unalias(shownType)];
  if (typesEqual(declared, shown)) return shown.truthiness ? shownType : declaredType;
  if (declared.kind === "any") return shown.kind === "typevar" ? shownType : shown;
  if (declared.kind !== "union" && shown.kind !== "union") return commonPart(context, declared, shown);
  if (shown.kind === "union" && spellsOut(shown.items, unionItems(declared))) return shownType;
  // An int that is assigned to a `float | None` narrows it, but a float never narrows an `int | None`.
  const selects = (found: Type, item: Type): boolean =>
    declared.kind !== "union" || isOverlapping(context, item, found, "at run time") || isSubtype(context, found, item);
  const findings = countedItems(context, shown);
  const parts = countedItems(context, declared).flatMap((item) =>
    itemsRelatedTo(item, findings).flatMap((found) =>
      selects(found, item) ? narrowDeclared(context, item, found) : [],
    ),
  );
  return unalias(simplifiedUnion(context, parts));
}

/**
 * For two types that are no unions. What was shown is the later word and replaces what was declared, except for whatever
 * a test cannot see: which variable a value belongs to, type arguments, items and keys.
 */
function commonPart(context: RelationContext, declared: ProperType, shown: ProperType): Type {
  const variable = declared.kind === "typevar" ? withinVariable(context, declared, shown) : undefined;
  if (variable) return variable;
  if (!isOverlapping(context, declared, shown)) return bottomType(context);
  switch (shown.kind) {
    case "any":
    case "typevar":
      return shown;
    case "type":
      if (declared.kind !== "type") break;
      return (declared.isTypeForm && shown.isTypeForm ? typeFormOf : classObjectOf)(
        narrowDeclared(context, declared.item, shown.item),
      );
    case "callable":
      if (declared.kind !== "callable") break;
      // The caller is still owed a `T`, whichever function this turns out to be.
      return hasTypeVariables(declared.returnType) && !hasTypeVariables(shown.returnType)
        ? changed(shown, { returnType: declared.returnType })
        : shown;
    case "instance":
      // A test that finds only the container in which such values live: no type says "this class, with that metaclass".
      if (declared.kind === "type" && isMetaclass(shown.class)) return classObjectOf(declared.item);
      if (declared.kind !== "typeddict") break;
      return isInstanceOf(shown, "builtins.dict") && shown.args.every(({ kind }) => kind === "any")
        ? declared
        : meet(context, declared, shown);
  }
  if (declared.kind === "type" || declared.kind === "literal") return meet(context, declared, shown);
  if (declared.kind !== "instance" && declared.kind !== "tuple") return shown;
  return shown.kind === "callable" ? meet(context, declared, shown) : meet(context, shown, declared);
}

/** A value of type `T` stays one: what is learned of it goes into the bound. Nothing if the bound has no room for that. */
function withinVariable(context: RelationContext, variable: TypeVarType, shown: ProperType): Type | undefined {
  if (shown.kind === "typevar")
    return shown.id === variable.id || isSubtype(context, shown.bound, variable.bound) ? shown : undefined;
  if (shown.kind === "any" || hasTypeVariables(shown) || !isSubtype(context, shown, variable.bound)) return undefined;
  return withBound(variable, narrowDeclared(context, variable.bound, shown));
}

function withBound(variable: TypeVarType, bound: Type): Type {
  return bound.kind === "never" ? bound : changed(variable, { bound });
}

/** Whether a type's values are all ruled out with another. A test of the `class` does not see type arguments. */
const IS_RULED_OUT = {
  class: coversAtRuntime,
  type: (context: RelationContext, item: Type, removed: Type): boolean =>
    [SUBSET, PASSES_CLASS_TEST].some((relation) => isSubtype(context, item, removed, relation)),
};

/** What is left of a type once `removed` is ruled out. */
export function subtractType(context: RelationContext, type: Type, removed: Type, by: "class" | "type"): Type {
  const removedItems = unionItems(removed);
  const classesOfValues = new Set(removedItems.flatMap((item) => (item.kind === "literal" ? item.fallback.class : [])));
  const rest = (whole: Type): Type => {
    const proper = unalias(whole);
    if (proper.kind === "typevar") {
      // The values of `bool` or of an enum are not ruled out of a bound one by one.
      const isKept = unalias(proper.bound).kind === "instance" && removedItems.every(({ kind }) => kind === "literal");
      return isKept ? whole : withBound(proper, rest(proper.bound));
    }
    const spelled = proper.kind === "instance" && classesOfValues.has(proper.class) ? expandSumType(proper) : proper;
    if (spelled === proper && proper.kind !== "union") return IS_RULED_OUT[by](context, whole, removed) ? NEVER : whole;
    return unionOf(
      countedItems(context, spelled)
        .map(rest)
        .filter(({ kind }) => kind !== "never"),
    );
  };
  return rest(type);
}

/** Whether `isinstance(value, tested)` is always true. */
export function coversAtRuntime(context: RelationContext, valueType: Type, tested: Type): boolean {
  const value = unalias(valueType);
  const seen = eraseType(value);
  return unionItems(tested).some((item) => {
    const target = isClassConstructor(item) ? unalias(item) : eraseType(item);
    return (
      isSubtype(context, seen, target, PASSES_CLASS_TEST) ||
      (item.kind === "instance" && passesByWhatIsErased(context, value, target))
    );
  });
}

/** Erasing loses a variable's bound, that a TypedDict is a `dict`, and the members by which a protocol is met. */
function passesByWhatIsErased(context: RelationContext, value: ProperType, target: ProperType): boolean {
  if (target.kind === "instance" && isProtocolClass(target.class) && isSubset(context, value, target)) return true;
  if (value.kind === "typevar") return coversAtRuntime(context, value.bound, target);
  return value.kind === "typeddict" && isInstanceOf(target, "builtins.dict");
}

/** From this many items on, a narrowed union is not compared with the declared type item by item. */
const WIDE_UNION = 100;

/** Whether a wide union only lists values of the declared items, as it does when a large enum is ruled out member by member. */
function spellsOut(items: readonly Type[], declared: readonly Type[]): boolean {
  const lists = (item: Type, whole: Type): boolean =>
    item === whole || (item.kind === "literal" && whole.kind === "instance" && item.fallback.class === whole.class);
  return (
    items.length >= WIDE_UNION &&
    declared.length < WIDE_UNION &&
    items.every((item) => declared.some((whole) => lists(item, whole)))
  );
}
