/** Messages about statements in general. */
import type { Type } from "../../types/model.ts";
import { formatDistinct, formatType } from "../format.ts";
import type { Message } from "../reporter.ts";

export const UNREACHABLE: Message = { text: "Statement is unreachable", code: "unreachable" };
export const undeterminedType = (name: string): Message => ({
  text: `Cannot determine type of "${name}"`,
  code: "has-type",
});

export const mustBeAwaited = (type: Type, code: "unused-coroutine" | "unused-awaitable"): Message => ({
  text: `Value of type ${formatType(type)} must be used`,
  code,
  notes: ["Are you missing an await?"],
});

export function invalidExportList(expected: Type, actual: Type): Message {
  const [wanted, given] = formatDistinct(expected, actual);
  return { text: `Type of __all__ must be ${wanted}, not ${given}`, code: "misc" };
}
