/** Parses the types that are written inside text: quoted annotations and `# type:` comments. */
import { accept, attempt, commaSeparated, complain, expect, peek, type Cursor } from "./cursor.ts";
import { parseExpression, parseItems, parseStarred } from "./expressions.ts";
import { type Expression, type ParameterNode, type Span, UNNUMBERED } from "./nodes.ts";
import type { ParameterList } from "./parameters.ts";
import { tokenize } from "./tokenizer.ts";
import type { Comment } from "./tokens.ts";

const LAYOUT = new Set(["newline", "indent", "dedent"]);

/** Every node gets the span `at`, since positions inside the text are not the file's. */
function parseText<T>(text: string, at: Span, parse: (cursor: Cursor) => T): T | undefined {
  const { tokens, source } = tokenize(text);
  const { line, column, endLine, endColumn } = at;
  const placed = tokens
    .filter(({ kind }) => !LAYOUT.has(kind))
    .map(({ kind, text, symbol, offset, typeComment }) => ({
      kind,
      text,
      symbol,
      offset,
      line,
      column,
      endLine,
      endColumn,
      typeComment,
    }));
  const cursor: Cursor = {
    tokens: placed,
    source,
    problems: [],
    minorVersion: Infinity,
    numbering: undefined,
    index: 0,
    depth: 0,
    hasYield: false,
  };
  const result = attempt(cursor, () => parse(cursor));
  return peek(cursor).kind === "end" && cursor.problems.length === 0 ? result : undefined;
}

/** Nothing if the text is no expression. */
export function parseAnnotationString(text: string, at: Span): Expression | undefined {
  return parseText(text, at, (cursor) => parseItems(cursor, parseStarred));
}

function textOf(comment: Comment): string {
  return comment.text.replace(/^#\s*type:\s*/, "");
}

function parseComment<T>(cursor: Cursor, comment: Comment, at: Span, parse: (cursor: Cursor) => T): T | undefined {
  const text = textOf(comment);
  if (/#\s*type:(?!\s*ignore(?!\w))/.test(text))
    complain(cursor, "A line can have only one type comment", comment, "goes on");
  const result = parseText(text, at, parse);
  if (!result) complain(cursor, `Syntax error in type comment "${text.split("#")[0].trim()}"`, at, "goes on");
  return result;
}

/** The type of an assignment or a parameter. mypy ignores those of `for` and `with`. */
export function parseTypeComment(cursor: Cursor, comment: Comment | undefined, at: Span): Expression | undefined {
  if (!comment) return undefined;
  const { line, column, endLine, endColumn } = at;
  // What cannot be parsed goes on as a quoted annotation, and is refused as one too.
  const quoted: Expression = {
    kind: "string",
    id: UNNUMBERED,
    value: textOf(comment),
    line,
    column,
    endLine,
    endColumn,
  };
  return parseComment(cursor, comment, at, (inner) => parseItems(inner, parseStarred)) ?? quoted;
}

export interface Signature {
  readonly parameters: readonly ParameterNode[];
  readonly returns: Expression | undefined;
  readonly hasTypeComment: boolean;
}

function parseSignatureText(cursor: Cursor): { types: Expression[]; returns: Expression } {
  expect(cursor, "(");
  const types = commaSeparated(cursor, ")", () => {
    if (!accept(cursor, "*")) accept(cursor, "**");
    return parseExpression(cursor);
  });
  expect(cursor, "->");
  return { types, returns: parseExpression(cursor) };
}

interface WrittenSignature extends ParameterList {
  readonly returns: Expression | undefined;
  readonly comment: Comment | undefined;
  /** A method's comment may leave out `self`. */
  readonly isMethod: boolean;
}

/** Moves the types in a function's comments to where annotations would stand. */
export function applySignatureComments(cursor: Cursor, written: WrittenSignature, at: Span): Signature {
  const { comment, comments, returns, isMethod } = written;
  if (!comment && comments.size === 0) return { parameters: written.parameters, returns, hasTypeComment: false };
  const parameters = written.parameters.map((parameter, index) => {
    const annotation = parseTypeComment(cursor, comments.get(index), parameter);
    if (annotation && parameter.annotation)
      complain(cursor, "Function has duplicate type signatures", parameter, "goes on");
    return annotation ? { ...parameter, annotation } : parameter;
  });
  const signature = comment && parseComment(cursor, comment, at, parseSignatureText);
  if (!signature) return { parameters, returns, hasTypeComment: true };
  const { types } = signature;
  const coversParameters = !(types.length === 1 && types[0].kind === "ellipsis");
  if (returns ?? (coversParameters && parameters.some(({ annotation }) => annotation)))
    complain(cursor, "Function has duplicate type signatures", at, "goes on");
  if (!coversParameters) return { parameters, returns: signature.returns, hasTypeComment: true };
  const skipped = isMethod && types.length < parameters.length ? 1 : 0;
  const surplus = types.length + skipped - parameters.length;
  if (surplus !== 0 || types.some(({ kind }) => kind === "ellipsis")) {
    const text =
      surplus === 0
        ? "Ellipses cannot accompany other parameter types"
        : `Type signature has too ${surplus > 0 ? "many" : "few"} parameters`;
    complain(cursor, text, at, "goes on");
    return { parameters, returns: signature.returns, hasTypeComment: true };
  }
  const annotated = parameters.map((parameter, index) => ({ ...parameter, annotation: types[index - skipped] }));
  return { parameters: annotated, returns: signature.returns, hasTypeComment: true };
}
