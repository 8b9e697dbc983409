/** A block of code as a site is about to publish it, and how it is recognised among the lines of a source. */

export interface Published {
  readonly code: string;
  /** Absent where the site presumes one, or does not tell. */
  readonly language?: string;
  /** What the page asked of us, as it would stand after a fence's language. */
  readonly meta?: string;
  readonly origin?: "docstring" | "include";
  /** Where the site read it. */
  readonly file?: string;
  readonly line?: number;
  /** The dotted name of the object whose docstring holds it. */
  readonly owner?: string;
  /** One that is lost with the site's own drawing of the block. */
  readonly title?: string;
  /** The site draws a title outside the block. */
  readonly hasCaption?: boolean;
  readonly highlighted?: readonly number[];
  readonly firstNumber?: number;
}

/** Sites take these out of transcripts. */
export function withoutDoctestMarks(line: string): string {
  return line.replace(/^\s*<BLANKLINE>\s*$/, "").replace(/#\s*doctest:[\s\w,+-]*(?=#|$)/, "");
}

/** What is left of each line whatever a site does to tabs and indentation. */
export function gistsOf(code: string): string[] {
  return code.split("\n").map((line) => withoutDoctestMarks(line).replace(/\s+/g, ""));
}

export function identityOf(code: string): string {
  return gistsOf(code).filter(Boolean).join("\n");
}

function filledLines(code: string): { gist: string; number: number }[] {
  return gistsOf(code).flatMap((gist, index) => (gist ? { gist, number: index + 1 } : []));
}

/** For each line of `part` that is not blank, its number in `whole`. An unbroken run is preferred to scattered lines. */
export function linesWithin(whole: string, part: string): Map<number, number> | undefined {
  const [all, wanted] = [filledLines(whole), filledLines(part)];
  const run = all.findIndex((_, start) => wanted.every(({ gist }, index) => all[start + index]?.gist === gist));
  const found = new Map<number, number>();
  for (const { gist, number } of all.slice(Math.max(0, run)))
    if (gist === wanted[found.size]?.gist) found.set(wanted[found.size].number, number);
  return found.size === wanted.length ? found : undefined;
}
