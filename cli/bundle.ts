/** Writes the package's code for Node: its entries, which share one copy of the checker, and `typeproof check` by itself. */
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { licencesIn } from "../plugins/browser/licences.ts";
import { compressedStubs, stubsModule } from "../typeshed/bundling.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  target: "es2023",
  logLevel: "warning",
  // Names stay, for the stack in the report of a fault.
  minifyWhitespace: true,
  lineLimit: 500,
};

mkdirSync(join(ROOT, "dist"), { recursive: true });
writeFileSync(join(ROOT, "dist/stubs.cjs"), stubsModule());

// Node takes longer to load hundreds of modules than to check a page.
rmSync(join(ROOT, "dist/chunks"), { recursive: true, force: true });
const entries = await build({
  ...COMMON,
  entryPoints: [
    "checker/index.ts",
    "cli/main.ts",
    "plugins/remark/index.ts",
    "plugins/docusaurus/plugin.ts",
    "plugins/docusaurus/search/bar.ts",
  ],
  format: "esm",
  platform: "node",
  // Other libraries are built in, so that a project installs few. React is the site's own.
  external: [...Object.keys(manifest.dependencies), "react"],
  // The CommonJS of some requires at run time what a bundle cannot give.
  mainFields: ["module", "main"],
  metafile: true,
  plugins: [compressedStubs("portable", "../stubs.cjs")],
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  outdir: "dist",
});
writeFileSync(join(ROOT, "dist/licences.txt"), licencesIn([entries], ROOT));

await build({
  ...COMMON,
  entryPoints: ["cli/launch.cts", "plugins/docusaurus/entry.cts", "plugins/docusaurus/loader.cts"],
  bundle: false,
  outExtension: { ".js": ".cjs" },
  outdir: "dist",
});

await build({
  ...COMMON,
  entryPoints: ["cli/check/main.ts"],
  platform: "node",
  format: "cjs",
  define: { "import.meta.url": "__filename" },
  plugins: [compressedStubs("native", "../stubs.cjs")],
  outfile: "dist/cli/check.cjs",
});
chmodSync(join(ROOT, "dist/cli/launch.cjs"), 0o755);
