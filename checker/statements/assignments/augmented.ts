/** `target += value` and its kin. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { inferInPlaceOperation } from "../../inference/expressions/operators.ts";
import { typedNode } from "../../inference/typed-node.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { AugmentedAssignStatement } from "../../syntax/nodes.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import type { StatementContext } from "../context.ts";
import { checkAssignment } from "./assignment.ts";
import { writableTypeOf } from "./attributes.ts";
import { completeByAssignment } from "./completion.ts";
import { checkFinalTargets } from "./final.ts";

export function checkAugmentedAssignment(context: StatementContext, statement: AugmentedAssignStatement): void {
  const { target, operator, value } = statement;
  completeByAssignment(context, target, value, operator);
  // That it cannot be written is said before anything about the operation.
  if (target.kind === "attribute") writableTypeOf(context, target, typedNode(ANY_SPECIAL, statement));
  const current = inferExpression(context, target);
  const operation = context.reporter.capture(() => inferInPlaceOperation(context, operator, current, value, statement));
  const { result, isInPlace } = operation.result;
  if (operation.failed && !isInPlace && target.kind === "subscript")
    checkAssignment(context, target, typedNode(ANY_SPECIAL, statement));
  context.reporter.replay(operation.reports);
  if (!isInPlace) checkAssignment(context, target, typedNode(result, statement));
  else if (!isSubtype(context, result, current)) context.reporter.error(messages.inPlaceResult(operator), statement);
  if (isInPlace && target.kind === "attribute") writableTypeOf(context, target, typedNode(result, statement));
  checkFinalTargets(context, [target], statement);
}
