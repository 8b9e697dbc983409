/** A nested function keeps what is known of an outer local, unless that is assigned again later. */
import type { InferenceContext } from "../inference/context.ts";
import { definitionOf } from "../semantics/facts.ts";
import type { Span } from "../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../syntax/walk.ts";
import type { Definition, FunctionDefinition } from "../types/symbols.ts";
import type { FlowContext } from "./context.ts";
import { withFreshKnowledge } from "./knowledge.ts";

/** Runs the check of a function's body. */
export function withFunctionKnowledge<T>(context: FlowContext, definition: FunctionDefinition, run: () => T): T {
  const outer = context.enclosing.find((scope) => scope.kind === "function" && scope !== definition);
  if (outer?.kind !== "function" || !outer.node) return withFreshKnowledge(context, run);
  if (context.knowledge.facts.size === 0) return withFreshKnowledge(context, run);
  const changing = assignedAfter(context, outer.node, definition.span);
  return withFreshKnowledge(context, run, (variable) => !changing.has(variable));
}

function targetsOf(node: SyntaxNode): readonly (SyntaxNode | undefined)[] {
  switch (node.kind) {
    case "assign":
    case "delete":
      return node.targets;
    case "named":
    case "for":
    case "capture-pattern":
    case "star-pattern":
      return [node.target];
    case "mapping-pattern":
      return [node.rest];
    case "with":
      return node.items.map((item) => item.target);
    default:
      return [];
  }
}

function assignedAfter(context: InferenceContext, body: SyntaxNode, start: Span): Set<Definition> {
  const assigned = new Set<Definition>();
  const addTarget = (target: SyntaxNode | undefined): void => {
    if (target?.kind === "tuple" || target?.kind === "list" || target?.kind === "starred")
      forEachChild(target, addTarget);
    const definition =
      target?.kind === "name" && target.line >= start.line ? definitionOf(context.facts, target) : undefined;
    if (definition) assigned.add(definition);
  };
  const visit = (node: SyntaxNode): void => {
    targetsOf(node).forEach(addTarget);
    forEachChild(node, visit);
  };
  visit(body);
  return assigned;
}
