/** The project's own examples, as material for benchmarks. */
import { join } from "node:path";
import { createChecker } from "../../checker/index.ts";
import { findFiles, PAGE_ENDINGS } from "../../plugins/examples/disk.ts";
import { ROOT, write } from "../support/folders.ts";
import { requestsInPages } from "../support/requests.ts";
import { blockersIn } from "./checkers.ts";
import { type Work, workIn } from "./work.ts";

export const SITE_REQUESTS = requestsInPages(findFiles([join(ROOT, "docs")], PAGE_ENDINGS));

const checker = createChecker();

/** Those of one file and no flags, the site's first. One with a syntax error would stop the check of all the others. */
const TEXTS = [
  ...new Set(
    [...SITE_REQUESTS, ...requestsInPages()]
      .filter(
        (request) =>
          Object.keys(request.files).join() === "__main__.py" &&
          !request.flags?.length &&
          !checker.check(request).isBlocked,
      )
      .map(({ files }) => files["__main__.py"]),
  ),
];

/** Beyond the number that there are, they repeat. */
export function exampleTexts(count: number) {
  return Array.from({ length: count }, (_, index) => TEXTS[index % TEXTS.length]);
}

/** One that stops mypy, though not us, gives way to the first. */
export function writeExamples(folder: string, path: string, count: number): Work {
  write(folder, Object.fromEntries(exampleTexts(count).map((text, index) => [`${path}/example_${index}.py`, text])));
  for (const file of count <= TEXTS.length ? blockersIn(folder, path) : []) write(folder, { [file]: TEXTS[0] });
  return workIn(folder, path);
}
