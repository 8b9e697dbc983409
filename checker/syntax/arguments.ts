/** Parses the arguments of a call, or the bases of a class. */
import {
  accept,
  at,
  commaSeparated,
  complain,
  next,
  nextId,
  peek,
  peekPast,
  requireVersion,
  since,
  type Cursor,
} from "./cursor.ts";
import { parseClauses, startsClause, UNPACKING } from "./displays.ts";
import { parseExpression, parseNamed } from "./expressions.ts";
import type { ArgumentNode, Expression, Span } from "./nodes.ts";
import { ParseFailure, type Token } from "./tokens.ts";

function isByName({ kind }: ArgumentNode): boolean {
  return kind === "keyword" || kind === "double-star";
}

/** From `(` to `)`. Those passed by position come first, as they are evaluated first. */
export function parseArguments(cursor: Cursor): ArgumentNode[] {
  const open = next(cursor);
  const args = commaSeparated(cursor, ")", () => parseArgument(cursor, open));
  return args.every(isPositional) ? args : inOrderOfEvaluation(cursor, args);
}

function isPositional({ kind }: ArgumentNode): boolean {
  return kind === "positional";
}

function inOrderOfEvaluation(cursor: Cursor, args: ArgumentNode[]): ArgumentNode[] {
  args.forEach((argument, index) => {
    const earlier = index > 0 && (isByName(args[index - 1]) || argument.kind === "keyword") ? args.slice(0, index) : [];
    if (argument.kind === "positional" && earlier.some(isByName))
      complain(cursor, "A positional argument cannot follow a keyword argument", argument);
    if (argument.kind === "star" && earlier.some(({ kind }) => kind === "double-star"))
      complain(cursor, 'A "*" argument cannot follow a "**" argument', argument);
    if (argument.name && earlier.some(({ name }) => name === argument.name))
      complain(cursor, `The keyword argument "${argument.name}" is repeated`, argument);
  });
  return args.some(({ kind }) => kind === "star")
    ? [...args.filter((each) => !isByName(each)), ...args.filter(isByName)]
    : args;
}

function parseArgument(cursor: Cursor, open: Token): ArgumentNode {
  const start = peek(cursor);
  if (accept(cursor, "**")) return argumentOf("double-star", parseExpression(cursor), since(cursor, start));
  if (start.kind === "name" && peekPast(cursor, 1).text === "=") {
    cursor.index += 2;
    return argumentOf("keyword", parseExpression(cursor), since(cursor, start), start.text);
  }
  const isFirst = cursor.tokens[cursor.index - 1] === open;
  const isStarred = accept(cursor, "*");
  const value = isStarred ? parseExpression(cursor) : parseNamed(cursor);
  if (!startsClause(cursor)) return argumentOf(isStarred ? "star" : "positional", value, since(cursor, start));
  const element: Expression = isStarred
    ? { kind: "starred", id: nextId(cursor), value, ...since(cursor, start) }
    : value;
  if (isStarred) requireVersion(cursor, 15, UNPACKING, open);
  const clauses = parseClauses(cursor);
  if (!isFirst || !at(cursor, ")"))
    throw new ParseFailure("A generator beside other arguments needs its own parentheses", element);
  // Unlike CPython, mypy leaves the call's parentheses out of the generator's span.
  const span = since(cursor, start);
  return argumentOf(
    "positional",
    { kind: "comprehension", id: nextId(cursor), form: "generator", element, clauses, ...span },
    span,
  );
}

function argumentOf(kind: ArgumentNode["kind"], value: Expression, span: Span, name?: string): ArgumentNode {
  const { line, column, endLine, endColumn } = span;
  return { kind, name, value, line, column, endLine, endColumn };
}
