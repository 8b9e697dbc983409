/** The place of a cursor in a checked module: the nodes around it, and the types that they were seen to have. */
import type { Span } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { unalias } from "../../types/aliases.ts";
import type { ProperType } from "../../types/model.ts";
import type { SourceModule } from "../modules/source-module.ts";
import type { Run } from "../running/session.ts";

export interface Site {
  readonly run: Run;
  readonly module: SourceModule;
  /** The text before the cursor. */
  readonly head: string;
  /** Outermost first. */
  readonly around: readonly SyntaxNode[];
}

export function nodesAround({ definition }: SourceModule, head: string): SyntaxNode[] {
  const lines = head.split("\n");
  const [line, column] = [lines.length, lines[lines.length - 1].length];
  const holdsCursor = (node: SyntaxNode): boolean => {
    const start = ("decorators" in node && node.decorators[0]) || node;
    return (start.line - line || start.column - column) <= 0 && (node.endLine - line || node.endColumn - column) >= 0;
  };
  const nodes: SyntaxNode[] = (definition.node?.body.statements ?? []).filter(holdsCursor);
  for (const node of nodes) forEachChild(node, (child) => holdsCursor(child) && nodes.push(child));
  return nodes;
}

/** The first sighting, which for a callee is from before an overload was chosen or a variable solved. */
export function typeSeenAt({ module }: Site, node: Span): ProperType | undefined {
  return unalias(module.reporter.reports.find(({ at, sighted }) => at === node && sighted)?.sighted);
}
