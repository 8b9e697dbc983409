/** The remark plugin: checks a page's Python examples, fails if one is wrong, and draws the others. */
import { resolve } from "node:path";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import { createChecker, type Checker } from "../../checker/index.ts";
import type { Options } from "../examples/settings/options.ts";
import { textReport } from "../examples/report/report.ts";
import { createVerifier } from "../examples/verdict/verifier.ts";
import { replaceClasses } from "./classes.ts";
import { replaceLinks } from "./links.ts";
import { replaceBlocks } from "./replace.ts";

export type { Options };

/** Pipelines are often made anew for each page, and the stubs should be read once. */
let checker: Checker | undefined;

export default function remarkTypeproof(options: Options = {}): Transformer<Root> {
  const verifier = createVerifier(options, process.cwd(), (checker ??= createChecker()));
  return async (tree, file) => {
    const path = file.path ? resolve(file.cwd, file.path) : "page";
    const verdict = verifier.verify(path, String(file));
    if (verdict.failures.length > 0)
      file.fail(textReport([verdict]), { source: "typeproof", place: { line: verdict.failures[0].line, column: 1 } });
    replaceLinks(tree, verdict);
    await replaceBlocks(tree, verdict.blocks, verifier.projectOf(path).configuration);
    replaceClasses(tree, verdict);
  };
}
