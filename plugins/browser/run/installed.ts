/** Finds the copies of Pyodide that a project has installed, for its build to serve. Unlike its neighbours, it runs in Node. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { InputError } from "../../examples/disk.ts";
import { byVersion } from "../../examples/runtime/record.ts";
import { PYTHON_FOLDER, runtimeFilesOf } from "./layout.ts";

export interface InstalledPython {
  /** Such as `3.14`. */
  readonly version: string;
  /** Pyodide's own version. */
  readonly release: string;
  /** Their places on disk, by their paths beside our scripts. */
  readonly files: ReadonlyMap<string, string>;
}

const OLDEST = "3.13";

function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(path, "utf8")) as T;
}

/** One release has one version of Python, so a second is installed under another name, as `npm:pyodide@0.29`. */
function aliasesIn(folder: string): string[] {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return dirname(folder) === folder ? [] : aliasesIn(dirname(folder));
  const { dependencies, devDependencies } = readJson<Record<string, Record<string, string>>>(path);
  const all = Object.entries({ ...dependencies, ...devDependencies });
  return all.filter(([, range]) => /^npm:pyodide(@|$)/.test(range)).map(([name]) => name);
}

function installedAs(name: string, root: string): InstalledPython | undefined {
  const folder = createRequire(join(root, "package.json"))
    .resolve.paths(name)
    ?.map((modules) => join(modules, name))
    .find((each) => existsSync(join(each, "pyodide-lock.json")));
  if (!folder) return undefined;
  const { version: release } = readJson<{ version: string }>(join(folder, "package.json"));
  const { python } = readJson<{ info: { python: string } }>(join(folder, "pyodide-lock.json")).info;
  const version = python.split(".", 2).join(".");
  const files = runtimeFilesOf(version).map(
    (file) => [`${PYTHON_FOLDER}/${version}/${file}`, join(folder, file)] as const,
  );
  if (byVersion(version, OLDEST) < 0 || !files.every(([, path]) => existsSync(path)))
    throw new InputError(`${folder}: "run" cannot use Pyodide ${release}; it works with 0.29 and 314`);
  return { version, release, files: new Map(files) };
}

/** Oldest first. Throws an `InputError` if there is none. */
export function installedPythons(root: string): InstalledPython[] {
  const aliases = aliasesIn(root);
  const found = new Map<string, InstalledPython>();
  for (const name of [...aliases, "pyodide"]) {
    const python = installedAs(name, root);
    if (python) found.set(python.version, python);
    else if (name !== "pyodide" || found.size === 0)
      throw new InputError(
        `"run" needs the package ${name}, which is not installed. Run: npm install${aliases.includes(name) ? "" : " --save-dev pyodide"}`,
      );
  }
  return [...found.values()].sort((a, b) => byVersion(a.version, b.version));
}
