/** A table too wide for a phone scrolls sideways, and a keyboard can scroll only what takes the focus. */
import type { Root } from "mdast";
import { visit } from "unist-util-visit";

export function focusableTables(): (tree: Root) => void {
  return (tree) => visit(tree, "table", (table) => void (table.data = { hProperties: { tabIndex: 0 } }));
}
