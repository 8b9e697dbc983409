/** Finds the blocks of code in the HTML that Python-Markdown makes of a page, and swaps them. The rest stays byte for byte. */
import type { Element, ElementContent, Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import { matches, select, selectAll } from "hast-util-select";
import { toHtml } from "hast-util-to-html";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import type { Replacement } from "./drawing.ts";
import type { Published } from "./published.ts";

export interface HtmlBlock extends Published {
  readonly start: number;
  readonly end: number;
  readonly id?: string;
}

const WRAPPER = "div.highlight, div.codehilite, table.highlighttable, table.codehilitetable, pre";
/** What mkdocstrings copies from the library's own code is no example. */
const LISTING = ".doc-signature, .mkdocstrings-source, .doc-contents > details.quote";
const NUMBER = ".linenos, [data-linenos]";

function classesOf({ properties }: Element): string[] {
  return (properties.className as string[] | undefined) ?? [];
}

function readCode(pre: Element): Pick<Published, "code" | "highlighted"> {
  const highlighted: number[] = [];
  let code = "";
  function read(node: ElementContent): void {
    if (node.type === "text") code += node.value;
    if (node.type !== "element" || classesOf(node).includes("linenos")) return;
    if (classesOf(node).includes("hll")) highlighted.push(code.split("\n").length);
    node.children.forEach(read);
  }
  read(pre);
  return { code: code.replace(/\n$/, ""), highlighted };
}

function readBlock(wrapper: Element, owner: string | undefined): HtmlBlock[] {
  // A table has the line numbers in a `pre` before that of the code.
  const pre = selectAll("pre", wrapper).at(-1);
  const [start, end] = [wrapper.position?.start.offset, wrapper.position?.end.offset];
  if (!pre || start === undefined || end === undefined) return [];
  const [title, number] = [select(".filename", wrapper), select(NUMBER, wrapper)];
  const classes = [wrapper, ...selectAll("code", pre)].flatMap(classesOf).join(" ");
  return [
    {
      ...{ ...readCode(pre), start, end, owner, id: wrapper.properties.id as string | undefined },
      language: /\blanguage-(\S+)/.exec(classes)?.[1] ?? "",
      title: title && toString(title),
      firstNumber: number && parseInt(String(number.properties.dataLinenos ?? toString(number))),
      ...(owner !== undefined && { origin: "docstring" }),
    },
  ];
}

function blocksUnder(parent: Root | Element, owner?: string): HtmlBlock[] {
  return parent.children.flatMap((node) => {
    if (node.type !== "element") return [];
    if (matches(WRAPPER, node)) return readBlock(node, owner);
    const isObject = classesOf(node).includes("doc-object");
    return blocksUnder(node, isObject ? String(select("[id]", node)?.properties.id ?? "") : owner);
  });
}

export function blocksInHtml(html: string): HtmlBlock[] {
  if (!/<pre\b/i.test(html)) return [];
  const tree = fromHtml(html, { fragment: true });
  for (const listing of selectAll(LISTING, tree)) listing.children = [];
  return blocksUnder(tree);
}

/** A block's anchor stays, since other pages may link to it. */
export function withReplacements(html: string, blocks: readonly HtmlBlock[], all: readonly Replacement[]): string {
  let [result, copied] = ["", 0];
  for (const [index, { start, end, id }] of blocks.entries()) {
    const replacement = all[index];
    if (!replacement) continue;
    const plain = (code: string): string => toHtml(h("div.highlight", h("pre", h("code", `${code}\n`))));
    const shown = replacement === "hidden" ? "" : (replacement.html ?? plain(replacement.code));
    result += html.slice(copied, start) + (id ? toHtml(h("span", { id })) : "") + shown;
    copied = end;
  }
  return result + html.slice(copied);
}
