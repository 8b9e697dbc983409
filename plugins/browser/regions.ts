/** Puts edited blocks back into their example's files, and hands each the part of a result that concerns it. */
import type { Diagnostic } from "../../checker/index.ts";
import type { Program, Region } from "./example-data.ts";

export interface Edit {
  readonly region: Region;
  readonly text: string;
}

function lengthOf({ text }: Edit): number {
  return text.split("\n").length;
}

export function withEdits(program: Program, edits: readonly Edit[]): Program {
  const files = { ...program.files };
  for (const { region, text } of edits.toSorted((a, b) => b.region.start - a.region.start))
    files[region.file] = files[region.file]
      .split("\n")
      .toSpliced(region.start, region.end - region.start, text)
      .join("\n");
  return { ...program, files };
}

/** Where an edit's text stands once all of them are in place. */
export function placeOf(edit: Edit, edits: readonly Edit[]): Region {
  const { file, start } = edit.region;
  const above = edits.filter(({ region }) => region.file === file && region.start < start);
  const shift = above.reduce((sum, each) => sum + lengthOf(each) - (each.region.end - each.region.start), 0);
  return { file, start: start + shift, end: start + shift + lengthOf(edit) };
}

interface Placed {
  readonly file: string;
  readonly line: number;
  readonly endLine?: number;
}

export function isWithin({ file, line }: Placed, region: Region): boolean {
  return file === region.file && region.start < line && line <= region.end;
}

/** With lines counted from the start of the region. */
export function within<T extends Placed>(items: readonly T[], region: Region): T[] {
  return items
    .filter((each) => isWithin(each, region))
    .map((each) => ({ ...each, line: each.line - region.start, endLine: each.endLine && each.endLine - region.start }));
}

/** The same for a message that has only moved with its line. */
export function identityOf({ file, line, message }: Diagnostic, { files }: Program): string {
  return JSON.stringify([file, files[file]?.split("\n")[line - 1], message]);
}
