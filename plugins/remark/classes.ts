/** Fills in each `typeshed` fence: the signatures of the classes that it lists, or a diagram of their inheritance. */
import type { Root, RootContent } from "mdast";
import { visit } from "unist-util-visit";
import type { ClassDefinition } from "../../checker/types/symbols.ts";
import { addedMembers, classInStubs, parentsAmong, signatureOf } from "../examples/references/classes.ts";
import type { PageVerdict } from "../examples/verdict/verify.ts";
import { drawDiagram, type DiagramClass } from "../shiki/diagram.ts";
import { nodeFor } from "./replace.ts";

/** Those whose whole text is one name. */
function namesInHeadings(tree: Root): Set<string> {
  const names = new Set<string>();
  visit(tree, "heading", ({ children: [only, ...others] }) => {
    if (only && "value" in only && others.length === 0) names.add(only.value);
  });
  return names;
}

/** A box leads to the page's own section on the class, and else to Python's documentation. */
function diagramOf(listed: ReadonlyMap<ClassDefinition, string>, tree: Root, { links }: PageVerdict): RootContent {
  const headings = namesInHeadings(tree);
  const boxes = new Map<ClassDefinition, DiagramClass>();
  for (const [definition, written] of listed) {
    const { name } = definition;
    const href = headings.has(name) ? `#${name.toLowerCase()}` : links?.get(`py:${written}`)?.url;
    boxes.set(definition, { name, href, members: addedMembers(definition), parents: [] });
  }
  for (const [definition, { parents }] of boxes)
    parents.push(...parentsAmong(definition, [...boxes.keys()]).flatMap((each) => boxes.get(each) ?? []));
  return nodeFor(drawDiagram([...boxes.values()]));
}

export function replaceClasses(tree: Root, verdict: PageVerdict): void {
  visit(tree, "code", (node, index, parent) => {
    if (node.lang?.toLowerCase() !== "typeshed" || !parent || index === undefined) return;
    const listed = new Map<ClassDefinition, string>();
    for (const name of node.value.match(/\S+/g) ?? []) {
      const definition = classInStubs(name);
      if (definition) listed.set(definition, name);
    }
    parent.children[index] =
      node.meta?.trim() === "diagram"
        ? diagramOf(listed, tree, verdict)
        : { type: "code", lang: "python", value: [...listed.keys()].map(signatureOf).join("\n\n") };
  });
}
