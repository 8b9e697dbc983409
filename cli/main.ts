/** The `typeproof` command. Each subcommand is imported on demand, since loading the other would cost more than a small check. */
import { exitWith } from "./exit.ts";

const USAGE = `Usage: typeproof <command> [options] [paths]

Commands:
  init    Look at a project, and write the settings that suit its docs
  docs    Check the Python examples in pages of documentation
  check   Check Python files, with mypy's flags and output

"typeproof <command> --help" lists a command's options, and "typeproof --version" names the release.`;

async function run([command, ...words]: readonly string[]): Promise<number> {
  if (command === "init") return (await import("./init/command.ts")).runInit(words);
  if (command === "docs") return (await import("./docs/command.ts")).runDocs(words);
  if (command === "check") return (await import("./check.ts")).runCheck(words);
  if (command === "site") return (await import("./site/service.ts")).runSite();
  if (command === "--help" || command === "-h" || command === "help") {
    console.log(USAGE);
    return 0;
  }
  if (command === "--version" || command === "-V") {
    console.log((await import("./check/help.ts")).version());
    return 0;
  }
  const { didYouMean } = await import("../plugins/examples/suggestion.ts");
  const cause = command
    ? `Unknown command "${command}"${didYouMean(command, ["init", "docs", "check", "--help", "--version"])}`
    : "No command given";
  console.error(`typeproof: ${cause}\n\n${USAGE}`);
  return 2;
}

await exitWith(() => run(process.argv.slice(2)));
