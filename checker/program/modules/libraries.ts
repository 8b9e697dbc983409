/** Finds and opens the modules of installed and documented libraries, each when a name needs it. */
import { createModuleOpener } from "../../semantics/libraries/installed.ts";
import { LIBRARY_CHECKER } from "../../statements/on-demand.ts";
import type { ModuleDefinition } from "../../types/symbols.ts";
import { ancestorsOf, type ModuleFile } from "./finder.ts";
import { wantedBy } from "./import-scan.ts";
import { locate, readSource, type Surroundings } from "./locate.ts";
import { hasBlocker, readModule, type SourceModule } from "./source-module.ts";

/** A library has a syntax error, or imports the user's code. Then the whole program is loaded, as mypy loads it. */
export class NeedsWholeProgram extends Error {}

/** The check that is using the libraries. */
export interface Borrower extends Surroundings {
  /** The user's modules. */
  readonly modules: ReadonlyMap<string, unknown>;
}

export interface Libraries {
  lendTo(borrower: Borrower): void;
  /** The first part of every name that has been looked for. */
  readonly topNames: ReadonlySet<string>;
  /** The modules that have been opened, whether or not they have been read. */
  readonly opened: ReadonlyMap<string, ModuleDefinition>;
  open(name: string, file: ModuleFile): ModuleDefinition;
  /** A submodule is an attribute of its package only if something imports it: these modules, or what they import. */
  findImported(name: string, importers: Iterable<string>): ModuleDefinition | undefined;
  /** All that a module imports; nothing if there is no such module. */
  importsOf(name: string): readonly string[];
  /** Whether its package imports it in vain. */
  isMissing(name: string): boolean;
}

type Extent = "outline" | "whole";

export function createLibraries(first: Borrower): Libraries {
  let borrower = first;
  const topNames = new Set<string>();
  const opened = new Map<string, ModuleDefinition>();
  const files = new Map<string, ModuleFile>();
  const outlines = new Map<string, SourceModule>();
  const imports = { outline: new Map<string, string[]>(), whole: new Map<string, string[]>() };
  const openModule = createModuleOpener({
    library: first.library,
    checker: LIBRARY_CHECKER,
    findModule,
    findSubmodule: (name, asker) => findImported(name, [asker.fullName]) ?? first.library.findModule(name),
    isMissingModule: isMissing,
  });

  function findModule(name: string): ModuleDefinition | undefined {
    const known = opened.get(name);
    if (known) return known;
    topNames.add(name.split(".")[0]);
    const location = locate(borrower, name);
    if (location.kind === "standard") return borrower.library.findModule(name);
    if (!("file" in location)) return undefined;
    if (location.kind !== "library" || borrower.modules.has(name)) throw new NeedsWholeProgram();
    return open(name, location.file);
  }

  function open(name: string, file: ModuleFile): ModuleDefinition {
    const known = opened.get(name);
    if (known) return known;
    const module = openModule(
      { name, path: file.path, isStub: file.kind === "stub", isPackage: file.isPackage },
      () => {
        const { definition, options, facts } = read(name, "outline");
        return { node: definition.node, options, facts };
      },
    );
    topNames.add(name.split(".")[0]);
    opened.set(name, module);
    files.set(name, file);
    return module;
  }

  function read(name: string, extent: Extent): SourceModule {
    const known = extent === "outline" && outlines.get(name);
    if (known) return known;
    const file = files.get(name)!;
    const role = extent === "outline" ? "outline" : "silent";
    const module = readModule(name, file, readSource(borrower, file), borrower.configuration.optionsFor(name), role);
    if (hasBlocker(module)) throw new NeedsWholeProgram();
    if (extent === "outline") outlines.set(name, module);
    return module;
  }

  function importsOf(name: string, extent: Extent): string[] {
    const known = imports[extent].get(name);
    if (known) return known;
    const isModule = (each: string): boolean =>
      opened.has(each) || borrower.library.findModule(each) !== undefined || "file" in locate(borrower, each);
    const wanted = wantedBy(read(name, extent), isModule, extent === "outline" ? "top-level" : "anywhere");
    const names = wanted.map((each) => each.name);
    imports[extent].set(name, names);
    return names;
  }

  function reaches(importers: readonly string[], wanted: string, extent: Extent): boolean {
    const reached = new Set(importers);
    // A set's loop also meets what is added during it.
    for (const name of reached) {
      if (findModule(name)?.isStandardLibrary === false) for (const each of importsOf(name, extent)) reached.add(each);
      if (reached.has(wanted)) return true;
    }
    return false;
  }

  function findImported(name: string, importers: Iterable<string>): ModuleDefinition | undefined {
    const module = opened.has(ancestorsOf(name).at(-1) ?? "") ? findModule(name) : undefined;
    const roots = [...importers];
    // Only a module that is imported inside a function, or nowhere, costs a reading of everything.
    return module && (reaches(roots, name, "outline") || reaches(roots, name, "whole")) ? module : undefined;
  }

  function isMissing(name: string): boolean {
    const parent = ancestorsOf(name).at(-1) ?? "";
    return opened.has(parent) && importsOf(parent, "outline").includes(name) && !findModule(name);
  }

  return {
    lendTo: (next) => void (borrower = next),
    topNames,
    opened,
    open,
    findImported,
    importsOf: (name) => (findModule(name) ? importsOf(name, "whole") : []),
    isMissing,
  };
}
