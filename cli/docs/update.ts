/** `typeproof docs --update` and `--diff`, on the files: each page, and the files that it includes. */
import { accessSync, constants } from "node:fs";
import { resolve } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import writeFileAtomic from "write-file-atomic";
import { readSaved, shownPath, UnreadableError } from "../../plugins/examples/disk.ts";
import { printable } from "../../plugins/examples/report/report.ts";
import { failingBlocks, updatePage } from "../../plugins/examples/update/update.ts";
import { everyVerdict, placeOf, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import type { Verifier } from "../../plugins/examples/verdict/verifier.ts";
import type { Progress } from "./progress.ts";

/** Gives the verdict on one file: as it is afterwards, or as it stays. */
type Treatment = (path: string, verify: (text: string) => PageVerdict, progress: Progress) => PageVerdict;

function sayWhatWasLeft(verdict: PageVerdict, progress: Progress): void {
  for (const { doubt, metaLine } of failingBlocks(verdict).filter(({ doubt }) => doubt)) {
    progress.clear();
    console.error(
      printable(`${verdict.path}:${placeOf(verdict, metaLine).line}: This block is not updated, because ${doubt}.`),
    );
  }
}

const write: Treatment = (path, verify, progress) => {
  const saved = readSaved(path);
  const { text, verdict } = updatePage(saved.text, verify);
  sayWhatWasLeft(verdict, progress);
  if (text === saved.text) return verdict;
  if (readSaved(path).text !== saved.text)
    throw new UnreadableError(path, 1, "it changed meanwhile, and was not updated");
  try {
    // Renaming would succeed even over a read-only file.
    accessSync(path, constants.W_OK);
    writeFileAtomic.sync(path, saved.encode(text));
  } catch (error) {
    throw new UnreadableError(path, 1, `cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
  progress.clear();
  console.error(printable(`Updated ${verdict.path}`));
  return verdict;
};

/** The patch is one that `git apply` takes. */
const printPatch: Treatment = (path, verify, progress) => {
  const { text: before } = readSaved(path);
  const verdict = verify(before);
  const { text } = updatePage(before, (each) => (each === before ? verdict : verify(each)));
  sayWhatWasLeft(verdict, progress);
  if (text === before) return verdict;
  const name = shownPath(path).replace(/^\//, "");
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, text, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  progress.clear();
  process.stdout.write(process.stdout.isTTY ? printable(patch.replaceAll("\r\n", "\n")) : patch);
  return verdict;
};

/** `pages` are all those of the run. A file that several of them include is treated once. */
export function createUpdater(
  mode: "update" | "diff",
  verifier: Verifier,
  pages: readonly string[],
  progress: Progress,
): (page: string) => PageVerdict {
  const treat = mode === "update" ? write : printPatch;
  const treated = new Set(pages.map((page) => `true ${resolve(page)}`));
  return (page) => {
    if (verifier.projectOf(page).excludes(resolve(page))) return verifier.verify(page);
    const verdict = treat(page, (text) => verifier.verify(page, text), progress);
    let isOutdated = false;
    for (const { inclusion, failures } of everyVerdict([verdict])) {
      const key = `${inclusion?.isPage} ${inclusion?.file}`;
      if (!inclusion || failures.length === 0 || treated.has(key)) continue;
      treated.add(key);
      treat(inclusion.file, inclusion.verify, progress);
      isOutdated = mode === "update";
    }
    return isOutdated ? verifier.verify(page) : verdict;
  };
}
