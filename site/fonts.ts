/** Has every page ask for the typefaces at once, and not only when its style sheet has been read and its text laid out. */
import { readFileSync, writeFileSync } from "node:fs";
import type { Plugin } from "@docusaurus/types";
import { globSync } from "tinyglobby";

export function preloadFonts(): Plugin {
  return {
    name: "preload-fonts",
    // Their names hold a hash, which is known only now.
    postBuild({ outDir, baseUrl }) {
      const links = globSync("assets/fonts/*.woff2", { cwd: outDir })
        .sort()
        .map((font) => `<link rel="preload" as="font" type="font/woff2" crossorigin href="${baseUrl}${font}">`);
      for (const page of globSync("**/*.html", { cwd: outDir, absolute: true }))
        writeFileSync(page, readFileSync(page, "utf8").replace(/(?=<link rel="?stylesheet)/, links.join("")));
    },
  };
}
