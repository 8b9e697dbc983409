/** What is exported must keep working in every later release. */
import { buildSync } from "esbuild";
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
  expect(Object.keys(await import("../plugins/remark/index.ts"))).toEqual(["default"]);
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
