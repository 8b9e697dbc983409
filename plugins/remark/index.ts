/** The remark plugin: checks a page's Python examples, fails if one is wrong, and draws the others. */
import { resolve } from "node:path";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import type { Checker } from "../../checker/index.ts";
import { shownPath } from "../examples/disk.ts";
import { textReport } from "../examples/report/report.ts";
import type { Options } from "../examples/settings/options.ts";
import { everyVerdict, placeOf } from "../examples/verdict/verdict.ts";
import { createVerifier, type Verifier } from "../examples/verdict/verifier.ts";
import { createSiteChecker } from "../shiki/site-checker.ts";
import { failBuild, keepOutOfCache } from "./astro.ts";
import { drawTree } from "./draw.ts";
import { pageFrom, readTree } from "./reader.ts";

export { installAssets } from "./assets.ts";
export type { Options };

type File = Parameters<Transformer<Root>>[1];

/** Where Astro and vfile-matter leave the front matter that they have taken off. */
interface Data {
  readonly astro?: { readonly frontmatter?: { readonly typeproof?: unknown } };
  readonly matter?: { readonly typeproof?: unknown };
}

/** Pipelines are often made anew for each page, and the stubs should be read once. */
let checker: Checker | undefined;

async function transform(tree: Root, file: File, path: string, verifier: Verifier): Promise<void> {
  const { astro, matter } = file.data as Data;
  const settings = (astro?.frontmatter ?? matter)?.typeproof;
  const { reading, seats } = readTree(tree, { text: String(file), path, folder: process.cwd(), settings });
  const [project, page] = [verifier.projectOf(path), pageFrom(reading)];
  project.prepare([[path, page]]);
  const verdict = project.verify(path, page);
  if (everyVerdict([verdict]).some(({ failures }) => failures.length > 0)) {
    const first = verdict.failures.map(({ line }) => placeOf(verdict, line)).find((place) => !place.file);
    file.fail(textReport([verdict]), { source: "typeproof", place: first && { line: first.line, column: 1 } });
  }
  await drawTree(tree, seats, verdict, project.configuration);
}

export default function remarkTypeproof(options: Options = {}): Transformer<Root> {
  let verifier: Verifier | undefined;
  return async (tree, file) => {
    const path = resolve(file.cwd, file.path ?? "page");
    try {
      verifier ??= createVerifier(options, process.cwd(), (checker ??= createSiteChecker()));
      await transform(tree, file, path, verifier);
    } catch (error) {
      if ("astro" in file.data) failBuild(shownPath(path));
      throw error;
    }
  };
}

keepOutOfCache(remarkTypeproof);
