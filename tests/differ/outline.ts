/** A parsed program as mutations and shrinking see it: its nodes, and edits of the text that they stand for. */
import type { Expression, Span, Statement } from "../../checker/syntax/nodes.ts";
import { parseModule } from "../../checker/syntax/parser.ts";
import { blocksOf, forEachChild, type SyntaxNode } from "../../checker/syntax/walk.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  readonly text: string;
}

/** A statement that has its lines to itself. The range covers them whole, with any decorators. */
export interface Placed extends Range {
  readonly node: Statement;
  readonly indent: string;
  /** The statements of its block, itself among them. */
  readonly siblings: readonly Placed[];
}

export interface Outline {
  readonly source: string;
  readonly statements: readonly Placed[];
  readonly nodes: readonly SyntaxNode[];
  readonly annotations: readonly Expression[];
  readonly comments: readonly Span[];
  rangeOf(span: Span): Range;
  textOf(span: Span): string;
}

function annotationsOf(node: SyntaxNode) {
  if (node.kind === "function") return [...node.parameters.map(({ annotation }) => annotation), node.returns];
  return node.kind === "assign" ? [node.annotation] : node.kind === "type-alias" ? [node.value] : [];
}

/** Nothing if the text does not parse. */
export function outline(source: string): Outline | undefined {
  const { module, problems, comments } = parseModule(source);
  if (problems.length > 0) return undefined;
  const lineStarts = [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1), source.length];
  const rangeOf = (span: Span) => ({
    start: lineStarts[span.line - 1] + span.column,
    end: lineStarts[span.endLine - 1] + span.endColumn,
  });

  const statements: Placed[] = [];
  function place(block: readonly Statement[]) {
    const siblings: Placed[] = [];
    for (const node of block) {
      const firstLine = ("decorators" in node && node.decorators[0]?.line) || node.line;
      const indent = source.slice(lineStarts[node.line - 1], rangeOf(node).start);
      const [start, end] = [lineStarts[firstLine - 1], lineStarts[node.endLine]];
      const isAlone = indent.trim() === "" && !source.slice(rangeOf(node).end, end).trimStart().startsWith(";");
      if (isAlone) siblings.push({ node, start, end, indent, siblings });
      if (isAlone) statements.push(siblings[siblings.length - 1]);
      for (const inner of blocksOf(node)) place(inner.statements);
    }
  }
  place(module.body.statements);

  const nodes: SyntaxNode[] = [];
  const collect = (node: SyntaxNode) => (nodes.push(node), forEachChild(node, collect));
  module.body.statements.forEach(collect);
  const annotations = nodes.flatMap(annotationsOf).filter((each) => each !== undefined);
  const textOf = (span: Span) => source.slice(rangeOf(span).start, rangeOf(span).end);
  return { source, statements, nodes, annotations, comments, rangeOf, textOf };
}

/** The edits must not overlap. */
export function applyEdits(source: string, edits: readonly Edit[]) {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);
}

/** A statement's lines at another indentation. */
export function linesOf({ source }: Outline, { start, end, indent }: Placed, newIndent: string) {
  return source.slice(start, end).replaceAll(new RegExp(`^${indent}(?=.)`, "gm"), newIndent);
}

export function removal({ start, end, indent, siblings }: Placed): Edit {
  return { start, end, text: siblings.length === 1 ? `${indent}pass\n` : "" };
}
