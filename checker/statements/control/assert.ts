/** The `assert` statement. */
import * as messages from "../../diagnostics/messages/control.ts";
import type { FlowContext } from "../../flow/context.ts";
import { assume, suppressUnreachableWarnings } from "../../flow/knowledge.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { staticTruth } from "../../semantics/reachability.ts";
import type { AssertStatement } from "../../syntax/nodes.ts";
import { checkCondition } from "./if.ts";

export function checkAssert(context: FlowContext, statement: AssertStatement): void {
  const { condition, message } = statement;
  const { ifTrue, ifFalse } = checkCondition(context, condition);
  if (condition.kind === "tuple" && condition.items.length > 0)
    context.reporter.error(messages.ASSERTION_ALWAYS_TRUE, statement);
  if (message) {
    const { reports } = context.reporter.capture(() =>
      context.flow.assuming(ifFalse, () => inferExpression(context, message)),
    );
    // A message that is never shown still gives a type to what `:=` binds in it.
    if (ifFalse) context.reporter.replay(reports);
  }
  if (!ifTrue && staticTruth(condition, context.options)) suppressUnreachableWarnings(context);
  assume(context, ifTrue, "assignment");
}
