/** Puts a page's drawn examples in place of its code blocks. */
import type { Element } from "hast";
import type { Code, Parent, Root, RootContent } from "mdast";
import { visit } from "unist-util-visit";
import { isPython, normalizeText } from "../examples/finding/page.ts";
import type { CheckedBlock } from "../examples/verdict/verify.ts";
import { drawBlock, type DrawOptions } from "../shiki/draw.ts";

/** A node that any later step turns into this element. Raw HTML would fail under MDX. */
export function nodeFor({ tagName, properties, children }: Element): RootContent {
  return { type: "blockquote", children: [], data: { hName: tagName, hProperties: properties, hChildren: children } };
}

/**
 * Lines cannot identify a block, since Docusaurus shifts them. It also escapes `{#`, even in code, and a Markdown
 * parser resolves the escapes in a fence's attributes and the tabs in its indentation.
 */
function identityOf(info: string, code: string): string {
  const words = info.replace(/&#?\w+;|[^\p{L}\p{N}]/gu, "");
  return `${words}\n${normalizeText(code)
    .replaceAll("\\{#", "{#")
    .replace(/^[ \t]+|(?<=\\)[ \t]+$/gm, "")}`;
}

/** Docusaurus draws an empty block, such as a `py.typed`, without its title. */
function withSomeText(node: Code): Code {
  return node.value === "" ? { ...node, value: " " } : node;
}

export async function replaceBlocks(tree: Root, blocks: readonly CheckedBlock[], options: DrawOptions): Promise<void> {
  const waiting = new Map<string, CheckedBlock[]>();
  for (const block of blocks.toReversed()) {
    const identity = identityOf(block.info ?? "", block.code);
    if (!waiting.get(identity)?.push(block)) waiting.set(identity, [block]);
  }
  const found: [Parent, number, Code, CheckedBlock][] = [];
  visit(tree, "code", (node, index, parent) => {
    const block = waiting.get(identityOf(`${node.lang ?? ""} ${node.meta ?? ""}`, node.value))?.pop();
    if (block && parent && index !== undefined) found.push([parent, index, node, block]);
  });
  // From the end, so that removing a hidden block moves none that is still to come.
  for (const [parent, index, node, block] of found.reverse()) {
    const shown = block.attributes.switches.has("hidden")
      ? []
      : [isPython(block) ? nodeFor(await drawBlock(block, options)) : withSomeText(node)];
    parent.children.splice(index, 1, ...shown);
  }
}
