/** Finds the code blocks, includes and comments among the leaves of a page of Markdown, MDX or MyST. */
import { pastedIndentation } from "../../pasted.ts";
import { addDirective, readOptions, type Directive } from "../directives.ts";
import { addComment, addFence, addInclude, createFindings, dropComment, type Findings } from "../findings.ts";
import { includeOnLine } from "../includes.ts";
import { isSpellingOfPython, readInfo } from "../languages.ts";
import { isBlank, joined, withoutMargin, type Line } from "../lines.ts";
import { findInRestructuredText } from "../restructuredtext.ts";
import { leavesOf, type Leaf } from "./blocks.ts";

/** Directives nested deeper are read as code of no language, which keeps the time linear. */
const MAX_DEPTH = 100;
/** MyST's `(label)=` and `{lineno-start=1}` belong to the block below, as our comment does. */
const BLOCK_PREFIX = /^\s*(?:\([^()]+\)=|\{(?:[.#][\w-]|[\w-]+=)[^{}]*\})\s*$/;

type Fenced = Extract<Leaf, { info: string }>;

/** Its options are lines such as `:caption: a.py`, or YAML between two `---`. */
function directiveOf({ lines, line, isClosed }: Fenced, name: string, argument: string): Directive {
  const isYaml = lines[0]?.text.trimEnd() === "---";
  const isPastOptions = ({ text }: Line, index: number): boolean =>
    isYaml ? index > 1 && lines[index - 1].text.trimEnd() === "---" : !/^\s*:[\w-]+:/.test(text);
  const start = lines.some(isPastOptions) ? lines.findIndex(isPastOptions) : lines.length;
  const options = readOptions(lines.slice(0, start));
  return { name: name.toLowerCase(), argument: argument.trim(), options, content: lines.slice(start), line, isClosed };
}

function readFence(leaf: Fenced, findings: Findings, isMdx: boolean, depth: number): void {
  const { info, lines, line, isClosed } = leaf;
  const [, name, argument] = /^\s*\{([a-z][\w:-]*)\}(.*)$/is.exec(info) ?? [];
  const isDirective = name !== undefined && (name === "doctest" || !isSpellingOfPython(name));
  const written = readInfo(info);
  if (name === "eval-rst") findInRestructuredText(lines, findings);
  else if (isDirective && addDirective(findings, directiveOf(leaf, name, argument))) return;
  else if ((isDirective || written.language === "mdx-code-block") && depth < MAX_DEPTH)
    findInMarkdown(lines, findings, isMdx || !isDirective, depth + 1);
  else addFence(findings, { ...written, hasMarks: true, code: joined(lines), line, metaLine: line, isClosed });
}

function readComponent({ info, lines, line }: Fenced, findings: Findings): void {
  const start = Math.max(
    0,
    lines.findIndex((each) => !isBlank(each)),
  );
  const code = joined(withoutMargin(lines.slice(start))).trimEnd();
  addFence(findings, {
    ...readInfo(info),
    code,
    line: lines[start].number - 1,
    metaLine: line,
    isClosed: true,
    isReadOnly: true,
  });
}

/** If it holds fences it is a sample of Markdown, and they are only counted. */
function readIndented(lines: readonly Line[], findings: Findings, depth: number): void {
  const shown = createFindings();
  if (depth < MAX_DEPTH) findInMarkdown(lines, shown, true, depth + 1);
  if (shown.fences.length > 0 && findings.comment) return findInMarkdown(lines, findings, true, depth + 1);
  if (shown.fences.length > 0)
    return void findings.fences.push(...shown.fences.map((fence) => ({ ...fence, isSample: true })));
  // Python-Markdown names the language in a first line.
  const named = /^(?::::|#!)(\w+)(?:\s|$)/.exec(lines[0].text)?.[1];
  const [metaLine, start] = [lines[0].number, named ? 1 : 0];
  const code = joined(lines.slice(start));
  addFence(findings, { ...readInfo(named ?? ""), code, line: metaLine + start - 1, metaLine, isClosed: true });
}

function readText(lines: readonly Line[], findings: Findings): void {
  for (const line of lines) {
    const { text, number } = line;
    const include = includeOnLine(text);
    const isCode = /^\s*(?:\{\*|<<<)/.test(text);
    if (include)
      addInclude(findings, { ...include, language: isCode ? "" : "markup", line: number, meta: "", metaLine: number });
    else if (!BLOCK_PREFIX.test(text)) dropComment(findings);
    findings.prose.push(line);
    const pasted = /^\s+(?:```|~~~)\s*py/i.test(text) ? pastedIndentation(line) : undefined;
    if (pasted) findings.problems.push(pasted);
  }
}

export function readLeaf(leaf: Leaf, findings: Findings, isMdx: boolean, depth = 0): void {
  if (leaf.kind === "fence") readFence(leaf, findings, isMdx, depth);
  else if (leaf.kind === "component") readComponent(leaf, findings);
  else if (leaf.kind === "comment") addComment(findings, leaf.lines);
  else if (leaf.kind === "indented") readIndented(leaf.lines, findings, depth);
  else readText(leaf.lines, findings);
}

export function findInMarkdown(lines: readonly Line[], findings: Findings, isMdx: boolean, depth = 0): void {
  for (const leaf of leavesOf(lines, isMdx)) readLeaf(leaf, findings, isMdx, depth);
  dropComment(findings);
}
