#!/usr/bin/env node
/**
 * The installed command. `typeproof check` is often run on one small file, where loading code is most of the cost. So it
 * starts from CommonJS, which spares Node's ES module loader, and runs one bundle with the bytecode that `bundle.ts` saved.
 */
const fs = require("node:fs") as typeof import("node:fs");
const vm = require("node:vm") as typeof import("node:vm");

const BUNDLE = `${__dirname}/check.bundle.cjs`;
const BYTECODE = `${__dirname}/check.bytecode`;

type Bundle = (load: NodeJS.Require, path: string) => (words: readonly string[]) => void;

function compileBundle(cachedData?: Buffer): import("node:vm").Script {
  return new vm.Script(fs.readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
}

function runCheck(words: readonly string[]): void {
  // V8 refuses the bytecode of another version of itself, and then compiles the source as usual.
  const script = compileBundle(fs.existsSync(BYTECODE) ? fs.readFileSync(BYTECODE) : undefined);
  (script.runInThisContext() as Bundle)(require, BUNDLE)(words);
}

/** Every function is compiled, but the flags are put back first: bytecode only loads under those it was saved with. */
function saveBytecode(): void {
  const v8 = require("node:v8") as typeof import("node:v8");
  v8.setFlagsFromString("--no-lazy");
  const script = compileBundle();
  v8.setFlagsFromString("--lazy");
  fs.writeFileSync(BYTECODE, script.createCachedData());
}

if (require.main !== module) module.exports = { saveBytecode };
else if (process.argv[2] === "check") runCheck(process.argv.slice(3));
else void import("./main.js");
