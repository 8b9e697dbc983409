/** What the tokenizer hands to the parser, and how either of them gives up. */
import type { Span } from "./nodes.ts";

export type TokenKind =
  | "name"
  | "keyword"
  | "operator"
  | "number"
  | "string"
  | "f-string-start"
  | "f-string-text"
  | "f-string-end"
  | "newline"
  | "indent"
  | "dedent"
  | "end"
  /** In an outline: a `def` or `class` from the start of its line, which stands after the tokens up to its name. */
  | "unread"
  /** Its text is the cause. The parser reports it on getting there, so that an earlier fault comes first. */
  | "error";

export interface Comment extends Span {
  /** With its `#`. */
  readonly text: string;
}

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** The text of an operator or a keyword, and empty for any other token. */
  readonly symbol: string;
  /** Where it starts in the source. */
  readonly offset: number;
  /** A `# type:` comment between it and the next token. */
  typeComment: Comment | undefined;
}

export interface SyntaxProblem {
  readonly text: string;
  readonly at: Span;
  /** Nothing can be checked until it is mended. */
  readonly isBlocker: boolean;
}

/** Unwinds the parser. It never leaves `parser.ts`. */
export class ParseFailure extends Error {
  readonly at: Span;

  constructor(text: string, at: Span) {
    super(text);
    this.at = at;
  }
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global
   if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
