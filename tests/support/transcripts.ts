/**
 * Reads transcripts of `typeproof check`. `## title` opens a case in a fresh repository. `-- paths` writes the lines below
 * it to those files; `site/` is the `site-packages` of the environment `.venv`. `$ words` runs the command, and is followed
 * by what it prints (`! ` marks the error stream) and its exit code. `NAME=value` sets a variable, and `PWD` the folder.
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { scratch, write } from "./folders.ts";

export function readCases(path: string) {
  return readFileSync(path, "utf8")
    .split(/^## /m)
    .slice(1)
    .map((text) => {
      const [title, ...steps] = `${text.trimEnd()}\n`.split(/^(?=-- |\$(?: |$))/m);
      return { title: title.trim(), steps, needsPython: text.includes("\n-- site/") };
    });
}

export function createEnvironment(python: string, folder: string) {
  spawnSync(python, ["-m", "venv", "--without-pip", folder]);
  const code = "import sysconfig; print(sysconfig.get_path('purelib'), end='')";
  return spawnSync(join(folder, "bin/python"), ["-c", code], { encoding: "utf8" }).stdout;
}

/** Writes the case's files in turn, and gives each command when its time has come. */
export function* commandsOf({ steps, needsPython }: ReturnType<typeof readCases>[number], name: string, python = "") {
  const root = scratch(name, { ".git/HEAD": "" });
  if (needsPython) symlinkSync(createEnvironment(python, join(root, ".venv")), join(root, "site"));
  for (const step of steps) {
    const [head, body] = step.replaceAll("<folder>", root).split(/\n(.*)/s);
    if (head.startsWith("-- ")) {
      for (const path of head.slice(3).split(" ")) {
        if (path.endsWith("/")) mkdirSync(join(root, path));
        else write(root, { [path]: body });
      }
      continue;
    }
    const words = (head.slice(1).match(/'[^']*'|\S+/g) ?? []).map((word) => word.replace(/^'(.*)'$/, "$1"));
    const variables: Record<string, string> = { HOME: join(root, "home"), COLUMNS: "80" };
    while (/^[A-Z_]+=/.test(words[0])) {
      const [variable, value] = words.shift()!.split("=");
      variables[variable] = value;
    }
    yield { head, words, variables, folder: join(root, variables.PWD ?? ""), expected: body };
  }
}
