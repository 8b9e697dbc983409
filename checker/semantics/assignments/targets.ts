/** Resolves what is assigned to: each name in a target either defines a variable or refers to an earlier definition. */
import * as messages from "../../diagnostics/messages/names.ts";
import type { AttributeExpression, Expression, NameExpression } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { defineVariable } from "../../types/define.ts";
import { isEnumClass } from "../../types/queries.ts";
import type { Definition } from "../../types/symbols.ts";
import { isInClassBody, type SemanticContext, silenced } from "../context.ts";
import { resolveExpression } from "../dispatch.ts";
import { definitionOf } from "../facts.ts";
import { namingOf } from "../naming.ts";
import { reportRedefinition } from "../scopes/redefinition.ts";
import { isOuterName, referenceScope } from "../scopes/scope.ts";
import { kindOf } from "../type-variables/definition.ts";
import { type DeclaredTypes, NOTHING_DECLARED } from "./declared-types.ts";
import { bindAfresh, isOldStyleRedefinition } from "./fresh-variables.ts";
import { defineSelfAttribute, isSelfAttribute } from "./self-attributes.ts";
import { hasSeveralStars } from "./shapes.ts";

export function resolveTarget(
  context: SemanticContext,
  target: Expression,
  declared: DeclaredTypes = NOTHING_DECLARED,
): void {
  switch (target.kind) {
    case "name":
      return resolveNameTarget(context, target, declared);
    case "attribute":
      return resolveAttributeTarget(context, target, declared);
    case "starred":
      return resolveTarget(context, target.value, declared);
    case "tuple":
    case "list":
      if (hasSeveralStars(target.items)) {
        return context.reporter.error(messages.TWO_STARRED_TARGETS, target);
      }
      return target.items.forEach((item) => resolveTarget(context, item, declared));
    case "subscript":
      if (declared.whole) context.reporter.error(messages.UNEXPECTED_DECLARATION, target);
      return resolveExpression(context, target);
    default:
      return context.reporter.error(messages.INVALID_TARGET, target);
  }
}

function resolveNameTarget(context: SemanticContext, target: NameExpression, declared: DeclaredTypes): void {
  const { scope, facts, reporter, enclosingClass } = context;
  const declaration = scope.sites.get(target);
  if (declaration) declaration.isReached = true;
  if (declaration && !isOuterName(scope, target.name, target)) {
    const defined = scope.names.definerOf(target.name) === declaration ? declaration.definition : undefined;
    // Another name for a module is still assigned to, as a variable that nothing else refers to.
    const definition = defined?.kind === "module" ? defineVariable(namingOf(context, target.name, target)) : defined;
    if (definition)
      return void facts.references.set(target, { definition, scope: referenceScope(scope), isDefining: true });
  }
  if (isOldStyleRedefinition(context, target) && !declared.isFinal && bindAfresh(context, target)) return;
  const isEnumMember =
    enclosingClass && isInClassBody(context) && isEnumClass(enclosingClass) && !target.name.startsWith("__");
  if (isEnumMember) reporter.error(messages.enumMemberReused(target.name, enclosingClass.name), target);
  if (declared.isFinal) reporter.error(messages.FINAL_REDEFINES, target);
  resolveExpression(declared.whole ? silenced(context) : context, target);
  const existing = definitionOf(facts, target);
  if (declared.isFinal && !declared.whole && existing?.kind === "variable" && declaration) existing.isFinal = true;
  if (declared.whole) {
    facts.references.delete(target);
    // A bare `Final` declares no type.
    if (declared.isFinal && declared.whole === ANY_ERROR) return;
    const report = (): void => reportRedefinition(context, target.name, existing, target);
    // A variable whose value has an undefined name is only known in the last pass, and so is its redefinition.
    const first = scope.names.definerOf(target.name)?.value;
    if (first && "kind" in first && hasUndefinedName(context, first as Expression))
      context.later(() => context.later(report));
    // That a member is annotated is said first.
    else if (isEnumMember) context.later(report);
    else report();
  } else {
    checkAssignable(context, existing, target);
  }
}

function hasUndefinedName(context: SemanticContext, node: SyntaxNode): boolean {
  let found = node.kind === "name" && !context.facts.references.get(node);
  forEachChild(node, (child) => void (found ||= hasUndefinedName(context, child)));
  return found;
}

function resolveAttributeTarget(context: SemanticContext, target: AttributeExpression, declared: DeclaredTypes): void {
  const { object } = target;
  if (object.kind === "call" && object.callee.kind === "name" && object.callee.name === "super")
    context.reporter.error(messages.INVALID_TARGET, target);
  const owner = context.enclosingClass && isSelfAttribute(context, target) ? context.enclosingClass : undefined;
  if (!owner && declared.whole) context.reporter.error(messages.DECLARED_ON_OTHER_OBJECT, target);
  resolveExpression(context, target);
  if (owner && defineSelfAttribute(context, owner, target, declared)) return;
  checkAssignable(context, definitionOf(context.facts, target), target);
}

function checkAssignable({ reporter }: SemanticContext, existing: Definition | undefined, target: Expression): void {
  if (existing?.kind === "type-variable" && kindOf(existing) === "typevar")
    reporter.error(messages.INVALID_TARGET, target);
  else if (existing?.kind === "class") reporter.error(messages.ASSIGNED_TO_TYPE, target);
}
