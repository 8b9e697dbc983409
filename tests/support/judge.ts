/** The outcome of a page in brief, for tests of the verdict. */
import { createChecker } from "../../checker/index.ts";
import { jsonReport } from "../../plugins/examples/report/report.ts";
import type { Options } from "../../plugins/examples/settings/options.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";

export const checker = createChecker();

export function reportOn(page: string, options: Options = {}, path = "page.md") {
  return jsonReport([verifyPage(checker, path, page, options)]);
}

export function judge(page: string, options: Options = {}, path = "page.md") {
  const { examples, skipped, failures } = reportOn(page, options, path);
  return { examples, skipped, failures: failures.map(({ line, kind }) => `${line} ${kind}`) };
}

/** The lines of the page that fail, as text. */
export function failingLines(page: string, options: Options = {}, path = "page.md") {
  return [...new Set(reportOn(page, options, path).failures.map(({ line }) => page.split("\n")[line - 1].trim()))];
}
