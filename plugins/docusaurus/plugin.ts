/** The Docusaurus plugin: one entry that checks and draws whatever the site compiles, and gives it the style and scripts. */
import { fileURLToPath } from "node:url";
import type { LoadContext, Plugin } from "@docusaurus/types";
import type { Options } from "../examples/settings/options.ts";
import { keyCacheOn, watchPages } from "./bundler.ts";
import { createChecking } from "./checking.ts";
import { createFeatures, type FeatureOptions } from "./features.ts";
import { pagesOf } from "./pages.ts";
import { emitScripts } from "./scripts.ts";

export function createPlugin(
  context: LoadContext,
  { id: _id, search, offline, run, ...options }: Options & FeatureOptions & { id?: string },
): Plugin {
  const { siteDir, generatedFilesDir } = context;
  const features = createFeatures(context, { search, offline, run });
  const checking = createChecking(context, options);
  const pagesPlugin = watchPages(checking);

  return {
    name: "typeproof",
    // The bundler watches the files that were read.
    getPathsToWatch: () => checking.libraryFolders().map((folder) => `${folder}/**/*.{py,pyi}`),
    getClientModules: () => [fileURLToPath(new URL("../shiki/style.css", import.meta.url)), ...features.styles],
    injectHtmlTags: () => ({ headTags: features.headTags() }),
    postBuild: features.postBuild,
    allContentLoaded: ({ allContent }) => checking.foresee(pagesOf(allContent, siteDir)),

    configureWebpack(config, isServer) {
      keyCacheOn(config, options);
      // Docusaurus's generated files mix `import` and `require`, which a site with "type": "module" would forbid.
      return {
        plugins: [pagesPlugin(isServer), ...(isServer ? [] : [emitScripts(features.pythons)])],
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
