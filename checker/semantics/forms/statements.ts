/** The statements that the body of a named tuple or TypedDict is made of. */
import type { AssignStatement, Statement } from "../../syntax/nodes.ts";

export interface FieldStatement {
  readonly name: string;
  readonly statement: AssignStatement;
  /** A type comment does not count. */
  readonly isAnnotated: boolean;
}

export function fieldDeclaredBy(statement: Statement): FieldStatement | undefined {
  if (statement.kind !== "assign" || statement.targets.length !== 1) return undefined;
  const [target] = statement.targets;
  if (target.kind !== "name") return undefined;
  return { name: target.name, statement, isAnnotated: statement.annotation !== undefined && !statement.hasTypeComment };
}

/** `pass`, `...` or a docstring. */
export function isFiller(statement: Statement): boolean {
  if (statement.kind !== "expression") return statement.kind === "pass";
  return statement.value.kind === "ellipsis" || statement.value.kind === "string";
}
