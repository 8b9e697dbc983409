/** Turns reports into diagnostics as mypy prints them: sorted by position, without repeats on a line. */
import type { Report } from "../diagnostics/reporter.ts";
import type { Span } from "../syntax/nodes.ts";
import { applyIgnores } from "./ignores.ts";
import type { SourceModule } from "./source-module.ts";

/** Numbered as `mypy --show-error-end` prints them, with columns in code points. Each note is an entry of its own. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  /** The three are absent for what concerns a whole line, such as an unused ignore comment. */
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly severity: "error" | "note";
  readonly message: string;
  /** Absent for most notes, and for errors that stop the check and have no code in mypy. */
  readonly code?: string;
}

type Position = Pick<Diagnostic, "line" | "column" | "endLine" | "endColumn">;

/** mypy shows the code of no other note. */
const CODES_SHOWN_ON_NOTES = new Set(["annotation-unchecked", "deprecated"]);

export function diagnosticsOf(modules: readonly SourceModule[], checked: ReadonlySet<SourceModule>): Diagnostic[] {
  const shownOnce = new Set<string>();
  const isFirst = ({ onlyOnce, message }: Report): boolean =>
    !onlyOnce || (!shownOnce.has(message.text) && Boolean(shownOnce.add(message.text)));
  return modules.flatMap((module) => {
    const reports = applyIgnores(module, checked.has(module)).filter(isFirst);
    reports.sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column);
    const lines = /[\uD800-\uDBFF]/.test(module.source)
      ? module.source.replace(/^\uFEFF/, "").split(/\r\n?|\n/)
      : undefined;
    return withoutRepeats(reports).flatMap((report) =>
      entriesOf(report, module.definition.path, positionOf(report.at, lines)),
    );
  });
}

function withoutRepeats(reports: readonly Report[]): Report[] {
  const seen = new Set<string>();
  return reports.filter(({ at, severity, message }) => {
    const key = `${at.line} ${severity} ${message.text}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** `lines` is needed only where a character takes two UTF-16 units. */
function positionOf({ line, column, endLine, endColumn }: Span, lines: readonly string[] | undefined): Position {
  if (column < 0) return { line };
  const points = (number: number, units: number): number =>
    lines ? [...(lines[number - 1] ?? "").slice(0, units)].length : units;
  const [start, end] = [points(line, column) + 1, points(endLine, endColumn)];
  return { line, column: start, endLine, endColumn: endLine === line ? Math.max(start, end) : end };
}

function entriesOf({ severity, message, isBlocker }: Report, file: string, position: Position): Diagnostic[] {
  const hasCode =
    severity === "error" ? !(isBlocker && message.code === "misc") : CODES_SHOWN_ON_NOTES.has(message.code);
  return [
    { file, ...position, severity, message: message.text, ...(hasCode && { code: message.code }) },
    ...(message.notes ?? []).map((text) => ({ file, ...position, severity: "note" as const, message: text })),
  ];
}
