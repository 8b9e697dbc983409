/** Statements that are written for the very purpose of never running. */
import type { InferenceContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import type { Statement } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";

/** `raise`, `assert False`, and a call such as `assert_never(x)` are no dead code worth a warning. */
export function isQuietWhenUnreachable(context: InferenceContext, statement: Statement): boolean {
  switch (statement.kind) {
    case "raise":
      return true;
    case "assert":
      return (statement.condition.kind === "bool" || statement.condition.kind === "int") && !statement.condition.value;
    case "return":
      return statement.value?.kind === "name" && statement.value.name === "NotImplemented";
    case "expression": {
      const { value } = statement;
      if (value.kind !== "call") return false;
      return (
        unalias(
          context.reporter.capture(() =>
            inferExpression(context, value, undefined, { value: "optional", any: "exempt" }),
          ).result,
        ).kind === "never"
      );
    }
    default:
      return false;
  }
}
