/** The remark plugin: checks a page's Python examples, fails if one is wrong, and draws the others. */
import { resolve } from "node:path";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import { createChecker, type Checker } from "../../checker/index.ts";
import { textReport } from "../examples/report/report.ts";
import type { Options } from "../examples/settings/options.ts";
import { everyVerdict, placeOf } from "../examples/verdict/verdict.ts";
import { createVerifier } from "../examples/verdict/verifier.ts";
import { drawTree } from "./draw.ts";
import { pageFrom, readTree } from "./reader.ts";

export type { Options };

/** Pipelines are often made anew for each page, and the stubs should be read once. */
let checker: Checker | undefined;

export default function remarkTypeproof(options: Options = {}): Transformer<Root> {
  const folder = process.cwd();
  const verifier = createVerifier(options, folder, (checker ??= createChecker()));
  return async (tree, file) => {
    const path = resolve(file.cwd, file.path ?? "page");
    const { reading, seats } = readTree(tree, { text: String(file), path, folder });
    const [project, page] = [verifier.projectOf(path), pageFrom(reading)];
    project.prepare([[path, page]]);
    const verdict = project.verify(path, page);
    if (everyVerdict([verdict]).some(({ failures }) => failures.length > 0)) {
      const [first] = verdict.failures.map(({ line }) => placeOf(verdict, line)).filter((place) => !place.file);
      file.fail(textReport([verdict]), { source: "typeproof", place: first && { line: first.line, column: 1 } });
    }
    await drawTree(tree, seats, verdict, project.configuration);
  };
}
