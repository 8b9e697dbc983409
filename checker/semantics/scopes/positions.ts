/** The order of places in a file. */
import type { Span } from "../../syntax/nodes.ts";

export const NOWHERE: Span = { line: 0, column: 0, endLine: 0, endColumn: 0 };

export function compareStarts(left: Span, right: Span): number {
  return left.line - right.line || left.column - right.column;
}

export function startsAfterEnd(later: Span, earlier: Span): boolean {
  return (later.line - earlier.endLine || later.column - earlier.endColumn) >= 0;
}

export function startsWithin(inner: Span, outer: Span): boolean {
  return compareStarts(inner, outer) >= 0 && !startsAfterEnd(inner, outer);
}

export function spanBetween(first: Span, last: Span): Span {
  return { line: first.line, column: first.column, endLine: last.endLine, endColumn: last.endColumn };
}

/** The first character alone. */
export function startOf({ line, column }: Span): Span {
  return { line, column, endLine: line, endColumn: column + 1 };
}
