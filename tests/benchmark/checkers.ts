/** How to run our checker and each installed peer on a folder: for Python 3.14, with no cache and no installed packages. */
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ROOT } from "../support/folders.ts";
import type { Command } from "./measure.ts";

export const TYPEPROOF = [process.execPath, join(ROOT, "dist/cli/launch.cjs")];
const MYPY_FLAGS = ["--python-version=3.14", "--no-site-packages"];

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
const PEERS = [
  [
    find("pyright", [process.execPath, createRequire(import.meta.url).resolve("pyright/index.js")]),
    "--pythonversion 3.14",
  ],
  [find("ty"), "check --python-version 3.14 --output-format concise"],
  [find("zuban"), "mypy --python-version 3.14"],
  [find("pyrefly"), "check --python-version 3.14 --preset default --output-format min-text"],
] as const;

export function ours(path: string, name = "typeproof"): Command {
  return { name, words: [...TYPEPROOF, "check", ...MYPY_FLAGS, path] };
}

export function allCheckers(path: string): Command[] {
  const noCache = `--cache-dir=${process.platform === "win32" ? "nul" : "/dev/null"}`;
  return [
    ours(path),
    ...(mypy ? [{ name: mypy.name, words: [...mypy.words, ...MYPY_FLAGS, noCache, path] }] : []),
    ...PEERS.flatMap(([peer, flags]) =>
      peer ? { name: peer.name, words: [...peer.words, ...flags.split(" "), path] } : [],
    ),
  ];
}

/** The standard library is cached. The file is edited before each round, or mypy would only replay its last answer. */
export function mypyWithCache(folder: string, path: string, edit: () => void): Command[] {
  if (!mypy) return [];
  const words = [...mypy.words, ...MYPY_FLAGS, path];
  rmSync(join(folder, ".mypy_cache"), { recursive: true, force: true });
  spawnSync(words[0], words.slice(1), { cwd: folder });
  return [{ name: `${mypy.name}, warm cache`, words, prepare: edit }];
}
