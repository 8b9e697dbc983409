/** Resolves the value that defines an alias, a type variable or a class, as the expression that it also is. */
import type { Expression } from "../../syntax/nodes.ts";
import { resolveMetadata } from "../annotations/metadata.ts";
import type { SemanticContext } from "../context.ts";
import { resolveExpression } from "../dispatch.ts";

/** What its types have already reported is a repeat, and is dropped with the other repeats on the line. */
export function resolveDefinitionValue(context: SemanticContext, value: Expression): void {
  const { specialForms } = context.facts;
  const form = specialForms.get(value);
  resolveExpression({ ...context, allowsUnboundVariables: true }, value);
  resolveMetadata(context, value);
  if (form) specialForms.set(value, form);
}
