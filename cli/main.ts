#!/usr/bin/env node
/**
 * The `typeproof` command. Exit code 0: all is well; 1: a failure was found; 2: it could not do its job.
 * Each command is imported on demand, since loading the other would cost more than a small check.
 */

const USAGE = `Usage: typeproof <command> [options] [paths]

Commands:
  docs    Check the Python examples in pages of documentation
  check   Check Python files, with mypy's flags and output

"typeproof <command> --help" lists a command's options.`;

async function run([command, ...words]: readonly string[]): Promise<number> {
  if (command === "docs") return (await import("./docs.ts")).runDocs(words);
  if (command === "check") return (await import("./check.ts")).runCheck(words);
  if (command === "--help" || command === "-h" || command === "help") {
    console.log(USAGE);
    return 0;
  }
  const { didYouMean } = await import("../plugins/examples/suggestion.ts");
  const cause = command
    ? `Unknown command "${command}"${didYouMean(command, ["docs", "check", "--help"])}`
    : "No command given";
  console.error(`typeproof: ${cause}\n\n${USAGE}`);
  return 2;
}

/** Errors are known by name, so that their modules need not be loaded here. */
function isUsersFault(error: unknown): error is Error {
  return error instanceof Error && ["InputError", "OptionsError"].includes(error.name);
}

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  console.error(isUsersFault(error) ? `typeproof: ${error.message}` : error);
  process.exitCode = 2;
}
