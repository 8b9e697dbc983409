/**
 * Finds the fenced blocks of Markdown, MDX and MyST in one pass over the lines. A full parser costs more than checking
 * the examples does. As in MDX, a fence counts however deeply it is indented, which also covers MkDocs's admonitions.
 */
import { pastedIndentation } from "../pasted.ts";
import { addComment, addFence, dropComment, titleFrom, type Fence, type Findings } from "./findings.ts";
import { dedented, indentOf, isBlank, joined, past, type Line } from "./lines.ts";
import { CODE_DIRECTIVES, findInRestructuredText, LITERAL_DIRECTIVES } from "./restructuredtext.ts";

const TAB_WIDTH = 4;
/** Quotes and lists nested deeper than this are read as text, which keeps the time linear. */
const MAX_DEPTH = 100;
const QUOTE = -1;
const ITEM_MARK = /^(?:[-*+]|\d{1,9}[.)])(?=[ \t]|$)/;
const OPENING = /^(?:(`{3,})([^`]*)|(~{3,})(.*)|(:{3,})([ \t]*\{(?:code|code-block|sourcecode|eval-rst)\}.*))$/s;
const OUR_COMMENT = /^(?:<!--\s*typeproof:(.*)-->|%\s*typeproof:(.*))$/;
const COMMENT_ENDS: Record<string, string | undefined> = { "<!--": "-->", "{/*": "*/}" };

/** `QUOTE`, or the width of a list item's indentation. */
type Container = number;

const trimmed = (line: Line): Line => dedented(line, Infinity, TAB_WIDTH);

/** The line within as many of the containers as it continues, and their number. */
function enter(line: Line, containers: readonly Container[]): [Line, number] {
  for (const [depth, container] of containers.entries()) {
    const isQuote = container === QUOTE;
    if (isQuote ? !trimmed(line).text.startsWith(">") : !isBlank(line) && indentOf(line, TAB_WIDTH) < container)
      return [line, depth];
    line = isQuote ? dedented(past(trimmed(line), 1), 1, TAB_WIDTH) : dedented(line, container, TAB_WIDTH);
  }
  return [line, containers.length];
}

/** Adds the containers that start on this line, and gives what follows their marks. */
function open(line: Line, containers: Container[]): Line {
  while (containers.length < MAX_DEPTH) {
    const start = trimmed(line);
    const mark = start.text.startsWith(">") ? ">" : ITEM_MARK.exec(start.text)?.[0];
    if (!mark) break;
    const after = past(start, mark.length);
    const gap = mark === ">" || isBlank(after) || indentOf(after, TAB_WIDTH) > 4 ? 1 : indentOf(after, TAB_WIDTH);
    containers.push(mark === ">" ? QUOTE : after.column + gap - line.column);
    line = dedented(after, gap, TAB_WIDTH);
  }
  return line;
}

/** The marks of a fence that opens here, and what follows them. */
function openingOf(text: string): string[] {
  const groups: readonly (string | undefined)[] = OPENING.exec(text)?.slice(1) ?? [];
  return groups.filter((group) => group !== undefined);
}

