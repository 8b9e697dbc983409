/** Finds the CPython interpreters of this machine, and runs a program on one. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { constants, homedir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { makeScratchFolder, remove, writeFiles } from "../scratch.ts";
import { endedBy, outcomeOf, TIME_LIMIT_SECONDS, TOO_SLOW, type Interpreter, type RunResult } from "./harness.ts";
import { byVersion } from "./record.ts";
import { SUPERVISOR, type Ending, type Order } from "./supervisor.ts";

const IS_WINDOWS = process.platform === "win32";
const PROBE =
  "import sys, platform as p; print(p.python_implementation() + ' ' + p.python_version()); print(sys.executable)";

/** The folders of a version manager are named `3.12.1` or `cpython-3.12.1-linux-x86_64-gnu`. The newest comes first. */
function installedIn(folder: string, version: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => name.replace(/^cpython-/, "").startsWith(`${version}.`))
    .sort((a, b) => byVersion(b, a))
    .map((name) => join(folder, name, IS_WINDOWS ? "python.exe" : "bin/python3"));
}

function candidatesFor(version: string): string[] {
  const { PATH = "", PYENV_ROOT, UV_PYTHON_INSTALL_DIR, XDG_DATA_HOME, APPDATA } = process.env;
  const data = (IS_WINDOWS ? APPDATA : XDG_DATA_HOME) ?? join(homedir(), ".local/share");
  const pyenv = PYENV_ROOT ?? join(homedir(), IS_WINDOWS ? ".pyenv/pyenv-win" : ".pyenv");
  const onPath = (name: string): string[] =>
    PATH.split(delimiter)
      .filter(Boolean)
      .map((folder) => join(folder, IS_WINDOWS ? `${name}.exe` : name));
  const all = [
    ...onPath(`python${version}`),
    ...installedIn(join(pyenv, "versions"), version),
    ...installedIn(UV_PYTHON_INSTALL_DIR ?? join(data, "uv/python"), version),
    ...onPath("python3"),
    ...onPath("python"),
  ];
  return all.filter((path) => existsSync(path));
}

/** A run must not depend on the settings of whoever starts it. */
function cleanEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("PYTHON"));
  // Without buffers, what several processes print comes in the order that a terminal would show.
  const own = { PYTHONHASHSEED: "0", PYTHONUTF8: "1", PYTHONIOENCODING: "utf-8", PYTHONUNBUFFERED: "1" };
  return { ...Object.fromEntries(kept), ...own, PYTHONDONTWRITEBYTECODE: "1" };
}

function resultOf({ status, ...traces }: Ending, searchPath: readonly string[]): RunResult {
  if (status === null) return TOO_SLOW;
  if (status === 0 || traces.report) return outcomeOf({ ...traces, searchPath });
  const signal = Object.entries(constants.signals).find(([, number]) => number === -status);
  return endedBy(signal?.[0] ?? `status ${status}`);
}

function startSupervisor(executable: string): Omit<Interpreter, "name"> {
  const folder = makeScratchFolder();
  // -S leaves out whatever is installed in the interpreter, which differs from machine to machine.
  // Detached, it does not get the terminal's interrupt, and so lives to clean up.
  const child = spawn(executable, ["-S", "-c", SUPERVISOR], {
    cwd: folder,
    env: cleanEnvironment(),
    stdio: ["pipe", "pipe", "ignore"],
    detached: true,
    windowsHide: true,
  });
  const ended = once(child, "close").finally(() => remove(folder));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  // That it has ended shows in its output.
  child.stdin.on("error", () => {});
  return {
    async run({ files, main }, searchPath) {
      writeFiles(join(folder, "example"), files);
      child.stdin.write(`${JSON.stringify({ main, searchPath } satisfies Order)}\n`);
      const { done, value } = await lines.next();
      return done ? endedBy("and the process that started it") : resultOf(JSON.parse(value) as Ending, searchPath);
    },
    async close() {
      child.stdin.end();
      await ended;
    },
  };
}

function interpreterOf(name: string, executable: string): Interpreter {
  let supervisor: Omit<Interpreter, "name"> | undefined;

  async function close(): Promise<void> {
    await supervisor?.close();
    supervisor = undefined;
  }

  const run: Interpreter["run"] = async (program, searchPath) => {
    const result = await (supervisor ??= startSupervisor(executable)).run(program, searchPath);
    if ("cause" in result) await close();
    return result;
  };

  return { name, run, close };
}

/** `preferred` is tried first. */
export function findCPython(version: string, preferred: readonly string[]): Interpreter | undefined {
  for (const candidate of [...preferred, ...candidatesFor(version)]) {
    // A name proves nothing: pyenv's shims exist for versions that they cannot start.
    const { status, stdout } = spawnSync(candidate, ["-S", "-c", PROBE], {
      encoding: "utf8",
      env: cleanEnvironment(),
      timeout: TIME_LIMIT_SECONDS * 1000,
    });
    const [name, executable] = status === 0 ? stdout.split(/\r?\n/) : [""];
    if (name.startsWith(`CPython ${version}.`)) return interpreterOf(name, executable);
  }
  return undefined;
}
