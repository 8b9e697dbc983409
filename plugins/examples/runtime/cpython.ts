/** Finds the CPython interpreters of this machine, and runs a program on one. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { inScratchFolder, writeFiles } from "../scratch.ts";
import { HARNESS, TIME_LIMIT_SECONDS, TOO_SLOW, type Interpreter, type RunResult } from "./harness.ts";
import type { Program } from "./programs.ts";
import { byVersion } from "./record.ts";

const IS_WINDOWS = process.platform === "win32";
const PROBE =
  "import sys, platform as p; print(p.python_implementation() + ' ' + p.python_version()); print(sys.executable)";
const MAIN = `
result = sys.argv[1]
outcome = run(sys.argv[2], sys.argv[3], sys.argv[4:])
with open(result, "w") as file:
    file.write(outcome)
os._exit(0)
`;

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
  return { ...Object.fromEntries(kept), PYTHONHASHSEED: "0", PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1" };
}

function runOn(executable: string, { files, main }: Program, searchPath: readonly string[]): Promise<RunResult> {
  return inScratchFolder(async (folder) => {
    const [example, result] = [join(folder, "example"), join(folder, "outcome.json")];
    writeFiles(example, files);
    // -S leaves out whatever is installed in the interpreter, which differs from machine to machine.
    const child = spawn(executable, ["-S", "-c", HARNESS + MAIN, result, example, main, ...searchPath], {
      cwd: folder,
      env: cleanEnvironment(),
      stdio: "ignore",
      timeout: TIME_LIMIT_SECONDS * 1000,
      killSignal: "SIGKILL",
    });
    const [status, signal] = (await once(child, "exit")) as [number | null, string | null];
    if (child.killed) return TOO_SLOW;
    const outcome = existsSync(result) ? readFileSync(result, "utf8") : "";
    return outcome
      ? (JSON.parse(outcome) as RunResult)
      : { cause: `This example ends the interpreter (${signal ?? `status ${status}`})` };
  });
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
    if (name.startsWith(`CPython ${version}.`))
      return { name, run: (program, searchPath) => runOn(executable, program, searchPath) };
  }
  return undefined;
}
