/** Puts a page's drawn examples in place of its code blocks. */
import type { Element } from "hast";
import type { Code, Parent, Root, RootContent } from "mdast";
import { visit } from "unist-util-visit";
import { infoOf, isPython, normalizeText } from "../examples/fences.ts";
import type { CheckedBlock } from "../examples/verify.ts";
import { drawBlock } from "../shiki/draw.ts";

/** A node that any later step turns into this element. Raw HTML would fail under MDX. */
export function nodeFor({ tagName, properties, children }: Element): RootContent {
  return { type: "blockquote", children: [], data: { hName: tagName, hProperties: properties, hChildren: children } };
}

/** Lines cannot identify a block, since Docusaurus shifts them; it also escapes `{#`, even in code. */
function identityOf(meta: string, code: string): string {
  return `${meta}\n${normalizeText(code).replaceAll("\\{#", "{#")}`;
}

export async function replaceBlocks(tree: Root, blocks: readonly CheckedBlock[]): Promise<void> {
  const waiting = [...blocks];
  const found: [Parent, Code, CheckedBlock][] = [];
  visit(tree, "code", (node, _index, parent) => {
    const { language, meta } = infoOf(node);
    const index = waiting.findIndex(
      (block) => block.language === language && identityOf(block.meta, block.code) === identityOf(meta, node.value),
    );
    if (index >= 0 && parent) found.push([parent, node, waiting.splice(index, 1)[0]]);
  });
  for (const [parent, node, block] of found) {
    const shown = block.attributes.switches.has("hidden")
      ? []
      : [isPython(block) ? nodeFor(await drawBlock(block)) : node];
    parent.children.splice(parent.children.indexOf(node), 1, ...shown);
  }
}
