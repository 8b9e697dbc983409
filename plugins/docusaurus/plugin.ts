/**
 * The Docusaurus plugin. Pages are checked from disk once content is loaded, outside the bundler, so that
 * no cache can skip a page and one report covers them all. Inside the bundler they are only drawn.
 */
import { writeSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { LoadContext, Plugin } from "@docusaurus/types";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import { createChecker } from "../../checker/index.ts";
import { InputError, readText } from "../examples/disk.ts";
import { textReport } from "../examples/report.ts";
import { assertValidOptions, type ExampleOptions } from "../examples/settings.ts";
import { verifyPage, type PageVerdict } from "../examples/verify.ts";
import { nodeFor, replaceBlocks } from "../remark/replace.ts";
import { drawFailures } from "../shiki/draw.ts";
import { addRemarkPlugin, fingerprint, keyCacheOn } from "./bundler.ts";
import { pagesOf } from "./pages.ts";

function besideThis(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

export function createPlugin(
  { siteDir, generatedFilesDir }: LoadContext,
  { id: _id, ...options }: ExampleOptions & { id?: string },
): Plugin {
  assertValidOptions(options);
  const checker = createChecker();
  const verdicts = new Map<string, { text: string; verdict: PageVerdict }>();
  const version = fingerprint(options);

  function verdictOf(path: string): PageVerdict {
    const text = readText(path);
    const known = verdicts.get(path);
    const verdict =
      known?.text === text
        ? known.verdict
        : verifyPage(checker, relative(siteDir, path).replaceAll("\\", "/"), text, options);
    verdicts.set(path, { text, verdict });
    return verdict;
  }

  const remarkDraw = (): Transformer<Root> => async (tree, file) => {
    const verdict = verdictOf(file.path);
    await replaceBlocks(tree, verdict.blocks);
    if (verdict.failures.length > 0) tree.children.push(nodeFor(drawFailures(textReport([verdict]))));
  };

  return {
    name: "typeproof",
    getClientModules: () => [besideThis("../shiki/style.css"), besideThis("../browser/buttons.js")],

    allContentLoaded({ allContent }) {
      try {
        const all = pagesOf(allContent, siteDir).map(verdictOf);
        if (all.some(({ failures }) => failures.length > 0)) fail(textReport(all));
        else console.log(textReport(all));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fail(error.message);
      }
    },

    configureWebpack(config) {
      addRemarkPlugin(config, remarkDraw);
      keyCacheOn(config, version);
      // Docusaurus's generated files mix `import` and `require`, which a site with "type": "module" would forbid.
      return {
        module: {
          rules: [
            { test: /\.js$/, include: generatedFilesDir, type: "javascript/auto", resolve: { fullySpecified: false } },
          ],
        },
      };
    },
  };
}

/** A throw would be printed twice, under a stack trace. The development server goes on, so that the page can be mended. */
function fail(report: string): void {
  writeFully(`\n${report}\n\n`);
  if (process.env.NODE_ENV !== "development") process.exit(1);
}

/** `console.error` may still be writing to a pipe when the process exits. */
function writeFully(text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(process.stderr.fd, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
  }
}
