/** Cuts pre-rendered pages into sections for the search, so that it finds what readers see, messages included. */
import type { Element, ElementContent, Root } from "hast";
import { matches, select, selectAll } from "hast-util-select";
import { isException } from "../../browser/search/messages.ts";
import type { Section } from "../../browser/search/sections.ts";

/** The first that a page has. */
const CONTENT = [".theme-doc-markdown", "main article", "main"];
const UNREAD =
  "script, style, svg, button, nav, noscript, [hidden]:not([role=tabpanel]), .hash-link, .typeproof-raised, .typeproof-remark";
const CODE = ".typeproof-line, .typeproof-title, pre";
const MESSAGE = ".typeproof-message, .typeproof-raises";
const RUNS = ".typeproof-outcomes";
const INLINE = new Set(["a", "b", "code", "em", "i", "kbd", "span", "strong", "sub", "sup"]);

interface Draft {
  readonly level: number;
  readonly anchor: string;
  readonly trail: readonly string[];
  readonly heading: string;
  readonly text: string[];
  readonly code: string[];
  readonly messages: string[];
  readonly mentions: Set<string>;
}

export function sectionsOf(tree: Root, place: Pick<Section, "route" | "file">): Section[] {
  const content = CONTENT.map((selector) => select(selector, tree)).find(Boolean);
  const title = (content && select("h1", content)) ?? select("title", tree);
  if (!content || !title) return [];
  const drafts = [draft(1, "", [], textOf(title))];

  function read(node: ElementContent): void {
    const current = drafts.at(-1)!;
    if (node.type === "text") current.text.push(node.value);
    if (node.type !== "element" || node === title || matches(UNREAD, node)) return;
    if (/^h[2-6]$/.test(node.tagName) && node.properties.id) drafts.push(under(drafts, node));
    else if (matches(MESSAGE, node)) current.messages.push(textOf(node));
    else if (matches(RUNS, node)) selectAll(MESSAGE, node).forEach(read);
    else if (matches(CODE, node)) current.code.push(textOf(node));
    else {
      if (node.tagName === "code" && isException(textOf(node))) current.mentions.add(textOf(node));
      node.children.forEach(read);
      if (!INLINE.has(node.tagName)) current.text.push(" ");
    }
  }
  read(content);
  for (const row of selectAll("tr", content)) followRow(row, drafts);

  return drafts.map(({ level: _level, text, code, mentions, ...names }) => ({
    ...place,
    ...names,
    text: tidy(text.join("")),
    code: tidy(code.join(" ")),
    mentions: [...mentions],
  }));
}

/** A row that quotes an exception and links to a section of its page says where that is explained. */
function followRow(row: Element, drafts: readonly Draft[]): void {
  const anchors = selectAll('a[href^="#"]', row).map(({ properties }) => String(properties.href).slice(1));
  for (const { mentions } of drafts.filter(({ anchor }) => anchors.includes(anchor)))
    for (const quoted of selectAll("code", row).map(textOf).filter(isException)) mentions.add(quoted);
}

function draft(level: number, anchor: string, trail: readonly string[], heading: string): Draft {
  return { level, anchor, trail, heading, text: [], code: [], messages: [], mentions: new Set() };
}

function under(drafts: readonly Draft[], heading: Element): Draft {
  const level = Number(heading.tagName[1]);
  const parent = drafts.findLast((each) => each.level < level)!;
  return draft(level, String(heading.properties.id), [...parent.trail, parent.heading], textOf(heading));
}

function textOf(element: Element): string {
  const pieces = (node: ElementContent): string[] => {
    if (node.type === "text") return [node.value];
    if (node.type !== "element" || matches(UNREAD, node)) return [];
    return [...node.children.flatMap(pieces), INLINE.has(node.tagName) ? "" : " "];
  };
  return tidy(pieces(element).join(""));
}

function tidy(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
