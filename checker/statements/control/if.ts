/** The `if` statement. */
import { holds, staticTruth } from "../../semantics/reachability.ts";
import * as messages from "../../diagnostics/messages/assignments.ts";
import { assume, enterFrame, isUnreachable, withFrame } from "../../flow/frames.ts";
import { branchesOf } from "../../flow/narrowing/conditions.ts";
import type { Branches } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import type { Expression, IfStatement } from "../../syntax/nodes.ts";
import { checkBlock } from "../blocks.ts";
import type { StatementContext } from "../context.ts";

export function checkCondition(context: StatementContext, condition: Expression): Branches {
  const type = inferExpression(context, condition);
  if (type.kind === "deleted") context.reporter.error(messages.readsDeleted(type.name), condition);
  return branchesOf(context, condition);
}

type Clause = Pick<IfStatement, "condition" | "body" | "orElse">;

/** Each `elif` is checked inside the `else` of the one before, but in a loop, so that a long chain needs no deep stack. */
export function checkIf(context: StatementContext, first: Clause, elifs: readonly IfStatement[] = []): void {
  const exits: (() => void)[] = [];
  let last = first;
  checkClause(context, first, exits);
  for (const elif of elifs) {
    if (isUnreachable(context)) break;
    context.statementInHand = elif;
    checkClause(context, elif, exits);
    last = elif;
  }
  if (last.orElse) checkBlock(context, last.orElse);
  else if (isUnreachable(context)) context.inference.exhaustive.add(last.condition);
  for (const leave of exits.reverse()) leave();
}

/** Ends inside its `else`. */
function checkClause(context: StatementContext, { condition, body }: Clause, exits: (() => void)[]): void {
  exits.push(enterFrame(context, { fallThrough: 0, isBranching: true }));
  const { ifTrue, ifFalse } = checkCondition(context, condition);
  withFrame(context, { canSkip: true, fallThrough: 2 }, () => {
    assume(context, ifTrue);
    checkBlock(context, body);
  });
  assume(context, holds(staticTruth(condition, context.options)) ? undefined : ifFalse);
  exits.push(enterFrame(context, { fallThrough: 2 }));
}
