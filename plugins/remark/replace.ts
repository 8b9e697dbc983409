/** Puts a page's drawn examples in place of its code blocks. */
import type { Element } from "hast";
import type { RootContent } from "mdast";
import { readAttributes } from "../examples/finding/attributes.ts";
import { isPython } from "../examples/finding/page.ts";
import type { CheckedBlock, PageVerdict } from "../examples/verdict/verify.ts";
import { drawBlock, type DrawOptions } from "../shiki/draw.ts";
import type { Excerpt } from "./filled.ts";
import type { Seat } from "./reader.ts";

/** A node that any later step turns into this element. Raw HTML would fail under MDX. */
export function nodeFor({ tagName, properties, children }: Element): RootContent {
  return { type: "blockquote", children: [], data: { hName: tagName, hProperties: properties, hChildren: children } };
}

/** A file was checked whole. It is drawn with the page's attributes, and only the lines that the page chose. */
function asShown(block: CheckedBlock, meta: string, { first, last }: Omit<Excerpt, "file">): CheckedBlock {
  const bareLines = new Map(block.annotations.bareLines);
  for (let line = block.code.split("\n").length; line > 0; line--)
    if (line < first || line > last) bareLines.set(line, undefined);
  const attributes = readAttributes(meta);
  const highlight = attributes.values.get("highlight")?.replace(/\d+/g, (line) => String(Number(line) + first - 1));
  const values = highlight ? new Map([...attributes.values, ["highlight", highlight]]) : attributes.values;
  return { ...block, attributes: { ...attributes, values }, annotations: { ...block.annotations, bareLines } };
}

function blockAt({ line, meta, included }: Seat, verdict: PageVerdict): CheckedBlock | undefined {
  if (!included) return verdict.blocks.find((block) => block.line === line && block.setup !== "comment");
  const whole = verdict.included?.find(({ inclusion }) => inclusion?.line === line)?.blocks[0];
  return whole && asShown(whole, meta, included.lines ?? { first: 1, last: Infinity });
}

/** Hidden blocks go even without a verdict. */
export async function replaceBlocks(
  seats: readonly Seat[],
  verdict?: PageVerdict,
  options: DrawOptions = {},
): Promise<void> {
  for (const seat of seats) {
    const { node, parent, isHidden } = seat;
    const block = verdict && blockAt(seat, verdict);
    const index = parent.children.indexOf(node as RootContent);
    if (isHidden) parent.children.splice(index, 1);
    else if (block && isPython(block)) parent.children[index] = nodeFor(await drawBlock(block, options));
    // Docusaurus draws an empty block, such as a `py.typed`, without its title.
    else if (block && node.type === "code") node.value ||= " ";
  }
}
