/** Finds a page's fenced code blocks and its front matter. */
import type { Code, Root } from "mdast";
import remarkFrontmatter from "remark-frontmatter";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { visit } from "unist-util-visit";

export interface Fence {
  /** In lower case. */
  readonly language: string;
  readonly meta: string;
  readonly code: string;
  /** The line of the opening marks; the code starts on the next. */
  readonly line: number;
  readonly isClosed: boolean;
}

export interface Page {
  readonly fences: readonly Fence[];
  readonly frontMatter: string | undefined;
}

const PYTHON_LANGUAGES = new Set(["python", "py", "python3", "pyi"]);

// As in MDX, a fence counts however deeply it is indented, and also right after a tag such as <TabItem>.
const parser = unified()
  .use(remarkParse)
  .use(remarkFrontmatter)
  .data("micromarkExtensions", [{ disable: { null: ["codeIndented", "htmlFlow"] } }])
  .freeze();

export function isPython({ language }: Pick<Fence, "language">): boolean {
  return PYTHON_LANGUAGES.has(language);
}

/** ```` ```python{1,3} ```` has no space between its language and its attributes. */
export function infoOf({ lang, meta }: Code): Pick<Fence, "language" | "meta"> {
  const [, language, attached] = /^([^{]*)(.*)$/s.exec(lang ?? "") ?? ["", "", ""];
  return { language: language.toLowerCase(), meta: `${attached} ${meta ?? ""}`.trim() };
}

export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export function readPage(text: string): Page {
  const source = normalizeText(text);
  const tree = parser.parse(source);
  const [first] = tree.children;
  return { fences: fencesOf(tree, source, 0), frontMatter: first?.type === "yaml" ? first.value : undefined };
}

/** Whether the prose before a fence leaves an HTML or MDX comment open. */
function endsInComment(prose: string, startsInComment: boolean): boolean {
  const marks = prose.replace(/`[^`\n]*`/g, "").match(/<!--|-->|\{\/\*|\*\/\}/g);
  return marks ? ["<!--", "{/*"].includes(marks[marks.length - 1]) : startsInComment;
}

function fencesOf(tree: Root, source: string, linesBefore: number): Fence[] {
  const fences: Fence[] = [];
  let proseStart = 0;
  let isCommentedOut = false;
  visit(tree, "code", (node) => {
    const { start, end } = node.position ?? { start: { line: 1, offset: 0 }, end: { offset: 0 } };
    isCommentedOut = endsInComment(source.slice(proseStart, start.offset), isCommentedOut);
    proseStart = end.offset ?? 0;
    if (isCommentedOut) return;
    const line = linesBefore + start.line;
    if (node.lang === "mdx-code-block") fences.push(...fencesOf(parser.parse(node.value), node.value, line));
    else
      fences.push({
        ...infoOf(node),
        code: node.value,
        line,
        isClosed: isClosed(source.slice(start.offset, end.offset), node.value),
      });
  });
  return fences;
}

/** A forgotten closing line shows as the end of the page, or as the next block's opening line inside this one. */
function isClosed(written: string, code: string): boolean {
  const marks = /^\s*(`+|~+)/.exec(written)?.[1] ?? "```";
  const lines = written.split("\n");
  const last = lines[lines.length - 1].replace(/^[\s>]*/, "").trimEnd();
  const swallowsAnother = code.split("\n").some((line) => new RegExp(`^${marks}\\w`).test(line));
  return lines.length > 1 && last.startsWith(marks) && /^(`+|~+)$/.test(last) && !swallowsAnother;
}
