/** Attributes that a method defines by assigning to `self.name`. */
import { FINAL_REDEFINES, PROTOCOL_MEMBER_ON_SELF } from "../../diagnostics/messages/names.ts";
import type { AttributeExpression } from "../../syntax/nodes.ts";
import { findMember } from "../../types/classes.ts";
import { defineVariable, entryOf, memberNaming } from "../../types/define.ts";
import { isProtocolClass } from "../../types/queries.ts";
import type { ClassDefinition, VariableDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { lookupName } from "../lookup.ts";
import { reportRedefinition } from "../scopes/redefinition.ts";
import type { DeclaredTypes } from "./declared-types.ts";

export function isSelfAttribute(context: SemanticContext, { object }: AttributeExpression): boolean {
  const receiver = object.kind === "name" ? lookupName(context, object.name, object, { silent: true }) : undefined;
  return receiver?.kind === "variable" && Boolean(receiver.isSelf);
}

/** Gives the new member, unless the class or a base already has one that the assignment is to. */
export function defineSelfAttribute(
  context: SemanticContext,
  owner: ClassDefinition,
  target: AttributeExpression,
  declared: DeclaredTypes,
): VariableDefinition | undefined {
  const { name } = target;
  const own = owner.members.get(name);
  const existing = findMember(owner, name)?.entry.definition;
  const type = declared.byTarget.get(target);
  if (own && declared.saysFinal) context.reporter.error(FINAL_REDEFINES, target);
  if (own && declared.isFinal) {
    // It is a declaration all the same, and no assignment to something final.
    context.facts.references.set(target, { definition: own.definition, scope: "class", isDefining: false });
  }
  if (type && own?.definition.kind === "variable" && (own.isImplicit || own.definition.isInferred))
    reportRedefinition(context, name, own.definition, target, "Attribute");

  // A protocol's own method may give the member its value.
  if (own?.definition.kind === "variable") own.definition.isAbstract = false;
  const isUnimplemented = existing?.kind === "variable" && existing.isAbstract && !own;
  if (existing && !isUnimplemented && (own || !(type || declared.isFinal))) return undefined;
  if (isProtocolClass(owner) && !existing) {
    context.reporter.error(PROTOCOL_MEMBER_ON_SELF, target);
    return undefined;
  }
  const variable = defineVariable(memberNaming(owner, name, target), type, owner);
  variable.isExplicitSelfAttribute = type !== undefined || declared.isFinal;
  variable.isFinal = declared.isFinal;
  owner.members.set(name, entryOf(variable, { isImplicit: true }));
  if (context.scope.kind === "comprehension") context.facts.loopAttributes.push(target);
  context.facts.references.set(target, { definition: variable, scope: "class", isDefining: true });
  return variable;
}

/** Whether this is the assignment in `__init__` that gives a final attribute, declared without one, its value. */
export function initializesFinalAttribute(context: SemanticContext, target: AttributeExpression): boolean {
  const member = context.enclosingClass?.members.get(target.name)?.definition;
  if (member?.kind !== "variable" || !member.isFinalUnsetInClass || member.finalInitializer) return false;
  if (context.enclosingFunction?.name !== "__init__" || !isSelfAttribute(context, target)) return false;
  member.finalInitializer = target;
  return true;
}
