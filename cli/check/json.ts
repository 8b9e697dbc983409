/** `--output json`: one object a line, with an error's notes as its hint. */
import type { Entry } from "./entries.ts";

export function jsonLines(entries: readonly Entry[]): string[] {
  const hints = new Map<Entry, string[]>();
  const latestErrors = new Map<string, Entry>();
  for (const entry of entries) {
    const place = `${entry.file}:${entry.line}:${entry.column}`;
    if (entry.severity === "error") latestErrors.set(place, entry);
    const error = entry.severity === "note" ? latestErrors.get(place) : undefined;
    if (error) hints.get(error)?.push(entry.message);
    else hints.set(entry, []);
  }
  return [...hints].map(([entry, hint]) => {
    const line = entry.line || -1;
    return asPythonWrites({
      file: entry.file,
      line,
      column: (entry.column ?? 0) - 1,
      end_line: entry.endLine ?? line,
      end_column: entry.endColumn ?? -1,
      message: entry.message,
      hint: hint.length > 0 ? hint.join("\n") : null,
      code: entry.code ?? entry.hiddenCode ?? null,
      severity: entry.severity,
    });
  });
}

/** With spaces after the separators, and in ASCII. */
function asPythonWrites(fields: Readonly<Record<string, string | number | null>>): string {
  const pairs = Object.entries(fields).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  return `{${pairs.join(", ")}}`.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
