/** The parser's position among the tokens, and the moves that every rule makes. */
import { type Numbering, type Span, UNNUMBERED } from "./nodes.ts";
import { ParseFailure, type SyntaxProblem, type Token } from "./tokens.ts";

export interface Cursor {
  readonly tokens: readonly Token[];
  readonly source: string;
  /** Faults after which parsing can go on. */
  readonly problems: SyntaxProblem[];
  /** The minor version of Python 3 that the source must run on. */
  readonly minorVersion: number;
  readonly numbering: Numbering | undefined;
  index: number;
  /** How many operators, calls and brackets the expression in hand stands under. */
  depth: number;
  /** A `yield` has been met in the innermost function. */
  hasYield: boolean;
}

export function nextId({ numbering }: Cursor): number {
  return numbering ? numbering.next++ : UNNUMBERED;
}

export function peek(cursor: Cursor): Token {
  return cursor.tokens[cursor.index];
}

export function peekPast(cursor: Cursor, ahead: number): Token {
  return cursor.tokens[Math.min(cursor.index + ahead, cursor.tokens.length - 1)];
}

export function previous(cursor: Cursor): Token {
  return cursor.tokens[cursor.index - 1];
}

export function next(cursor: Cursor): Token {
  const token = cursor.tokens[cursor.index];
  if (token.kind === "error") throw new ParseFailure(token.text, token);
  if (token.kind !== "end") cursor.index++;
  return token;
}

/** Whether the next token is this operator or keyword. */
export function at(cursor: Cursor, text: string): boolean {
  return cursor.tokens[cursor.index].symbol === text;
}

export function accept(cursor: Cursor, text: string): boolean {
  const isThere = cursor.tokens[cursor.index].symbol === text;
  if (isThere) cursor.index++;
  return isThere;
}

const DESCRIPTIONS: Partial<Record<Token["kind"], string>> = {
  newline: "the end of the line",
  end: "the end of the file",
  indent: "an indented line",
  dedent: "the end of the block",
  string: "a string",
  "f-string-start": "a string",
};

const STATEMENT_STARTS = /^(?:assert|break|class|continue|def|del|from|import|pass|raise|return|try|while|with)$/;

export function unexpected(cursor: Cursor, wanted: string): ParseFailure {
  const token = peek(cursor);
  if (token.kind === "error") return new ParseFailure(token.text, token);
  // A statement inside brackets shows that they should have been closed on the line before.
  const before = cursor.tokens.at(cursor.index - 1) ?? token;
  if (
    token.kind === "keyword" &&
    STATEMENT_STARTS.test(token.text) &&
    token.line > before.endLine &&
    before.kind !== "newline"
  )
    return new ParseFailure(`Expected ${wanted}, found the end of the line`, before);
  return new ParseFailure(`Expected ${wanted}, found ${DESCRIPTIONS[token.kind] ?? `"${token.text}"`}`, token);
}

export function expect(cursor: Cursor, text: string): void {
  if (!accept(cursor, text)) throw unexpected(cursor, `"${text}"`);
}

export function expectName(cursor: Cursor): string {
  if (peek(cursor).kind !== "name") throw unexpected(cursor, "a name");
  return next(cursor).text;
}

/** From the start of `start` to the end of `end`. */
export function between(start: Span, end: Span): Span {
  return { line: start.line, column: start.column, endLine: end.endLine, endColumn: end.endColumn };
}

/** From `start` to the last token taken. */
export function since(cursor: Cursor, start: Span): Span {
  return between(start, cursor.tokens[cursor.index - 1]);
}

export function complain(cursor: Cursor, text: string, span: Span, effect: "blocks" | "goes on" = "blocks"): void {
  cursor.problems.push({ text, at: between(span, span), isBlocker: effect === "blocks" });
}

export function requireVersion(cursor: Cursor, minorVersion: number, feature: string, span: Span): void {
  if (cursor.minorVersion < minorVersion)
    complain(cursor, `${feature} needs Python 3.${minorVersion} or later`, span, "goes on");
}

/** An array that has grown keeps room for 16 more items, which in a tree would be much of its memory. */
export function trimmed<T>(items: readonly T[]): T[] {
  return items.slice();
}

/** Items with commas between them and perhaps after, up to and including the closing bracket. They follow `items`. */
export function commaSeparated<T>(
  cursor: Cursor,
  closer: string,
  parseItem: (cursor: Cursor) => T,
  items: T[] = [],
): T[] {
  while (!at(cursor, closer)) {
    items.push(parseItem(cursor));
    if (!accept(cursor, ",")) break;
  }
  expect(cursor, closer);
  return trimmed(items);
}

/** Tries a rule where the grammar is ambiguous; if it fails, nothing has been taken. */
export function attempt<T>(cursor: Cursor, parse: () => T): T | undefined {
  const { index, depth } = cursor;
  const problemCount = cursor.problems.length;
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    cursor.index = index;
    cursor.depth = depth;
    cursor.problems.length = problemCount;
    return undefined;
  }
}

/** Later stages walk an expression by recursion. */
const MAX_DEPTH = 400;

export function requireRoom(cursor: Cursor, levels: number): void {
  if (cursor.depth + levels > MAX_DEPTH)
    throw new ParseFailure(`An expression can be nested at most ${MAX_DEPTH} deep`, peek(cursor));
}

export function nested<T>(cursor: Cursor, parse: (cursor: Cursor) => T): T {
  requireRoom(cursor, 1);
  cursor.depth++;
  const node = parse(cursor);
  cursor.depth--;
  return node;
}
