/** The `with` statement. */
import * as messages from "../../diagnostics/messages/control.ts";
import { branchTo, untilException } from "../../flow/junctions.ts";
import { positionalArgument } from "../../inference/calls/arguments.ts";
import { callMethod } from "../../inference/calls/method.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { awaitedType } from "../../inference/expressions/iteration.ts";
import { typedNode } from "../../inference/typed-node.ts";
import type { WithItem, WithStatement } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import type { StatementContext } from "../context.ts";

/** Both this and `checkBody` give whether they end in dead code that has had its warning, which then serves for what follows. */
export function checkWith(context: StatementContext, statement: WithStatement, checkBody: () => boolean): boolean {
  const exits = statement.items.map((item) => unalias(checkItem(context, item, statement)));
  // Only an __exit__ that returns plain `bool`, or True, is taken to swallow exceptions.
  const swallows = exits.some((exit) =>
    exit.kind === "literal"
      ? exit.value === true
      : context.options.strictOptional && isInstanceOf(exit, "builtins.bool"),
  );
  if (!swallows) return checkBody();
  untilException(context, (after) => branchTo(context, after, checkBody));
  return false;
}

/** Gives what the manager's exit method returns. */
function checkItem(context: StatementContext, { manager, target }: WithItem, { isAsync }: WithStatement): Type {
  const type = inferExpression(context, manager);
  const call = (stem: string, count: number): Type => {
    const method = `__${isAsync ? "a" : ""}${stem}__`;
    const args = Array.from({ length: count }, () => positionalArgument(typedNode(ANY_SPECIAL, manager)));
    const { result } = callMethod(context, type, method, args, typedNode(type, manager));
    return isAsync ? awaitedType(context, result, manager, messages.asyncWithMismatch(method)) : result;
  };
  const entered = call("enter", 0);
  if (target) context.assign(target, typedNode(entered, manager));
  return call("exit", 3);
}
