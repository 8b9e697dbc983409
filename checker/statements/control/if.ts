/** The `if` statement. */
import type { FlowContext } from "../../flow/context.ts";
import { arriveAt, branchTo, leaveJunction, openFork, type Junction } from "../../flow/junctions.ts";
import { assume, isUnreachable, setCheckpoint } from "../../flow/knowledge.ts";
import { holds, staticTruth } from "../../semantics/reachability.ts";
import * as messages from "../../diagnostics/messages/assignments.ts";
import { branchesOf } from "../../flow/narrowing/conditions.ts";
import type { Branches } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import type { Expression, IfStatement } from "../../syntax/nodes.ts";
import type { StatementContext } from "../context.ts";

export function checkCondition(context: FlowContext, condition: Expression): Branches {
  const type = inferExpression(context, condition);
  if (type.kind === "deleted") context.reporter.error(messages.readsDeleted(type.name), condition);
  return branchesOf(context, condition);
}

type Clause = Pick<IfStatement, "condition" | "body" | "orElse">;

/** Each `elif` is checked inside the `else` of the one before, but in a loop, so that a long chain needs no deep stack. */
export function checkIf(context: StatementContext, first: Clause, elifs: readonly IfStatement[] = []): void {
  let last = first;
  const junctions = [checkClause(context, first)];
  for (const elif of elifs) {
    if (isUnreachable(context)) break;
    context.statementInHand = elif;
    junctions.push(checkClause(context, elif));
    last = elif;
  }
  if (isUnreachable(context)) context.inference.exhaustive.add(last.condition);
  else context.inference.exhaustive.delete(last.condition);
  if (last.orElse) context.checkBlock(last.orElse);
  for (const after of junctions.reverse()) {
    arriveAt(context, after);
    leaveJunction(context, after);
  }
}

/** Ends inside its `else`, and gives the junction at which that meets the body. */
function checkClause(context: StatementContext, { condition, body }: Clause): Junction {
  const after = openFork(context);
  const { ifTrue, ifFalse } = checkCondition(context, condition);
  branchTo(context, after, () => {
    assume(context, ifTrue);
    context.checkBlock(body);
  });
  assume(context, holds(staticTruth(condition, context.options)) ? undefined : ifFalse);
  setCheckpoint(context.knowledge);
  return after;
}
