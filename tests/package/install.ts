/**
 * Uses the package as another project would, in a folder outside the checkout: `npm run test:package`.
 * It installs the packed tarball, or with `-- --git` the last commit from a git URL, with no site.
 * It needs the npm registry.
 */
import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { fence, ROOT, write } from "../support/folders.ts";
import { folder, install, installed, packed, run } from "./project.ts";

const isFromGit = process.argv.includes("--git");
const NODE_RELEASES = ["20.18", "22", "24"];
const versions = manifest.devDependencies;

const pageClaiming = (type: string) =>
  `---\nslug: /\n---\n\n# Prices\n\n${fence(`reveal_type(7 / 2)  # Revealed type is "${type}"`)}\n${fence("let price = 1;", 'js title="price.js"')}\n${fence("unchecked(")}`;

const CONSUMER = `
import { createChecker, type Diagnostic } from "typeproof/checker";
import remarkTypeproof, { type Options } from "typeproof/remark";
import typeproof, { type Options as SiteOptions } from "typeproof/docusaurus";

const options: Options & SiteOptions = { blocks: "all" };
// @ts-expect-error The types are real, not "any".
export const wrong: SiteOptions = { blocks: "some" };
const checker = await createChecker();
const [first]: Diagnostic[] = checker.check({ files: { "a.py": "len(1)" }, entry: ["a.py"] }).diagnostics;
console.log(first.code, typeof remarkTypeproof(options), typeproof.call.name);
`;

const SITE_CONFIG = `export default {
  title: "Shop",
  url: "http://localhost",
  baseUrl: "/",
  presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
  plugins: ["typeproof/docusaurus"],
};`;

function tryCommandAndLibrary() {
  assert.ok(!existsSync(join(folder, "node_modules/@docusaurus")), "Docusaurus must be no dependency");
  assert.match(run([installed("typeproof"), "docs"]), /checked 1 example on 1 page and skipped 1: all hold/);
  assert.match(run([installed("typeproof"), "check", "-c", "len(1)"], 1), /\[arg-type\]/);
  write(folder, { "manual.rst": ".. code:: python\n\n   reveal_type(id(1))\n" });
  run([installed("typeproof"), "docs", "--update", "manual.rst"]);
  assert.match(readFileSync(join(folder, "manual.rst"), "utf8"), /Revealed type is "int"/);

  write(folder, { "consumer.mts": CONSUMER });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  run([process.execPath, tsc, "--strict", "--skipLibCheck", "--module", "nodenext", "consumer.mts"]);
  assert.equal(run([process.execPath, "consumer.mjs"]), "arg-type function call\n");
}

/** The package is built by one release of Node and run by others. */
function tryNodeRelease(release: string) {
  const prefix = join(folder, `.node-${release}`);
  write(prefix, { "package.json": "{}" });
  install("--prefix", prefix, `node@${release}`);
  const node = join(prefix, installed("node"));
  assert.ok(run([node, "--version"]).startsWith(`v${release}.`));
  const typeproof = [node, join("node_modules", manifest.name, manifest.bin.typeproof)];
  // The second run starts from the compile cache, where Node has one.
  for (let round = 0; round < 2; round++) {
    assert.match(run([...typeproof, "check", "-c", "len(1)"], 1), /\[arg-type\]\nFound 1 error/);
    assert.match(run([...typeproof, "docs", "docs"]), /checked 1 example on 1 page and skipped 1: all hold/);
    assert.match(run([...typeproof, "docs", "wrong.md"], 1), /wrong\.md:8: [^]*"int"[^]*"float"/);
  }
}

function trySite() {
  const docusaurus = ["core", "preset-classic"].map((name) => `@docusaurus/${name}@${versions["@docusaurus/core"]}`);
  install(...docusaurus, `react@${versions.react}`, `react-dom@${versions["react-dom"]}`);
  write(folder, { "docusaurus.config.js": SITE_CONFIG });
  const build = [installed("docusaurus"), "build", "--no-minify"];
  assert.match(run(build), /checked 1 example on 1 page and skipped 1: all hold/);
  const html = readFileSync(join(folder, "build/index.html"), "utf8");
  assert.match(html, /class="typeproof/);
  assert.equal(html.match(/class="prism-code/g)?.length, 2, "The other two blocks must be drawn by Docusaurus");
  assert.ok(existsSync(join(folder, "build/typeproof/reader.js")));

  write(folder, { "docs/prices.md": pageClaiming("int") });
  const report = run(build, 1);
  assert.match(report, /docs\/prices\.md:8: [^]*"int"[^]*"float"/);
  assert.doesNotMatch(report, /^\s+at /m);
}

try {
  write(folder, { "package.json": '{ "name": "shop", "private": true }', "docs/prices.md": pageClaiming("float") });
  install(isFromGit ? `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}` : packed());
  tryCommandAndLibrary();
  write(folder, { "wrong.md": pageClaiming("int") });
  NODE_RELEASES.forEach(tryNodeRelease);
  if (!isFromGit) trySite();
  console.log("The package works outside the checkout.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
