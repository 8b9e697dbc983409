/** The `del` statement. */
import { recordAssignment } from "../../flow/assignments.ts";
import type { FlowContext } from "../../flow/context.ts";
import { positionalArgument } from "../../inference/calls/arguments.ts";
import { callMethod } from "../../inference/calls/method.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { recordedType } from "../../inference/state.ts";
import type { DeleteStatement } from "../../syntax/nodes.ts";
import { leafTargets } from "../../syntax/walk.ts";
import { makeType } from "../../types/factory.ts";
import { variableOf } from "./targets.ts";
import { definedTypeOf } from "../../types/queries.ts";

export function checkDelete(context: FlowContext, statement: DeleteStatement): void {
  for (const target of statement.targets.flatMap(leafTargets)) {
    // mypy calls `__delitem__` only for a lone target; among several it merely reads the item.
    if (target.kind === "subscript" && statement.targets.length === 1 && target === statement.targets[0]) {
      const container = inferExpression(context, target.object);
      callMethod(context, container, "__delitem__", [positionalArgument(target.index)], statement);
      continue;
    }
    inferExpression(context, target);
    if (target.kind !== "name") continue;
    const variable = variableOf(context, target);
    const declared = variable ? definedTypeOf(variable) : recordedType(context, target);
    if (declared && declared.kind !== "partial")
      recordAssignment(context, target, makeType({ kind: "deleted", name: target.name }), declared);
  }
}
