/** `--pretty`: fits a message to the terminal, and shows its line of source with a marker. */
import type { Diagnostic } from "../../checker/program/running/output.ts";

const INDENT = "    ";
const DOTS = "...";
const TAB_STOP = 8;
/** How much of a long line stays in view from the error on. */
const KEPT_AFTER = 20;

/** Breaks at spaces, but never inside quotes. `taken` columns of the first line are in use. */
export function softWrap(message: string, width: number, taken: number): string {
  const [first, ...words] = message.split(/ (?=(?:[^"]*"[^"]*")*[^"]*$)/);
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if ([...longer].length + (lines.length === 1 ? taken + 1 : 0) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.join("\n");
}

function withTabsExpanded(characters: readonly string[]): string[] {
  const expanded: string[] = [];
  for (const character of characters)
    expanded.push(...(character === "\t" ? " ".repeat(TAB_STOP - (expanded.length % TAB_STOP)) : character));
  return expanded;
}

export function excerptOf(
  { line, column, endLine, endColumn }: Diagnostic,
  source: string,
  width: number,
): [string, string] {
  const characters = [...source];
  const widthUpTo = (count: number): number => withTabsExpanded(characters.slice(0, count)).length;
  const whole = withTabsExpanded(characters);
  const start = widthUpTo(Math.max(source.length - source.trimStart().length, (column ?? 0) - 1));
  const end = endLine === undefined ? widthUpTo(-1) : endLine > line ? whole.length : widthUpTo(endColumn ?? 0);

  const room = Math.max(width - INDENT.length - 2 * DOTS.length, 2 * KEPT_AFTER + 1);
  const from = Math.max(0, Math.min(start + KEPT_AFTER + 1, whole.length) - room);
  const [before, after] = [from > 0 ? DOTS : "", from + room < whole.length ? DOTS : ""];
  const excerpt = [...before, ...whole.slice(from, from + room), ...after];
  const offset = start - from + before.length;
  const length = Math.max(1, end - start);
  const marker =
    offset + length > excerpt.length && after
      ? `^${"~".repeat(excerpt.length - offset - DOTS.length - 1)}${DOTS}`
      : `^${"~".repeat(length - 1)}`;
  return [INDENT + excerpt.join(""), INDENT + " ".repeat(offset) + marker];
}
