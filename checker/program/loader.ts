/** Follows imports from the entry files, breadth first, and reports the modules that cannot be found. */
import { STUB_DISTRIBUTIONS } from "../../typeshed/generated/stubs.ts";
import * as messages from "../diagnostics/messages/program.ts";
import type { Message } from "../diagnostics/reporter.ts";
import { absoluteModuleName } from "../semantics/imports/absolute.ts";
import type { Library } from "../types/symbols.ts";
import type { Configuration } from "./configuration.ts";
import type { Files, Host } from "./files.ts";
import { findModule, findOwnModule, isInstalledUntyped, type ModuleFile, type SearchPath } from "./finder.ts";
import { findImports, URGENCY } from "./import-scan.ts";
import { startOfLine } from "./places.ts";
import { OptionsError } from "./settings.ts";
import { hasBlocker, readModule, type SourceModule } from "./source-module.ts";
import { locateEntry } from "./sources.ts";

export interface LoadedProgram {
  /** By name, in the order of discovery. */
  readonly modules: Map<string, SourceModule>;
  /** Looked for, and not found or not followed. */
  readonly missing: Set<string>;
}

interface Loader extends LoadedProgram {
  readonly search: SearchPath;
  readonly configuration: Configuration;
  readonly library: Library;
  isBlocked: boolean;
}

interface Wanted {
  readonly name: string;
  readonly line: number;
  readonly urgency: number;
}

/** The checker's own reasoning rests on these, so no file of the user's can stand in for them. */
const CORE_MODULES = new Set([
  "builtins",
  "typing",
  "typing_extensions",
  "types",
  "abc",
  "collections",
  "collections.abc",
  "_typeshed",
  "_collections_abc",
  "sys",
]);

export function loadProgram(
  files: Files,
  entry: readonly string[],
  configuration: Configuration,
  library: Library,
  host: Host | undefined,
): LoadedProgram {
  const entries = entry.map((path) => locateEntry(files, path));
  const roots = [...new Set([...configuration.searchPath, ...entries.map(({ root }) => root), ""])];
  let installed: readonly string[] | undefined;
  const installedRoots = (): readonly string[] =>
    (installed ??= [
      "site-packages",
      ...((configuration.usesInstalled && host?.installedFolders?.(configuration.pythonExecutable)) || []),
    ]);
  const search = { files, roots, installedRoots, namespacePackages: configuration.global.namespacePackages };
  const loader: Loader = { modules: new Map(), missing: new Set(), search, configuration, library, isBlocked: false };
  for (const { name, file } of entries) {
    const twin = loader.modules.get(name)?.definition.path;
    if (files.read(file.path) === undefined) throw new OptionsError(`Cannot read file '${file.path}': No such file`);
    if (twin !== undefined && twin !== file.path)
      throw new OptionsError(`${file.path}: Duplicate module named "${name}" (also at "${twin}")`);
    addModule(loader, name, file, false);
  }
  for (const module of loader.modules.values()) {
    if (loader.isBlocked) break;
    followImports(loader, module);
    loader.isBlocked ||= hasBlocker(module);
  }
  return loader;
}

function addModule(loader: Loader, name: string, file: ModuleFile, isSilent: boolean): void {
  const { modules, search, configuration } = loader;
  const source = file.kind === "namespace" ? "" : (search.files.read(file.path) ?? "");
  const module = readModule(name, file, source, configuration.optionsFor(name), isSilent);
  modules.set(name, module);
  loader.isBlocked ||= hasBlocker(module);
}

function ancestorsOf(name: string): string[] {
  return name
    .split(".")
    .slice(0, -1)
    .map((_, index, parts) => parts.slice(0, index + 1).join("."));
}

function isOwnOrInstalled({ search, modules, library, configuration }: Loader, name: string): boolean {
  if (modules.has(name) || findOwnModule(search, name)) return true;
  // `from shop import total` is no reason to start Python if `shop` is the user's, or in the standard library.
  const [top] = name.split(".");
  if ((findOwnModule(search, top)?.kind ?? "namespace") !== "namespace" || library.findModule(top)) return false;
  return findModule(search, name, configuration.optionsFor(name).followUntypedImports) !== undefined;
}

