/** What the reader of any format collects from a page. Judging it is another step's job. */
import { malformed, type Failure } from "../failure.ts";
import { foreignAttributes } from "./attributes.ts";
import { includeOnLine, includeOfAttribute, type Include } from "./includes.ts";
import { isPython } from "./languages.ts";
import { joined, withoutMargin, type Line } from "./lines.ts";
import type { Source } from "../settings/options.ts";

/** A block of code, however the page marks it. */
export interface Fence {
  /** In lower case, with each spelling of Python made `python`, `pyi`, `pycon` or `ipython`. Empty if none is named. */
  readonly language: string;
  readonly meta: string;
  /** The lines before and after its code belong to it, as in a fence of Markdown. */
  readonly hasMarks?: boolean;
  readonly code: string;
  /** The line before the code's first; in plain Markdown, that of the opening marks. */
  readonly line: number;
  /** Where its attributes are written. */
  readonly metaLine: number;
  readonly isClosed: boolean;
  /** As in Sphinx, it is Python only if it parses. */
  readonly isPresumed?: boolean;
  /** `blocks = "all"` covers it only if `sources` lists this. */
  readonly source?: Source;
  /** The blocks below see its names. One in a comment of the page is no example of its own. */
  readonly setup?: "comment" | "directive";
  /** A comment written at the end of its lines could break the page. */
  readonly isReadOnly?: boolean;
  /** It is shown as a sample of markup, and its own language is of no account. */
  readonly isSample?: boolean;
  /** Blocks see the names of their own section only. Each docstring is one. */
  readonly section?: number;
}

export interface Findings {
  /** The lines of Markdown that are neither blank nor code. */
  readonly prose: Line[];
  readonly fences: Fence[];
  readonly includes: Include[];
  /** The numbers of the lines that readers never see. */
  readonly commentedOut: Set<number>;
  readonly problems: Failure[];
  /** A comment that waits for its block. */
  comment?: { readonly meta: string; readonly line: number };
  /** The argument of the last `highlight` directive. */
  highlight?: string;
}

export function createFindings(): Findings {
  return { prose: [], fences: [], includes: [], commentedOut: new Set(), problems: [] };
}

/** Something other than a code block follows. */
export function dropComment(findings: Findings): void {
  if (findings.comment)
    findings.problems.push(
      malformed(findings.comment.line, 'A "typeproof:" comment must stand right above a code block'),
    );
  findings.comment = undefined;
}

const SETUP = /^\s*typeproof-setup(?![\w-])(?::(?!:))?[ \t]*/;

/** `lines` are without the marks that make them a comment. It may be one of ours: attributes, or set-up. */
export function addComment(findings: Findings, lines: readonly Line[]): void {
  for (const { number } of lines) findings.commentedOut.add(number);
  const start = lines.findIndex(({ text }) => text.trim() !== "");
  if (start < 0) return;
  const { text, number } = lines[start];
  const meta = /^\s*typeproof:(.*)$/s.exec(joined(lines))?.[1].replace(/\s*\n\s*/g, " ");
  if (SETUP.test(text)) {
    const code = [text.replace(SETUP, ""), ...withoutMargin(lines.slice(start + 1)).map((line) => line.text)];
    findings.fences.push({
      ...{ language: "python", meta: "hidden", code: code.join("\n").trimEnd(), line: number - 1, metaLine: number },
      ...{ isClosed: true, setup: "comment", isReadOnly: true },
    });
    return;
  }
  dropComment(findings);
  if (meta === undefined) return;
  for (const problem of foreignAttributes(meta)) findings.problems.push(malformed(number, problem));
  findings.comment = { meta: meta.trim() || "check", line: number };
}

/** Gives a block the attributes of the comment right above it. */
function withComment<T extends Pick<Fence, "meta" | "metaLine">>(findings: Findings, block: T): T {
  const { comment } = findings;
  findings.comment = undefined;
  return comment ? { ...block, meta: `${block.meta} ${comment.meta}`.trim(), metaLine: comment.line } : block;
}

export function addInclude(findings: Findings, include: Include): void {
  findings.includes.push(withComment(findings, include));
}

/** A line that pulls a file in is no code: the file is checked whole, and the rest of the block beside it. */
export function addFence(findings: Findings, written: Fence): void {
  const fence = withComment(findings, written);
  const mayInclude =
    fence.isClosed && !fence.isSample && (isPython(fence) || /^(?:pycon|ipython)?$/.test(fence.language));
  const lines = fence.code.split("\n");
  const pulled = mayInclude ? includesOf(fence, lines) : [];
  findings.includes.push(...pulled);
  const own = lines.filter((_, index) => !pulled.some(({ line }) => line === fence.line + index + 1));
  if (pulled.length === 0 || own.some((text) => !/^\s*(?:$|-+8<-+\s*$)/.test(text))) findings.fences.push(fence);
}

function includesOf({ language, meta, metaLine, code, line }: Fence, lines: readonly string[]): Include[] {
  const whole = code.trim() === "" ? includeOfAttribute(meta) : undefined;
  if (whole) return [{ ...whole, language, meta, metaLine, line }];
  let isInList = false;
  return lines.flatMap((text, index) => {
    // Between two such lines, each line names a file.
    if (/^\s*-+8<-+\s*$/.test(text)) isInList = !isInList;
    const found = includeOnLine(isInList && !text.includes("8<") ? `--8<-- "${text.trim()}"` : text);
    return found ? [{ ...found, language, meta, metaLine, line: line + index + 1 }] : [];
  });
}
