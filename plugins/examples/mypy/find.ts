/** Finds an installed mypy. */
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { pythonNamed, type Variables } from "../../../host/environment.ts";
import { InputError } from "../disk.ts";

export interface InstalledMypy {
  /** The interpreter that it is installed in. */
  readonly python: string;
  readonly version: string;
}

export interface ProjectPython {
  readonly root: string;
  readonly pythonExecutable?: string;
}

/** The working folder is taken off the path first, so that no file in it is run. */
const PROBE = String.raw`
import sys
sys.path[:] = filter(None, sys.path)
import importlib.metadata
print("", importlib.metadata.version("mypy"), sys.executable, "", sep="\0")`;

const START_LIMIT_MS = 30_000;

/** How a launcher names its interpreter. */
const INTERPRETERS = [
  // A path that is long or holds spaces does not fit after `#!`, so the script starts as one for the shell.
  /^#!\/bin\/sh\r?\n'''exec' (?:'((?:[^']|'"'"'|'\\'')+)'|"([^"]+)"|(\S+)) /,
  /^#! ?(?:"([^"\n]+)"|(\/[^\n]*\/(?:python|pypy)[^\s/]*))/,
  // On Windows it is a program with the path inside.
  /([A-Za-z]:\\[^\0\r\n"<>|]*python[\d.]*\.exe)/,
];

function pythonBehind(launcher: string): string[] {
  if (!statSync(launcher, { throwIfNoEntry: false })?.isFile()) return [];
  const text = readFileSync(launcher, "utf8");
  const named = INTERPRETERS.flatMap((pattern) => pattern.exec(text)?.slice(1) ?? []).find(Boolean);
  return named ? [named.replace(/'"'"'|'\\''/g, "'")] : [];
}

/** The environments that pipx and uv make for mypy, where they put them if nothing is on `PATH`. */
function toolEnvironments(variables: Variables): string[] {
  const { HOME = homedir(), PIPX_HOME, UV_TOOL_DIR, APPDATA, LOCALAPPDATA } = variables;
  const { XDG_DATA_HOME = join(HOME, ".local/share") } = variables;
  const under = (folder: string | undefined, ...rests: string[]): string[] =>
    folder ? rests.map((rest) => join(folder, rest, "mypy")) : [];
  return [
    ...under(UV_TOOL_DIR, "."),
    ...under(PIPX_HOME, "venvs"),
    ...under(XDG_DATA_HOME, "uv/tools", "pipx/venvs"),
    ...under(APPDATA, "uv/tools", "uv/data/tools"),
    ...under(LOCALAPPDATA, "pipx/pipx/venvs"),
    ...under(HOME, ".local/pipx/venvs", "pipx/venvs", "Library/Application Support/pipx/venvs"),
  ];
}

/** The Pythons that may have mypy, the likeliest first. */
export function* pythonsToTry(variables: Variables, isWindows: boolean): Generator<string> {
  const inside = (environment: string): string => join(environment, isWindows ? "Scripts/python.exe" : "bin/python");
  if (variables.VIRTUAL_ENV) yield inside(variables.VIRTUAL_ENV);
  if (variables.TYPEPROOF_INSTALLED_IN) yield variables.TYPEPROOF_INSTALLED_IN;
  yield* ["python3", "python"];
  for (const folder of (variables.PATH ?? "").split(delimiter).filter(Boolean)) {
    const launcher = join(folder, isWindows ? "mypy.exe" : "mypy");
    if (!statSync(launcher, { throwIfNoEntry: false })) continue;
    yield* pythonBehind(launcher);
    // A relocatable environment's launcher names no path. On Windows, `Scripts` lies beside an installed Python.
    yield* (isWindows ? ["python.exe", "../python.exe"] : ["python"]).map((name) => join(folder, name));
  }
  yield* toolEnvironments(variables).map(inside);
}

function mypyIn(candidate: string, cwd?: string): InstalledMypy | undefined {
  const { status, stdout } = spawnSync(candidate, ["-X", "utf8", "-c", PROBE], {
    cwd,
    encoding: "utf8",
    timeout: START_LIMIT_MS,
  });
  const [, version, python] = status === 0 ? stdout.split("\0") : [];
  return python ? { python, version } : undefined;
}

/** The project's own comes first, since its plugins are installed beside it. */
export function findMypy(project?: ProjectPython): InstalledMypy {
  const own = project?.pythonExecutable && mypyIn(pythonNamed(project.pythonExecutable, project.root), project.root);
  if (own) return own;
  const chosen = process.env.TYPEPROOF_PYTHON;
  for (const candidate of chosen ? [chosen] : pythonsToTry(process.env, process.platform === "win32")) {
    const found = mypyIn(candidate);
    if (found) return found;
  }
  throw new InputError(
    chosen
      ? `TYPEPROOF_PYTHON is ${chosen}, which is not a Python that has mypy`
      : 'mypy is not installed: run "pip install mypy", or set TYPEPROOF_PYTHON to a Python that has it',
  );
}
