/** The text that a tree was parsed from. A site may have cut or changed it first, so it is tied to the file by a diff. */
import { statSync } from "node:fs";
import { diffArrays } from "diff";
import { readText, UnreadableError } from "../examples/disk.ts";
import { frontMatterLength, normalizeText } from "../examples/finding/page.ts";

export interface Parsed {
  readonly text: string;
  /** Absolute. There may be no such file. */
  readonly path: string;
  /** Where the paths in reports start. */
  readonly folder: string;
  /** It is the start of its page, and gets the rest back, since an example may go on there. */
  readonly isExcerpt?: boolean;
  /** What stood under `typeproof:` in front matter that was taken off. The file is better: to YAML, 3.10 is 3.1. */
  readonly settings?: unknown;
}

export interface Source {
  /** The positions of nodes count in these. */
  readonly lines: readonly string[];
  /** For each of them, its number in the file. */
  readonly numbers: readonly number[];
  /** With its two rules, as the file begins. */
  readonly frontMatter: readonly string[];
  /** How many of `lines` are front matter. */
  readonly start: number;
  /** Why the file is no text, if the site has misread it too. */
  readonly damage?: UnreadableError;
}

/** For each line, the index of the written line that it is, that it replaced, or that it was put after. */
export function align(
  lines: readonly string[],
  written: readonly string[],
  comparator?: (written: string, line: string) => boolean,
): number[] {
  const indexes: number[] = [];
  let [next, replaced] = [0, 0];
  for (const { added, removed, count } of diffArrays([...written], [...lines], { comparator })) {
    for (let step = 0; step < count && !removed; step++)
      indexes.push(added ? Math.max(0, Math.min(next - replaced + step, next - 1)) : next + step);
    if (!added) next += count;
    replaced = removed ? count : 0;
  }
  return indexes;
}

function savedLines(path: string): string[] | UnreadableError | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? normalizeText(readText(path)).split("\n") : undefined;
  } catch (error) {
    if (error instanceof UnreadableError) return error;
    throw error;
  }
}

export function sourceOf({ text, path, isExcerpt, settings }: Parsed): Source {
  const lines = normalizeText(text).split("\n");
  const file = savedLines(path);
  const saved = Array.isArray(file) ? file : lines;
  const damage = file instanceof UnreadableError && /\uFFFD|\0/.test(text) ? file : undefined;
  const [start, savedStart] = [lines, saved].map(frontMatterLength);
  const written = start > 0 ? lines.slice(0, start) : saved.slice(0, savedStart);
  const isLost = written.length === 0 && settings !== undefined;
  const frontMatter = isLost ? ["---", `typeproof: ${JSON.stringify(settings)}`, "---"] : written;
  const skipped = start > 0 ? 0 : savedStart;
  if (isExcerpt) while (lines.length > 1 && lines[lines.length - 1].trim() === "") lines.pop();
  // A diff is free to pair a closing fence with any later one, and an excerpt has no lines after it to decide.
  const isStart = lines.every((line, index) => line === saved[index]);
  const numbers = (isStart ? [...lines.keys()] : align(lines, saved.slice(skipped))).map(
    (index) => index + 1 + (isStart ? 0 : skipped),
  );
  for (let index = numbers[numbers.length - 1]; isExcerpt && index < saved.length; index++) {
    lines.push(saved[index]);
    numbers.push(index + 1);
  }
  return { lines, numbers, frontMatter, start, damage };
}
