/** Lets examples import the library that they document: from search paths, a Python environment and mypy's config file. */
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { CheckRequest } from "../../../checker/index.ts";
import { configure } from "../../../checker/program/options/configuration.ts";
import { createFiles } from "../../../checker/program/modules/files.ts";
import { takeSnapshot, type Snapshot } from "../../../host/snapshot.ts";
import type { Configuration } from "../settings/configuration.ts";
import { InputError, shownPath } from "../disk.ts";

export interface Library {
  /** The disk as checks see it: the same object until something that they have read changes. */
  current(): Snapshot;
  /** Gives an example's request the library as `current` last saw it. */
  complete(request: CheckRequest): CheckRequest;
}

const CONFIG_FILES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"];

/** A pipeline may be made anew for each page, and the library should be read once. */
const libraries = new Map<string, Library>();

export function libraryOf({ root, searchPaths, pythonExecutable, mypyConfig }: Configuration): Library {
  const wanted = { root, searchPaths, pythonExecutable, mypyConfig };
  const key = JSON.stringify(wanted);
  const library = libraries.get(key) ?? openLibrary(wanted);
  libraries.set(key, library);
  return library;
}

function openLibrary(configuration: Configuration): Library {
  let snapshot: Snapshot | undefined;

  function current(): Snapshot {
    if (!snapshot || snapshot.isStale()) snapshot = read(configuration);
    return snapshot;
  }

  function complete(request: CheckRequest): CheckRequest {
    const { mypyConfig } = configuration;
    const hasOwnConfig = CONFIG_FILES.some((name) => Object.hasOwn(request.files, name));
    const flags = [...(mypyConfig && !hasOwnConfig ? ["--config-file", mypyConfig] : []), ...(request.flags ?? [])];
    return { ...request, flags, host: (snapshot ?? current()).host };
  }

  return { current, complete };
}

/** A fault in the set-up is found here, so that it is reported once and not at every example. */
function read({ root, searchPaths = [], pythonExecutable, mypyConfig }: Configuration): Snapshot {
  const absent = searchPaths.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (absent) throw new InputError(`The search path ${shownPath(absent)} is no folder`);
  try {
    const fromConfig = mypyConfig ? readMypyConfig(mypyConfig) : undefined;
    const snapshot = takeSnapshot(root, [...searchPaths, ...(fromConfig?.searchPaths ?? [])], pythonExecutable);
    if (mypyConfig) snapshot.host.readFile(mypyConfig);
    snapshot.host.installedFolders?.(fromConfig?.python);
    return snapshot;
  } catch (error) {
    throw error instanceof Error && error.name === "OptionsError" ? new InputError(error.message) : error;
  }
}

/** Its relative paths start at its own folder, where mypy would be run. */
function readMypyConfig(path: string): { searchPaths: string[]; python: string | undefined } {
  const files = createFiles({}, takeSnapshot(dirname(path), [], undefined).host);
  const { searchPath, settings, warnings } = configure(["--config-file", path], files);
  for (const warning of warnings) console.warn("%s", warning.replace(path, shownPath(path)));
  return {
    searchPaths: searchPath.map((folder) => resolve(dirname(path), folder)),
    python: settings.get("python_executable") as string | undefined,
  };
}
