/** The way back from a place in the files that were checked to the block that its author wrote. */
import type { Checker, CheckRequest, Diagnostic } from "../../../checker/index.ts";
import type { Listing, Part } from "./assembly.ts";
import type { Block } from "./blocks.ts";
import { columnAsWritten } from "./scope/edits.ts";
import { withoutScaffolding } from "./scope/scope.ts";

/** Something at a place in a file of the request, such as a diagnostic or a hover. */
interface Placed {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** The check that a block was part of, and where in it the block stood. */
export interface Origin {
  readonly checker: Checker;
  readonly request: CheckRequest;
  readonly path: string;
  /** How many lines of the file come before the block. */
  readonly offset: number;
  /** The file holds the block as it is written, and the verdict is all that the checker said, so an editor can repeat it. */
  readonly isVerbatim: boolean;
  /** Those that lie in the block, with the block's own lines and columns. */
  within<T extends Placed>(all: readonly T[]): T[];
}

/** A block, and how many lines of its listing come before it. */
export interface Seat {
  readonly block: Block;
  readonly listing: Listing;
  readonly start: number;
  readonly length: number;
}

export function seatsOf(listing: Listing): Seat[] {
  let start = 0;
  return listing.blocks.map((block) => {
    const { length } = block.code.split("\n");
    return { block, listing, start: (start += length) - length, length };
  });
}

/** A syntax error may be placed just past the end of the file, and then belongs to its last line. */
function lineInListing({ offset, firstLine, length, module }: Part, line: number): number | undefined {
  if (line <= offset || (module && line > offset + length)) return undefined;
  return firstLine + Math.min(line - offset, length) - 1;
}

export function within<T extends Placed>({ block, listing, start, length }: Seat, all: readonly T[]): T[] {
  return listing.parts.flatMap((part) =>
    all.flatMap((each) => {
      const line = each.file === part.file ? lineInListing(part, each.line) : undefined;
      if (line === undefined || line <= start || line > start + length) return [];
      const endLine = each.endLine && each.endLine - part.offset + part.firstLine - 1;
      const asWritten = (column: number | undefined, at: number): number | undefined =>
        column && columnAsWritten(column, at, part.edits) + (block.python.prefixes[at - start - 1]?.length ?? 0);
      const [column, endColumn] = [asWritten(each.column, line), asWritten(each.endColumn, endLine ?? line)];
      return { ...each, line: line - start, column, endLine: endLine && endLine - start, endColumn };
    }),
  );
}

/** Messages name lines, which must not count what we put above the block. */
export function asForAuthor(diagnostic: Diagnostic, { parts, preludeLength }: Listing): Diagnostic {
  const part = parts.find(({ file }) => file === diagnostic.file);
  const shift = part ? part.offset - preludeLength - part.firstLine + 1 : 0;
  const renumbered = (line: string): string => String(Math.max(1, Number(line) - shift));
  const message = withoutScaffolding(diagnostic.message).replace(/(?<= on line |\w@)\d+/g, renumbered);
  return { ...diagnostic, message };
}

/** Whether it lies in what we put around the blocks, other than the prelude. */
export function isInScaffolding({ parts, preludeLength }: Listing, { file, line }: Placed): boolean {
  return parts.some((part) => part.file === file && line > preludeLength && !lineInListing(part, line));
}
