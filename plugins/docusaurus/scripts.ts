/** Gives a site the browser's scripts, under `typeproof/`, in a build and on the development server alike. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { HtmlTagObject } from "@docusaurus/types";
import type { Compiler } from "webpack";
import type { InstalledPython } from "../browser/run/installed.ts";

const FOLDER = new URL("../../browser/", import.meta.url);

function readScripts(): [name: string, bytes: Buffer][] {
  return readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER))]);
}

/** The query keeps a cached script, or a cached Python, of another release away from these pages. */
export function scriptTag(baseUrl: string, name: string, pythons: readonly InstalledPython[] = []): HtmlTagObject {
  const hash = createHash("sha256");
  for (const [, bytes] of readScripts()) hash.update(bytes);
  for (const { release } of pythons) hash.update(release);
  const src = `${baseUrl}typeproof/${name}.js?v=${hash.digest("hex").slice(0, 8)}`;
  const run = pythons.map(({ version }) => version).join(" ");
  return { tagName: "script", attributes: { defer: true, src, ...(run && { "data-run": run }) } };
}

/** A plugin for webpack or Rspack. */
export function emitScripts(pythons: readonly InstalledPython[]): { apply(compiler: Compiler): void } {
  const runtimes = pythons.flatMap(({ files }) =>
    [...files].map(([name, path]) => [name, readFileSync(path)] as const),
  );
  return {
    apply({ hooks, webpack }) {
      hooks.thisCompilation.tap("typeproof", (compilation) => {
        // After the minifier has run, which would take seconds over them to no purpose.
        const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
        compilation.hooks.processAssets.tap({ name: "typeproof", stage }, () => {
          for (const [name, bytes] of [...readScripts(), ...runtimes])
            compilation.emitAsset(`typeproof/${name}`, new webpack.sources.RawSource(bytes));
        });
      });
    },
  };
}
