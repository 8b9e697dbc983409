/** Writes the package's code for Node: its entries, which share one copy of the checker, and `typeproof check` by itself. */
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
  // The CommonJS of some requires at run time what a bundle cannot give.
  mainFields: ["module", "main"],
  metafile: true,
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

/** Inside the bundle the stubs would be read whole at every start. From a file, only those in use are. */
function stubsFromFile(): Plugin {
  const texts = [...STUBS.values()].map((json) => Buffer.from(json));
  let offset = 0;
  const places = [...STUBS.keys()].map((name, index) => [name, [offset, (offset += texts[index].length)]]);
  writeFileSync(join(ROOT, "dist/cli/check.stubs"), Buffer.concat(texts));
  const literal = (value: unknown): string => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;
  const contents = `
    import { openStubFile } from "./stub-file.ts";
    export const STUBS = openStubFile(__filename.replace(/cjs$/, "stubs"), new Map(${literal(places)}));
    export const STUB_DISTRIBUTIONS = new Map(${literal([...STUB_DISTRIBUTIONS])});`;
  const loaded = { contents, resolveDir: join(ROOT, "cli") };
  return { name: "stubs", setup: (bundler) => bundler.onLoad({ filter: /generated.stubs\.ts$/ }, () => loaded) };
}

await build({
  ...COMMON,
  entryPoints: ["cli/check/main.ts"],
  platform: "node",
  format: "cjs",
  define: { "import.meta.url": "__filename" },
  plugins: [stubsFromFile()],
  outfile: "dist/cli/check.cjs",
});
chmodSync(join(ROOT, "dist/cli/launch.cjs"), 0o755);
