/** The `assert` statement. */
import * as messages from "../../diagnostics/messages/control.ts";
import type { FlowContext } from "../../flow/context.ts";
import { assume, suppressUnreachableWarnings } from "../../flow/knowledge.ts";
import { NOTHING_NEW } from "../../flow/narrowing/branches.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { staticTruth } from "../../semantics/reachability.ts";
import type { AssertStatement } from "../../syntax/nodes.ts";
import { checkCondition } from "./if.ts";

export function checkAssert(context: FlowContext, statement: AssertStatement): void {
  const { condition, message } = statement;
  const { ifTrue, ifFalse } = checkCondition(context, condition);
  if (condition.kind === "tuple" && condition.items.length > 0)
    context.reporter.error(messages.ASSERTION_ALWAYS_TRUE, statement);
  // A message that can never be shown is checked all the same.
  if (message) context.flow.assuming(ifFalse ?? NOTHING_NEW, () => inferExpression(context, message));
  if (!ifTrue && staticTruth(condition, context.options)) suppressUnreachableWarnings(context);
  assume(context, ifTrue, "assignment");
}
