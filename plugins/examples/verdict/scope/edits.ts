/** Small changes to an example before it is checked, and the way back to the columns that its author wrote. */

/** It stays within one line. Lines count from 1, and columns from 0. */
export interface Edit {
  readonly line: number;
  readonly column: number;
  readonly removed: number;
  readonly inserted: string;
}

function onLine(edits: readonly Edit[], line: number): Edit[] {
  return edits.filter((edit) => edit.line === line).sort((a, b) => a.column - b.column);
}

export function edited(text: string, line: number, edits: readonly Edit[]): string {
  return onLine(edits, line).reduceRight(
    (result, { column, removed, inserted }) => result.slice(0, column) + inserted + result.slice(column + removed),
    text,
  );
}

/** Both columns count from 1, as in a diagnostic. */
export function columnAsWritten(column: number, line: number, edits: readonly Edit[]): number {
  let shift = 0;
  for (const edit of onLine(edits, line)) {
    const start = edit.column + shift;
    if (column <= start) break;
    if (column <= start + edit.inserted.length) return edit.column + 1;
    shift += edit.inserted.length - edit.removed;
  }
  return column - shift;
}
