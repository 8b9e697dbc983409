/** How to run our checker and each installed peer on some work: for Python 3.14, and with no cache unless it says so. */
import { spawnSync } from "node:child_process";
import { appendFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ROOT } from "../support/folders.ts";
import type { Command } from "./measure.ts";
import { faultIn, type Work } from "./work.ts";

export const TYPEPROOF = [process.execPath, join(ROOT, "dist/cli/launch.cjs")];

function mypyFlags(python?: string) {
  return ["--python-version=3.14", python ? `--python-executable=${python}` : "--no-site-packages"];
}

/** Beside the Python that TYPEPROOF_PYTHON names, or else on PATH. */
function find(name: string, start?: string[]) {
  const python = process.env.TYPEPROOF_PYTHON;
  const places = start ? [start] : [...(python ? [[join(dirname(python), name)]] : []), [name]];
  for (const words of places) {
    const { status, stdout } = spawnSync(words[0], [...words.slice(1), "--version"], { encoding: "utf8" });
    if (status === 0) return { words, name: `${name} ${/\d+(\.\d+)+/.exec(stdout)?.[0] ?? ""}` };
  }
  console.log(`${name} is not installed, and is left out.`);
  return undefined;
}

const mypy = find("mypy");
/** Each with its flags, and the flag that names a Python. */
const PEERS = [
  [
    find("pyright", [process.execPath, createRequire(import.meta.url).resolve("pyright/index.js")]),
    "--pythonversion 3.14",
    "--pythonpath",
  ],
  [find("ty"), "check --python-version 3.14 --output-format concise", "--python"],
  [find("zuban"), "mypy --python-version 3.14", "--python-executable"],
  [
    find("pyrefly"),
    "check --python-version 3.14 --preset default --output-format min-text",
    "--python-interpreter-path",
  ],
] as const;

function commandFor(work: Work, name: string, words: readonly string[]): Command {
  return { name, words: [...words, work.path], faultIn: (output) => faultIn(output, work) };
}

export function ours(work: Work, name = "typeproof", node = process.execPath): Command {
  return commandFor(work, name, [node, TYPEPROOF[1], "check", ...mypyFlags(work.python)]);
}

export function coldMypy(work: Work): Command[] {
  const noCache = `--cache-dir=${process.platform === "win32" ? "nul" : "/dev/null"}`;
  return mypy ? [commandFor(work, mypy.name, [...mypy.words, ...mypyFlags(work.python), noCache])] : [];
}

/** All that the files import is cached. They are edited before each round, or mypy would only replay its last answer. */
export function warmMypy(work: Work): Command[] {
  if (!mypy) return [];
  const command = commandFor(work, `${mypy.name}, warm cache`, [...mypy.words, ...mypyFlags(work.python)]);
  rmSync(join(work.folder, ".mypy_cache"), { recursive: true, force: true });
  spawnSync(command.words[0], command.words.slice(1), { cwd: work.folder, stdio: "ignore" });
  return [{ ...command, prepare: () => work.files.forEach((file) => appendFileSync(join(work.folder, file), "\n")) }];
}

export function peers(work: Work): Command[] {
  return PEERS.flatMap(([peer, flags, pythonFlag]) => {
    const environment = work.python ? [pythonFlag, work.python] : [];
    return peer ? commandFor(work, peer.name, [...peer.words, ...flags.split(" "), ...environment]) : [];
  });
}

/** The files in a folder at which mypy stops. It names one at a time. */
export function blockersIn(folder: string, path: string): string[] {
  const blockers: string[] = [];
  while (mypy) {
    const flags = [...mypyFlags(), ...blockers.map((file) => `--exclude=${file}`), path];
    const { status, stdout } = spawnSync(mypy.words[0], [...mypy.words.slice(1), ...flags], {
      cwd: folder,
      encoding: "utf8",
    });
    const file = status === 2 ? /([^\n:]+):.*\n.*errors prevented/.exec(stdout)?.[1] : undefined;
    if (!file || blockers.includes(file)) break;
    blockers.push(file);
  }
  return blockers;
}
