/** Finds the file whose lines a block shows, where remark-code-import or an import of raw text has filled it. */
import { readText, UnreadableError } from "../examples/disk.ts";
import { candidatesFor, chooseFile, repositoryOf } from "../examples/finding/included-files.ts";
import type { Target } from "../examples/finding/includes.ts";
import { normalizeText } from "../examples/finding/page.ts";

/** Lines of a file, from 1. */
export interface Excerpt {
  readonly file: string;
  readonly first: number;
  readonly last: number;
}

/** `likely` is where they are looked for first. Their indentation may have been taken away. */
export function excerptOf(
  code: string,
  target: Target,
  likely: number,
  { path, folder }: { readonly path: string; readonly folder: string },
): Excerpt | undefined {
  const repository = repositoryOf(path, [folder]);
  const found = chooseFile(candidatesFor(target, path, repository), repository);
  if ("why" in found) return undefined;
  try {
    const [all, shown] = [readText(found.file), code.trimEnd()].map((text) =>
      normalizeText(text)
        .split("\n")
        .map((line) => line.trim()),
    );
    const start = [likely - 1, ...all.keys()].find((at) => shown.every((line, index) => line === all[at + index]));
    return start === undefined ? undefined : { file: found.file, first: start + 1, last: start + shown.length };
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}
