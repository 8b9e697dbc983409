/** The remark plugin: checks a page's Python examples, fails if one is wrong, and draws the others. */
import { relative } from "node:path";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import { createChecker, type Checker } from "../../checker/index.ts";
import { textReport } from "../examples/report.ts";
import { assertValidOptions, type ExampleOptions } from "../examples/settings.ts";
import { verifyPage } from "../examples/verify.ts";
import { replaceBlocks } from "./replace.ts";

export type Options = ExampleOptions;

let checker: Checker | undefined;

export default function remarkTypeproof(options: Options = {}): Transformer<Root> {
  assertValidOptions(options);
  return async (tree, file) => {
    checker ??= createChecker();
    const verdict = verifyPage(checker, file.path ? relative(file.cwd, file.path) : "page", String(file), options);
    if (verdict.failures.length > 0)
      file.fail(textReport([verdict]), { source: "typeproof", place: { line: verdict.failures[0].line, column: 1 } });
    await replaceBlocks(tree, verdict.blocks);
  };
}
