/** Parses the statements that fit on one line. */
import {
  accept,
  at,
  between,
  commaSeparated,
  complain,
  expect,
  expectName,
  next,
  nextId,
  peek,
  peekPast,
  previous,
  requireVersion,
  since,
  trimmed,
  unexpected,
  type Cursor,
} from "./cursor.ts";
import { parseTypeComment } from "./embedded.ts";
import { parseExpression, parseItems, parseStarred, parseTarget, parseValue, startsExpression } from "./expressions.ts";
import type { BinaryOperator, Expression, ImportedName, NameExpression, Statement } from "./nodes.ts";
import { parseTypeParameters } from "./parameters.ts";
import { checkTarget, isSingleTarget } from "./targets.ts";
import type { Token } from "./tokens.ts";

/** Adds those up to the end of the line to `statements`. */
export function parseSimpleStatements(cursor: Cursor, statements: Statement[]): Statement[] {
  statements.push(parseSimpleStatement(cursor));
  while (accept(cursor, ";") && peek(cursor).kind !== "newline") statements.push(parseSimpleStatement(cursor));
  if (peek(cursor).kind !== "newline") throw unexpected(cursor, "the end of the line");
  next(cursor);
  return statements;
}

export function parseName(cursor: Cursor): NameExpression {
  const start = peek(cursor);
  return { kind: "name", id: nextId(cursor), name: expectName(cursor), ...between(start, start) };
}

function separated<T>(cursor: Cursor, separator: string, parseItem: (cursor: Cursor) => T): T[] {
  const items = [parseItem(cursor)];
  while (accept(cursor, separator)) items.push(parseItem(cursor));
  return items;
}

function parseSimpleStatement(cursor: Cursor): Statement {
  // A lazy import binds the same names.
  if (
    peek(cursor).text === "lazy" &&
    peekPast(cursor, 1).kind === "keyword" &&
    /^(import|from)$/.test(peekPast(cursor, 1).text)
  )
    next(cursor);
  const start = peek(cursor);
  if (start.kind === "name" && start.text === "type" && peekPast(cursor, 1).kind === "name")
    return parseTypeAlias(cursor);
  if (start.kind !== "keyword" || startsExpression(start) || start.text === "yield")
    return parseExpressionStatement(cursor);
  return start.text === "return" ? parseReturn(cursor) : parseKeywordStatement(cursor, start);
}

function parseReturn(cursor: Cursor): Statement {
  const { line, column } = next(cursor);
  const value = startsExpression(peek(cursor)) ? parseItems(cursor, parseStarred) : undefined;
  const { endLine, endColumn } = previous(cursor);
  return { kind: "return", id: nextId(cursor), value, line, column, endLine, endColumn };
}

function parseKeywordStatement(cursor: Cursor, start: Token): Statement {
  const after = (text: string): Expression | undefined => (accept(cursor, text) ? parseExpression(cursor) : undefined);
  const { text: keyword } = next(cursor);
  switch (keyword) {
    case "pass":
    case "break":
    case "continue":
      return { kind: keyword, id: nextId(cursor), ...since(cursor, start) };
    case "raise":
      return {
        kind: "raise",
        id: nextId(cursor),
        exception: startsExpression(peek(cursor)) ? parseExpression(cursor) : undefined,
        cause: after("from"),
        ...since(cursor, start),
      };
    case "assert":
      return {
        kind: "assert",
        id: nextId(cursor),
        condition: parseExpression(cursor),
        message: after(","),
        ...since(cursor, start),
      };
    case "global":
    case "nonlocal":
      return { kind: keyword, id: nextId(cursor), names: separated(cursor, ",", expectName), ...since(cursor, start) };
    case "del": {
      const target = checkTarget(cursor, parseItems(cursor, parseTarget), "deleted");
      return {
        kind: "delete",
        id: nextId(cursor),
        targets: target.kind === "tuple" && !target.isParenthesized ? target.items : [target],
        ...since(cursor, start),
      };
    }
    case "import":
      return {
        kind: "import",
        id: nextId(cursor),
        names: separated(cursor, ",", () => parseImportedName(cursor, parseDottedName)),
        ...since(cursor, start),
      };
    case "from":
      return parseImportFrom(cursor, start);
    default:
      cursor.index--;
      throw unexpected(cursor, "a statement");
  }
}

