/** The assignments that expressions contain or set off. */
import type { StatementHooks } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { recordType } from "../../inference/state.ts";
import type { StatementContext } from "../context.ts";
import { checkAssignment } from "./assignment.ts";
import { completeByExpression } from "./completion.ts";
import { checkFinalTargets } from "./final.ts";
import { usePartialType } from "./partial.ts";
import { variableOf } from "./targets.ts";
import { definedTypeOf } from "../../types/queries.ts";

type AssignmentHooks = Pick<StatementHooks, "assignNamed" | "usePartialType" | "completePartialType">;

export function createAssignmentHooks(context: () => StatementContext): AssignmentHooks {
  return {
    assignNamed(target, value) {
      const type = inferExpression(context(), value);
      checkAssignment(context(), target, value);
      checkFinalTargets(context(), [target], target);
      // A test of the whole narrows the target, starting from what it now holds.
      const declared = definedTypeOf(variableOf(context(), target));
      recordType(
        context(),
        target,
        declared && declared.kind !== "partial" ? context().flow.narrow(target, declared) : type,
      );
      return type;
    },
    usePartialType: (variable, use, at) => usePartialType(context(), variable, use, at),
    completePartialType: (expression) => completeByExpression(context(), expression),
  };
}
