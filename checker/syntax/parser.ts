/** Parses a Python module. It never throws: what is wrong with the source comes back as problems. */
import { readIgnoreComments } from "./comments.ts";
import { type Cursor, nextId } from "./cursor.ts";
import type { ClassStatement, FunctionStatement, ModuleNode, Statement } from "./nodes.ts";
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
  /** For a part of a file, the number of its first line. The nodes of a part are not numbered. */
  readonly firstLine?: number;
  /** Leaves each `def` and `class` to `readDefinition`. */
  readonly isOutline?: boolean;
}

export function parseModule(
  text: string,
  { minorVersion = Infinity, firstLine: partLine, isOutline }: ParseSettings = {},
): ParsedModule {
  const firstLine = partLine ?? 1;
  const numbering = partLine === undefined ? { next: 0 } : undefined;
  const { tokens, comments, source } = tokenize(text, firstLine, isOutline ? 0 : Infinity);
  const problems: SyntaxProblem[] = [];
  const cursor: Cursor = { tokens, source, problems, minorVersion, numbering, index: 0, depth: 0, hasYield: false };
  let statements: Statement[] = [];
  try {
    statements = parseStatements(cursor, "module");
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    problems.push({ text: error.message, at: error.at, isBlocker: true });
  }
  const span = { line: firstLine, column: 0, endLine: firstLine, endColumn: 1 };
  const ignoreComments = readIgnoreComments(comments, problems);
  return {
    module: {
      kind: "module",
      id: nextId(cursor),
      body: { statements, ...span },
      ignoreComments,
      // No token is shorter than a character.
      tokenCount: isOutline ? source.length : tokens.length,
      mayHaveNamedExpression: source.includes(":="),
      ...span,
    },
    problems,
    comments,
  };
}

/** Fills in a node of an outline; the members of a class are again an outline. Gives what keeps it from being read. */
export function readDefinition(node: FunctionStatement | ClassStatement): SyntaxProblem | undefined {
  if (!node.unread) return undefined;
  const { tokens, source } = tokenize(node.unread.text, node.line, node.kind === "class" ? 1 : Infinity);
  const problems: SyntaxProblem[] = [];
  const index = tokens[0].kind === "indent" ? 1 : 0;
  const cursor: Cursor = {
    tokens,
    source,
    problems,
    minorVersion: Infinity,
    numbering: node.unread.numbering,
    index,
    depth: 0,
    hasYield: false,
  };
  try {
    const [whole] = parseStatements(cursor, node.unread.isInClass ? "class" : "module");
    Object.assign(node, whole, { id: node.id, decorators: node.decorators });
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    return { text: error.message, at: error.at, isBlocker: true };
  }
  return problems.find(({ isBlocker }) => isBlocker);
}
