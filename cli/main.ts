#!/usr/bin/env node
/** The `typeproof` command. Exit code 0: all is well; 1: a failure was found; 2: it could not do its job. */
import { OptionsError } from "../checker/index.ts";
import { InputError } from "../plugins/examples/disk.ts";
import { runCheck } from "./check.ts";
import { runDocs } from "./docs.ts";

const USAGE = `Usage:
  typeproof docs [--all] [--format text|json] [paths]   Check the Python examples in Markdown and MDX pages
  typeproof check [mypy's flags] [paths]                Check Python files, with mypy's output

A folder stands for the files under it. Without paths, the current folder is taken.`;

function run([command, ...words]: readonly string[]): number {
  if ([command, ...words].some((word) => word === "--help" || word === "-h")) {
    console.log(USAGE);
    return 0;
  }
  if (command === "docs") return runDocs(words);
  if (command === "check") return runCheck(words);
  throw new InputError(`${command ? `Unknown command "${command}"` : "No command given"}\n\n${USAGE}`);
}

function isUsersFault(error: unknown): error is Error {
  const isBadArgument = error instanceof Error && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
  return error instanceof InputError || error instanceof OptionsError || isBadArgument;
}

try {
  process.exitCode = run(process.argv.slice(2));
} catch (error) {
  console.error(isUsersFault(error) ? `typeproof: ${error.message}` : error);
  process.exitCode = 2;
}
