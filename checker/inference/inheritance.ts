/** Whether the bases of a class can be combined. It also decides which intersections narrowing may make. */
import * as messages from "../diagnostics/messages/inheritance.ts";
import type { RelationContext } from "../relations/context.ts";
import { OVERRIDES } from "../relations/relation.ts";
import { isEquivalent, isSubtype } from "../relations/subtype.ts";
import type { Span } from "../syntax/nodes.ts";
import { unalias } from "../types/aliases.ts";
import { isSubclass, mapToSupertype, ownInstance, ownType, typeWithAnyArguments } from "../types/classes.ts";
import type { FunctionType, ProperType } from "../types/model.ts";
import { basesOf, dataclassOf, definedTypeOf, mroOf, slotNamesOf, traitsOf } from "../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../types/signatures.ts";
import type { ClassDefinition, Definition } from "../types/symbols.ts";
import type { ReportingContext } from "./context.ts";
import { operatorOfMethod } from "./operator-methods.ts";

/** A name such as `__secret`, which Python mangles, so that it never overrides anything. */
export function isPrivateName(name: string): boolean {
  return name.startsWith("__") && !name.endsWith("__");
}

/** Methods that a subclass may give any signature. */
export const CONSTRUCTOR_METHODS: ReadonlySet<string> = new Set(["__init__", "__new__", "__init_subclass__"]);

/** Attributes that describe one class alone, and so may have another type in each. */
export const PER_CLASS_ATTRIBUTES: ReadonlySet<string> = new Set(["__slots__", "__deletable__", "__match_args__"]);

export function isFinalMember(member: Definition): boolean {
  if (member.kind === "decorated") return member.function.isFinal || member.variable.isFinal;
  return (
    (member.kind === "variable" || member.kind === "function" || member.kind === "overloaded") &&
    Boolean(member.isFinal)
  );
}

export function isWritableMember(member: Definition): boolean {
  if (member.kind === "variable") return !member.isProperty || Boolean(member.isSettableProperty);
  return member.kind === "overloaded" && Boolean(member.isProperty && member.items[0].variable.isSettableProperty);
}

export function isReadOnlyProperty(member: Definition): boolean {
  return member.kind === "decorated" && Boolean(member.function.isProperty) && !member.variable.isSettableProperty;
}

/** A `cached_property` can be assigned to, but mypy does not let it stand in for an attribute. */
export function isGetterOnly(member: Definition): boolean {
  return member.kind === "decorated" && Boolean(member.function.isProperty);
}

/** Whether inference has reached the member. */
export function hasKnownType(member: Definition): boolean {
  switch (member.kind) {
    case "variable":
      return definedTypeOf(member) !== undefined;
    case "decorated":
      return definedTypeOf(member.variable) !== undefined;
    case "overloaded":
      return member.isProperty
        ? hasKnownType(member.items[0])
        : definedTypeOf(member) !== undefined || member.items.length === 0;
    default:
      return true;
  }
}

/** The type of a member of `base` on an instance of `subclass`, or nothing if that is not known yet. */
export function memberTypeIn(
  context: RelationContext,
  subclass: ClassDefinition,
  base: ClassDefinition,
  name: string,
  use: "read" | "write" = "read",
): ProperType | undefined {
  const member = base.members.get(name)?.definition;
  if (!member || !hasKnownType(member)) return undefined;
  const held = member.kind === "variable" ? definedTypeOf(member) : undefined;
  if (held?.kind === "partial") return held;
  const instance = mapToSupertype(ownInstance(subclass), base);
  // A callable that is stored for an operator is bound like a method, since that is how it is used.
  const isOperator = held !== undefined && name.startsWith("__") && isOperatorMethod(name);
  return unalias(
    context.members.memberType(instance, name, { self: ownType(subclass), isWrite: use === "write", isOperator }),
  );
}

function isOperatorMethod(name: string): boolean {
  return operatorOfMethod(name) !== undefined || ["__neg__", "__pos__", "__invert__"].includes(name);
}

