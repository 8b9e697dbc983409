/** Reads what mypy printed. */
import type { Diagnostic } from "../../../checker/index.ts";

/** They come last, so that no example's own flags can change the form of the lines. */
export const FORMAT_FLAGS = [
  "--show-column-numbers",
  "--show-error-end",
  "--show-error-codes",
  "--hide-error-context",
  "--no-pretty",
  "--no-color-output",
  "--no-error-summary",
];

const LINE = /^(.+?)(?::(\d+)(?::(\d+)(?::(\d+):(\d+))?)?)?: (error|note): (.*?)(?: {2}\[([a-z][a-z-]*)\])?$/;

export function readOutput(output: string): Diagnostic[] {
  return output.split(/\r?\n/).flatMap((text) => {
    const match = LINE.exec(text);
    if (!match) return [];
    const [line = 1, column, endLine, endColumn] = match.slice(2, 6).map((each) => (each ? Number(each) : undefined));
    const [severity, message, code] = match.slice(6);
    const file = match[1].replaceAll("\\", "/");
    return { file, line, column, endLine, endColumn, severity: severity as Diagnostic["severity"], message, code };
  });
}
