/** Finds the examples in the docstrings of a Python file: fences, the blocks of reStructuredText, and transcripts. */
import { tokenize } from "../../../checker/syntax/tokenizer.ts";
import { carriedIn, decode, lineStartsOf, type Carrier, type Decoded } from "./carrier.ts";
import { addFence, createFindings, type Findings } from "./findings.ts";
import { isBlank, joined, numbered, withoutMargin, type Line } from "./lines.ts";
import { findInMarkdown } from "./markdown/markdown.ts";
import { findInRestructuredText } from "./restructuredtext.ts";

const ESCAPES = /\\(?:\r\n|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])/g;
const SHORT_ESCAPES: Record<string, string | undefined> = { n: "\n", t: "\t", "\\": "\\", '"': '"', "'": "'" };

function valueOf(escape: string): string {
  if (/^\\[\r\n]/.test(escape)) return "";
  return escape.length > 2 ? String.fromCharCode(parseInt(escape.slice(2), 16)) : (SHORT_ESCAPES[escape[1]] ?? escape);
}

/** Three quotes in a row would end the string, and so would a last one that meets another. */
function escaper(file: string, quote: string, isRaw: boolean): Decoded["escape"] {
  const [mark] = quote;
  return (text, offset) => {
    const meetsAnother = text.endsWith(mark) && file[offset] === mark;
    const ends = text.includes(quote) || (text.startsWith(mark + mark) && quote.length === 3);
    if (isRaw) return ends ? undefined : text + (meetsAnother ? " " : "");
    const escaped = text.replaceAll("\\", "\\\\");
    return ends || meetsAnother ? escaped.replaceAll(mark, `\\${mark}`) : escaped;
  };
}

/** Every string that is a statement of its own, so those of attributes too. */
function docstringsOf(file: string): Decoded[] {
  const starts = lineStartsOf(file);
  const { tokens } = tokenize(file.slice(starts[0]));
  return tokens.flatMap(({ kind, text, line, column, endLine, endColumn }, index) => {
    const isAlone = ["newline", "indent", "dedent", undefined].includes(tokens[index - 1]?.kind);
    const [opening, prefix, quote] = (kind === "string" && isAlone && /^([ru]?)("""|'''|"|')/i.exec(text)) || [];
    if (!opening || tokens[index + 1].kind !== "newline") return [];
    const [start, end] = [starts[line - 1] + column + opening.length, starts[endLine - 1] + endColumn - quote.length];
    const isRaw = prefix.toLowerCase() === "r";
    return {
      ...decode(file.slice(start, end), start, isRaw ? /(?!)/g : ESCAPES, valueOf),
      escape: escaper(file, quote, isRaw),
    };
  });
}

function withoutFound(lines: readonly Line[], { fences, commentedOut }: Findings): Line[] {
  const isTaken = (number: number): boolean =>
    commentedOut.has(number) ||
    fences.some(({ line, code, hasMarks = false }) => {
      const marks = Number(hasMarks);
      return number > line - marks && number <= line + code.split("\n").length + marks;
    });
  return lines.map((line) => (isTaken(line.number) ? { ...line, text: "" } : line));
}

/** As doctest finds them: wherever a line starts with a prompt, up to the next blank line. */
function findTranscripts(lines: readonly Line[], findings: Findings): void {
  for (let index = 0; index < lines.length; index++) {
    if (!/^\s*>>>(?: |$)/.test(lines[index].text)) continue;
    const start = index;
    while (index < lines.length && !isBlank(lines[index])) index++;
    const { number } = lines[start];
    const code = joined(withoutMargin(lines.slice(start, index)));
    addFence(findings, { language: "pycon", meta: "", code, line: number - 1, metaLine: number, isClosed: true });
  }
}

function findInDocstring([first, ...rest]: readonly Line[]): Findings {
  const findings = createFindings();
  const lines = [...withoutMargin([first]), ...withoutMargin(rest)];
  if (/^\s*(?:```|~~~+\w|<!--)/m.test(joined(lines))) findInMarkdown(lines, findings, true);
  findInRestructuredText(withoutFound(lines, findings), findings);
  findTranscripts(withoutFound(lines, findings), findings);
  return findings;
}

export function findInDocstrings(file: string, findings: Findings): { lines: string[]; carrier: Carrier } {
  const { lines, firsts, carrier } = carriedIn(file, docstringsOf(file));
  for (const [section, first] of firsts.entries()) {
    const own = findInDocstring(numbered(lines.slice(first - 1, (firsts[section + 1] ?? Infinity) - 1), first));
    const fences = own.fences.toSorted((a, b) => a.line - b.line);
    findings.fences.push(...fences.map((fence) => ({ ...fence, source: "docstrings" as const, section })));
    findings.problems.push(...own.problems);
    for (const line of own.commentedOut) findings.commentedOut.add(line);
  }
  return { lines, carrier };
}
