/** Names the expressions that can be narrowed: a variable, and attributes and constant subscripts of one. */
import { definitionOf } from "../semantics/facts.ts";
import type { Expression } from "../syntax/nodes.ts";
import type { FlowContext } from "./context.ts";

/** Equal for two expressions that read the same place. Nothing if the expression is not such a place. */
export function referenceKey(context: FlowContext, expression: Expression): string | undefined {
  switch (expression.kind) {
    case "name": {
      const definition = definitionOf(context.facts, expression);
      const { keys, variables } = context.frames;
      if (definition && !keys.has(definition)) {
        const key = `<${keys.size}>`;
        keys.set(definition, key);
        variables.set(key, definition);
      }
      return definition && keys.get(definition);
    }
    case "attribute": {
      const object = referenceKey(context, expression.object);
      return object && `${object}.${expression.name};`;
    }
    case "subscript": {
      const object = referenceKey(context, expression.object);
      const index = object && constantKey(context, expression.index);
      return index && `${object}[${index}]`;
    }
    case "named":
      return referenceKey(context, expression.target);
    default:
      return undefined;
  }
}

function constantKey(context: FlowContext, index: Expression): string | undefined {
  if (index.kind === "int" || index.kind === "bool" || index.kind === "float") return String(index.value);
  if (index.kind === "string" || index.kind === "bytes") return JSON.stringify(index.value);
  if (index.kind === "none") return "None";
  if (index.kind === "unary" && index.operand.kind === "int") return index.operator + String(index.operand.value);
  if (index.kind === "tuple") {
    const items = index.items.map((item) => constantKey(context, item));
    return items.includes(undefined) ? undefined : `(${items.join()})`;
  }
  const definition = definitionOf(context.facts, index);
  const constant = definition?.kind === "variable" && definition.isFinal ? definition.finalValue : undefined;
  if (constant !== undefined) return typeof constant === "string" ? JSON.stringify(constant) : String(constant);
  return undefined;
}

/** Whether assigning to `changed` may change what `key` reads. */
export function dependsOn(key: string, changed: string): boolean {
  return key !== changed && key.includes(changed);
}

export function isVariableKey(key: string): boolean {
  return key.endsWith(">");
}
