/** Combines a declared type with what a run-time test has shown, or ruled out. */
import { unalias, unionItems } from "../types/aliases.ts";
import { isMetaclass } from "../types/classes.ts";
import { classObjectOf, NEVER, typeFormOf, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { eraseType } from "../types/erase.ts";
import { changed } from "../types/factory.ts";
import { expandSumType } from "../types/literals.ts";
import type { ProperType, Type } from "../types/model.ts";
import { isProtocolClass } from "../types/queries.ts";
import { isClassConstructor } from "../types/signatures.ts";
import { hasTypeVariables } from "../types/traverse.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import type { RelationContext } from "./context.ts";
import { bottomType, meet } from "./meet.ts";
import { isOverlapping } from "./overlap.ts";
import { PASSES_CLASS_TEST, SUBSET } from "./relation.ts";
import { isSubset, isSubtype } from "./subtype.ts";
import { simplifiedUnion } from "./unions.ts";

/** The items that count: without strict optional, `None` is in every type already. */
function relevantItems(context: RelationContext, type: Type): readonly Type[] {
  const items = unionItems(type);
  return context.options.strictOptional || items.length === 1 ? items : items.filter((item) => item.kind !== "none");
}

/** The part of `declaredType` that is also `narrowedType`. */
export function narrowDeclared(context: RelationContext, declaredType: Type, narrowedType: Type): Type {
  const [declared, narrowed] = [unalias(declaredType), unalias(narrowedType)];
  if (typesEqual(declared, narrowed)) return narrowed.truthiness ? narrowedType : declaredType;
  if (narrowed.kind === "union" && spellsOut(narrowed.items, unionItems(declared))) return narrowedType;
  if (declared.kind === "union") return narrowUnion(context, declared, narrowed);
  if (declared.kind === "typevar" && narrowed.kind === "typevar" && declared.id === narrowed.id) return narrowedType;
  if (declared.kind === "typevar" && narrowed.kind === "typevar" && isSubtype(context, narrowed.bound, declared.bound))
    return narrowedType;
  if (narrowed.kind === "union" && declared.kind !== "any") {
    return simplifiedUnion(
      context,
      relevantItems(context, narrowed).map((item) => narrowDeclared(context, declaredType, item)),
    );
  }
  if (
    declared.kind === "typevar" &&
    !hasTypeVariables(narrowed) &&
    narrowed.kind !== "any" &&
    isSubtype(context, narrowed, declared.bound)
  ) {
    const bound = narrowDeclared(context, declared.bound, narrowedType);
    return bound.kind === "never" ? bound : changed(declared, { bound });
  }
  if (!isOverlapping(context, declared, narrowed)) return bottomType(context);
  if (narrowed.kind === "any") return narrowed;
  if (narrowed.kind === "typevar") return narrowedType;
  return narrowOverlapping(context, declared, narrowed) ?? narrowed;
}

function narrowUnion(context: RelationContext, declared: Type, narrowed: ProperType): Type {
  const targets = relevantItems(context, narrowed);
  const parts = relevantItems(context, declared).flatMap((item) =>
    itemsRelatedTo(item, targets)
      // An int that is assigned to a `float | None` narrows it, but a float never narrows an `int | None`.
      .filter((target) => isOverlapping(context, item, target, "at run time") || isSubtype(context, target, item))
      .map((target) => narrowDeclared(context, item, target)),
  );
  return unalias(simplifiedUnion(context, parts));
}

function narrowOverlapping(context: RelationContext, declared: ProperType, narrowed: ProperType): Type | undefined {
  switch (declared.kind) {
    case "type":
      if (narrowed.kind === "type") {
        const item = narrowDeclared(context, declared.item, narrowed.item);
        return declared.isTypeForm && narrowed.isTypeForm ? typeFormOf(item) : classObjectOf(item);
      }
      // No type says "this class, with that metaclass".
      if (narrowed.kind === "instance" && isMetaclass(narrowed.class))
        return declared.isTypeForm ? classObjectOf(declared.item) : declared;
      return meet(context, declared, narrowed);
    case "instance":
    case "tuple":
      return narrowed.kind === "callable" ? meet(context, declared, narrowed) : meet(context, narrowed, declared);
    case "literal":
      return meet(context, declared, narrowed);
    case "typeddict": {
      const isPlainDict = narrowed.kind === "instance" && narrowed.class.fullName === "builtins.dict";
      if (isPlainDict && narrowed.args.every((argument) => argument.kind === "any")) return declared;
      return narrowed.kind === "instance" ? meet(context, declared, narrowed) : undefined;
    }
    case "callable":
      // The caller is still owed a `T`, whichever function this turns out to be.
      return narrowed.kind === "callable" &&
        hasTypeVariables(declared.returnType) &&
        !hasTypeVariables(narrowed.returnType)
        ? changed(narrowed, { returnType: declared.returnType })
        : undefined;
    default:
      return undefined;
  }
}

/** What is left of a type once `removed` is ruled out. With `atRuntime`, the default, type arguments do not count. */
export function subtractType(context: RelationContext, type: Type, removed: Type, { atRuntime = true } = {}): Type {
  const proper = unalias(type);
  if (proper.kind === "union") {
    const rest = relevantItems(context, proper).map((item) => subtractType(context, item, removed, { atRuntime }));
    return unionOf(rest.filter((item) => item.kind !== "never"));
  }
  if (proper.kind === "typevar") {
    // The values of `bool` or of an enum are not ruled out of a bound one by one.
    if (unionItems(removed).every(({ kind }) => kind === "literal") && unalias(proper.bound).kind === "instance")
      return type;
    const bound = subtractType(context, proper.bound, removed, { atRuntime });
    return bound.kind === "never" ? bound : changed(proper, { bound });
  }
  const removesLiterals = unionItems(removed).some(
    (item) => item.kind === "literal" && proper.kind === "instance" && item.fallback.class === proper.class,
  );
  const expanded = removesLiterals ? expandSumType(proper) : proper;
  if (expanded !== proper) return subtractType(context, expanded, removed, { atRuntime });
  if (atRuntime) return coversAtRuntime(context, type, removed) ? NEVER : type;
  const isCovered = [SUBSET, PASSES_CLASS_TEST].some((relation) => isSubtype(context, type, removed, relation));
  return isCovered ? NEVER : type;
}

/** Whether `isinstance(item, supertype)` is always true. */
export function coversAtRuntime(context: RelationContext, itemType: Type, supertypeType: Type): boolean {
  const [item, supertype] = [unalias(itemType), unalias(supertypeType)];
  if (supertype.kind === "union") return supertype.items.some((each) => coversAtRuntime(context, item, each));
  const erased = isClassConstructor(supertype) ? supertype : eraseType(supertype);
  if (isSubtype(context, eraseType(item), erased, PASSES_CLASS_TEST)) return true;
  if (supertype.kind !== "instance") return false;
  if (isProtocolClass(supertype.class) && isSubset(context, item, erased)) return true;
  if (item.kind === "typeddict") return supertype.class.fullName === "builtins.dict";
  return item.kind === "typevar" && coversAtRuntime(context, item.bound, supertype);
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
