/** An `elif` nests in the tree. Generated code has thousands in a row, so they are walked in a loop. */
import type { IfStatement, Statement } from "../syntax/nodes.ts";
import { elifOf } from "../syntax/walk.ts";
import { staticTruth, type Target } from "./reachability.ts";

/**
 * The `if` and the plain `elif`s after it; what remains is the last one's `orElse`. The chain stops at a test that is
 * decided statically, and before a branch that may be part of a run of overloads.
 */
export function plainChainOf(first: IfStatement, target: Target): IfStatement[] {
  const chain = [first];
  for (let next = elifOf(first); next && !isDecoratedAtStart(next); next = elifOf(next)) {
    if (staticTruth(chain[chain.length - 1].condition, target) ?? staticTruth(next.condition, target)) break;
    chain.push(next);
  }
  return chain;
}

export function isDecoratedAtStart(statement: Statement): boolean {
  if (statement.kind === "if") return isDecoratedAtStart(statement.body.statements[0]);
  return statement.kind === "function" && statement.decorators.length > 0;
}
