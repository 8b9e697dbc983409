/** `typeproof docs --write-baseline`. */
import { existsSync, mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError, shownPath } from "../../plugins/examples/disk.ts";
import { counted, printable } from "../../plugins/examples/report/report.ts";
import {
  baselineText,
  entryFor,
  orphansOf,
  pageNameIn,
  readBaseline,
  type BaselineEntry,
} from "../../plugins/examples/verdict/baseline.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import type { Verifier } from "../../plugins/examples/verdict/verifier.ts";

export function baselineFilesOf(verifier: Verifier, pages: readonly string[]): string[] {
  const files = pages.map((page) => verifier.projectOf(page).configuration.baseline);
  const lacking = pages.find((_, index) => !files[index]);
  if (lacking)
    throw new InputError(
      `No baseline is set for ${lacking}: add --baseline FILE, or baseline = "FILE" in the config file`,
    );
  return files as string[];
}

/** Those of pages that this run did not read. */
function entriesToKeep(file: string, verdicts: readonly PageVerdict[]): BaselineEntry[] {
  if (!existsSync(file)) return [];
  const baseline = readBaseline(file);
  const read = verdicts.map(({ path }) => pageNameIn(file, resolve(path)));
  const replaced = new Set([...read, ...orphansOf(baseline).map(({ page }) => page)]);
  return baseline.entries.filter(({ page }) => !replaced.has(page));
}

/** `files` has the baseline of each page. */
export function writeBaselines(files: readonly string[], pages: readonly PageVerdict[]): void {
  for (const file of new Set(files)) {
    const verdicts = everyVerdict(pages.filter((page, index) => files[index] === file && !page.isUnreadable));
    const found = verdicts.flatMap((verdict) =>
      verdict.failures.map((failure) => entryFor(pageNameIn(file, resolve(verdict.path)), verdict, failure)),
    );
    const entries = [...entriesToKeep(file, verdicts), ...found];
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileAtomic.sync(file, baselineText(entries));
    } catch (error) {
      throw new InputError(`${shownPath(file)}: cannot be written (${(error as NodeJS.ErrnoException).code})`);
    }
    console.error(printable(`Wrote ${counted(entries.length, "known failure")} to ${shownPath(file)}.`));
  }
}
