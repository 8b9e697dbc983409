/** Finds the nodes of a tree that hold code, and the lines of the source that each stands for. */
import type { Code, Literal, Nodes, Parent, Root } from "mdast";
import { SKIP, visit } from "unist-util-visit";
import { readInfo } from "../examples/finding/languages.ts";
import { numbered } from "../examples/finding/lines.ts";
import { leavesOf } from "../examples/finding/markdown/blocks.ts";
import { infoOf, isCodeComponent, type Component } from "./components.ts";

/** The type of a code node while it is kept from other plugins. */
export const SET_ASIDE = "typeproofHidden";

type Content =
  | { readonly kind: "fence" | "indented"; readonly node: Code }
  | { readonly kind: "component"; readonly node: Component }
  /** HTML, or an expression of MDX, that the source does not hold. */
  | { readonly kind: "markup"; readonly node: Nodes & Literal };

/** Lines of the source, from 1. What a plugin made from nothing has none: `last` is less than `first`. */
interface Span {
  readonly first: number;
  readonly last: number;
}

export type Piece = Content & Span & { readonly parent: Parent };

export const FENCE_MARKS = /`{3,}|~{3,}/;
const MARKUP = ["html", "mdxFlowExpression", "mdxTextExpression"];

export function infoOfPiece({ kind, node }: Content): string {
  if (kind === "markup") return "";
  return kind === "component" ? infoOf(node) : `${node.lang ?? ""} ${node.meta ?? ""}`;
}

/** A position is not taken on trust: a node that a plugin brought from another file has that file's. */
function contentOf(node: Nodes, opening: string | undefined): [Content, isWritten: boolean] | undefined {
  const opensWith = (text: string): boolean => opening?.includes(text.split("\n", 1)[0].trim()) ?? false;
  if (isCodeComponent(node)) return [{ kind: "component", node }, opensWith(`<${node.name}`)];
  if (node.type === "code" || (node.type as string) === SET_ASIDE) {
    const code = node as Code;
    const isIndented =
      !code.lang && /^[\s>]*(?: {4}|\t)/.test(opening ?? "") && code.value !== "" && opensWith(code.value);
    if (isIndented) return [{ kind: "indented", node: code }, true];
    return [{ kind: "fence", node: code }, FENCE_MARKS.test(opening ?? "")];
  }
  const isAdded = MARKUP.includes(node.type) && "value" in node && !opensWith(node.value);
  return isAdded ? [{ kind: "markup", node }, false] : undefined;
}

/** The first fence among these lines that the node could have been made from. */
function fenceBehind(content: Content, lines: readonly string[], { first, last }: Span): Span | undefined {
  const { language } = readInfo(infoOfPiece(content));
  for (const leaf of leavesOf(numbered(lines.slice(first - 1, last), first), true))
    if (leaf.kind === "fence" && (content.kind === "markup" || readInfo(leaf.info).language === language))
      return { first: leaf.line, last: leaf.line + leaf.lines.length + Number(leaf.isClosed) };
  return undefined;
}

/** In the order of the source. */
export function piecesOf(tree: Root, lines: readonly string[]): Piece[] {
  const found: { content: Content; parent: Parent; span: Span | undefined; near: number }[] = [];
  let near = 0;
  visit(tree, (node, _, parent) => {
    const { start, end } = node.position ?? {};
    const [content, isWritten] = contentOf(node, start && lines[start.line - 1]) ?? [];
    const span = isWritten && start && end ? { first: start.line, last: Math.min(end.line, lines.length) } : undefined;
    if (content && parent) found.push({ content, parent, span, near });
    else if (end && !("children" in node)) near = end.line;
    return content ? SKIP : undefined;
  });
  let taken = 0;
  const pieces = found.flatMap(({ content, parent, span: own, near }, index): Piece[] => {
    const end = own ? 0 : (found.find(({ span }, other) => other > index && span)?.span?.first ?? lines.length + 1) - 1;
    const behind = own ? undefined : fenceBehind(content, lines, { first: taken + 1, last: end });
    const after = Math.max(taken, Math.min(near, end));
    const span = own ?? behind ?? { first: after + 1, last: after };
    taken = span.last;
    // A highlighter has drawn that fence, which is then read from the source.
    return behind && content.kind === "markup" ? [] : [{ ...content, ...span, parent }];
  });
  return pieces.sort((a, b) => a.first - b.first);
}
