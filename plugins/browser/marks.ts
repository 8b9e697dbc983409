/** Where a diagnostic or a name stands in its line, and how it is marked. A drawn example and the editor must agree. */
import type { Diagnostic, Hover } from "../../checker/index.ts";
import { isReveal } from "../examples/verdict/compare.ts";

/** In UTF-16 units. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export type Tone = "error" | "reveal" | "note";

export function toneOf(diagnostic: Diagnostic): Tone {
  return isReveal(diagnostic) ? "reveal" : diagnostic.severity;
}

function unitsOf(text: string, points: number): number {
  return [...text].slice(0, points).join("").length;
}

export function indentOf(text: string): number {
  return Math.max(text.search(/\S/), 0);
}

/** A span over several lines, such as a whole function, is underlined on its first. */
export function underlineOf({ line, column = 1, endLine, endColumn }: Diagnostic, text: string): Stretch {
  const start = Math.max(unitsOf(text, column - 1), indentOf(text));
  if (endLine !== line || endColumn === undefined) return { start, end: text.length };
  // For some errors mypy gives only the first column, and half a word is never meant.
  const word = /^\p{ID_Continue}*/u.exec(text.slice(start))?.[0] ?? "";
  return { start, end: Math.max(unitsOf(text, endColumn), start + word.length) };
}

export function stretchOf({ column, endColumn }: Hover, text: string): Stretch {
  return { start: unitsOf(text, column - 1), end: unitsOf(text, endColumn) };
}

/** Types and functions take their colour from what the checker found them to be. */
export function colourOf({ kind }: Hover): string | undefined {
  return kind === "type" || kind === "function" ? `tp-${kind}` : undefined;
}
