/**
 * In a module whose errors are not shown, a function's body matters only if it can define an attribute.
 * mypy leaves the others unread, but for async generators, and so does not follow their imports either.
 */
import type { Facts } from "../../semantics/facts.ts";
import { statementsIn } from "../../statements/definitions/body-shape.ts";
import type { Statement } from "../../syntax/nodes.ts";
import { blocksOf, leafTargets, targetsOf } from "../../syntax/walk.ts";

export function skipIdleBodies(statements: readonly Statement[], facts: Facts, isInClass = false): void {
  const defines = (statement: Statement): boolean =>
    isInClass &&
    targetsOf(statement)
      .flatMap(leafTargets)
      .some(({ kind }) => kind === "attribute");
  for (const statement of statements) {
    if (statement.kind !== "function")
      for (const block of blocksOf(statement))
        skipIdleBodies(block.statements, facts, isInClass || statement.kind === "class");
    else if (
      !(statement.isAsync && statement.isGenerator) &&
      !statementsIn(statement, "with inner functions").some(defines)
    )
      facts.skippedBlocks.add(statement.body);
  }
}