/** Compares each inherited member with those of the same name that it hides in unrelated bases. */
export function checkMultipleInheritance(context: ReportingContext, definition: ClassDefinition, at: Span): void {
  if (basesOf(definition).length < 2) return;
  const ancestors = mroOf(definition).slice(1);
  const names = new Set(ancestors.slice(0, -1).flatMap((ancestor) => [...ancestor.members.keys()]));
  for (const name of [...names].sort()) {
    if (definition.members.has(name) || isPrivateName(name) || CONSTRUCTOR_METHODS.has(name)) continue;
    const [first, ...hidden] = ancestors.filter((ancestor) => ancestor.members.has(name));
    if (name === "__replace__" && dataclassOf(first)) continue;
    for (const second of hidden) {
      if (!isSubclass(first, second)) checkHiddenMember(context, { definition, name, first, second }, at);
    }
  }
}

interface Clash {
  readonly definition: ClassDefinition;
  readonly name: string;
  readonly first: ClassDefinition;
  readonly second: ClassDefinition;
}

function checkHiddenMember(context: ReportingContext, { definition, name, first, second }: Clash, at: Span): void {
  const { reporter } = context;
  const [winner, hidden] = [first, second].map((base) => base.members.get(name)?.definition);
  if (!winner || !hidden) return;
  const [winnerType, hiddenType] = [first, second].map((base) => memberTypeIn(context, definition, base, name));
  let agrees = true;
  if (!winnerType) reporter.error(messages.undeterminedInBase(name, first), at);
  if (!hiddenType) reporter.error(messages.undeterminedInBase(name, second), at);
  if (isFunctionType(winnerType) && isFunctionType(hiddenType)) {
    agrees = functionsAgree(context, winnerType, hiddenType);
  } else if (winnerType?.kind === "partial" || hiddenType?.kind === "partial") {
    // A class that `isinstance` makes up may come before the attribute is complete, and then it fits nothing.
    agrees = !definition.isIntersection || [winnerType, hiddenType].some((type) => type?.kind === "any");
  } else if (winnerType && hiddenType) {
    const isWritable = isWritableMember(hidden);
    agrees = (isWritable ? isEquivalent : isSubtype)(context, winnerType, hiddenType);
    if (agrees && isWritable && isGetterOnly(winner) && hiddenType.kind !== "any") {
      reporter.error(messages.readOnlyBaseHidesAttribute(name, first, second), at);
    }
  }
  if (isFinalMember(hidden)) reporter.error(messages.finalOverridden(name, second), at);
  if (isFinalMember(winner) && isWritableMember(hidden)) reporter.error(messages.writableMadeFinal(name), at);
  if (!agrees && !PER_CLASS_ATTRIBUTES.has(name)) reporter.error(messages.basesDisagree(name, first, second), at);
}

function functionsAgree(context: RelationContext, winner: FunctionType, hidden: FunctionType): boolean {
  if (isClassConstructor(winner) && isClassConstructor(hidden)) {
    const [inner, outer] = [winner, hidden].map((type) => typeWithAnyArguments(constructedClass(type)));
    return isSubtype(context, inner, outer);
  }
  return isSubtype(context, winner, hidden, OVERRIDES);
}

/** Whether one class can inherit from them all: their disjoint bases (PEP 800) must lie on one line of descent. */
export function haveCompatibleLayouts(classes: readonly ClassDefinition[]): boolean {
  let deepest: ClassDefinition | undefined;
  for (const definition of classes) {
    const layout = mroOf(definition).find(isDisjointBase);
    if (!layout || (deepest && isSubclass(deepest, layout))) continue;
    if (deepest && !isSubclass(layout, deepest)) return false;
    deepest = layout;
  }
  return true;
}

function isDisjointBase(definition: ClassDefinition): boolean {
  const isDisjointBase = traitsOf(definition).isDisjointBase;
  const slots = slotNamesOf(definition);
  const bases = basesOf(definition);
  if (isDisjointBase) return true;
  return [...(slots ?? [])].some((slot) => !bases.some((base) => slotNamesOf(base.class)?.has(slot)));
}
