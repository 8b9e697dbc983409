/** Makes the files that the wheel takes from `dist`: the command with every library inside it, and what a site serves. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { licencesIn } from "../../plugins/browser/licences.ts";

/** By path, with forward slashes. */
export type Files = Record<string, Uint8Array | string>;

/** Some libraries are CommonJS, and require Node's own modules. */
const REQUIRE = `import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);`;
/** Those that only a Docusaurus site has a use for. */
const OTHER_SCRIPTS = /^(?:offline|search|interpreter)\b/;

/** The npm package loads some libraries on demand, in a way that a bundler does not follow. */
const followRequires: Plugin = {
  name: "follow-requires",
  setup: (bundler) =>
    bundler.onLoad({ filter: /[\\/]dist[\\/](?:cli|chunks)[\\/][^\\/]+\.c?js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /(?:\bcreateRequire\d*|\(0, \w+\.createRequire\))\([\w.]+\)\((?="(?!node:))/g,
        "require(",
      ),
    })),
};

/** Shiki would bring some hundred grammars and themes. */
const onlyPython: Plugin = {
  name: "only-python",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@shikijs\/(?:langs|themes)\// }, ({ path }) =>
      path.endsWith("/python") ? undefined : { external: true },
    ),
};

function filesIn(folder: string, isWanted: (name: string) => boolean): [name: string, bytes: Buffer][] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile() && isWanted(each.name));
  return entries.map(({ name }) => [name, readFileSync(join(folder, name))]);
}

export async function bundleCommand(root: string): Promise<{ files: Files; licences: string }> {
  const common = {
    ...{ absWorkingDir: root, bundle: true, platform: "node", target: "es2023", logLevel: "warning" },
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
  const beside = filesIn(join(root, "dist/cli"), (name) => /^launch\.cjs$|\.stubs$/.test(name));
  const written = builds
    .flatMap(({ outputFiles = [] }) => outputFiles)
    .map(({ path, contents }) => [relative(join(root, "bundle"), path).replaceAll(sep, "/"), contents] as const);
  return {
    files: Object.fromEntries([...beside.map(([name, bytes]) => [`cli/${name}`, bytes] as const), ...written]),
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
  const files = Object.fromEntries(filesIn(join(root, "dist/browser"), (name) => !OTHER_SCRIPTS.test(name)));
  // Sphinx puts this script's checksum into its address, and the script hands that on to those that it loads.
  return { ...files, "reader.js": `${String(files["reader.js"])}// ${version}\n`, "style.css": styleForThemes(root) };
}
