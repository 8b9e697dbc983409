/** Asks a Python where its packages are installed. */
import type { spawnSync as SpawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { OptionsError } from "../checker/program/options/settings.ts";

/** Prints `sys.path` without the standard library. The working folder goes first, so that no file in it is run. */
const PRINT_PATH = String.raw`
import sys
sys.path[:] = [entry for entry in sys.path if entry]
import os
library = os.path.dirname(os.__file__)
for entry in map(os.path.abspath, sys.path):
    if entry != library and os.path.basename(entry) not in ("lib-dynload", "DLLs") and os.path.isdir(entry):
        sys.stdout.buffer.write(b"\0" + os.fsencode(entry) + b"\0")
`;

export type Variables = Readonly<Record<string, string | undefined>>;

const START_LIMIT_MS = 30_000;
const IS_WINDOWS = process.platform === "win32";

function pythonOfEnvironment(folder: string): string {
  return join(folder, IS_WINDOWS ? "Scripts/python.exe" : "bin/python");
}

/** An environment stands for its Python. One on Windows has no `python3`, which would lead to some other Python. */
export function pythonNamed(executable: string, workingFolder: string): string {
  const holds = (name: string): boolean => existsSync(resolve(workingFolder, executable, name));
  if (holds("pyvenv.cfg")) return pythonOfEnvironment(executable);
  if (holds("conda-meta")) return join(executable, IS_WINDOWS ? "python.exe" : "bin/python");
  return IS_WINDOWS && executable === "python3" ? "python" : executable;
}

/** Gives the folders, or why there are none. */
function ask(executable: string, cwd: string, env: Variables): string[] | string {
  // Loaded here, so that a check that needs no Python does not pay for it.
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as { spawnSync: typeof SpawnSync };
  const { error, status, stdout, stderr } = spawnSync(executable, ["-c", PRINT_PATH], {
    cwd,
    env,
    encoding: "utf8",
    timeout: START_LIMIT_MS,
  });
  if (error) return (error as NodeJS.ErrnoException).code === "ENOENT" ? "No such file or directory" : error.message;
  if (status !== 0) return stderr.trim().split("\n").at(-1) || `It ended with exit code ${status}`;
  // A `sitecustomize` may print too, so each folder stands between two NULs.
  return [...stdout.matchAll(/\0([^\0]+)\0/g)].map(([, folder]) =>
    IS_WINDOWS ? folder.replaceAll("\\", "/") : folder,
  );
}

/** From the Python that is named (or its virtual environment), else that of the active virtual environment, else the one that pip installed us in, else the one on PATH, else none. */
export function installedFolders(
  executable: string | undefined,
  workingFolder: string,
  variables: Variables,
): string[] {
  if (executable !== undefined) {
    const answer = ask(pythonNamed(executable, workingFolder), workingFolder, variables);
    if (typeof answer === "string") throw new OptionsError(`Invalid python executable '${executable}': ${answer}`);
    return answer;
  }
  const active = variables.VIRTUAL_ENV;
  const candidates = [active && pythonOfEnvironment(active), variables.TYPEPROOF_INSTALLED_IN];
  for (const candidate of [...candidates.flatMap((each) => each || []), IS_WINDOWS ? "python" : "python3"]) {
    const answer = ask(candidate, workingFolder, variables);
    if (typeof answer !== "string") return answer;
  }
  return [];
}