/** The mark that will end an HTML or MDX comment which this line leaves open. */
function endOfOpenComment(text: string): string | undefined {
  const marks = text.replace(/`[^`]*`/g, "").match(/<!--|-->|\{\/\*|\*\/\}/g);
  return COMMENT_ENDS[marks?.at(-1) ?? ""];
}

/** Reads `python{1,3} check` and MkDocs's `{ .python title="a.py" }`. */
function readInfo(info: string): Pick<Fence, "language" | "meta"> {
  const [, language, meta] = /^\{\s*\.([^\s}]+)(.*)\}$/s.exec(info.trim()) ??
    /^([^\s{]*)(.*)$/s.exec(info.trim()) ?? ["", "", ""];
  return { language: language.toLowerCase(), meta: meta.trim() };
}

/** A MyST directive's options are lines such as `:caption: a.py`, or YAML between two `---`. */
function addDirective(findings: Findings, fence: Fence, argument: string, body: readonly Line[]): void {
  const isYaml = body[0]?.text.trimEnd() === "---";
  const isPastOptions = ({ text }: Line, index: number): boolean =>
    isYaml ? index > 1 && body[index - 1].text.trimEnd() === "---" : !/^\s*:[\w-]+:/.test(text);
  const start = body.some(isPastOptions) ? body.findIndex(isPastOptions) : body.length;
  const caption = /^\s*?:?caption:(.*)$/m.exec(joined(body.slice(0, start)))?.[1];
  const { language, meta } = readInfo(argument);
  addFence(findings, {
    ...fence,
    language,
    meta: `${titleFrom(caption)} ${meta}`.trim(),
    code: joined(body.slice(start)),
    line: fence.line + start,
  });
}

export function findInMarkdown(lines: readonly Line[], findings: Findings, isMdx: boolean, depth = 0): void {
  const containers: Container[] = [];
  /** Ends of comments that do not occur in the rest of the page. */
  const absent = new Set<string>();
  let index = 0;

  function readFence(head: Line, indent: number, marks: string, info: string): void {
    const body: Line[] = [];
    let isClosed = false;
    let swallowsAnother = false;
    while (!isClosed && index + 1 < lines.length) {
      const [inside, entered] = enter(lines[index + 1], containers);
      if (entered < containers.length) break;
      index++;
      const line = dedented(inside, indent, TAB_WIDTH);
      const text = line.text.includes(marks) ? line.text.trim() : "";
      // Outside MDX, the deeper fence of a docstring closes nothing.
      isClosed =
        text.startsWith(marks) && text === marks[0].repeat(text.length) && (isMdx || indentOf(line, TAB_WIDTH) < 4);
      // A forgotten closing line shows as the next block's opening line inside this one.
      swallowsAnother ||= line.text.startsWith(marks) && /^[\w{]/.test(line.text.slice(marks.length));
      if (!isClosed) body.push(line);
    }
    const [, name, argument] = /^\s*\{([\w:-]+)\}(.*)$/s.exec(info) ?? [];
    const { number: line } = head;
    const fence = {
      ...readInfo(info),
      info,
      code: joined(body),
      line,
      metaLine: line,
      isClosed: isClosed && !swallowsAnother,
    };
    if (CODE_DIRECTIVES.has(name)) addDirective(findings, fence, argument, body);
    else if (name === "eval-rst") findInRestructuredText(body, findings);
    else if (depth < MAX_DEPTH && (name ? !LITERAL_DIRECTIVES.has(name) : fence.language === "mdx-code-block"))
      findInMarkdown(body, findings, isMdx, depth + 1);
    else addFence(findings, fence);
  }

  function skipComments(text: string): void {
    for (;;) {
      const end = endOfOpenComment(text);
      if (!end || absent.has(end)) return;
      let last = index + 1;
      while (last < lines.length && !lines[last].text.includes(end)) last++;
      if (last === lines.length) return void absent.add(end);
      ({ text } = lines[(index = last)]);
    }
  }

  let isInParagraph = false;
  for (; index < lines.length; index++) {
    const [inside, entered] = enter(lines[index], containers);
    const left = containers.splice(entered);
    const line = open(inside, containers);
    const text = trimmed(line).text.trimEnd();
    const [marks, info] = openingOf(text);
    // A paragraph may go on without the indentation of its list or quote.
    if (isInParagraph && containers.length === entered && !marks && /^[^#]/.test(text)) containers.push(...left);
    isInParagraph = !marks && /^[^#]/.test(text);
    const comment = OUR_COMMENT.exec(text);
    if (marks) readFence(line, indentOf(line, TAB_WIDTH), marks, info);
    else if (comment) addComment(findings, comment[1] ?? comment[2], line.number);
    else if (text !== "") {
      dropComment(findings);
      findings.prose.push(line);
      const pasted = /^\s+(?:```|~~~)\s*py/i.test(text) ? pastedIndentation(lines[index]) : undefined;
      if (pasted) findings.problems.push(pasted);
      if (text.includes("<!--") || text.includes("{/*")) skipComments(text);
    }
  }
  dropComment(findings);
}
