/** Parses blocks, and the statements that hold blocks. */
import { parseArguments } from "./arguments.ts";
import {
  accept,
  at,
  attempt,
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
import { applySignatureComments } from "./embedded.ts";
import {
  parseExpression,
  parseItems,
  parseNamed,
  parseStarred,
  parseStarredOrNamed,
  parseTarget,
} from "./expressions.ts";
import type { Block, ExceptHandler, Expression, MatchCase, Span, Statement, WithItem } from "./nodes.ts";
import { parseParameters, parseTypeParameters } from "./parameters.ts";
import { parseCasePattern } from "./patterns.ts";
import { parseName, parseSimpleStatements } from "./simple-statements.ts";
import { checkTarget } from "./targets.ts";
import { ParseFailure } from "./tokens.ts";

/** What a statement belongs to, at any depth of `if`. */
type Home = "module" | "class" | "function";

/** Until the end of the block or of the file. */
export function parseStatements(cursor: Cursor, home: Home): Statement[] {
  const statements: Statement[] = [];
  while (peek(cursor).kind !== "dedent" && peek(cursor).kind !== "end") {
    const compound = parseCompound(cursor, home);
    if (compound) statements.push(compound);
    else parseSimpleStatements(cursor, statements);
  }
  return trimmed(statements);
}

function expectIndent(cursor: Cursor): void {
  const lineEnd = next(cursor);
  const { kind } = peek(cursor);
  if (kind === "dedent" || kind === "end")
    throw new ParseFailure("Expected an indented block after this line", lineEnd);
  if (kind !== "indent") throw unexpected(cursor, "an indented block");
  next(cursor);
}

/** From the colon on. */
function parseBlock(cursor: Cursor, home: Home): Block {
  expect(cursor, ":");
  const isIndented = peek(cursor).kind === "newline";
  if (isIndented) expectIndent(cursor);
  const statements = isIndented ? parseStatements(cursor, home) : trimmed(parseSimpleStatements(cursor, []));
  if (isIndented) next(cursor);
  return blockOf(statements);
}

function blockOf(statements: readonly Statement[]): Block {
  const { line, column, endLine, endColumn } = between(statements[0], statements[statements.length - 1]);
  return { statements, line, column, endLine, endColumn };
}

function parseClause(cursor: Cursor, keyword: string, home: Home): Block | undefined {
  return accept(cursor, keyword) ? parseBlock(cursor, home) : undefined;
}

function parseCompound(cursor: Cursor, home: Home): Statement | undefined {
  const start = peek(cursor);
  if (start.kind === "indent") throw unexpected(cursor, "a statement");
  if (start.symbol === "")
    return start.kind === "name" && start.text === "match" ? parseMatch(cursor, home) : undefined;
  if (
    at(cursor, "@") ||
    at(cursor, "def") ||
    at(cursor, "class") ||
    (at(cursor, "async") && peekPast(cursor, 1).text === "def")
  ) {
    return parseDefinition(cursor, home);
  }
  if (accept(cursor, "if")) return parseIf(cursor, start, home);
  if (accept(cursor, "try")) return parseTry(cursor, start, home);
  if (accept(cursor, "while")) {
    const [condition, body, orElse] = [parseNamed(cursor), parseBlock(cursor, home), parseClause(cursor, "else", home)];
    return { kind: "while", id: nextId(cursor), condition, body, orElse, ...between(start, orElse ?? body) };
  }
  const isAsync = accept(cursor, "async");
  if (accept(cursor, "for")) return parseFor(cursor, start, isAsync, home);
  if (accept(cursor, "with")) return parseWith(cursor, start, isAsync, home);
  if (isAsync) throw unexpected(cursor, '"def", "for" or "with"');
  return undefined;
}

/** Each branch may narrow what the next one sees, so the work grows with the square of their number. */
const MAX_BRANCHES = 5000;

function parseIf(cursor: Cursor, first: Span, home: Home): Statement {
  const clauses: { start: Span; condition: Expression; body: Block }[] = [];
  do {
    const start = clauses.length === 0 ? first : previous(cursor);
    if (clauses.length === MAX_BRANCHES)
      throw new ParseFailure(`An "if" can have at most ${MAX_BRANCHES} branches`, start);
    clauses.push({ start, condition: parseNamed(cursor), body: parseBlock(cursor, home) });
  } while (accept(cursor, "elif"));
  let orElse = parseClause(cursor, "else", home);
  for (const { start, condition, body } of clauses.reverse()) {
    const { line, column, endLine, endColumn } = between(start, orElse ?? body);
    orElse = blockOf([{ kind: "if", id: nextId(cursor), condition, body, orElse, line, column, endLine, endColumn }]);
  }
  return (orElse as Block).statements[0];
}

function parseFor(cursor: Cursor, start: Span, isAsync: boolean, home: Home): Statement {
  const target = checkTarget(cursor, parseItems(cursor, parseTarget));
  expect(cursor, "in");
  const iterable = parseItems(cursor, parseStarred);

  const [body, orElse] = [parseBlock(cursor, home), parseClause(cursor, "else", home)];
  return {
    kind: "for",
    id: nextId(cursor),
    target,
    iterable,
    body,
    orElse,
    isAsync,
    ...between(start, orElse ?? body),
  };
}

function parseWithItem(cursor: Cursor): WithItem {
  return {
    manager: parseExpression(cursor),
    target: accept(cursor, "as") ? checkTarget(cursor, parseTarget(cursor)) : undefined,
  };
}

function parseWithItems(cursor: Cursor): WithItem[] {
  // A parenthesis may enclose the items, or begin the first of them.
  const enclosed = at(cursor, "(")
    ? attempt(cursor, () => {
        next(cursor);
        const items = commaSeparated(cursor, ")", parseWithItem);
        if (items.length === 0 || !at(cursor, ":")) throw unexpected(cursor, '":"');
        return items;
      })
    : undefined;
  const items = enclosed ?? [parseWithItem(cursor)];
  while (accept(cursor, ",")) items.push(parseWithItem(cursor));
  return items;
}

function parseWith(cursor: Cursor, start: Span, isAsync: boolean, home: Home): Statement {
  const items = parseWithItems(cursor);

  const body = parseBlock(cursor, home);
  const span = between(start, body);
  return { kind: "with", id: nextId(cursor), items, body, isAsync, ...span };
}

function parseTry(cursor: Cursor, start: Span, home: Home): Statement {
  const body = parseBlock(cursor, home);
  const handlers: ExceptHandler[] = [];
  const stars = new Set<boolean>();
  while (accept(cursor, "except")) {
    const keyword = previous(cursor);
    const isStar = accept(cursor, "*");
    if (stars.add(isStar).size > 1) complain(cursor, '"except" and "except*" cannot be mixed', keyword);
    if (isStar) requireVersion(cursor, 11, '"except*"', keyword);
    const type = at(cursor, ":") && !isStar ? undefined : parseItems(cursor, parseExpression);
    const target = type && accept(cursor, "as") ? parseName(cursor) : undefined;
    if (type?.kind === "tuple" && !type.isParenthesized) {
      if (target) complain(cursor, 'Several exception types need parentheses before "as"', type);
      requireVersion(cursor, 14, "A list of exception types without parentheses", type);
    }
    const block = parseBlock(cursor, home);
    handlers.push({ type, target, body: block, ...between(keyword, block) });
  }
  const orElse = handlers.length > 0 ? parseClause(cursor, "else", home) : undefined;
  const cleanup = parseClause(cursor, "finally", home);
  const last = cleanup ?? orElse ?? handlers.at(-1);
  if (!last) throw unexpected(cursor, '"except" or "finally"');
  return {
    kind: "try",
    id: nextId(cursor),
    body,
    handlers,
    orElse,
    finally: cleanup,
    isStar: stars.has(true),
    ...between(start, last),
  };
}

/** Nothing if `match` turns out to be an ordinary name. */
function parseMatch(cursor: Cursor, home: Home): Statement | undefined {
  const start = peek(cursor);
  const subject = attempt(cursor, () => {
    next(cursor);
    const found = parseItems(cursor, parseStarredOrNamed);
    expect(cursor, ":");
    if (peek(cursor).kind !== "newline") throw unexpected(cursor, "the end of the line");
    return found;
  });
  if (!subject) return undefined;
  requireVersion(cursor, 10, 'A "match" statement', start);
  expectIndent(cursor);
  const cases: MatchCase[] = [];
  do {
    if (peek(cursor).text !== "case") throw unexpected(cursor, '"case"');
    next(cursor);
    cases.push({
      pattern: parseCasePattern(cursor),
      guard: accept(cursor, "if") ? parseNamed(cursor) : undefined,
      body: parseBlock(cursor, home),
    });
  } while (peek(cursor).kind !== "dedent");
  next(cursor);
  return { kind: "match", id: nextId(cursor), subject, cases, ...between(start, cases[cases.length - 1].body) };
}

function parseDefinition(cursor: Cursor, home: Home): Statement {
  const decorators: Expression[] = [];
  while (accept(cursor, "@")) {
    decorators.push(parseNamed(cursor));
    if (peek(cursor).kind !== "newline") throw unexpected(cursor, "the end of the line");
    next(cursor);
  }
  const start = peek(cursor);
  if (peekPast(cursor, at(cursor, "async") ? 3 : 2).kind === "unread") return parseOutline(cursor, decorators, home);
  if (!accept(cursor, "class")) return parseFunction(cursor, decorators, home);
  const name = expectName(cursor);
  const typeParameters = parseTypeParameters(cursor);
  const args = at(cursor, "(") ? parseArguments(cursor) : [];
  const bases = args.flatMap((base): Expression | [] => {
    if (base.kind === "star") return { kind: "starred", id: nextId(cursor), value: base.value, ...between(base, base) };
    return base.kind === "positional" ? base.value : [];
  });
  const body = parseBlock(cursor, "class");
  return {
    kind: "class",
    id: nextId(cursor),
    name,
    decorators,
    typeParameters,
    bases,
    keywords: args.slice(bases.length),
    body,
    unread: undefined,
    ...between(start, body),
  };
}

const NONE: readonly never[] = [];

/** The node has the shape that it will have when it is read. */
function parseOutline(cursor: Cursor, decorators: readonly Expression[], home: Home): Statement {
  const { line, column } = peek(cursor);
  const isAsync = accept(cursor, "async");
  const isClass = next(cursor).text === "class";
  const name = expectName(cursor);
  const { text, endLine, endColumn } = next(cursor);
  next(cursor);
  const unread = { text, isInClass: home === "class", numbering: cursor.numbering };
  const body = { statements: NONE, line, column, endLine, endColumn };
  return isClass
    ? {
        kind: "class",
        id: nextId(cursor),
        name,
        decorators,
        typeParameters: NONE,
        bases: NONE,
        keywords: NONE,
        body,
        unread,
        line,
        column,
        endLine,
        endColumn,
      }
    : {
        kind: "function",
        id: nextId(cursor),
        name,
        decorators,
        typeParameters: NONE,
        parameters: NONE,
        returns: undefined,
        hasTypeComment: false,
        body,
        isAsync,
        isGenerator: false,
        unread,
        line,
        column,
        endLine,
        endColumn,
      };
}

function parseFunction(cursor: Cursor, decorators: readonly Expression[], home: Home): Statement {
  const start = peek(cursor);
  const isAsync = accept(cursor, "async");
  expect(cursor, "def");
  const name = expectName(cursor);
  const typeParameters = parseTypeParameters(cursor);
  expect(cursor, "(");
  const { parameters, comments } = parseParameters(cursor, ")");
  const returns = accept(cursor, "->") ? parseExpression(cursor) : undefined;
  // A signature comment follows the colon, or has the next line to itself.
  const comment =
    peek(cursor).typeComment ?? (peekPast(cursor, 1).kind === "newline" ? peekPast(cursor, 1).typeComment : undefined);
  const signature = applySignatureComments(
    cursor,
    { parameters, comments, returns, comment, isMethod: home === "class" },
    since(cursor, start),
  );
  const outerHasYield = cursor.hasYield;
  cursor.hasYield = false;
  const body = parseBlock(cursor, "function");
  const isGenerator = cursor.hasYield;
  cursor.hasYield = outerHasYield;
  return {
    kind: "function",
    id: nextId(cursor),
    name,
    decorators,
    typeParameters,
    parameters: signature.parameters,
    returns: signature.returns,
    hasTypeComment: signature.hasTypeComment,
    body,
    isAsync,
    isGenerator,
    unread: undefined,
    line: start.line,
    column: start.column,
    endLine: body.endLine,
    endColumn: body.endColumn,
  };
}
