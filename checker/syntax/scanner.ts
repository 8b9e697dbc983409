/** The tokenizer's position in the source, and the tokens found so far. */
import type { Comment, Token, TokenKind } from "./tokens.ts";

/** An f-string in progress. Inside `{...}` ordinary tokens are read, until the field's `:` or `}`. */
export interface OpenFString {
  readonly quote: string;
  readonly isRaw: boolean;
  /** For each open field, how many brackets were open with its own, and whether its format has begun. */
  readonly fields: { readonly depth: number; isInFormat: boolean }[];
  readonly start: Token;
}

export interface Scanner {
  readonly source: string;
  readonly tokens: Token[];
  readonly comments: Comment[];
  readonly brackets: Token[];
  readonly fStrings: OpenFString[];
  offset: number;
  line: number;
  lineStart: number;
}

export function createScanner(source: string, line: number): Scanner {
  const offset = source.startsWith("\uFEFF") ? 1 : 0;
  return { source, tokens: [], comments: [], brackets: [], fStrings: [], offset, line, lineStart: offset };
}

/** Moves past text that may hold line breaks. */
export function advanceTo(scanner: Scanner, end: number): void {
  const passed = scanner.source.slice(scanner.offset, end);
  for (let index = passed.indexOf("\n"); index >= 0; index = passed.indexOf("\n", index + 1)) {
    scanner.line++;
    scanner.lineStart = scanner.offset + index + 1;
  }
  scanner.offset = end;
}

/** Makes a token of the source up to `end`, and moves past it. */
export function emit(
  scanner: Scanner,
  kind: TokenKind,
  end: number,
  text = scanner.source.slice(scanner.offset, end),
): Token {
  const { line, offset } = scanner;
  const column = offset - scanner.lineStart;
  if (kind === "string" || kind === "f-string-text" || kind === "unread" || kind === "error") advanceTo(scanner, end);
  else scanner.offset = end;
  const token = {
    kind,
    text,
    offset,
    line,
    column,
    endLine: scanner.line,
    endColumn: end - scanner.lineStart,
    typeComment: undefined,
  };
  scanner.tokens.push(token);
  return token;
}

/** The length of the match of a sticky pattern at the position, or 0. */
export function matchLength(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex - offset : 0;
}
