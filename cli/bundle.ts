/** Run after `tsc`: joins the checker's hundreds of modules into one file, and precompiles `typeproof check`. */
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMON: BuildOptions = { absWorkingDir: ROOT, bundle: true, target: "es2023", logLevel: "warning" };

await build({
  ...COMMON,
  entryPoints: ["checker/index.ts"],
  format: "esm",
  packages: "external",
  outfile: "dist/checker/index.js",
});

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
  banner: { js: '(function (require, bundlePath) { "use strict";' },
  footer: { js: "return command.run; })" },
  outfile: "dist/cli/check.bundle.cjs",
});
chmodSync(join(ROOT, "dist/cli/launch.cjs"), 0o755);

// V8 compiles a function when it is first called, so a program of many features is checked before the bytecode is saved.
const WARM_UP = `
const saveBytecode = require("./dist/cli/launch.cjs")(["--no-site-packages", "cli/warm_up.py"]);
process.on("exit", () => { saveBytecode(); process.exitCode = 0; });`;
rmSync(join(ROOT, "dist/cli/check.bytecode"), { force: true });
execFileSync(process.execPath, ["--input-type=commonjs", "--eval", WARM_UP], { cwd: ROOT, encoding: "utf8" });
