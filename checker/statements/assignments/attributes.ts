/** Assignment to `obj.name` and to `obj[index]`. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import { markUnreachable } from "../../flow/knowledge.ts";
import { positionalArgument } from "../../inference/calls/arguments.ts";
import { callMethod } from "../../inference/calls/method.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { isInCheckedCode } from "../../inference/enclosing.ts";
import { declaredAttributeType, inferAttribute } from "../../inference/expressions/attribute.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { checkTypedDictWrite } from "../../inference/special/typeddict/writes.ts";
import { recordedType, withScratchTypes } from "../../inference/state.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { AttributeExpression, SubscriptExpression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, hasMember } from "../../types/classes.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { basesOf, definedTypeOf, mroOf, slotNamesOf } from "../../types/queries.ts";
import { isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { Definition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";
import { completeByItemAssignment } from "./completion.ts";
import { referenceOf, type Value } from "./targets.ts";
import { checkSimpleAssignment } from "./value.ts";

/** What the attribute accepts, which a setter or `__set__` may make differ from what it gives. */
export function writableTypeOf(context: InferenceContext, target: AttributeExpression, value: Value): Type {
  return inferAttribute(context, target, { isWrite: true, value });
}

/** An attribute of a module or of a class is assigned as a plain name is. */
export function isOfInstance(context: InferenceContext, target: AttributeExpression): boolean {
  if (referenceOf(context, target)?.scope === "global") return false;
  const receiver = unalias(recordedType(context, target.object) ?? ANY_SPECIAL);
  return receiver.kind !== "type" && !(isFunctionType(receiver) && isClassConstructor(receiver));
}

interface AttributeAssignment {
  readonly assigned: Type;
  /** Absent if reading the attribute back need not give what was assigned. */
  readonly narrowedWithin: Type | undefined;
}

export function assignAttribute(
  context: InferenceContext,
  target: AttributeExpression,
  writable: Type,
  value: Value,
): AttributeAssignment {
  const assigned = checkSimpleAssignment(context, writable, value, value);
  const read = context.reporter.capture(() =>
    withScratchTypes(context, () => declaredAttributeType(context, target, {})),
  ).result;
  const isFaithful =
    typesEqual(read, writable) || (isSubtype(context, assigned, read) && isSubtype(context, read, writable));
  return { assigned, narrowedWithin: isFaithful ? writable : undefined };
}

export function assignItem(context: StatementContext, target: SubscriptExpression, value: Value): void {
  completeByItemAssignment(context, target, value);
  const container = unalias(inferExpression(context, target.object));
  const args = [positionalArgument(target.index), positionalArgument(value)];
  const alternatives = containersIn(container);
  const typedDicts = alternatives.filter((item) => item.kind === "typeddict");
  if (typedDicts.length > 0) {
    checkTypedDictWrite(context, typedDicts, container, target, value);
    for (const item of alternatives) {
      if (item.kind !== "typeddict" && (item.kind !== "none" || context.options.strictOptional))
        callMethod(context, item, "__setitem__", args, target, { original: container });
    }
    return;
  }
  // The method of a union is looked up as a whole, so that what lacks it is reported first.
  const { result } =
    container.kind === "union"
      ? context.call(context.access(container, "__setitem__", target, { isOperator: true }), args, target)
      : callMethod(context, container, "__setitem__", args, target);
  if (result.kind === "never" && !result.isAmbiguous) markUnreachable(context);
}

function containersIn(type: Type): ProperType[] {
  return unionItems(type).flatMap((item) => (item.kind === "typevar" ? containersIn(item.bound) : unalias(item)));
}

export function checkSlots(context: InferenceContext, target: AttributeExpression): void {
  if (!isInCheckedCode(context)) return;
  const receiver = recordedType(context, target.object);
  for (const item of receiver ? containersIn(receiver) : []) {
    const owner = item.kind === "instance" ? item.class : undefined;
    const slots = owner && slotNamesOf(owner);
    const member =
      owner && slots && !slots.has(target.name) ? findMember(owner, target.name)?.entry.definition : undefined;
    const hasHook = mroOf(owner).some((each) => basesOf(each).length > 0 && each.members.has("__setattr__"));
    if (owner && member && !hasHook && needsSlot(member))
      context.reporter.error(messages.notInSlots(target.name, owner.fullName), target);
  }
}

/** A property or another descriptor stores nothing under its own name. */
function needsSlot(member: Definition): boolean {
  if (member.kind !== "variable") return false;
  const stores = (type: Type): boolean => {
    if (type.kind === "any" || type.kind === "callable" || type.kind === "overloaded") return !member.isInClassBody;
    return type.kind !== "instance" || !hasMember(type.class, "__set__");
  };
  const type = definedTypeOf(member);
  return type ? unionItems(type).some(stores) : !member.isInClassBody;
}
