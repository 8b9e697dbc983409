/** Which expressions can be assigned to or deleted. */
import { complain, type Cursor } from "./cursor.ts";
import type { Expression } from "./nodes.ts";

export function isSingleTarget({ kind }: Expression): boolean {
  return kind === "name" || kind === "attribute" || kind === "subscript";
}

export function checkTarget(
  cursor: Cursor,
  target: Expression,
  use: "assigned to" | "deleted" = "assigned to",
): Expression {
  if (target.kind === "tuple" || target.kind === "list")
    for (const item of target.items) checkTarget(cursor, item, use);
  else if (target.kind === "starred" && use !== "deleted") checkTarget(cursor, target.value, use);
  else if (!isSingleTarget(target)) complain(cursor, `This expression cannot be ${use}`, target);
  return target;
}
