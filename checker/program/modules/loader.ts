/** Follows imports from the entry files, breadth first, and reports the modules that cannot be found. */
import * as messages from "../../diagnostics/messages/program.ts";
import type { ImportFailure } from "../../diagnostics/messages/program.ts";
import type { Library } from "../../types/symbols.ts";
import type { Configuration } from "../options/configuration.ts";
import { isAbsolute } from "./files.ts";
import { ancestorsOf, findModule, findOwnModule, type ModuleFile, type SearchPath } from "./finder.ts";
import { URGENCY, wantedBy } from "./import-scan.ts";
import { missingModule } from "./missing-module.ts";
import { startOfLine, wholeLine } from "../running/places.ts";
import { listIn } from "../options/layers.ts";
import { hasBlocker, readModule, type SourceModule } from "./source-module.ts";
import { SourcesError, type Sources } from "./sources.ts";

export interface LoadedProgram {
  /** By name, in the order of discovery. */
  readonly modules: Map<string, SourceModule>;
  /** Looked for, and not found or not followed. */
  readonly missing: Set<string>;
  /** For each module that was not asked for, the import that first led to it. */
  readonly importers: Map<SourceModule, { readonly module: SourceModule; readonly line: number }>;
  /** The modules that earlier checks have finished with. */
  readonly shared: ReadonlyMap<string, SourceModule>;
}

interface Loader extends LoadedProgram {
  readonly search: SearchPath;
  readonly configuration: Configuration;
  readonly library: Library;
  readonly namesByFile: Map<string, string>;
  readonly failures: Map<string, ImportFailure>;
  isBlocked: boolean;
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
  { sources, search }: Sources,
  configuration: Configuration,
  library: Library,
  shared: ReadonlyMap<string, SourceModule> = new Map(),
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
    shared,
    isBlocked: false,
  };
  for (const name of CORE_MODULES) {
    const file = findOwnModule(search, name);
    if (file && file.kind !== "namespace" && !search.files.isGiven(file.path))
      throw new SourcesError(file.path, messages.shadowsLibrary(name));
  }
  for (const { name, file, text } of sources) {
    if (!file || loader.isBlocked) continue;
    const twin = loader.modules.get(name)?.definition.path;
    if (twin !== undefined) throw new SourcesError(file.path, messages.duplicateModule(name, twin));
    addModule(loader, name, file, { isSilent: false, isLibrary: false }, text);
  }
  for (const module of loader.modules.values()) {
    if (loader.isBlocked) break;
    if (shared.get(module.definition.fullName) === module) repeatLookups(loader, module);
    else followImports(loader, module);
    loader.isBlocked ||= hasBlocker(module);
  }
  return loader;
}

function addModule(
  loader: Loader,
  name: string,
  file: ModuleFile,
  role: Pick<SourceModule, "isSilent" | "isLibrary">,
  text?: string,
): void {
  const { modules, namesByFile, search, configuration } = loader;
  const shadows = listIn(configuration.flags, "shadow_file");
  const place = search.files.locate(file.path);
  const shadowed = shadows.findIndex((path, index) => index % 2 === 0 && search.files.locate(path) === place);
  const source =
    text ?? (file.kind === "namespace" ? "" : search.files.read(shadowed < 0 ? file.path : shadows[shadowed + 1]));
  if (source === undefined) throw new SourcesError(file.path, ["Cannot read file: No such file or directory"]);
  const otherName = file.kind === "namespace" ? undefined : namesByFile.get(place);
  if (otherName !== undefined) throw new SourcesError(file.path, messages.foundTwice(otherName, name));
  namesByFile.set(place, name);
  const module = readModule(name, file, source, configuration.optionsFor(name), role);
  modules.set(name, module);
  loader.isBlocked ||= hasBlocker(module);
}

function isOwnOrInstalled({ search, modules, library, configuration }: Loader, name: string): boolean {
  if (modules.has(name) || findOwnModule(search, name)) return true;
  // `from shop import total` is no reason to start Python if `shop` is the user's, or in the standard library.
  const [top] = name.split(".");
  if ((findOwnModule(search, top)?.kind ?? "namespace") !== "namespace" || library.findModule(top)) return false;
  return findModule(search, name, configuration.optionsFor(name).followUntypedImports) !== undefined;
}

