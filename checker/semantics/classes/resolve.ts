/** Resolves a `class` statement where it stands: its header, then its body. */
import { GENERIC_ENUM, PROTOCOL_BASE_NOT_PROTOCOL } from "../../diagnostics/messages/declarations.ts";
import type { ClassStatement } from "../../syntax/nodes.ts";
import { basesOf, isEnumClass, isNamedTupleClass, isProtocolClass, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { resolveMetadata } from "../annotations/metadata.ts";
import type { TypeVariableScope } from "../annotations/scope.ts";
import { callFormOf } from "../annotations/special-assignment.ts";
import { resolveDefinitionValue } from "../assignments/definition-values.ts";
import { type SemanticContext, silenced } from "../context.ts";
import { resolveAll, resolveExpression, resolveStatements } from "../dispatch.ts";
import { checkClassFormBody, classFormOf } from "../forms/class-forms.ts";
import { dottedName } from "../lookup.ts";
import { innerContextOf } from "../resolution.ts";
import { startOf } from "../scopes/positions.ts";
import { reachDeclaration, reportRedefinition } from "../scopes/redefinition.ts";
import { checkAbstractMembers } from "./abstract.ts";
import { ordinaryStatements } from "./define.ts";

export function resolveClass(context: SemanticContext, node: ClassStatement): void {
  const { facts, resolution, reporter } = context;
  const { definition, earlier } = reachDeclaration(context, node);
  if (definition.kind !== "class") return;
  facts.classes.set(node, definition);
  resolution.classes.push(definition);
  const body = innerContextOf(resolution, definition);
  // These steps report errors, so they run whether or not anything asks.
  definition.pending.parameters?.();
  if (earlier && classFormOf(context, node)) definition.pending.bases?.();
  if (earlier) reportRedefinition(context, node.name, earlier, node);
  definition.pending.mro?.();
  resolveAll({ ...context, typeVariables: body.typeVariables }, node.decorators);
  resolveHeaderValues(
    { ...context, scope: body.scope.parent ?? context.scope, typeVariables: body.typeVariables },
    node,
    context.typeVariables,
  );
  if (isEnumClass(definition) && typeParametersOf(definition).length > 0) reporter.error(GENERIC_ENUM, node);
  definition.pending.traits?.();
  definition.pending.members?.();
  resolveStatements(body, ordinaryStatements(body, definition, node));
  if (resolution.classForms.has(definition)) checkClassFormBody(body, definition, node);
}

/** What is shaped like a type has reported its own errors, as a base or a metaclass. */
function resolveHeaderValues(context: SemanticContext, node: ClassStatement, outer: TypeVariableScope): void {
  for (const base of node.bases) {
    if (base.kind === "subscript" && !typeShapedSyntax({ context: silenced(context) }, base)) {
      // The class has yet to bind its variables, so they pass for values here.
      resolveExpression({ ...context, typeVariables: outer }, base);
      continue;
    }
    const head = base.kind === "subscript" ? base.object : base.kind === "starred" ? base.value : base;
    if (head.kind === "call" && callFormOf(context, head)) {
      resolveDefinitionValue(context, head);
      continue;
    }
    const isValue = !dottedName(head);
    resolveExpression(isValue ? context : silenced(context), head);
    if (!isValue) resolveMetadata(context, base);
  }
  for (const { name, value } of node.keywords)
    resolveExpression(name === "metaclass" && dottedName(value) ? silenced(context) : context, value);
}

/** What can only be told once every method has had its chance to define attributes. */
export function checkCompletedClass(context: SemanticContext, definition: ClassDefinition): void {
  const at = startOf(definition.span);
  checkAbstractMembers(context, definition, at);
  const isNominal = (each: ClassDefinition): boolean => !isProtocolClass(each) && each.fullName !== "builtins.object";
  if (
    isProtocolClass(definition) &&
    !isNamedTupleClass(definition) &&
    basesOf(definition).some((base) => isNominal(base.class))
  ) {
    context.moduleReporter.error(PROTOCOL_BASE_NOT_PROTOCOL, at);
  }
}
