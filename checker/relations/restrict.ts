/** Reads what a run-time test has shown through the type that was declared. */
import { unalias, unionItems } from "../types/aliases.ts";
import { isInstanceOf, isMetaclass } from "../types/classes.ts";
import { classObjectOf, typeFormOf, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed } from "../types/factory.ts";
import type { ProperType, Type, TypeVarType } from "../types/model.ts";
import { firstSignature, isFunctionType } from "../types/signatures.ts";
import { hasTypeVariables } from "../types/traverse.ts";
import { itemsRelatedTo } from "../types/union-index.ts";
import type { RelationContext } from "./context.ts";
import { bottomType, meet } from "./meet.ts";
import { isOverlapping } from "./overlap.ts";
import { isSubtype } from "./subtype.ts";
import { countedItems, simplifiedUnion } from "./unions.ts";

/**
 * What was shown is the later word, and stands. Each item of the declared type that it may be adds whatever no test can
 * see, so the result is in the order of the declaration. An item that is `vouched` for needs nothing of it.
 */
export function restrict(context: RelationContext, declaredType: Type, shownType: Type, vouched?: WeakSet<Type>): Type {
  if (vouched?.has(shownType)) return shownType;
  const [declared, shown] = [unalias(declaredType), unalias(shownType)];
  const addsNothing = (item: Type): boolean => !vouched?.has(item) && !hasAddedAttributes(item);
  if (typesEqual(declared, shown) && unionItems(shown).every(addsNothing)) return declaredType;
  if (declared.kind === "any") return shownType;
  // A meet would spell a recursive alias out by one more level.
  if (declaredType.kind === "alias" && showsOnlyClassOf(declared, shown)) return declared;
  if (declared.kind === "typevar" && !hasTypeVariables(shown) && isSubtype(context, shown, declared.bound))
    return withinVariable(context, declared, shown);
  if (declared.kind !== "union" && shown.kind !== "union") return restrictItem(context, declared, shown);
  if (shown.kind === "union" && spellsOut(shown.items, unionItems(declared))) return shownType;
  return unalias(restrictEach(context, declared, countedItems(context, shown), vouched));
}

function showsOnlyClassOf(declared: ProperType, shown: ProperType): boolean {
  if (declared.kind !== "instance" || shown.kind !== "instance" || hasAddedAttributes(shown)) return false;
  const isNoNews = (arg: Type, index: number): boolean => arg.kind === "any" || typesEqual(arg, declared.args[index]);
  return shown.class === declared.class && shown.args.length === declared.args.length && shown.args.every(isNoNews);
}

function restrictEach(
  context: RelationContext,
  declared: ProperType,
  findings: readonly Type[],
  vouched?: WeakSet<Type>,
): Type {
  // An int that is assigned to a `float | None` narrows it, but a float never narrows an `int | None`.
  const selects = (found: Type, item: Type): boolean =>
    declared.kind !== "union" ||
    vouched?.has(found) ||
    isOverlapping(context, item, found, "at run time") ||
    isSubtype(context, found, item);
  // An alias of a union counts as one item, within which the order is that of the findings.
  const grouped = declared.kind === "union" && context.options.strictOptional ? declared.written : undefined;
  const parts = (grouped ?? countedItems(context, declared)).flatMap((item) =>
    itemsRelatedTo(item, findings).flatMap((found) => {
      const part = partRelatedTo(found, item);
      return selects(found, part) ? restrict(context, part, found, vouched) : [];
    }),
  );
  return simplifiedUnion(context, parts);
}

/** Of an alias for thousands of literals, only the few that a literal could be. */
function partRelatedTo(found: Type, item: Type): Type {
  if (item.kind !== "union") return item;
  const related = itemsRelatedTo(found, item.items);
  return related === item.items ? item : unionOf(related);
}

type Contribution<Declared> = (context: RelationContext, declared: Declared, shown: ProperType) => Type;

/** What each kind of declaration knows that a test does not. The other kinds add nothing. */
const CONTRIBUTIONS: { [Kind in ProperType["kind"]]?: Contribution<Extract<ProperType, { kind: Kind }>> } = {
  // Type arguments, items and values.
  instance: meet,
  tuple: meet,
  literal: meet,
  // Its keys, where the test finds only the `dict` in which they live.
  typeddict: (context, declared, shown) => {
    if (shown.kind !== "instance") return shown;
    const isBare = isInstanceOf(shown, "builtins.dict") && shown.args.every(({ kind }) => kind === "any");
    return isBare ? declared : meet(context, declared, shown);
  },
  // Which class it is. No type says "this class, with that metaclass".
  type: (context, declared, shown) => {
    if (shown.kind === "instance" && isMetaclass(shown.class)) return classObjectOf(declared.item);
    if (shown.kind !== "type") return meet(context, declared, shown);
    const item = restrict(context, declared.item, shown.item);
    return declared.isTypeForm && shown.isTypeForm ? typeFormOf(item) : classObjectOf(item);
  },
  // The caller is still owed a `T`, whichever function this turns out to be.
  callable: (context, { returnType }, shown) => {
    if (shown.kind !== "callable" || !hasTypeVariables(returnType) || hasTypeVariables(shown.returnType)) return shown;
    const isBare = returnType.kind === "typevar" && isSubtype(context, shown.returnType, returnType.bound);
    return changed(shown, { returnType: isBare ? restrict(context, returnType, shown.returnType) : returnType });
  },
};

function restrictItem(context: RelationContext, declared: ProperType, shown: ProperType): Type {
  if (!isOverlapping(context, declared, shown)) return bottomType(context);
  const contribute = CONTRIBUTIONS[declared.kind] as Contribution<ProperType> | undefined;
  if (!contribute || shown.kind === "any" || hasAddedAttributes(shown)) return shown;
  if (shown.kind !== "typevar") return contribute(context, declared, shown);
  return declared.kind !== "callable" && isSubtype(context, declared, shown.bound)
    ? withinVariable(context, shown, declared)
    : shown;
}

/** What `hasattr` has found, which a meet would lose. */
function hasAddedAttributes(type: Type): boolean {
  if (type.kind === "union") return type.items.some(hasAddedAttributes);
  if (type.kind === "typevar") return hasAddedAttributes(type.bound);
  if (type.kind === "type") return hasAddedAttributes(type.item);
  if (type.kind === "instance") return type.extraAttributes !== undefined && !type.extraAttributes.moduleName;
  return isFunctionType(type) && firstSignature(type).fallback.extraAttributes !== undefined;
}

/** A value of type `T` stays one: what else is known of it goes into the bound. */
function withinVariable(context: RelationContext, variable: TypeVarType, known: ProperType): Type {
  const bound = restrict(context, variable.bound, known);
  return bound.kind === "never" ? bound : changed(variable, { bound });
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
