/** The places of reports that belong to a line rather than to a node. */
import type { Span } from "../../syntax/nodes.ts";

export function startOfLine(line: number): Span {
  return { line, column: 0, endLine: line, endColumn: 1 };
}

/** mypy prints no column for these. */
export function wholeLine(line: number): Span {
  return { line, column: -1, endLine: line, endColumn: -1 };
}
