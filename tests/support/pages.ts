/** The project's own pages, and the verdict of any checker on them. */
import { relative } from "node:path";
import type { Checker } from "../../checker/index.ts";
import { failureText } from "../../plugins/examples/report/report.ts";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import { ROOT } from "./folders.ts";
import { PAGES } from "./requests.ts";

export const pages = PAGES.map((path) => relative(ROOT, path));

export function verdictOf(checker: Checker, page: string): PageVerdict {
  return createVerifier({ blocks: "all" }, ROOT, checker).verify(page);
}

export function failuresIn(verdict: PageVerdict): string {
  return verdict.failures.map((failure) => failureText(verdict, failure)).join("\n");
}
