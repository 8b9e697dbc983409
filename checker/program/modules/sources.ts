/** Works out what a check is to read: the files, folders, modules and packages that were asked for. */
import type { Library } from "../../types/symbols.ts";
import type { Configuration } from "../options/configuration.ts";
import { expandGlob, filesUnder, createExclusion, sortedNames, type Exclusion } from "./crawl.ts";
import { isAbsolute, joinPath, splitPath, type Files } from "./files.ts";
import {
  fileAt,
  findModule,
  hasInit,
  indexRoots,
  isInstalledUntyped,
  type ModuleFile,
  type SearchPath,
} from "./finder.ts";
import { createModuleNamer } from "./module-names.ts";
import { listIn } from "../options/layers.ts";
import { OptionsError } from "../options/settings.ts";

export interface Source {
  readonly name: string;
  /** Absent for a module of the standard library, which needs no check. */
  readonly file: ModuleFile | undefined;
  /** Where the text does not come from the file. */
  readonly text?: string;
}

export interface Sources {
  readonly sources: readonly Source[];
  readonly search: SearchPath;
}

/** A fault in the files as a whole, which mypy prints like an error, with no line. */
export class SourcesError extends OptionsError {
  readonly file: string;
  readonly lines: readonly [error: string, ...notes: string[]];

  constructor(file: string, lines: readonly [string, ...string[]]) {
    super(`${file}: ${lines[0]}`);
    this.file = file;
    this.lines = lines;
  }
}

/** The config file's `files`, `packages` and `modules` count only if nothing else is asked for. */
export function findSources(
  files: Files,
  entry: readonly string[],
  configuration: Configuration,
  library: Library,
): Sources {
  const { flags, settings, global } = configuration;
  const asked =
    entry.length > 0 || ["modules", "packages", "command"].some((name) => flags.has(name)) ? flags : settings;
  const paths = [...entry, ...listIn(asked, "files").flatMap((pattern) => expandGlob(files, pattern))];
  const [modules, packages, command] = ["modules", "packages", "command"].map((name) => listIn(asked, name));
  const kinds = [paths, [...modules, ...packages], command].filter((each) => each.length > 0).length;
  if (kinds > 1) throw new OptionsError("May only specify one of: module/package, files, or command.");

  const isExcluded = createExclusion(files, settings);
  const nameOf = createModuleNamer(files, configuration);
  const named = paths.flatMap((path) => filesAt(files, path, isExcluded)).map((path) => ({ path, ...nameOf(path) }));
  let installed: readonly string[] | undefined;
  const search: SearchPath = {
    files,
    rootsWith: indexRoots(files, [
      ...configuration.searchPath,
      ...[...new Set(named.map(({ root }) => root))].reverse(),
      "",
      ...(files.host?.libraryFolders ?? []).map(files.locate),
    ]),
    typedNamespaces: new Set(),
    installedRoots: () =>
      (installed ??=
        settings.get("site_packages") === false
          ? []
          : files.installedFolders(settings.get("python_executable") as string | undefined)),
    namespacePackages: global.namespacePackages,
  };
  const sources: Source[] = [
    ...named.map(({ name, path, isPackage }) => ({ name, file: fileAt(path, { isPackage }) })),
    ...packages.flatMap((name) => modulesUnder(search, name, findPackage(search, name), isExcluded)),
    ...modules.map((name) => {
      const file = library.findModule(name) ? undefined : findModule(search, name);
      if (!file && !library.findModule(name)) throw new SourcesError("typeproof", [`Cannot find module "${name}"`]);
      return { name, file };
    }),
    ...(command.length > 0 ? [{ name: "__main__", file: fileAt("<string>"), text: command.join("\n") }] : []),
  ];
  return { sources, search };
}

function filesAt(files: Files, given: string, isExcluded: Exclusion): string[] {
  const path = isAbsolute(given) ? files.locate(given) : files.isGiven(given) ? given : joinPath(given);
  if (files.isFile(path) || !files.isFolder(path)) return [path];
  const found = filesUnder(files, path, isExcluded);
  if (found.length === 0) throw new OptionsError(`There are no .py[i] files in directory '${path || "."}'`);
  return found;
}

function findPackage(search: SearchPath, name: string): ModuleFile {
  if (/[/\\]/.test(name)) throw new OptionsError(`Package name '${name}' cannot have a slash in it.`);
  const file = findModule(search, name);
  if (file) return file;
  throw new OptionsError(
    isInstalledUntyped(search, name)
      ? `Package '${name}' cannot be type checked due to missing py.typed marker.`
      : `Can't find package '${name}'`,
  );
}

function modulesUnder(search: SearchPath, name: string, file: ModuleFile, isExcluded: Exclusion): Source[] {
  const { files, namespacePackages } = search;
  if (!file.isPackage) return [{ name, file }];
  const folder = file.kind === "namespace" ? file.path : splitPath(file.path)[0];
  const stems = sortedNames(files, folder, isExcluded)
    .filter((each) => !each.endsWith("/") || namespacePackages || hasInit(files, joinPath(folder, each)))
    .flatMap((each) => /^([^.]+)(?:\/|\.pyi?)$/.exec(each)?.[1] ?? []);
  const inner = [...new Set(stems)].filter((stem) => stem !== "__init__").sort();
  return [
    { name, file },
    ...inner.flatMap((stem) => {
      const found = findModule(search, `${name}.${stem}`);
      return found ? modulesUnder(search, `${name}.${stem}`, found, isExcluded) : [];
    }),
  ];
}
