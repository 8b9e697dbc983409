/** Turns reports into diagnostics as mypy prints them: sorted by position, without repeats on a line. */
import type { ErrorCode } from "../../diagnostics/codes.ts";
import type { Report } from "../../diagnostics/reporter.ts";
import type { Span } from "../../syntax/nodes.ts";
import { applyIgnores } from "./ignores.ts";
import { checkingOrder } from "./order.ts";
import type { SourceModule } from "../modules/source-module.ts";

/** Numbered as `mypy --show-error-end` prints them, with columns in code points. Each note is an entry of its own. */
export interface Diagnostic {
  readonly file: string;
  /** 0 for what concerns the whole file. */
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

/** A diagnostic, with what the command's other formats show of it. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly module: SourceModule;
  /** Every note has one too, though it is seldom shown. */
  readonly code: ErrorCode;
}

export function findingsOf(modules: readonly SourceModule[], checked: ReadonlySet<SourceModule>): Finding[] {
  const shownOnce = new Set<string>();
  const isFirst = ({ onlyOnce, message }: Report): boolean =>
    !onlyOnce || (!shownOnce.has(message.text) && Boolean(shownOnce.add(message.text)));
  // Imports are followed, and their faults found, in the order of discovery.
  const standing = new Map(
    modules.map((module) => [module, applyIgnores(module, checked.has(module)).filter(isFirst)]),
  );
  const hasSeveral = [...standing.values()].filter((reports) => reports.length > 0).length > 1;
  return (hasSeveral && checked.size > 0 ? checkingOrder(modules).flat() : modules).flatMap((module) => {
    const all = standing.get(module) ?? [];
    const reports = all.some(({ standsAlone }) => standsAlone) ? all.filter(({ standsAlone }) => standsAlone) : all;
    if (reports.length === 0) return [];
    reports.sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column);
    const lines = /[\uD800-\uDBFF]/.test(module.source) ? linesOf(module) : undefined;
    return withoutRepeats(reports.flatMap(withLooseNotes)).flatMap((report) =>
      entriesOf(report, module.definition.path, positionOf(report.at, lines)).map((diagnostic) => ({
        diagnostic,
        module,
        code: report.message.code,
      })),
    );
  });
}

export function linesOf({ source }: SourceModule): string[] {
  return source.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
}

/** A report, or a note that was split from one, which never shows the code. */
type Entry = Report & { readonly isAdvice?: boolean };

/** Advice is given once on a line, whichever error asks for it. What is said of a protocol's members stays with its own error, as does any indented listing but one of overloads. */
function withLooseNotes(report: Report): Entry[] {
  const { text, code, notes = [] } = report.message;
  const listsOverloads = notes.some((note) => note.startsWith("Possible overload"));
  const kept = listsOverloads ? 0 : notes.findLastIndex((note) => /^( |Protocol member )/.test(note)) + 1;
  if (kept === notes.length) return [report];
  const advice = notes
    .slice(kept)
    .map((note): Entry => ({ severity: "note", message: { text: note, code }, at: report.at, isAdvice: true }));
  return [{ ...report, message: { text, code, notes: notes.slice(0, kept) } }, ...advice];
}

function withoutRepeats(reports: readonly Entry[]): Entry[] {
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

function entriesOf({ severity, message, isBlocker, isAdvice }: Entry, file: string, position: Position): Diagnostic[] {
  const hasCode =
    severity === "error"
      ? !(isBlocker && message.code === "misc")
      : !isAdvice && CODES_SHOWN_ON_NOTES.has(message.code);
  return [
    { file, ...position, severity, message: message.text, ...(hasCode && { code: message.code }) },
    ...(message.notes ?? []).map((text) => ({ file, ...position, severity: "note" as const, message: text })),
  ];
}
