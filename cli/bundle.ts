/** Writes the package's code for Node: its entries, which share one copy of the checker, and a precompiled `typeproof check`. */
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { licencesIn } from "../plugins/browser/licences.ts";
import { STUB_DISTRIBUTIONS, STUBS } from "../typeshed/generated/stubs.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMON: BuildOptions = { absWorkingDir: ROOT, bundle: true, target: "es2023", logLevel: "warning" };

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
  metafile: true,
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
  outdir: "dist",
});
writeFileSync(join(ROOT, "dist/licences.txt"), licencesIn([entries], ROOT));

await build({
  ...COMMON,
  entryPoints: ["cli/launch.cts", "plugins/docusaurus/entry.cts"],
  bundle: false,
  outExtension: { ".js": ".cjs" },
  outdir: "dist",
});

/** Inside the bundle the stubs would be read whole at every start. From a file, only those in use are. */
function stubsFromFile(): Plugin {
  const texts = [...STUBS.values()].map((json) => Buffer.from(json));
  let offset = 0;
  const places = [...STUBS.keys()].map((name, index) => [name, [offset, (offset += texts[index].length)]]);
  writeFileSync(join(ROOT, "dist/cli/check.stubs"), Buffer.concat(texts));
  const literal = (value: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
  const contents = `
    import { openStubFile } from "./stub-file.ts";
    export const STUBS = openStubFile(bundlePath.replace(/bundle.cjs$/, "stubs"), new Map(${literal(places)}));
    export const STUB_DISTRIBUTIONS = new Map(${literal([...STUB_DISTRIBUTIONS])});`;
  const loaded = { contents, resolveDir: join(ROOT, "cli") };
  return { name: "stubs", setup: (bundler) => bundler.onLoad({ filter: /generated.stubs\.ts$/ }, () => loaded) };
}

const ENTRY = `
import { runCheck } from "./check.ts";
import { exitWith } from "./exit.ts";
export const run = (words) => exitWith(() => runCheck(words));`;

await build({
  ...COMMON,
  stdin: { contents: ENTRY, resolveDir: join(ROOT, "cli") },
  platform: "node",
  globalName: "command",
  format: "iife",
  define: { "import.meta.url": "bundlePath" },
  plugins: [stubsFromFile()],
  banner: { js: '(function (require, bundlePath) { "use strict";' },
  footer: { js: "return command.run; })" },
  outfile: "dist/cli/check.bundle.cjs",
});
chmodSync(join(ROOT, "dist/cli/launch.cjs"), 0o755);

rmSync(join(ROOT, "dist/cli/check.bytecode"), { force: true });
execFileSync(process.execPath, ["--eval", 'require("./dist/cli/launch.cjs").saveBytecode()'], { cwd: ROOT });
