/** Resolves a `class` statement where it stands: its header, then its body. */
import { GENERIC_ENUM, PROTOCOL_BASE_NOT_PROTOCOL } from "../../diagnostics/messages/declarations.ts";
import type { ClassStatement } from "../../syntax/nodes.ts";
import { basesOf, isEnumClass, isProtocolClass, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { type SemanticContext, silenced } from "../context.ts";
import { resolveAll, resolveExpression } from "../expressions.ts";
import { checkClassFormBody } from "../forms/class-forms.ts";
import { innerContextOf } from "../resolution.ts";
import { startOf } from "../scopes/positions.ts";
import { reachDeclaration, reportRedefinition } from "../scopes/redefinition.ts";
import { resolveStatements } from "../statements.ts";
import { checkAbstractMembers } from "./abstract.ts";
import { ordinaryStatements } from "./define.ts";

export function resolveClass(context: SemanticContext, node: ClassStatement): void {
  const { facts, resolution, reporter } = context;
  const { definition, earlier } = reachDeclaration(context, node);
  if (definition.kind !== "class") return;
  if (earlier) reportRedefinition(context, node.name, earlier, node);
  facts.classes.set(node, definition);
  resolution.classes.push(definition);
  const body = innerContextOf(resolution, definition);
  if (isEnumClass(definition) && typeParametersOf(definition).length > 0) reporter.error(GENERIC_ENUM, node);
  resolveHeaderValues(context, node);
  // These steps report errors, so they run whether or not anything asks.
  definition.pending.traits?.();
  definition.pending.members?.();
  resolveStatements(body, ordinaryStatements(body, definition, node));
  if (resolution.classForms.has(definition)) checkClassFormBody(body, definition, node);
}

/** The bases and the metaclass have reported their own errors, as types. */
function resolveHeaderValues(context: SemanticContext, node: ClassStatement): void {
  resolveAll(context, node.decorators);
  for (const base of node.bases) {
    const head = base.kind === "subscript" ? base.object : base.kind === "starred" ? base.value : base;
    resolveExpression(silenced(context), head);
  }
  for (const { name, value } of node.keywords)
    resolveExpression(name === "metaclass" ? silenced(context) : context, value);
}

/** What can only be told once every method has had its chance to define attributes. */
export function checkCompletedClass(context: SemanticContext, definition: ClassDefinition): void {
  const at = startOf(definition.span);
  checkAbstractMembers(context, definition, at);
  const isNominal = (each: ClassDefinition): boolean => !isProtocolClass(each) && each.fullName !== "builtins.object";
  if (isProtocolClass(definition) && basesOf(definition).some((base) => isNominal(base.class))) {
    context.moduleReporter.error(PROTOCOL_BASE_NOT_PROTOCOL, at);
  }
}
