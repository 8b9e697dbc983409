/** `typeproof docs`: checks pages with no site build. */
import { parseArgs } from "node:util";
import { findFiles, InputError, PAGE_ENDINGS } from "../plugins/examples/disk.ts";
import { jsonReport, textReport } from "../plugins/examples/report.ts";
import { createVerifier } from "../plugins/examples/verifier.ts";

export function runDocs(words: readonly string[]): number {
  const { values, positionals } = parseArgs({
    args: [...words],
    options: { all: { type: "boolean" }, format: { type: "string", default: "text" } },
    allowPositionals: true,
  });
  if (values.format !== "text" && values.format !== "json")
    throw new InputError(`--format must be text or json, not "${values.format}"`);
  const paths = positionals.length > 0 ? positionals : ["."];
  const pages = findFiles(paths, PAGE_ENDINGS);
  const foreign = pages.find((page) => !PAGE_ENDINGS.some((ending) => page.toLowerCase().endsWith(ending)));
  if (foreign) throw new InputError(`${foreign}: only Markdown and MDX pages can be checked`);
  if (pages.length === 0) throw new InputError(`No Markdown or MDX page found in ${paths.join(", ")}`);

  const verifier = createVerifier({ blocks: values.all ? "all" : undefined }, process.cwd());
  const verdicts = pages.map((page) => verifier.verify(page));
  console.log(values.format === "json" ? JSON.stringify(jsonReport(verdicts), undefined, 2) : textReport(verdicts));
  return verdicts.some(({ failures }) => failures.length > 0) ? 1 : 0;
}
