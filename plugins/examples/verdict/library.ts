/** Lets examples import the library that they document: from search paths, a Python environment and mypy's config file. */
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { CheckRequest } from "../../../checker/index.ts";
import { configure } from "../../../checker/program/options/configuration.ts";
import { createFiles } from "../../../checker/program/modules/files.ts";
import { takeSnapshot, type Snapshot } from "../../../host/snapshot.ts";
import type { Configuration } from "../settings/configuration.ts";
import { isAboutPlugins } from "./advice.ts";
import { InputError, shownPath } from "../disk.ts";

export interface Library {
  /** The disk as checks see it: the same object until something that they have read changes. */
  current(): Snapshot;
  /** What `current` last gave, whether or not it is stale by now. */
  lastSeen(): Snapshot | undefined;
  /** Gives an example's request the library as `current` last saw it. */
  complete(request: CheckRequest): CheckRequest;
  /** The mypy config file, if it names plugins. */
  pluginConfig(): string | undefined;
}

const CONFIG_FILES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"];

/** A pipeline may be made anew for each page, and the library should be read once. */
const libraries = new Map<string, Library>();
const warned = new Set<string>();

export function libraryOf({ root, searchPaths, pythonExecutable, mypyConfig }: Configuration): Library {
  const wanted = { root, searchPaths, pythonExecutable, mypyConfig };
  const key = JSON.stringify(wanted);
  const library = libraries.get(key) ?? openLibrary(wanted);
  libraries.set(key, library);
  return library;
}

function openLibrary(configuration: Configuration): Library {
  let snapshot: Snapshot | undefined;
  let hasPlugins = false;

  function current(): Snapshot {
    if (!snapshot || snapshot.isStale()) ({ snapshot, hasPlugins } = read(configuration));
    return snapshot;
  }

  function complete(request: CheckRequest): CheckRequest {
    const { mypyConfig } = configuration;
    const hasOwnConfig = CONFIG_FILES.some((name) => Object.hasOwn(request.files, name));
    const flags = [...(mypyConfig && !hasOwnConfig ? ["--config-file", mypyConfig] : []), ...(request.flags ?? [])];
    return { ...request, flags, host: (snapshot ?? current()).host };
  }

  return {
    current,
    complete,
    lastSeen: () => snapshot,
    pluginConfig: () => (hasPlugins ? configuration.mypyConfig : undefined),
  };
}

/** A fault in the set-up is found here, so that it is reported once and not at every example. */
function read({ root, searchPaths = [], pythonExecutable, mypyConfig }: Configuration): {
  snapshot: Snapshot;
  hasPlugins: boolean;
} {
  const absent = searchPaths.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (absent) throw new InputError(`The search path ${shownPath(absent)} is no folder`);
  try {
    const fromConfig = mypyConfig ? readMypyConfig(mypyConfig) : undefined;
    const snapshot = takeSnapshot(root, [...searchPaths, ...(fromConfig?.searchPaths ?? [])], pythonExecutable);
    if (mypyConfig) snapshot.host.readFile(mypyConfig);
    snapshot.host.installedFolders?.(fromConfig?.python);
    return { snapshot, hasPlugins: fromConfig?.hasPlugins ?? false };
  } catch (error) {
    throw error instanceof Error && error.name === "OptionsError" ? new InputError(error.message) : error;
  }
}

/** Its relative paths start at its own folder, where mypy would be run. */
export function readMypyConfig(path: string): {
  searchPaths: string[];
  python: string | undefined;
  hasPlugins: boolean;
} {
  const files = createFiles({}, takeSnapshot(dirname(path), [], undefined).host);
  const { searchPath, settings, warnings } = configure(["--config-file", path], files);
  // Whether plugins run depends on the engine, and is said in the summary.
  for (const warning of warnings.filter((each) => !isAboutPlugins(each) && !warned.has(each))) {
    warned.add(warning);
    console.warn("%s", warning.replace(path, shownPath(path)));
  }
  return {
    hasPlugins: warnings.some(isAboutPlugins),
    searchPaths: searchPath.map((folder) => resolve(dirname(path), folder)),
    python: settings.get("python_executable") as string | undefined,
  };
}