function followImports(loader: Loader, module: SourceModule): void {
  const seen = new Set<string>();
  const packages = ancestorsOf(module.definition.fullName).map((name) => ({ name, line: 0, urgency: URGENCY.nested }));
  for (const { name, line, urgency } of [...packages, ...wantedBy(module, (name) => isOwnOrInstalled(loader, name))]) {
    // An installed namespace package is found only after something in it.
    if (name.includes(".")) isOwnOrInstalled(loader, name);
    for (const ancestor of ancestorsOf(name))
      if (!loader.modules.has(ancestor) && isOwnOrInstalled(loader, ancestor)) load(loader, ancestor);
    const isNew = !seen.has(name) && !loader.modules.has(name);
    const complaint = isNew ? load(loader, name) : undefined;
    seen.add(name);
    if (complaint && line > 0 && !isProvidedByHook(loader, name)) report(module, complaint, line);
    if (complaint && line === 0 && complaint.error.code === "misc")
      module.reporter.error(messages.ancestorIgnored(name), wholeLine(0));
    const imported = loader.modules.get(name);
    for (const each of module.isLibrary ? [...ancestorsOf(name), name] : [])
      module.lookups.set(each, loader.modules.get(each) ?? (loader.missing.has(each) ? "missing" : "standard"));
    if (imported && isNew && line > 0) loader.importers.set(imported, { module, line });
    if (imported && imported !== module && line > 0)
      module.dependencies.set(imported, Math.min(urgency, module.dependencies.get(imported) ?? urgency));
  }
}

function repeatLookups({ modules, missing, search }: Loader, { lookups }: SourceModule): void {
  for (const [name, found] of lookups) {
    if (found === "missing") missing.add(name);
    if (typeof found === "string" || modules.has(name)) continue;
    modules.set(name, found);
    if (!found.definition.node) search.typedNamespaces.add(name);
  }
}

function report({ reporter, definition }: SourceModule, { error, guess, advice }: ImportFailure, line: number): void {
  reporter.error(error, startOfLine(line));
  if (guess && !definition.node?.ignoreComments.some((comment) => comment.line === line))
    reporter.note(guess, startOfLine(line));
  for (const note of advice) reporter.note(note, startOfLine(line), { onlyOnce: true });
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

/** Loads the module if it is one of the user's. Says why if it cannot be had. */
function load(loader: Loader, name: string): ImportFailure | undefined {
  const { search, library, configuration, missing, failures } = loader;
  const options = configuration.optionsFor(name);
  const own = CORE_MODULES.has(name) ? undefined : findOwnModule(search, name);
  if ((!own || own.kind === "namespace") && library.findModule(name)) {
    if (options.followImportsForStubs && options.followImports === "skip" && !CORE_MODULES.has(name)) missing.add(name);
    return undefined;
  }
  const file = findModule(search, name, options.followUntypedImports);
  const follow = file?.kind === "source" || options.followImportsForStubs ? options.followImports : "normal";
  if (file && (follow === "normal" || follow === "silent")) {
    const isLibrary =
      search.files.host?.libraryFolders !== undefined && isAbsolute(file.path) && !search.files.isGiven(file.path);
    const isSilent =
      isLibrary ||
      follow === "silent" ||
      (file.isInstalled && configuration.settings.get("silence_site_packages") !== false);
    const known = isLibrary ? loader.shared.get(name) : undefined;
    if (known) loader.modules.set(name, known);
    else addModule(loader, name, file, { isSilent, isLibrary });
    return undefined;
  }
  missing.add(name);
  if (file) return follow === "error" ? messages.importIgnored(name) : undefined;
  if (options.ignoreMissingImports) return undefined;
  if (!failures.has(name)) failures.set(name, missingModule(search, name, loader.modules, library));
  return failures.get(name);
}
