/** `typeproof docs --update` and `--diff`, on the files. */
import { accessSync, constants } from "node:fs";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import writeFileAtomic from "write-file-atomic";
import { readSaved, shownPath, UnreadableError } from "../../plugins/examples/disk.ts";
import { printable } from "../../plugins/examples/report/report.ts";
import { updatePage } from "../../plugins/examples/update/update.ts";
import type { Verifier } from "../../plugins/examples/verdict/verifier.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import type { Progress } from "./progress.ts";

/** Gives the verdict on the page as it is afterwards. */
export function updateFile(verifier: Verifier, path: string, progress: Progress): PageVerdict {
  const saved = readSaved(path);
  const { text, verdict } = updatePage(saved.text, (each) => verifier.verify(path, each));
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
}

/** Prints a patch that `git apply` takes, and gives the verdict on the page as it is. */
export function diffFile(verifier: Verifier, path: string, progress: Progress): PageVerdict {
  const { text: before } = readSaved(path);
  const verdict = verifier.verify(path, before);
  const { text } = updatePage(before, (each) => (each === before ? verdict : verifier.verify(path, each)));
  if (text === before) return verdict;
  const name = shownPath(path).replace(/^\//, "");
  const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, text, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  progress.clear();
  process.stdout.write(process.stdout.isTTY ? printable(patch.replaceAll("\r\n", "\n")) : patch);
  return verdict;
}
