/** `typeproof docs`: checks pages with no site build. */
import { jsonReport, textReport } from "../plugins/examples/report.ts";
import { createVerifier, orUnreadable, type Verifier } from "../plugins/examples/verifier.ts";
import type { PageVerdict } from "../plugins/examples/verify.ts";
import { docsHelp, readDocsArguments, type DocsArguments } from "./docs-arguments.ts";
import { findPages } from "./docs-pages.ts";

async function actionFor({ update, diff }: DocsArguments): Promise<(verifier: Verifier, page: string) => PageVerdict> {
  if (!update && !diff) return (verifier, page) => verifier.verify(page);
  const { diffFile, updateFile } = await import("./docs-update.ts");
  return diff ? diffFile : updateFile;
}

/** Prints the report, and gives the exit code. */
function conclude(verdicts: readonly PageVerdict[], { format, diff }: DocsArguments): number {
  if (format === "json") console.log(JSON.stringify(jsonReport(verdicts), undefined, 2));
  else if (diff) console.error(textReport(verdicts).split("\n\n").at(-1));
  else console.log(textReport(verdicts));
  if (verdicts.some(({ isUnreadable }) => isUnreadable)) return 2;
  return verdicts.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

export async function runDocs(words: readonly string[]): Promise<number> {
  const given = readDocsArguments(words);
  if (given.help) {
    console.log(docsHelp());
    return 0;
  }
  const verifier = createVerifier({ blocks: given.all ? "all" : undefined }, process.cwd());
  const act = await actionFor(given);
  const verdicts = findPages(given.paths).pages.map((page) => orUnreadable(page, () => act(verifier, page)));
  return conclude(verdicts, given);
}
