/** Finds the `py:` and `pep:` links of a Markdown tree. */
import type { Definition, Link, Nodes } from "mdast";

export interface Reference {
  /** As written, such as `py:len`. */
  readonly address: string;
  readonly line: number;
  readonly isInHeading: boolean;
}

/** `visitor` is also given the nodes around each link, outermost first. */
export function visitReferences(
  node: Nodes,
  visitor: (link: Link | Definition, around: readonly Nodes[]) => void,
  around: readonly Nodes[] = [],
): void {
  if ((node.type === "link" || node.type === "definition") && /^(?:py|pep):/i.test(node.url)) visitor(node, around);
  else if ("children" in node) for (const child of node.children) visitReferences(child, visitor, [...around, node]);
}
