/** Parses what stands in brackets: tuples, lists, sets, dicts and comprehensions. */
import {
  accept,
  at,
  commaSeparated,
  complain,
  expect,
  next,
  nextId,
  peek,
  peekPast,
  requireVersion,
  since,
  type Cursor,
} from "./cursor.ts";
import {
  parseArithmetic,
  parseDisjunction,
  parseExpression,
  parseItems,
  parseStarredOrNamed,
  parseTarget,
  parseYield,
  tupleNode,
} from "./expressions.ts";
import type { ComprehensionClause, ComprehensionExpression, DictEntry, Expression, Span } from "./nodes.ts";
import { checkTarget } from "./targets.ts";

export const UNPACKING = "Unpacking in a comprehension";

export function startsClause(cursor: Cursor): boolean {
  return at(cursor, "for") || (at(cursor, "async") && peekPast(cursor, 1).text === "for");
}

export function parseClauses(cursor: Cursor): ComprehensionClause[] {
  const clauses: ComprehensionClause[] = [];
  while (startsClause(cursor)) {
    const isAsync = accept(cursor, "async");
    next(cursor);
    const target = checkTarget(cursor, parseItems(cursor, parseTarget));
    expect(cursor, "in");
    const iterable = parseDisjunction(cursor);
    const conditions: Expression[] = [];
    while (accept(cursor, "if")) conditions.push(parseDisjunction(cursor));
    clauses.push({ target, iterable, conditions, isAsync });
  }
  return clauses;
}

function finishComprehension(
  cursor: Cursor,
  open: Span,
  closer: string,
  form: ComprehensionExpression["form"],
  element: Expression,
): Expression {
  if (element.kind === "starred") requireVersion(cursor, 15, UNPACKING, element);
  const clauses = parseClauses(cursor);
  expect(cursor, closer);
  return { kind: "comprehension", id: nextId(cursor), form, element, clauses, ...since(cursor, open) };
}

/** The first item has been parsed. */
function finishItems<T>(cursor: Cursor, first: T, closer: string, parseItem: (cursor: Cursor) => T): T[] {
  if (accept(cursor, ",")) return commaSeparated(cursor, closer, parseItem, [first]);
  expect(cursor, closer);
  return [first];
}

export function parseParentheses(cursor: Cursor): Expression {
  const open = next(cursor);
  if (accept(cursor, ")")) return tupleNode(cursor, open, [], true);
  const first = at(cursor, "yield") ? parseYield(cursor) : parseStarredOrNamed(cursor);
  if (startsClause(cursor)) return finishComprehension(cursor, open, ")", "generator", first);
  if (first.kind === "starred" && at(cursor, ")")) complain(cursor, "A starred expression cannot stand alone", first);
  if (accept(cursor, ")")) return first;
  return tupleNode(cursor, open, finishItems(cursor, first, ")", parseStarredOrNamed), true);
}

export function parseBrackets(cursor: Cursor): Expression {
  const open = next(cursor);
  if (accept(cursor, "]")) return { kind: "list", id: nextId(cursor), items: [], ...since(cursor, open) };
  const first = parseStarredOrNamed(cursor);
  if (startsClause(cursor)) return finishComprehension(cursor, open, "]", "list", first);
  return {
    kind: "list",
    id: nextId(cursor),
    items: finishItems(cursor, first, "]", parseStarredOrNamed),
    ...since(cursor, open),
  };
}

function parseEntry(cursor: Cursor): DictEntry {
  if (accept(cursor, "**")) return { key: undefined, value: parseArithmetic(cursor) };
  const key = parseExpression(cursor);
  expect(cursor, ":");
  return { key, value: parseExpression(cursor) };
}

export function parseBraces(cursor: Cursor): Expression {
  const open = next(cursor);
  if (accept(cursor, "}")) return { kind: "dict", id: nextId(cursor), entries: [], ...since(cursor, open) };
  if (at(cursor, "**")) {
    const start = peek(cursor);
    const first = parseEntry(cursor);
    if (startsClause(cursor))
      return finishComprehension(cursor, open, "}", "dict", {
        kind: "starred",
        id: nextId(cursor),
        value: first.value,
        ...since(cursor, start),
      });
    return {
      kind: "dict",
      id: nextId(cursor),
      entries: finishItems(cursor, first, "}", parseEntry),
      ...since(cursor, open),
    };
  }
  const key = parseStarredOrNamed(cursor);
  if (key.kind === "starred" || !accept(cursor, ":")) {
    if (startsClause(cursor)) return finishComprehension(cursor, open, "}", "set", key);
    return {
      kind: "set",
      id: nextId(cursor),
      items: finishItems(cursor, key, "}", parseStarredOrNamed),
      ...since(cursor, open),
    };
  }
  const value = parseExpression(cursor);
  if (!startsClause(cursor))
    return {
      kind: "dict",
      id: nextId(cursor),
      entries: finishItems<DictEntry>(cursor, { key, value }, "}", parseEntry),
      ...since(cursor, open),
    };
  const clauses = parseClauses(cursor);
  expect(cursor, "}");
  return { kind: "dict-comprehension", id: nextId(cursor), key, value, clauses, ...since(cursor, open) };
}
