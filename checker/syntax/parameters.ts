/** Parses the parameters of a `def` or `lambda`, and PEP 695's type parameters. */
import {
  accept,
  at,
  commaSeparated,
  complain,
  expect,
  expectName,
  peek,
  peekPast,
  previous,
  requireVersion,
  since,
  trimmed,
  type Cursor,
} from "./cursor.ts";
import { parseExpression, parseStarred } from "./expressions.ts";
import type { ParameterKind, ParameterNode, TypeParameterNode } from "./nodes.ts";
import type { Comment } from "./tokens.ts";

export interface ParameterList {
  readonly parameters: ParameterNode[];
  /** The type comments that follow single parameters, by position. */
  readonly comments: ReadonlyMap<number, Comment>;
}

/** Up to and including the closer; only before `)` may they be annotated. */
export function parseParameters(cursor: Cursor, closer: ")" | ":"): ParameterList {
  const parameters: (ParameterNode & { positionalOnly: boolean })[] = [];
  const comments = new Map<number, Comment>();
  let plainKind: ParameterKind = "positional";
  while (!at(cursor, closer)) {
    const start = peek(cursor);
    if (parameters.at(-1)?.kind === "keyword-variadic") complain(cursor, 'Nothing can follow a "**" parameter', start);
    if (accept(cursor, "/")) {
      if (plainKind !== "positional" || parameters.length === 0 || parameters[0].positionalOnly)
        complain(cursor, 'This "/" is out of place', start);
      for (const parameter of parameters) parameter.positionalOnly = true;
    } else if (accept(cursor, "*")) {
      if (plainKind !== "positional") complain(cursor, 'There can be only one "*" parameter', start);
      plainKind = "keyword-only";
      if (peek(cursor).kind === "name") parameters.push(parseParameter(cursor, "variadic", closer));
      else if (peekPast(cursor, 1).kind !== "name")
        complain(cursor, 'A bare "*" must be followed by a named parameter', start);
    } else {
      parameters.push(parseParameter(cursor, accept(cursor, "**") ? "keyword-variadic" : plainKind, closer));
    }
    const before = previous(cursor).typeComment;
    const hasComma = accept(cursor, ",");
    const comment = before ?? previous(cursor).typeComment;
    if (comment && parameters.length > 0) comments.set(parameters.length - 1, comment);
    if (!hasComma) break;
  }
  expect(cursor, closer);
  checkParameters(cursor, parameters);
  return { parameters: trimmed(parameters), comments };
}

function parseParameter(cursor: Cursor, kind: ParameterKind, closer: string): ParameterNode {
  const start = peek(cursor);
  const name = expectName(cursor);
  const isAnnotated = closer === ")" && accept(cursor, ":");
  const annotation = isAnnotated ? (kind === "variadic" ? parseStarred : parseExpression)(cursor) : undefined;
  const { line, column, endLine, endColumn } = since(cursor, start);
  const value =
    (kind === "positional" || kind === "keyword-only") && accept(cursor, "=") ? parseExpression(cursor) : undefined;
  return { kind, name, positionalOnly: false, annotation, default: value, line, column, endLine, endColumn };
}

function checkParameters(cursor: Cursor, parameters: readonly ParameterNode[]): void {
  for (let index = 1; index < parameters.length; index++) {
    const parameter = parameters[index];
    let first = 0;
    while (parameters[first].name !== parameter.name) first++;
    if (first < index) complain(cursor, `The parameter "${parameter.name}" is repeated`, parameter);
    if (parameter.kind === "positional" && !parameter.default && parameters[index - 1].default)
      complain(cursor, "A parameter without a default cannot follow one with a default", parameter);
  }
}

export function parseTypeParameters(cursor: Cursor): TypeParameterNode[] {
  const open = peek(cursor);
  if (!accept(cursor, "[")) return [];
  const parameters = commaSeparated(cursor, "]", parseTypeParameter);
  if (parameters.length === 0) complain(cursor, "A list of type parameters cannot be empty", open);
  requireVersion(cursor, 12, "A list of type parameters", open);
  return parameters;
}

function parseTypeParameter(cursor: Cursor): TypeParameterNode {
  const start = peek(cursor);
  const kind = accept(cursor, "*") ? "typevartuple" : accept(cursor, "**") ? "paramspec" : "typevar";
  const name = expectName(cursor);
  const bound = kind === "typevar" && accept(cursor, ":") ? parseExpression(cursor) : undefined;
  const value = accept(cursor, "=") ? parseStarred(cursor) : undefined;
  if (value) requireVersion(cursor, 13, "A default for a type parameter", value);
  return { kind, name, bound, default: value, ...since(cursor, start) };
}
