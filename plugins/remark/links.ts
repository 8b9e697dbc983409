/** Gives `py:` and `pep:` links their real addresses, and a text to those that have none. */
import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import type { PageVerdict } from "../examples/verdict/verify.ts";

export function replaceLinks(tree: Root, { links }: PageVerdict): void {
  visit(tree, (node) => {
    if (node.type !== "link" && node.type !== "definition") return;
    const link = links?.get(node.url);
    if (!link) return;
    if (node.type === "link") {
      // `<pep:544>` has its own address for a text.
      const [first] = node.children;
      if (!first || (first.type === "text" && first.value === node.url))
        node.children = [{ type: link.isCode ? "inlineCode" : "text", value: link.label }];
    }
    node.url = link.url;
  });
}
