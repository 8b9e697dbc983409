/** Tells Python from other text, where a page does not say. */
import type { Statement } from "../../../checker/syntax/nodes.ts";
import { parseModule } from "../../../checker/syntax/parser.ts";

/** Nothing if the code does not parse. */
export function statementsOf(code: string): readonly Statement[] | undefined {
  const { module, problems } = parseModule(`${code}\n`);
  return problems.some(({ isBlocker }) => isBlocker) ? undefined : module.body.statements;
}

function doesSomething(statement: Statement): boolean {
  if (statement.kind === "assign") return statement.value !== undefined;
  return statement.kind !== "expression" || statement.value.kind === "call" || statement.value.kind === "await";
}

/** A word, a path or `Note: this` parses too, and is no program. */
export function looksLikeProgram(code: string): boolean {
  return statementsOf(code)?.some(doesSomething) ?? false;
}
