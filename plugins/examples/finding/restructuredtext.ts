/** Reads the block structure of reStructuredText, as far as it decides what is code. A test holds it against docutils. */
import { malformed } from "../failure.ts";
import { pastedIndentation } from "../pasted.ts";
import { holdsClaim } from "../claims/markers.ts";
import { addDirective, CODE_DIRECTIVES, holdsNoMarkup, presumedLanguage, readOptions } from "./directives.ts";
import { addComment, addFence, dropComment, type Fence, type Findings } from "./findings.ts";
import { dedented, indentOf, isBlank, joined, past, withoutMargin, type Line } from "./lines.ts";

const TAB_WIDTH = 8;
/** Deeper blocks are read as text, which keeps the time linear. A claim in one is reported. */
const MAX_DEPTH = 100;
const BULLET = /^[-*+•‣⁃](?=[ \t]|$)/;
const ENUMERATOR = /^(?:\((?:\d+|#|[a-z]|[ivxlcdm]+)\)|(?:\d+|#|[a-z]|[ivxlcdm]+)[.)])(?=[ \t]|$)/i;
/** A field's name, a footnote's label, or the options of a command: what follows may start on the same line. */
const LABEL =
  /^(?::(?![: ])(?:[^:\\]|\\.|:(?![ `]|$))*(?<! ):|\.\.[ \t]+\[[^\]\s]+\])(?=[ \t]|$)|^--?\w[\w=<>,-]*(?: [\w=<>,-]+)*(?= {2})/;
const EXPLICIT = /^\.\.(?=[ \t]|$)/;
const DIRECTIVE = /^\.\.[ \t]+(\w+(?:[:.+-]\w+)*) ?::(?=[ \t]|$)/;
/** With a colon or a space too few, it is a comment. */
const NEAR_DIRECTIVE = /^\.\.\s+(?:code|code-block|sourcecode):{0,2}\s*py/i;
const ADORNMENT = /^([!-/:-@[-`{-~])\1*\s*$/;
const PUNCTUATION = /^[!-/:-@[-`{-~]/;

/** The lines of one body, with its own indentation taken away. */
interface Body {
  readonly lines: readonly Line[];
  readonly findings: Findings;
  readonly depth: number;
  index: number;
}

const indent = (line: Line): number => indentOf(line, TAB_WIDTH);
const isFlush = (line: Line | undefined): line is Line => line !== undefined && !isBlank(line) && indent(line) === 0;

function takeWhile(body: Body, belongs: (line: Line) => boolean): Line[] {
  const start = body.index;
  while (body.index < body.lines.length && belongs(body.lines[body.index])) body.index++;
  return body.lines.slice(start, body.index);
}

function takeIndented(body: Body, width = 1): Line[] {
  const block = takeWhile(body, (line) => isBlank(line) || indent(line) >= width);
  return block.slice(0, block.findLastIndex((line) => !isBlank(line)) + 1);
}

/** What follows a mark on its line, and the indented lines below. */
function takeAfter(body: Body, mark: string): Line[] {
  const first = dedented(past(body.lines[body.index++], mark.length), Infinity, TAB_WIDTH);
  return [first, ...withoutMargin(takeIndented(body))];
}

function fromFirstText(lines: readonly Line[]): Line[] {
  const start = lines.findIndex((line) => !isBlank(line));
  return start < 0 ? [] : lines.slice(start);
}

function readNested({ findings, depth }: Body, lines: readonly Line[]): void {
  if (depth < MAX_DEPTH) readBody({ lines, findings, depth: depth + 1, index: 0 });
}

function addBlock({ findings }: Body, lines: readonly Line[], kind: Pick<Fence, "language">): void {
  const { number } = lines[0];
  addFence(findings, { ...kind, meta: "", code: joined(lines), line: number - 1, metaLine: number, isClosed: true });
}

/** The text on the line of its mark sets the item's indentation. */
function readItem(body: Body, mark: string): void {
  const line = body.lines[body.index];
  const first = dedented(past(line, mark.length), Infinity, TAB_WIDTH);
  if (isBlank(first)) return readNested(body, takeAfter(body, mark));
  const width = first.column - line.column;
  body.index++;
  readNested(body, [first, ...takeIndented(body, width).map((each) => dedented(each, width, TAB_WIDTH))]);
}

function readDirective(body: Body, mark: string, name: string): void {
  const { findings } = body;
  const block = takeAfter(body, mark);
  const { number: line } = block[0];
  const end = block.findIndex((each, index) => index > 0 && isBlank(each));
  const [head, ...header] = end < 0 ? block : block.slice(0, end);
  const argument =
    head.text.trim() || (/^[\w./-]+\s*$/.test(header[0]?.text ?? "") && header.shift()?.text.trim()) || "";
  const hasOptionsOnly = header.length === 0 || /^\s*:[\w-]+:/.test(header[0].text);
  const below = withoutMargin(fromFirstText(end < 0 ? [] : block.slice(end)));
  const directive = { name, argument, options: readOptions(header), content: below, line, isClosed: true };
  if (CODE_DIRECTIVES.has(name) && /^py/i.test(argument)) {
    const next = body.lines.slice(body.index, body.index + 9).find(({ text }) => text.trim() !== "");
    const pasted = next && pastedIndentation(next);
    if (pasted) findings.problems.push(pasted);
    if (pasted && below.length === 0) return;
    if (!hasOptionsOnly || below.length === 0)
      findings.problems.push(malformed(line, "This directive needs a blank line, and then its code, indented"));
    if (/\s/.test(argument))
      findings.problems.push(
        malformed(line, 'Sphinx allows only the language here; write attributes in a ".. typeproof:" comment above'),
      );
  }
  if ((hasOptionsOnly || holdsNoMarkup(name)) && addDirective(findings, directive)) return;
  // A directive that takes no argument needs no blank line before its content.
  if (!head.text.trim() && !hasOptionsOnly && addDirective(findings, { ...directive, content: block.slice(1) })) return;
  dropComment(findings);
  readNested(body, block);
}

function readExplicit(body: Body): void {
  const { findings } = body;
  const { text, number } = body.lines[body.index];
  const [mark, name] = DIRECTIVE.exec(text) ?? [];
  const ours = /^\.\.[ \t]+(typeproof(-setup)?)(::| :|:|(?=\s|$))/i.exec(text);
  if (ours) {
    const [whole, word, isSetup, colon] = ours;
    if (isSetup ? colon === "::" : colon !== ":")
      findings.problems.push(
        malformed(number, `Write ".. ${word}:" with one colon, which makes it a comment to Sphinx`),
      );
    const [first, ...rest] = takeAfter(body, whole);
    return addComment(findings, [{ ...first, text: `${word.toLowerCase()}: ${first.text}` }, ...rest]);
  }
  if (mark) return readDirective(body, mark, name.toLowerCase());
  // Two dots alone before a blank line are an empty comment.
  if (text.trimEnd() === ".." && isBlank(body.lines[body.index + 1] ?? body.lines[0])) return void body.index++;
  if (/^\.\.[ \t]+_/.test(text))
    return void takeWhile(body, (line) => line.number === number || (!isBlank(line) && !isFlush(line)));
  const comment = takeAfter(body, "..");
  if (NEAR_DIRECTIVE.test(text) && holdsClaim(joined(comment)))
    findings.problems.push(malformed(number, 'This is nearly a directive, and Sphinx hides it: write ":: python"'));
  addComment(findings, comment);
}

/** It is indented, or else each of its lines starts with the same mark. */
function readLiteral(body: Body): void {
  const indented = withoutMargin(fromFirstText(takeIndented(body)));
  const mark = indented.length === 0 ? PUNCTUATION.exec(body.lines[body.index]?.text ?? "")?.[0] : undefined;
  // The output of a transcript lacks the mark, and is part of what the page shows all the same.
  const isTranscript = body.lines[body.index]?.text.startsWith(">>> ");
  const lines = mark
    ? takeWhile(body, (line) => (isTranscript ? !isBlank(line) : line.text.startsWith(mark)))
    : indented;
  if (lines.length > 0) addBlock(body, lines, presumedLanguage(body.findings));
}

/** A title, a term with its definition, or a paragraph. */
function readText(body: Body): void {
  const [first, second, third] = body.lines.slice(body.index, body.index + 3) as [Line, Line?, Line?];
  const underlines = (line: Line | undefined, title: Line): boolean =>
    line !== undefined &&
    ADORNMENT.test(line.text) &&
    line.text.trimEnd().length >= Math.min(4, title.text.trim().length);
  if (second && !isBlank(second) && underlines(first, second) && third?.text.trimEnd() === first.text.trimEnd())
    body.index += 3;
  else if (underlines(second, first)) body.index += 2;
  else if (second && !isBlank(second) && !isFlush(second)) body.index++;
  else if (/(?<!\\)(?:\\\\)*::\s*$/.test(takeWhile(body, isFlush).at(-1)?.text ?? "")) return readLiteral(body);
  dropComment(body.findings);
}

function readBlock(body: Body): void {
  const line = body.lines[body.index];
  const next = body.lines[body.index + 1] as Line | undefined;
  // "A. Lovelace wrote" starts a paragraph if a second line follows.
  const enumerator = !isFlush(next) || ENUMERATOR.test(next.text) ? ENUMERATOR.exec(line.text)?.[0] : undefined;
  const item = BULLET.exec(line.text)?.[0] ?? enumerator;
  const label = LABEL.exec(line.text)?.[0];
  if (isBlank(line)) body.index++;
  else if (!isFlush(line as Line | undefined)) readNested(body, withoutMargin(takeIndented(body)));
  else if (item) readItem(body, item);
  else if (label) readNested(body, takeAfter(body, label));
  else if (EXPLICIT.test(line.text)) readExplicit(body);
  else if (/^>>>(?: |$)/.test(line.text))
    addBlock(
      body,
      takeWhile(body, (each) => !isBlank(each)),
      { language: "pycon" },
    );
  else readText(body);
}

function readBody(body: Body): void {
  while (body.index < body.lines.length) readBlock(body);
}

export function findInRestructuredText(lines: readonly Line[], findings: Findings): void {
  readBody({ lines, findings, depth: 0, index: 0 });
  dropComment(findings);
}
