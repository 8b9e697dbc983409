/** Takes the Python out of a block that also holds prompts, output, magics or includes. Every line keeps its number. */
import type { Fence } from "../finding/findings.ts";
import { includeOnLine } from "../finding/includes.ts";
import { statementsOf } from "../finding/python.ts";
import { readMarker } from "./markers.ts";

/** Lines count from 1 within the block. */
export interface PythonText {
  readonly code: string;
  /** What stands before the code on each line: a prompt, or the indentation of the whole. */
  readonly prefixes: readonly string[];
  /** The lines that are not Python, and so were replaced. */
  readonly foreign: ReadonlySet<number>;
  /** The lines of statements that show a traceback or say `+SKIP`. */
  readonly excused: ReadonlySet<number>;
  readonly isTranscript: boolean;
  /** IPython reads it, and not Python itself. */
  readonly isInteractive?: boolean;
}

const PROMPT = /^\s*(?:>>>|In \[\d*\]:)(?: |$)/;
const NEXT_PROMPT = /^\s*(?:\.{3}|\.{3,}:)(?: |$)/;
const TRACEBACK =
  /^\s*(?:(?:\+ )?(?:Exception Group )?Traceback \(|\w*(?:Error|Exception)\s+Traceback|\w+Error: |File "<\S+>", line)/;
const SKIP = /#\s*x?doctest:.*\+SKIP/;
/** `%time`, `!ls` and `len?`, and the first two as the value of an assignment. */
const MAGIC = /^(\s*)(?:([\w, ]+=\s*)?(?:%{1,2}[a-zA-Z]|![^=])|\?|[\w.*]+\?{1,2}\s*$)/;
/** After any other, the cell is in another language. */
const PYTHON_CELL_MAGIC = /^\s*%%(?:time|timeit|capture|prun|debug|px|memit)\b/;

interface Draft {
  readonly lines: string[];
  readonly prefixes: string[];
  readonly foreign: Set<number>;
  readonly excused: Set<number>;
}

export function isCellInAnotherLanguage({ language, code }: Fence): boolean {
  return language === "ipython" && /^\s*%%\w/.test(code) && !PYTHON_CELL_MAGIC.test(code);
}

function isTranscript({ language, code }: Fence): boolean {
  if (language === "pycon" || PROMPT.test(/^[ \t]*([^\s#].*)/m.exec(code)?.[1] ?? "")) return true;
  // Definitions, and then a session with them.
  const first = language === "python" ? code.search(/^>>> /m) : -1;
  return first > 0 && statementsOf(code.slice(0, first)) !== undefined;
}

function replace({ lines, foreign }: Draft, index: number, text: string): void {
  lines[index] = text;
  foreign.add(index + 1);
}

function takePrompt({ lines, prefixes }: Draft, index: number, prompt: RegExp): boolean {
  const [written] = prompt.exec(lines[index] ?? "") ?? [];
  if (written !== undefined) [prefixes[index], lines[index]] = [written, lines[index].slice(written.length)];
  return written !== undefined;
}

function readTranscript(draft: Draft): void {
  const { lines, excused } = draft;
  const first = lines.findIndex((line) => PROMPT.test(line));
  let index = first > 0 && statementsOf(lines.slice(0, first).join("\n")) ? first : 0;
  while (index < lines.length) {
    const start = index;
    if (takePrompt(draft, index, PROMPT)) for (index++; takePrompt(draft, index, NEXT_PROMPT);) index++;
    const end = index;
    while (index < lines.length && !PROMPT.test(lines[index])) index++;
    const statement = lines.slice(start, end).join("\n");
    const mayFail = SKIP.test(statement) || lines.slice(end, index).some((line) => TRACEBACK.test(line));
    const isBroken = mayFail && !statementsOf(statement);
    for (let line = start; line < end && mayFail; line++) excused.add(line + 1);
    for (let line = isBroken ? start : end; line < index; line++)
      if (!readMarker(lines[line].trim())) replace(draft, line, "");
  }
}

/** An indented one leaves a statement behind, since it may be all of a body. */
function replaceMagics(draft: Draft): void {
  for (let index = 0; index < draft.lines.length; index++) {
    const [, indent, target] = MAGIC.exec(draft.lines[index]) ?? [];
    if (indent === undefined) continue;
    let goesOn = draft.lines[index].endsWith("\\");
    replace(draft, index, target ? `${indent}${target}eval("")` : indent && `${indent}pass`);
    for (; goesOn && index + 1 < draft.lines.length; replace(draft, index, ""))
      goesOn = draft.lines[++index].endsWith("\\");
  }
}

function replaceIncludes(draft: Draft): void {
  let isInList = false;
  for (const [index, line] of draft.lines.entries()) {
    const isMark = /^\s*-+8<-+\s*$/.test(line);
    isInList = isInList !== isMark;
    const indent = /^\s*/.exec(line)?.[0];
    if (isMark || isInList || includeOnLine(line)) replace(draft, index, indent ? `${indent}...` : "");
  }
}

function takeMargin({ lines, prefixes }: Draft): void {
  const margin = /^[ \t]*(?=[^\s#])/m.exec(lines.join("\n"))?.[0] ?? "";
  for (const [index, line] of lines.entries()) {
    if (!line.startsWith(margin)) continue;
    prefixes[index] += margin;
    lines[index] = line.slice(margin.length);
  }
}

export function pythonTextOf(fence: Fence, { fragments = false }: { readonly fragments?: boolean }): PythonText {
  const lines = fence.code.split("\n");
  const draft: Draft = { lines, prefixes: lines.map(() => ""), foreign: new Set(), excused: new Set() };
  const hasPrompts = isTranscript(fence);
  if (hasPrompts) readTranscript(draft);
  if (fragments && !hasPrompts) takeMargin(draft);
  if (/8<|\{[*!]|<<</.test(fence.code)) replaceIncludes(draft);
  // In code that parses, a line that looks like a magic lies within a string or brackets.
  const isIpython = fence.language === "ipython" || /^\s*In \[/m.test(fence.code);
  if (isIpython && /[%!?]/.test(fence.code) && !statementsOf(lines.join("\n"))) replaceMagics(draft);
  const { prefixes, foreign, excused } = draft;
  return {
    code: lines.join("\n"),
    prefixes,
    foreign,
    excused,
    isTranscript: hasPrompts,
    isInteractive: fence.language === "ipython",
  };
}
