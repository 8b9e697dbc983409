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

async function verifierFor({ all, engine }: DocsArguments, pages: readonly string[]): Promise<Verifier> {
  const options = { blocks: all ? ("all" as const) : undefined };
  if (engine !== "mypy") return createVerifier(options, process.cwd());
  return (await import("./docs-mypy.ts")).createMypyVerifier(options, pages);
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
  const { pages } = findPages(given.paths);
  const verifier = await verifierFor(given, pages);
  const amend =
    given.run || given["check-runs"]
      ? await (await import("./docs-run.ts")).runExamples(verifier, pages, given)
      : undefined;
  const act = await actionFor(given);
  const verdicts = pages.map((page) => orUnreadable(page, () => act(verifier, page)));
  return conclude(amend ? verdicts.map(amend) : verdicts, given);
}
