/** Parses the expressions that have no operator: names, numbers, strings and whatever stands in brackets. */
import { between, next, peek, unexpected, type Cursor } from "./cursor.ts";
import { parseBraces, parseBrackets, parseParentheses } from "./displays.ts";
import type { Expression } from "./nodes.ts";
import { parseStrings } from "./strings.ts";
import type { Token } from "./tokens.ts";

export function parseAtom(cursor: Cursor): Expression {
  const token = peek(cursor);
  if (token.kind === "name") {
    const { text: name, line, column, endLine, endColumn } = next(cursor);
    return { kind: "name", name, line, column, endLine, endColumn };
  }
  if (token.kind === "number") return numberFrom(next(cursor));
  if (token.kind === "string" || token.kind === "f-string-start") return parseStrings(cursor);
  switch (token.kind === "keyword" || token.kind === "operator" ? token.text : undefined) {
    case "None":
      return { kind: "none", ...between(token, next(cursor)) };
    case "True":
    case "False":
      return { kind: "bool", value: token.text === "True", ...between(token, next(cursor)) };
    case "...":
      return { kind: "ellipsis", ...between(token, next(cursor)) };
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

function numberFrom(token: Token): Expression {
  const digits = token.text.replaceAll("_", "");
  const span = between(token, token);
  if (/^(?:\d+|0[xob].*)$/i.test(digits)) return { kind: "int", value: BigInt(digits), ...span };
  return /j$/i.test(digits)
    ? { kind: "complex", imaginary: parseFloat(digits), ...span }
    : { kind: "float", value: Number(digits), ...span };
}
