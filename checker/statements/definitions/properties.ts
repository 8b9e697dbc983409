/** Checks properties: their getters, their setters, and what they may override. */
import { INVALID_SETTER, TOO_MANY_PROPERTY_PARAMETERS } from "../../diagnostics/messages/functions.ts";
import { incompatibleSetterOverride, READ_ONLY_OVERRIDES_SETTABLE } from "../../diagnostics/messages/inheritance.ts";
import type { ReportingContext } from "../../inference/context.ts";
import { isReadOnlyProperty, isWritableMember, memberTypeIn } from "../../inference/inheritance.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSameType, isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL, callableOf, NONE, positional } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, mroOf, setterTypeOf } from "../../types/queries.ts";
import { isRequired } from "../../types/signatures.ts";
import type { ClassDefinition, DecoratedDefinition, Definition, OverloadedDefinition } from "../../types/symbols.ts";
import { callSignatureOf } from "./overloads.ts";
import { placeOf } from "./places.ts";

export function checkGetter(context: ReportingContext, getter: DecoratedDefinition): void {
  const type = unalias(definedTypeOf(getter.variable));
  if (type?.kind === "callable" && type.parameters.filter(isRequired).length > 1) {
    context.reporter.error(TOO_MANY_PROPERTY_PARAMETERS, placeOf(getter));
  }
  if (!isReadOnlyProperty(getter)) return;
  const hidesSetter =
    getter.function.owner &&
    mroOf(getter.function.owner)
      .slice(1)
      .some((base) => {
        const inherited = base.members.get(getter.name)?.definition;
        return inherited?.kind === "overloaded" && isWritableMember(inherited);
      });
  if (hidesSetter) context.reporter.error(READ_ONLY_OVERRIDES_SETTABLE, placeOf(getter));
}

/** Records what may be assigned to the property, once the setter's other decorators have been applied. */
export function declareSetter(context: ReportingContext, property: OverloadedDefinition): void {
  const setter = property.items.slice(1).findLast(isSetter);
  if (!setter) return;
  const signature = callSignatureOf(context, definedTypeOf(setter.variable), placeOf(property));
  const isValid = signature?.parameters.length === 2;
  const parameters = signature?.parameters ?? [];
  if (
    signature &&
    (parameters.length < 2 || parameters.filter(isRequired).length > 2 || parameters[1].kind.startsWith("keyword"))
  )
    context.reporter.error(INVALID_SETTER, placeOf(setter.function));
  const any = signature ? ANY_ERROR : ANY_SPECIAL;
  property.items[0].variable.pendingSetterType = undefined;
  property.items[0].variable.knownSetterType = isValid
    ? signature
    : callableOf(context.library, [positional(any), positional(any)], NONE);
}

function isSetter({ function: { node } }: DecoratedDefinition): boolean {
  const top = node?.kind === "function" ? node.decorators.at(0) : undefined;
  return top?.kind === "attribute" && top.name === "setter";
}

/** Whether it is a property whose setter takes another type than its getter gives. */
export function hasDistinctSetter(context: RelationContext, member: Definition): boolean {
  if (member.kind !== "overloaded" || !isWritableMember(member)) return false;
  const type = definedTypeOf(member.items[0].variable);
  const setterType = setterTypeOf(member.items[0].variable);
  const getter = unalias(type);
  const written = unalias(setterType?.parameters.at(1)?.type);
  if (!written || written.kind === "any" || getter?.kind !== "callable") return false;
  return !isSameType(context, getter.returnType, written);
}

/** Gives whether `accepted` takes everything that may be assigned to the member of `base`. */
export function checkSetterOverride(
  context: ReportingContext,
  owner: ClassDefinition,
  base: ClassDefinition,
  name: string,
  accepted: Type,
  at: Span,
): boolean {
  const inherited = memberTypeIn(context, owner, base, name, "write");
  if (!inherited || inherited.kind === "partial" || isSubtype(context, inherited, accepted)) return true;
  context.reporter.error(
    incompatibleSetterOverride(base, inherited, accepted, isSubtype(context, accepted, inherited)),
    at,
  );
  return false;
}
