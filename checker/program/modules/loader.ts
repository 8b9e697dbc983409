/** Follows imports from the entry files, breadth first, and reports the modules that cannot be found. */
import * as messages from "../../diagnostics/messages/program.ts";
import type { ImportFailure } from "../../diagnostics/messages/program.ts";
import type { Library, ModuleDefinition } from "../../types/symbols.ts";
import type { Configuration } from "../options/configuration.ts";
import { ancestorsOf, findModule, findOwnModule, type ModuleFile } from "./finder.ts";
import { URGENCY, wantedBy } from "./import-scan.ts";
import { type Borrower, type Libraries, NeedsWholeProgram } from "./libraries.ts";
import { CORE_MODULES, locate, readSource, type Surroundings } from "./locate.ts";
import { missingModule } from "./missing-module.ts";
import { startOfLine, wholeLine } from "../running/places.ts";
import { hasBlocker, readModule, type Role, type SourceModule } from "./source-module.ts";
import { SourcesError, type Sources } from "./sources.ts";

export interface LoadedProgram {
  /** By name, in the order of discovery. */
  readonly modules: Map<string, SourceModule>;
  /** Looked for, and not found or not followed. */
  readonly missing: Set<string>;
  /** For each module that was not asked for, the import that first led to it. */
  readonly importers: Map<SourceModule, { readonly module: SourceModule; readonly line: number }>;
  /** The modules of libraries that these import. Where the whole program is loaded, they are among `modules` instead. */
  readonly borrowed: Map<string, ModuleDefinition>;
  readonly libraries: Libraries | undefined;
}

interface Loader extends LoadedProgram, Surroundings {
  libraries: Libraries | undefined;
  readonly namesByFile: Map<string, string>;
  readonly failures: Map<string, ImportFailure>;
  isBlocked: boolean;
}

/** Without `borrow`, the libraries are loaded whole. */
export function loadProgram(
  { sources, search }: Sources,
  configuration: Configuration,
  library: Library,
  borrow?: (borrower: Borrower) => Libraries,
): LoadedProgram {
  const loader: Loader = {
    modules: new Map(),
    missing: new Set(),
    importers: new Map(),
    namesByFile: new Map(),
    failures: new Map(),
    search,
    configuration,
    library,
    borrowed: new Map(),
    libraries: undefined,
    isBlocked: false,
  };
  loader.libraries = borrow?.(loader);
  for (const name of CORE_MODULES) {
    const file = findOwnModule(search, name);
    if (file && file.kind !== "namespace" && !search.files.isGiven(file.path))
      throw new SourcesError(file.path, messages.shadowsLibrary(name));
  }
  for (const { name, file, text } of sources) {
    if (!file || loader.isBlocked) continue;
    const twin = loader.modules.get(name)?.definition.path;
    if (twin !== undefined) throw new SourcesError(file.path, messages.duplicateModule(name, twin));
    addModule(loader, name, file, "own", text);
  }
  for (const module of loader.modules.values()) {
    if (loader.isBlocked) break;
    followImports(loader, module);
    loader.isBlocked ||= hasBlocker(module);
  }
  // A package that is partly the user's and partly a library imports in both directions.
  const ownPackages = new Set([...loader.modules.keys()].map((name) => name.split(".")[0]));
  if ([...loader.borrowed.keys()].some((name) => ownPackages.has(name.split(".")[0]))) throw new NeedsWholeProgram();
  return loader;
}

export function moduleNamed(
  { modules, missing, libraries }: LoadedProgram,
  library: Library,
  name: string,
): ModuleDefinition | undefined {
  const own = modules.get(name)?.definition;
  return own ?? (missing.has(name) ? undefined : (libraries?.opened.get(name) ?? library.findModule(name)));
}

function addModule(loader: Loader, name: string, file: ModuleFile, role: Role, text?: string): void {
  const { modules, namesByFile, search, configuration } = loader;
  const place = search.files.locate(file.path);
  const source = text ?? readSource(loader, file);
  const otherName = file.kind === "namespace" ? undefined : namesByFile.get(place);
  if (otherName !== undefined) throw new SourcesError(file.path, messages.foundTwice(otherName, name));
  namesByFile.set(place, name);
  const module = readModule(name, file, source, configuration.optionsFor(name), role);
  modules.set(name, module);
  loader.isBlocked ||= hasBlocker(module);
}

