/**
 * The Docusaurus plugin. Pages are checked from disk once content is loaded, outside the bundler, so that
 * no cache can skip a page and one report covers them all. Inside the bundler they are only drawn.
 */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { LoadContext, Plugin } from "@docusaurus/types";
import type { Root } from "mdast";
import type { Transformer } from "unified";
import { writeFully } from "../../host/output.ts";
import type { Snapshot } from "../../host/snapshot.ts";
import { CONFIG_NAMES } from "../examples/settings/configuration.ts";
import { InputError, readText } from "../examples/disk.ts";
import { textReport } from "../examples/report/report.ts";
import type { Options } from "../examples/settings/options.ts";
import { takesColour } from "../examples/report/terminal.ts";
import { createVerifier, orUnreadable } from "../examples/verdict/verifier.ts";
import type { PageVerdict } from "../examples/verdict/verify.ts";
import { replaceClasses } from "../remark/classes.ts";
import { replaceLinks } from "../remark/links.ts";
import { nodeFor, replaceBlocks } from "../remark/replace.ts";
import { drawFailures } from "../shiki/draw.ts";
import { addRemarkPlugin, digestOf, fingerprint, keyCacheOn } from "./bundler.ts";
import { createFeatures, type FeatureOptions } from "./features.ts";
import { pagesOf } from "./pages.ts";
import { emitScripts } from "./scripts.ts";

function besideThis(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** They are asked for once, so the search paths are watched whole, for what examples may come to import. */
function watchPatternsOf({ host, paths }: Snapshot): string[] {
  const folders = host.libraryFolders ?? [];
  const elsewhere = paths().filter(
    (path) => !/\.pyi?$/.test(path) || !folders.some((folder) => path.startsWith(folder)),
  );
  return [...folders.map((folder) => `${folder}/**/*.{py,pyi}`), ...elsewhere];
}

export function createPlugin(
  context: LoadContext,
  { id: _id, search, offline, run, ...options }: Options & FeatureOptions & { id?: string },
): Plugin {
  const { siteDir, generatedFilesDir } = context;
  const features = createFeatures(context, { search, offline, run });
  const verifier = createVerifier(options, siteDir);
  const verdicts = new Map<string, { text: string; verdict: PageVerdict }>();
  /** As JSON; what is drawn depends on them. */
  let configurations = "";
  let inputs: readonly string[] = [];
  let snapshots: readonly Snapshot[] = [];
  /** Holds a digest of the libraries that examples import. Every page depends on it, and so is drawn again when they change. */
  const libraryStamp = join(generatedFilesDir, "typeproof-libraries.txt");

  function verdictOf(path: string): PageVerdict {
    const text = readText(path);
    const known = verdicts.get(path);
    const verdict = known?.text === text ? known.verdict : verifier.verify(path, text);
    verdicts.set(path, { text, verdict });
    return verdict;
  }

  function reconfigure(pages: readonly string[]): void {
    verifier.reconfigure();
    const projects = [...new Set(pages.map((page) => verifier.projectOf(page)))];
    inputs = projects.flatMap((project) => project.inputs);
    const current = JSON.stringify([projects.map(({ configuration }) => configuration), digestOf(inputs)]);
    const latest = projects.map(({ library }) => library.current());
    if (current !== configurations || latest.some((each, index) => each !== snapshots[index])) verdicts.clear();
    [configurations, snapshots] = [current, latest];
  }

  function libraryDigest(): string {
    return snapshots.map((snapshot) => snapshot.digest()).join("\n");
  }

  function stampLibraries(): void {
    const digest = libraryDigest();
    if (existsSync(libraryStamp) && readText(libraryStamp) === digest) return;
    mkdirSync(generatedFilesDir, { recursive: true });
    writeFileSync(libraryStamp, digest);
  }

  const remarkDraw = (): Transformer<Root> => async (tree, file) => {
    const verdict = verdictOf(file.path);
    replaceLinks(tree, verdict);
    await replaceBlocks(tree, verdict.blocks, verifier.projectOf(file.path).configuration);
    replaceClasses(tree, verdict);
    if (verdict.failures.length > 0) tree.children.push(nodeFor(drawFailures(textReport([verdict]))));
  };

  return {
    name: "typeproof",
    getPathsToWatch: () => [
      ...CONFIG_NAMES.flatMap((name) => [name, `*/${name}`]),
      ...inputs,
      ...snapshots.flatMap(watchPatternsOf),
    ],
    getClientModules: () => [besideThis("../shiki/style.css"), ...features.styles],
    injectHtmlTags: () => ({ headTags: [...features.headTags] }),
    postBuild: features.postBuild,

    allContentLoaded({ allContent }) {
      try {
        const pages = pagesOf(allContent, siteDir);
        reconfigure(pages);
        const all = pages.map((page) => orUnreadable(page, () => verdictOf(page)));
        stampLibraries();
        if (all.some(({ failures }) => failures.length > 0))
          fail(textReport(all, { colour: takesColour(process.stderr) }));
        else console.log(textReport(all));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        fail(error.message);
      }
    },

    configureWebpack(config, isServer) {
      addRemarkPlugin(config, remarkDraw, [...inputs, libraryStamp]);
      keyCacheOn(config, fingerprint({ libraries: libraryDigest(), configurations }));
      // Docusaurus's generated files mix `import` and `require`, which a site with "type": "module" would forbid.
      return {
        plugins: isServer ? [] : [emitScripts(features.pythons)],
        resolve: { alias: features.aliases },
        // There Node would refuse the server's chunks too, and each page would be pre-rendered as an error message.
        output: isServer ? { chunkFilename: "assets/js/[name].[contenthash:8].cjs" } : {},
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
  writeFully("stderr", `\n${report}\n\n`);
  if (process.env.NODE_ENV !== "development") process.exit(1);
}
