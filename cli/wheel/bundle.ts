/** Makes the files that the wheel takes from `dist`: the command with every library inside it, and what a site serves. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../../package.json" with { type: "json" };
import { licencesIn } from "../../plugins/browser/licences.ts";

/** By path, with forward slashes. */
export type Files = Record<string, Uint8Array | string>;

/** Some libraries are CommonJS, and require Node's own modules or ask for their own name. */
const REQUIRE = `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url), __filename = import.meta.url;`;
/** Those that only a Docusaurus site has a use for. */
const OTHER_SCRIPTS = /^(?:offline|search|interpreter)\b/;

/** The npm package loads some libraries on demand with `createRequire`, which a bundler does not follow. */
const followRequires: Plugin = {
  name: "follow-requires",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:module$/, namespace: "file" }, ({ importer }) => {
      const text = readFileSync(importer, "utf8").replace(/\\\n|\s/g, "");
      const names = Object.keys(manifest.dependencies).filter((name) => text.includes(`)("${name}")`));
      return names.length > 0 ? { path: names.join(" "), namespace: "on-demand" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      resolveDir: bundler.initialOptions.absWorkingDir,
      contents: `import { createRequire as create } from "node:module";
        const inside = { ${path.replace(/\S+/g, '"$&": () => require("$&"),')} };
        export const createRequire = (from) => Object.assign((name) => inside[name]?.() ?? create(from)(name), create(from));`,
    }));
  },
};

/** Shiki would bring some hundred grammars and themes. */
const onlyPython: Plugin = {
  name: "only-python",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@shikijs\/(?:langs|themes)\// }, ({ path }) =>
      path.endsWith("/python") ? undefined : { external: true },
    ),
};

export async function bundleCommand(root: string): Promise<{ files: Files; licences: string }> {
  const common = {
    ...{ absWorkingDir: root, bundle: true, platform: "node", target: "es2023", logLevel: "warning" },
    ...{ minifyWhitespace: true, lineLimit: 500, external: ["../stubs.cjs"] },
    ...{ outbase: "dist", outdir: "bundle", write: false, metafile: true, plugins: [followRequires, onlyPython] },
  } satisfies BuildOptions;
  const builds = await Promise.all([
    build({
      ...common,
      ...{ entryPoints: ["dist/cli/main.js"], format: "esm", banner: { js: REQUIRE } },
      ...{ splitting: true, chunkNames: "chunks/[hash]" },
    }),
    build({ ...common, entryPoints: ["dist/cli/check.cjs"], format: "cjs", outExtension: { ".js": ".cjs" } }),
  ]);
  const unchanged = ["cli/launch.cjs", "stubs.cjs"].map(
    (path) => [path, readFileSync(join(root, "dist", path))] as const,
  );
  const written = builds
    .flatMap(({ outputFiles = [] }) => outputFiles)
    .map(({ path, contents }) => [relative(join(root, "bundle"), path).replaceAll(sep, "/"), contents] as const);
  return {
    files: Object.fromEntries([...unchanged, ...written]),
    licences: licencesIn(builds, root),
  };
}

/** Each theme has its own sign for dark, and CSS cannot give one rule's declarations to another. */
function styleForThemes(root: string): string {
  const common = readFileSync(join(root, "dist/plugins/shiki/style.css"), "utf8");
  const dark = /\[data-theme="?dark"?\][^{]*(\{[^}]*\})/.exec(common)?.[1];
  if (!dark) throw new Error("The style sheet has no rule for dark themes");
  return [
    common,
    `@media screen { :where(:is([data-md-color-scheme=slate], [data-bs-theme=dark]) .typeproof) ${dark} }`,
    `@media screen and (prefers-color-scheme: dark) { :where(body[data-theme=auto] .typeproof) ${dark} }`,
    readFileSync(join(root, "plugins/python/themes.css"), "utf8"),
  ].join("\n");
}

export function bundleAssets(root: string, version: string): Files {
  const names = readdirSync(join(root, "dist/browser")).filter((name) => !OTHER_SCRIPTS.test(name));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(root, "dist/browser", name))]));
  // Sphinx puts this script's checksum into its address, and the script hands that on to those that it loads.
  return { ...files, "reader.js": `${String(files["reader.js"])}// ${version}\n`, "style.css": styleForThemes(root) };
}
