/** mypy's lines and summary, plain or in colour. */
import type { Layer } from "../../checker/program/options/layers.ts";
import type { Entry } from "./entries.ts";
import { excerptOf, softWrap } from "./pretty.ts";
import type { Terminal } from "./terminal.ts";

export interface Style {
  readonly settings: Layer;
  readonly hasColour: boolean;
  readonly width: number;
}

const USUAL_WIDTH = 80;
const COLOURS = { bold: "1", dim: "2", underline: "4", red: "31", green: "32", yellow: "33", blue: "34" };

export function styleFor(settings: Layer, { variables, columns }: Terminal): Style {
  const isForced = !["", "0"].includes(variables.MYPY_FORCE_COLOR ?? variables.FORCE_COLOR ?? "");
  const isAble = columns !== undefined && variables.TERM !== "dumb" && !variables.NO_COLOR;
  return {
    settings,
    hasColour: settings.get("color_output") !== false && (isForced || isAble),
    width: Number(variables.MYPY_FORCE_TERMINAL_WIDTH) || Number(variables.COLUMNS) || columns || USUAL_WIDTH,
  };
}

function paint({ hasColour }: Style, text: string, ...colours: (keyof typeof COLOURS)[]): string {
  return hasColour ? `\x1b[${colours.map((colour) => COLOURS[colour]).join(";")}m${text}\x1b[m` : text;
}

export function textLines(entry: Entry, style: Style): string[] {
  const { file, line, column, endLine, endColumn, severity, message, source } = entry;
  const { settings, width } = style;
  const detail = settings.get("show_error_end")
    ? [column, endLine, endColumn]
    : settings.get("show_column_numbers")
      ? [column]
      : [];
  const place = `${[file, line || undefined, ...detail].filter((part) => part !== undefined).join(":")}: `;
  const code = entry.code && !settings.get("hide_error_codes") ? `[${entry.code}]` : "";
  const isPretty = severity === "error" && settings.get("pretty");
  const whole = code ? `${message}  ${code}` : message;
  const wrapped = isPretty ? softWrap(whole, width, `${place}error: `.length) : whole;
  const words = wrapped
    .slice(0, wrapped.length - code.length)
    .replace(/"[^"]*"/g, (quoted) => paint(style, quoted, "bold"))
    .replace(/https?:\/\/\S+/, (link) => paint(style, link, "underline"));
  const label = severity === "error" ? paint(style, "error:", "bold", "red") : paint(style, "note:", "blue");
  const head = `${place}${label} ${words}${code && paint(style, code, "yellow")}`;
  if (!isPretty || source === undefined) return [head];
  const [excerpt, marker] = excerptOf(entry, source, width);
  return [head, paint(style, excerpt, "dim"), paint(style, marker, "red")];
}

/** `sourceCount` is absent if an error stopped the check. */
export function summaryLine(entries: readonly Entry[], sourceCount: number | undefined, style: Style): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const errors = entries.filter(({ severity }) => severity === "error");
  const sources = counted(sourceCount ?? 0, "source file");
  if (errors.length === 0) return paint(style, `Success: no issues found in ${sources}`, "bold", "green");
  const where = counted(new Set(errors.map(({ file }) => file)).size, "file");
  const extent = sourceCount === undefined ? "errors prevented further checking" : `checked ${sources}`;
  return paint(style, `Found ${counted(errors.length, "error")} in ${where} (${extent})`, "bold", "red");
}
