/** Builds the browser's scripts into `dist/browser/`, and the style sheet. `npm run compile` runs it. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";
import { compressedStubs } from "../../typeshed/bundling.ts";
import { licencesIn } from "./licences.ts";

const SCRIPTS = {
  reader: "reader/main.ts",
  editor: "editor/main.ts",
  offline: "offline/main.ts",
  search: "search/main.ts",
  "search-finder": "search/finder-script.ts",
};
const STYLES = ["../shiki/style.css", "offline/style.css", "search/style.css"];

const HERE = fileURLToPath(new URL(".", import.meta.url));
const COMMON: BuildOptions = {
  absWorkingDir: HERE,
  metafile: true,
  bundle: true,
  logLevel: "warning",
  // Classic scripts, since modules do not load from `file://`.
  format: "iife",
  target: "es2023",
  minify: true,
  outdir: "../../dist/browser",
};

const builds = await Promise.all([
  build({ ...COMMON, entryPoints: SCRIPTS, loader: { ".css": "text" } }),
  // The page does not run these: it gets a function, and makes a worker of that function's text.
  build({
    ...COMMON,
    entryPoints: { worker: "worker.ts", interpreter: "run/interpreter.ts" },
    plugins: [compressedStubs("portable")],
    banner: { js: "document.currentScript.provided=function(){" },
    footer: { js: "}" },
  }),
  build({ ...COMMON, entryPoints: STYLES, minify: false, outdir: "../../dist/plugins" }),
]);
writeFileSync(join(HERE, "../../dist/browser/licences.txt"), licencesIn(builds, HERE));
