#!/usr/bin/env node
/**
 * The installed command. `typeproof check` is often run on one small file, where loading code is most of the cost. So it
 * is one CommonJS bundle, which spares Node's ES module loader.
 */

// From 22.8 on, Node can keep what it compiles, on the user's machine and for that release alone.
(require("node:module") as { enableCompileCache?(): void }).enableCompileCache?.();

if (process.argv[2] === "check") require("./check.cjs");
else void import("./main.js");
