/** A submodule is an attribute of its package only for a module that imports it, directly or through others. */
import type { Library, ModuleDefinition } from "../../types/symbols.ts";
import { ancestorsOf } from "./finder.ts";
import { wantedBy } from "./import-scan.ts";
import { moduleNamed, type LoadedProgram } from "./loader.ts";

export type SubmoduleFinder = (name: string, asker: ModuleDefinition) => ModuleDefinition | undefined;

/** How far the imports of one module have been followed. */
interface Search {
  readonly reached: Set<string>;
  /** What remains to follow, cheapest first: the user's modules, the standard library, other libraries. */
  readonly waiting: readonly [own: string[], standard: string[], libraries: string[]];
}

export function createSubmoduleFinder(program: LoadedProgram, library: Library): SubmoduleFinder {
  const { modules, borrowed, libraries } = program;
  const searches = new Map<string, Search>();
  const ownImports = new Map<string, string[]>();
  const exists = (name: string): boolean => moduleNamed(program, library, name) !== undefined;

  function importsOf(name: string): readonly string[] {
    const own = modules.get(name);
    if (!own) return library.findModule(name) ? library.importsOf(name) : (libraries?.importsOf(name) ?? []);
    const names = ownImports.get(name) ?? wantedBy(own, exists).map((each) => each.name);
    ownImports.set(name, names);
    return names;
  }

  function reach({ reached, waiting }: Search, imported: string): void {
    for (const name of [...ancestorsOf(imported), imported]) {
      if (reached.has(name)) continue;
      reached.add(name);
      waiting[modules.has(name) ? 0 : library.findModule(name) ? 1 : 2].push(name);
    }
  }

  function isImportedBy(asker: string, name: string): boolean {
    const search = searches.get(asker) ?? { reached: new Set<string>(), waiting: [[], [], []] };
    searches.set(asker, search);
    for (const start of [asker, "builtins"]) reach(search, start);
    while (!search.reached.has(name)) {
      const next = search.waiting.find((names) => names.length > 0)?.shift();
      if (next === undefined) return false;
      for (const imported of importsOf(next)) reach(search, imported);
    }
    return true;
  }

  return (name, asker) => {
    const ofLibrary = libraries?.findImported(name, borrowed.keys());
    if (ofLibrary ?? libraries?.opened.has(name)) return ofLibrary;
    const module = moduleNamed(program, library, name);
    return module && isImportedBy(asker.fullName, name) ? module : undefined;
  };
}