function parseDottedName(cursor: Cursor): string {
  return separated(cursor, ".", expectName).join(".");
}

function parseImportedName(cursor: Cursor, parse: (cursor: Cursor) => string = expectName): ImportedName {
  const { line, column } = peek(cursor);
  const name = parse(cursor);
  const alias = accept(cursor, "as") ? expectName(cursor) : undefined;
  const { endLine, endColumn } = previous(cursor);
  return { name, alias, line, column, endLine, endColumn };
}

function parseImportFrom(cursor: Cursor, start: Token): Statement {
  let level = 0;
  while (accept(cursor, ".") || accept(cursor, "...")) level += previous(cursor).text.length;
  const module = level > 0 && at(cursor, "import") ? "" : parseDottedName(cursor);
  expect(cursor, "import");
  if (accept(cursor, "*"))
    return { kind: "import-from", id: nextId(cursor), module, level, names: [], isStar: true, ...since(cursor, start) };
  const names = accept(cursor, "(")
    ? commaSeparated(cursor, ")", parseImportedName)
    : separated(cursor, ",", parseImportedName);
  if (names.length === 0) complain(cursor, "Expected a name to import", previous(cursor));
  return { kind: "import-from", id: nextId(cursor), module, level, names, isStar: false, ...since(cursor, start) };
}

function parseTypeAlias(cursor: Cursor): Statement {
  const start = next(cursor);
  requireVersion(cursor, 12, 'A "type" statement', start);
  const target = parseName(cursor);
  const typeParameters = parseTypeParameters(cursor);
  expect(cursor, "=");
  // The value has a scope of its own, so a `yield` in it makes no generator.
  const { hasYield } = cursor;
  const value = parseExpression(cursor);
  cursor.hasYield = hasYield;
  return {
    kind: "type-alias",
    id: nextId(cursor),
    target,
    typeParameters,
    value,
    ...since(cursor, start),
  };
}

const AUGMENTED = /^(?:\*\*|\/\/|<<|>>|[-+*/%@&|^])=$/;

function parseExpressionStatement(cursor: Cursor): Statement {
  const start = peek(cursor);
  const first = parseValue(cursor);
  if (at(cursor, "=")) return parseAssignment(cursor, first, start);
  const { kind, text } = peek(cursor);
  if (kind !== "operator" || (text !== ":" && !AUGMENTED.test(text))) {
    const { line, column, endLine, endColumn } = since(cursor, start);
    return { kind: "expression", id: nextId(cursor), value: first, line, column, endLine, endColumn };
  }
  if (!isSingleTarget(first)) complain(cursor, "Only a name, an attribute or a subscript can stand here", first);
  next(cursor);
  if (text !== ":") {
    return {
      kind: "augmented-assign",
      id: nextId(cursor),
      target: first,
      operator: text.slice(0, -1) as BinaryOperator,
      value: parseValue(cursor),
      ...since(cursor, start),
    };
  }
  const annotation = parseExpression(cursor);
  const value = accept(cursor, "=") ? parseValue(cursor) : undefined;
  const { line, column, endLine, endColumn } = since(cursor, start);
  return {
    kind: "assign",
    id: nextId(cursor),
    targets: [first],
    value,
    annotation,
    hasTypeComment: false,
    line,
    column,
    endLine,
    endColumn,
  };
}

function parseAssignment(cursor: Cursor, first: Expression, start: Token): Statement {
  const targets: Expression[] = [];
  let value = first;
  while (accept(cursor, "=")) {
    targets.push(checkTarget(cursor, value));
    value = parseValue(cursor);
  }
  const span = since(cursor, start);
  const annotation = parseTypeComment(cursor, previous(cursor).typeComment, span);
  const { line, column, endLine, endColumn } = span;
  const hasTypeComment = annotation !== undefined;
  return {
    kind: "assign",
    id: nextId(cursor),
    targets: trimmed(targets),
    value,
    annotation,
    hasTypeComment,
    line,
    column,
    endLine,
    endColumn,
  };
}
