/** The programs in the project's own pages. */
import { join } from "node:path";
import type { CheckRequest } from "../../checker/index.ts";
import { findFiles, PAGE_ENDINGS, readText } from "../../plugins/examples/disk.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";
import { ROOT } from "./folders.ts";

export const PAGES = findFiles([join(ROOT, "tests/checker/pages"), join(ROOT, "docs")], PAGE_ENDINGS);

export function requestsInPages(pages = PAGES) {
  const requests: CheckRequest[] = [];
  const recorder = {
    check: (request: CheckRequest) => (requests.push(request), { diagnostics: [], isBlocked: false }),
  };
  for (const page of pages) verifyPage(recorder, page, readText(page), { blocks: "all" });
  return requests;
}
