/** Parses a Python module. It never throws: what is wrong with the source comes back as problems. */
import { readIgnoreComments } from "./comments.ts";
import { type Cursor } from "./cursor.ts";
import type { ModuleNode, Statement } from "./nodes.ts";
import { parseStatements } from "./statements.ts";
import { tokenize } from "./tokenizer.ts";
import { ParseFailure, type Comment, type SyntaxProblem } from "./tokens.ts";

export { parseAnnotationString } from "./embedded.ts";

export interface ParsedModule {
  /** Empty if a problem made the rest unreadable. */
  readonly module: ModuleNode;
  readonly problems: readonly SyntaxProblem[];
  readonly comments: readonly Comment[];
}

export interface ParseSettings {
  /** Syntax newer than Python 3 of this minor version is a problem. */
  readonly minorVersion?: number;
  /** For a part of a file, the number of its first line. */
  readonly firstLine?: number;
}

export function parseModule(
  text: string,
  { minorVersion = Infinity, firstLine = 1 }: ParseSettings = {},
): ParsedModule {
  const { tokens, comments, source } = tokenize(text, firstLine);
  const problems: SyntaxProblem[] = [];
  const cursor: Cursor = { tokens, source, problems, minorVersion, index: 0, depth: 0, hasYield: false };
  let statements: Statement[] = [];
  try {
    statements = parseStatements(cursor, false);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    problems.push({ text: error.message, at: error.at, isBlocker: true });
  }
  const span = { line: firstLine, column: 0, endLine: firstLine, endColumn: 1 };
  const ignoreComments = readIgnoreComments(comments, problems);
  return {
    module: {
      kind: "module",
      body: { statements, ...span },
      ignoreComments,
      tokenCount: tokens.length,
      mayHaveNamedExpression: source.includes(":="),
      ...span,
    },
    problems,
    comments,
  };
}
