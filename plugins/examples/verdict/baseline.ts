/** The failures that a project knows of, so that only new ones fail. No entry holds a line number. */
import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { InputError, readText, shownPath } from "../disk.ts";
import type { Failure } from "../failure.ts";
import type { PageVerdict } from "./verdict.ts";

const VERSION = 1;

export interface BaselineEntry {
  /** From the folder of the baseline. */
  readonly page: string;
  /** The line that fails, without its indentation. */
  readonly code: string;
  readonly failure: string;
}

export interface Baseline {
  readonly file: string;
  readonly entries: readonly BaselineEntry[];
}

function isEntry(value: Partial<BaselineEntry> | null): boolean {
  return [value?.page, value?.code, value?.failure].every((field) => typeof field === "string");
}

export function readBaseline(file: string): Baseline {
  const refuse = (cause: string): InputError => new InputError(`${shownPath(file)}: ${cause}`);
  if (!existsSync(file)) throw refuse('this baseline does not exist; "typeproof docs --write-baseline" writes it');
  let content: { version?: unknown; failures?: unknown } | null;
  try {
    content = JSON.parse(readText(file)) as typeof content;
  } catch (error) {
    throw error instanceof SyntaxError ? refuse(`this baseline is not JSON: ${error.message}`) : error;
  }
  if (typeof content?.version === "number" && content.version > VERSION)
    throw refuse(`this baseline has version ${content.version}, which needs a newer Typeproof`);
  if (content?.version !== VERSION || !Array.isArray(content.failures) || !content.failures.every(isEntry))
    throw refuse(
      'this is no baseline: it needs a "version", and "failures" with a "page", a "code" and a "failure" each',
    );
  return { file, entries: content.failures as BaselineEntry[] };
}

const keyOf = ({ page, code, failure }: BaselineEntry): string => JSON.stringify([page, code, failure]);

export function baselineText(entries: readonly BaselineEntry[]): string {
  const failures = entries.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
  return `${JSON.stringify({ version: VERSION, failures }, undefined, 2)}\n`;
}

/** `path` is absolute. */
export function pageNameIn(file: string, path: string): string {
  return relative(dirname(file), path).replaceAll(sep, "/");
}

export function entryFor(
  page: string,
  { lines }: PageVerdict,
  { line, actual, documented, message }: Failure,
): BaselineEntry {
  const failure = (actual ?? (documented ? `${message}: ${documented}` : message)).replace(
    /(?<=line |\w@|\.pyi?:)\d+/g,
    "N",
  );
  return { page, code: lines[line - 1]?.trim() ?? "", failure };
}

/** Each entry excuses one failure, so a second copy of a known mistake is new. `path` is absolute. */
export function withBaseline(verdict: PageVerdict, path: string, { file, entries }: Baseline): PageVerdict {
  const page = pageNameIn(file, path);
  const mended = entries.filter((entry) => entry.page === page);
  const known = verdict.failures.filter((failure) => {
    const key = keyOf(entryFor(page, verdict, failure));
    const index = mended.findIndex((entry) => keyOf(entry) === key);
    return index >= 0 && mended.splice(index, 1);
  });
  return {
    ...verdict,
    failures: verdict.failures.filter((each) => !known.includes(each)),
    baseline: { known, mended },
  };
}

/** Those of pages that are gone. */
export function orphansOf({ file, entries }: Baseline): BaselineEntry[] {
  return entries.filter(({ page }) => !existsSync(resolve(dirname(file), page)));
}
