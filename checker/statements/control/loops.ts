/** `while` and `for`. A body is checked again and again until what is known at its start settles. */
import type { Report } from "../../diagnostics/reporter.ts";
import { arriveAt, jumpInLoop, leaveJunction, openFork, passOverLoop } from "../../flow/junctions.ts";
import { assume } from "../../flow/knowledge.ts";
import { branchesOf } from "../../flow/narrowing/conditions.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { iteratedType } from "../../inference/expressions/iteration.ts";
import { typedNode } from "../../inference/typed-node.ts";
import type { Block, ComprehensionClause, Expression, ForStatement, Span, WhileStatement } from "../../syntax/nodes.ts";
import { partialVariableCount } from "../assignments/partial.ts";
import type { StatementContext } from "../context.ts";
import { checkIf } from "./if.ts";
import { mergePasses } from "./passes.ts";

/** Types that grow with every pass, as in `x = (x,)`, never settle. mypy goes on with what it knows after this many. */
const MAX_PASSES = 4;

export const checkBreak = (context: StatementContext): void => jumpInLoop(context, "after");
export const checkContinue = (context: StatementContext): void => jumpInLoop(context, "again");

function checkLoop(
  context: StatementContext,
  checkPass: () => void,
  orElse: Block | undefined,
  condition?: Expression,
): void {
  const after = openFork(context);
  const passes: (readonly Report[])[] = [];
  for (let isSettled = false; !isSettled;) {
    const [partials, widenings] = [partialVariableCount(context), context.assignments.widenings];
    const { result: hasChanged, reports } = context.reporter.capture(() => passOverLoop(context, after, checkPass));
    passes.push(reports);
    const isStill = !hasChanged && context.assignments.widenings === widenings;
    isSettled = partialVariableCount(context) === partials && (isStill || passes.length >= MAX_PASSES);
  }
  context.reporter.replay(mergePasses(context, passes));
  // The last pass has typed the condition, and reported on it.
  if (condition) context.reporter.capture(() => assume(context, branchesOf(context, condition).ifFalse, "assignment"));
  if (orElse) context.checkBlock(orElse);
  arriveAt(context, after);
  leaveJunction(context, after);
}

export function checkWhile(context: StatementContext, { condition, body, orElse }: WhileStatement): void {
  checkLoop(context, () => checkIf(context, { condition, body, orElse: undefined }), orElse, condition);
}

export function assignLoopTarget(
  context: StatementContext,
  { target, iterable, isAsync }: ComprehensionClause,
  at: Span,
): void {
  const { item } = iteratedType(context, inferExpression(context, iterable), iterable, { isAsync });
  context.assign(target, typedNode(item, at));
}

export function checkFor(context: StatementContext, statement: ForStatement): void {
  const { target, iterable, isAsync, body, orElse } = statement;
  const { item } = iteratedType(context, inferExpression(context, iterable), iterable, { isAsync });
  const checkPass = (): void => {
    context.assign(target, typedNode(item, statement));
    context.checkBlock(body);
  };
  checkLoop(context, checkPass, orElse);
}
