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

export function startLine(scanner: Scanner, start: number): void {
  scanner.line++;
  scanner.lineStart = scanner.offset = start;
}

/** Makes a token of the source up to `end` on the same line, and moves past it. */
export function emit(
  scanner: Scanner,
  kind: TokenKind,
  end: number,
  text = scanner.source.slice(scanner.offset, end),
): Token {
  const { line, offset, lineStart } = scanner;
  const token = {
    kind,
    text,
    symbol: kind === "operator" || kind === "keyword" ? text : "",
    offset,
    line,
    column: offset - lineStart,
    endLine: line,
    endColumn: end - lineStart,
    typeComment: undefined,
  };
  scanner.offset = end;
  scanner.tokens.push(token);
  return token;
}

/** As `emit`, for a token that may hold line breaks. */
export function emitLines(scanner: Scanner, kind: TokenKind, end: number, text?: string): void {
  const start = scanner.offset;
  const passed = scanner.source.slice(start, end);
  const token: { endLine: number; endColumn: number } = emit(scanner, kind, end, text ?? passed);
  for (let index = passed.indexOf("\n"); index >= 0; index = passed.indexOf("\n", index + 1)) {
    scanner.lineStart = start + index + 1;
    token.endLine = ++scanner.line;
    token.endColumn = end - scanner.lineStart;
  }
}

/** The length of the match of a sticky pattern at the position, or 0. */
export function matchLength(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex - offset : 0;
}
