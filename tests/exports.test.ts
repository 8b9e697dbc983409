/** What is exported must keep working in every later release. */
import { buildSync } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { publint } from "publint";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { ROOT } from "./support/folders.ts";

test("the package exports this and no more", async () => {
  expect(Object.keys(manifest.exports)).toEqual([
    "./checker",
    "./remark",
    "./docusaurus",
    "./style.css",
    "./browser/*",
  ]);
  expect(Object.keys(await import("../checker/index.ts")).sort()).toEqual(["OptionsError", "createChecker"]);
  expect(Object.keys(await import("../plugins/remark/index.ts")).sort()).toEqual(["default", "installAssets"]);
});

test("the checker bundles for a browser, and runs without Node's globals", () => {
  const [{ text }] = buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["checker/index.ts"],
    bundle: true,
    platform: "browser",
    globalName: "typeproof",
    write: false,
  }).outputFiles;
  const request = JSON.stringify({ files: { "a.py": "len(1)" }, entry: ["a.py"] });
  expect(runInNewContext(`${text}; typeproof.createChecker().check(${request}).diagnostics[0].code`)).toBe("arg-type");
});

test("the built package loads its dependencies, all of them, and nothing else", () => {
  const files = readdirSync(join(ROOT, "dist"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".js") && !path.startsWith("browser"))
    .map((path) => readFileSync(join(ROOT, "dist", path), "utf8"));
  const loads = /(?:\bimport\b[\w$\s{},*]*\bfrom|import\(|import\.meta\.url\)\()"((?:@[\w-]+\/)?[a-z][\w:-]*)/gm;
  const loaded = new Set(files.flatMap((text) => [...text.matchAll(loads)].map(([, name]) => name)));
  // The site's own React draws the search button. The others are named by our declarations.
  loaded.delete("react");
  expect([...[...loaded].filter((name) => !isBuiltin(name)), "@types/mdast", "unified"].sort()).toEqual(
    Object.keys(manifest.dependencies),
  );
});

test("publint has nothing to say", async () => {
  expect((await publint({ pkgDir: ROOT, pack: false })).messages).toEqual([]);
});