function isLoaded({ modules, borrowed }: Loader, name: string): boolean {
  return modules.has(name) || borrowed.has(name);
}

function isOwnOrInstalled({ search, modules, library, configuration }: Loader, name: string): boolean {
  if (modules.has(name) || findOwnModule(search, name)) return true;
  // `from shop import total` is no reason to start Python if `shop` is the user's, or in the standard library.
  const [top] = name.split(".");
  if ((findOwnModule(search, top)?.kind ?? "namespace") !== "namespace" || library.findModule(top)) return false;
  return findModule(search, name, configuration.optionsFor(name)) !== undefined;
}

function followImports(loader: Loader, module: SourceModule): void {
  const seen = new Set<string>();
  const packages = ancestorsOf(module.definition.fullName).map((name) => ({ name, line: 0, urgency: URGENCY.nested }));
  for (const { name, line, urgency } of [...packages, ...wantedBy(module, (name) => isOwnOrInstalled(loader, name))]) {
    // An installed namespace package is found only after something in it.
    if (name.includes(".")) isOwnOrInstalled(loader, name);
    for (const ancestor of ancestorsOf(name))
      if (!isLoaded(loader, ancestor) && isOwnOrInstalled(loader, ancestor)) load(loader, ancestor);
    const isNew = !seen.has(name) && !isLoaded(loader, name);
    const complaint = isNew ? load(loader, name) : undefined;
    seen.add(name);
    if (complaint && line > 0 && !isProvidedByHook(loader, name)) report(module, complaint, line);
    if (complaint && line === 0 && complaint.error.code === "misc")
      module.reporter.error(messages.ancestorIgnored(name), wholeLine(0));
    module.importsLibrary ||= loader.borrowed.has(name);
    const imported = loader.modules.get(name);
    if (imported && isNew && line > 0) loader.importers.set(imported, { module, line });
    if (imported && imported !== module && line > 0)
      module.dependencies.set(imported, Math.min(urgency, module.dependencies.get(imported) ?? urgency));
  }
}

function report({ reporter, definition }: SourceModule, { error, guess, advice }: ImportFailure, line: number): void {
  reporter.error(error, startOfLine(line));
  if (guess && !definition.node?.ignoreComments.some((comment) => comment.line === line))
    reporter.note(guess, startOfLine(line));
  for (const note of advice) reporter.note(note, startOfLine(line), { onlyOnce: true });
}

/** A stub package with a module-level `__getattr__` may have any submodule. */
function isProvidedByHook(loader: Loader, name: string): boolean {
  const parent = ancestorsOf(name).findLast((each) => isLoaded(loader, each)) ?? "";
  const definition = loader.modules.get(parent)?.definition ?? loader.borrowed.get(parent);
  if (!definition?.isStub || !definition.isPackage) return false;
  return (
    definition.node?.body.statements.some(
      (statement) => statement.kind === "function" && statement.name === "__getattr__",
    ) ?? false
  );
}

/** Says why if the module cannot be had. */
function load(loader: Loader, name: string): ImportFailure | undefined {
  const { search, library, configuration, missing, failures, libraries } = loader;
  const location = locate(loader, name);
  if (location.kind === "library" && libraries) {
    const module = libraries.open(name, location.file);
    // It is read even if no name of it is used, so that an example which only imports it still tries it.
    module.members.has("__name__");
    loader.borrowed.set(name, module);
  } else if ("file" in location) {
    addModule(loader, name, location.file, location.kind === "own" ? "own" : "silent");
  } else if (location.kind !== "standard") {
    missing.add(name);
  }
  if (location.kind === "refused") return messages.importIgnored(name);
  if (location.kind !== "absent" || configuration.optionsFor(name).ignoreMissingImports) return undefined;
  if (!failures.has(name))
    failures.set(
      name,
      missingModule(search, name, (each) => isLoaded(loader, each), library),
    );
  return failures.get(name);
}
