/** The `raise` statement. */
import { readsDeleted } from "../../diagnostics/messages/assignments.ts";
import * as messages from "../../diagnostics/messages/control.ts";
import type { FlowContext } from "../../flow/context.ts";
import { markUnreachable } from "../../flow/knowledge.ts";
import { checkCall } from "../../inference/calls/call.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { Expression, RaiseStatement } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { classObjectOf, NONE, unionOf } from "../../types/construct.ts";
import { isFunctionType } from "../../types/signatures.ts";

export function checkRaise(context: FlowContext, statement: RaiseStatement): void {
  if (statement.exception) checkException(context, statement.exception, statement, "exception");
  if (statement.cause) checkException(context, statement.cause, statement, "cause");
  markUnreachable(context);
}

function checkException(
  context: InferenceContext,
  value: Expression,
  statement: RaiseStatement,
  role: "exception" | "cause",
): void {
  const { reporter, library, facts } = context;
  const type = unalias(inferExpression(context, value));
  if (type.kind === "deleted") return reporter.error(readsDeleted(type.name), value);
  const callsIt = value.kind === "call" && definitionOf(facts, value.callee)?.fullName === "builtins.NotImplemented";
  if (callsIt || isInstanceOf(type, "types.NotImplementedType")) {
    return reporter.error(messages.RAISES_NOT_IMPLEMENTED, statement);
  }
  const exception = library.instanceNamed("builtins.BaseException");
  if (!isSubtype(context, type, unionOf([exception, classObjectOf(exception), ...(role === "cause" ? [NONE] : [])])))
    reporter.error(messages.NOT_AN_EXCEPTION, statement);
  // A class is raised by calling it with no arguments.
  if (isFunctionType(type)) checkCall(context, type, [], value);
}
