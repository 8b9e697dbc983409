/** The assignments that expressions contain or set off. */
import type { StatementHooks } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import type { StatementContext } from "../context.ts";
import { checkAssignment } from "./assignment.ts";
import { completeByExpression } from "./completion.ts";
import { checkFinalTargets } from "./final.ts";
import { usePartialType } from "./partial.ts";

type AssignmentHooks = Pick<StatementHooks, "assignNamed" | "usePartialType" | "completePartialType">;

export function createAssignmentHooks(context: () => StatementContext): AssignmentHooks {
  return {
    assignNamed(target, value, expected) {
      const type = inferExpression(context(), value, expected);
      checkAssignment(context(), target, value);
      checkFinalTargets(context(), [target], target);
      return type;
    },
    usePartialType: (variable, isTarget, at) => usePartialType(context(), variable, isTarget, at),
    completePartialType: (expression) => completeByExpression(context(), expression),
  };
}
