/** Parses the expressions that have no operator: names, numbers, strings and whatever stands in brackets. */
import { next, nextId, peek, unexpected, type Cursor } from "./cursor.ts";
import { parseBraces, parseBrackets, parseParentheses } from "./displays.ts";
import type { Expression } from "./nodes.ts";
import { parseStrings } from "./strings.ts";

export function parseAtom(cursor: Cursor): Expression {
  const token = peek(cursor);
  const { line, column, endLine, endColumn } = token;
  if (token.kind === "name")
    return { kind: "name", id: nextId(cursor), name: next(cursor).text, line, column, endLine, endColumn };
  if (token.kind === "number") return parseNumber(cursor);
  if (token.kind === "string" || token.kind === "f-string-start") return parseStrings(cursor);
  switch (token.kind === "keyword" || token.kind === "operator" ? token.text : undefined) {
    case "None":
      next(cursor);
      return { kind: "none", id: nextId(cursor), line, column, endLine, endColumn };
    case "True":
    case "False":
      next(cursor);
      return { kind: "bool", id: nextId(cursor), value: token.text === "True", line, column, endLine, endColumn };
    case "...":
      next(cursor);
      return { kind: "ellipsis", id: nextId(cursor), line, column, endLine, endColumn };
    case "(":
      return parseParentheses(cursor);
    case "[":
      return parseBrackets(cursor);
    case "{":
      return parseBraces(cursor);
    default:
      throw unexpected(cursor, "an expression");
  }
}

const INTEGER = /^(?:\d+$|0[xob])/i;

function parseNumber(cursor: Cursor): Expression {
  const token = next(cursor);
  const digits = token.text.includes("_") ? token.text.replaceAll("_", "") : token.text;
  const { line, column, endLine, endColumn } = token;
  if (INTEGER.test(digits))
    return { kind: "int", id: nextId(cursor), value: BigInt(digits), line, column, endLine, endColumn };
  return /j$/i.test(digits)
    ? { kind: "complex", id: nextId(cursor), imaginary: parseFloat(digits), line, column, endLine, endColumn }
    : { kind: "float", id: nextId(cursor), value: Number(digits), line, column, endLine, endColumn };
}