function wantedBy(loader: Loader, module: SourceModule): Wanted[] {
  const { definition, options, facts, reporter } = module;
  const wanted = findImports(definition.node?.body.statements ?? [], options, facts).flatMap(
    ({ statement, urgency }): Wanted[] => {
      const { line } = statement;
      if (statement.kind === "import") {
        const forAncestors = Math.max(urgency, URGENCY.nested);
        return statement.names.flatMap(({ name }) => [
          { name, line, urgency },
          ...ancestorsOf(name).map((each) => ({ name: each, line, urgency: forAncestors })),
        ]);
      }
      const name = absoluteModuleName(definition, statement);
      if (!name) reporter.error(messages.NO_PARENT_MODULE, startOfLine(line), { isBlocker: true });
      if (!name) return [];
      const submodules = statement.names
        .map((each) => `${name}.${each.name}`)
        .filter((each) => isOwnOrInstalled(loader, each));
      const isOnlySubmodules = submodules.length > 0 && submodules.length === statement.names.length;
      return [
        ...submodules.map((each) => ({ name: each, line, urgency: Math.max(urgency, URGENCY.topLevelModule) })),
        { name, line, urgency: isOnlySubmodules ? Math.max(urgency, URGENCY.nested) : urgency },
      ];
    },
  );
  // The deepest go first, which decides where a note that is shown only once appears.
  return wanted.sort((a, b) => b.name.split(".").length - a.name.split(".").length);
}

function followImports(loader: Loader, module: SourceModule): void {
  const seen = new Set<string>();
  const packages = ancestorsOf(module.definition.fullName).map((name) => ({ name, line: 0, urgency: URGENCY.nested }));
  for (const { name, line, urgency } of [...packages, ...wantedBy(loader, module)]) {
    for (const ancestor of ancestorsOf(name))
      if (!loader.modules.has(ancestor) && isOwnOrInstalled(loader, ancestor)) load(loader, ancestor);
    const complaint = seen.has(name) || loader.modules.has(name) ? undefined : load(loader, name);
    seen.add(name);
    if (complaint && line > 0 && !isProvidedByHook(loader, name)) report(module, complaint, line);
    const imported = loader.modules.get(name);
    if (imported && imported !== module && line > 0)
      module.dependencies.set(imported, Math.min(urgency, module.dependencies.get(imported) ?? urgency));
  }
}

function report({ reporter }: SourceModule, [error, ...onceOnly]: readonly Message[], line: number): void {
  reporter.error(error, startOfLine(line));
  for (const note of onceOnly) reporter.note(note, startOfLine(line), { onlyOnce: true });
}

/** A stub package with a module-level `__getattr__` may have any submodule. */
function isProvidedByHook({ modules }: Loader, name: string): boolean {
  const parent = ancestorsOf(name).findLast((each) => modules.has(each));
  const definition = parent === undefined ? undefined : modules.get(parent)?.definition;
  if (!definition?.isStub || !definition.isPackage) return false;
  return (
    definition.node?.body.statements.some(
      (statement) => statement.kind === "function" && statement.name === "__getattr__",
    ) ?? false
  );
}

/** Loads the module if it is one of the user's. Gives the error, then its notes, if it cannot be had. */
function load(loader: Loader, name: string): readonly Message[] | undefined {
  const { search, library, configuration, missing } = loader;
  const options = configuration.optionsFor(name);
  const own = CORE_MODULES.has(name) ? undefined : findOwnModule(search, name);
  if ((!own || own.kind === "namespace") && library.findModule(name)) {
    if (options.followImportsForStubs && options.followImports === "skip" && !CORE_MODULES.has(name)) missing.add(name);
    return undefined;
  }
  const file = findModule(search, name, options.followUntypedImports);
  const follow = file?.kind === "source" || options.followImportsForStubs ? options.followImports : "normal";
  if (file && (follow === "normal" || follow === "silent")) {
    addModule(loader, name, file, follow === "silent" || file.isInstalled);
    return undefined;
  }
  missing.add(name);
  if (file) return follow === "error" ? messages.importIgnored(name) : undefined;
  if (options.ignoreMissingImports) return undefined;
  const distribution = [name, ...ancestorsOf(name)]
    .map((each) => (loader.modules.has(each) ? undefined : STUB_DISTRIBUTIONS.get(each)))
    .find(Boolean);
  if (distribution) return messages.stubsNotInstalled(name, distribution);
  return isInstalledUntyped(search, name) ? messages.installedWithoutTypes(name) : messages.moduleNotFound(name);
}
