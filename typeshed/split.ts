/** Cuts a stub into its top-level statements and finds what each binds. Stubs are formatted uniformly enough for that. */
import type { PackedStatement } from "./format.ts";

interface LogicalLine {
  readonly line: number;
  readonly indent: number;
  readonly text: string;
}

const PIECE = /"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[ \t]*#.*|[()[\]{}\n]|[^"'#()[\]{}\n \t]+|[ \t]/g;

/** Joins the lines inside brackets, and drops comments and blank lines. */
function logicalLines(source: string): LogicalLine[] {
  const lines: LogicalLine[] = [];
  let [text, depth, line, start] = ["", 0, 1, 1];
  for (const [piece] of `${source}\n`.matchAll(PIECE)) {
    line += piece.split("\n").length - 1;
    if ("([{".includes(piece)) depth++;
    else if (")]}".includes(piece)) depth--;
    if (piece === "\n" && depth === 0) {
      if (text.trim()) lines.push({ line: start, indent: text.search(/\S/), text: text.trim() });
      [text, start] = ["", line];
    } else if (!piece.trimStart().startsWith("#")) {
      text += piece;
    }
  }
  return lines;
}

function namesBoundBy(text: string): string[] {
  const imported = /^(?:from \S+ )?import ([^]*)/.exec(text)?.[1];
  if (imported === undefined) {
    const name = /^(?:(?:async def|def|class|type) (\w+)|(\w+)(?:\s*(?::|\+?=)|\.(?:extend|append|remove)\())/.exec(
      text,
    );
    return name ? [name[1] ?? name[2]] : [];
  }
  const entries = imported
    .replace(/[()]/g, "")
    .split(",")
    .map((entry) => entry.trim())
    .filter(Boolean);
  return entries.map((entry) => entry.split(/\s+as\s+/)[1] ?? entry.split(".")[0]);
}

function splitBlock(lines: readonly LogicalLine[], conditions: readonly string[]): PackedStatement[] {
  const statements: PackedStatement[] = [];
  let failed: string[] = [];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    const { indent, line } = lines[start];
    while (lines[end].text.startsWith("@")) end++;
    const head = lines[end++].text;
    while (end < lines.length && lines[end].indent > indent) end++;
    const branch = /^(if|elif|else)\b ?([^]*):$/.exec(head);
    if (branch) {
      if (branch[1] === "if") failed = [];
      const own = branch[2] ? [`(${branch[2]})`] : [];
      statements.push(...splitBlock(lines.slice(start + 1, end), [...conditions, ...failed, ...own]));
      failed.push(`not ${own[0]}`);
    } else {
      const text = lines.slice(start, end).map((each) => " ".repeat((each.indent - indent) / 4) + each.text);
      const names = namesBoundBy(head);
      if (names.length > 0)
        statements.push({ line, condition: conditions.join(" and "), names, text: text.join("\n") });
    }
  }
  return statements;
}

export function splitStub(source: string): PackedStatement[] {
  return splitBlock(logicalLines(source), []);
}
