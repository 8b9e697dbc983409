/** Reads the definitions that a library's outline has left unread. */
import type { ClassStatement, FunctionStatement } from "../syntax/nodes.ts";
import { readDefinition } from "../syntax/parser.ts";
import type { SemanticContext } from "./context.ts";
import { markSkippedBlocks } from "./reachability.ts";

export function readInFull(
  { module, options, facts }: Pick<SemanticContext, "module" | "options" | "facts">,
  node: FunctionStatement | ClassStatement,
): void {
  if (!node.unread) return;
  const problem = readDefinition(node);
  if (problem) throw new Error(`${module.path} cannot be read at line ${problem.at.line}: ${problem.text}`);
  markSkippedBlocks(node.body.statements, options, facts, "inner");
}
