/** The `if` statement. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import { assume, withFrame } from "../../flow/frames.ts";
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

export function checkIf(
  context: StatementContext,
  { condition, body, orElse }: Pick<IfStatement, "condition" | "body" | "orElse">,
): void {
  withFrame(context, { fallThrough: 0, isBranching: true }, () => {
    const { ifTrue, ifFalse } = checkCondition(context, condition);
    withFrame(context, { canSkip: true, fallThrough: 2 }, () => {
      assume(context, ifTrue);
      checkBlock(context, body);
    });
    assume(context, ifFalse);
    withFrame(context, { fallThrough: 2 }, () => orElse && checkBlock(context, orElse));
  });
}
