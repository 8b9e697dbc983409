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
  const importedLibraries = new Map<string, string[]>();
  const exists = (name: string): boolean => moduleNamed(program, library, name) !== undefined;

  function importsOf(name: string): readonly string[] {
    const own = modules.get(name);
    if (!own) return library.findModule(name) ? library.importsOf(name) : (libraries?.importsOf(name) ?? []);
    const names = ownImports.get(name) ?? wantedBy(own, exists).map((each) => each.name);
    ownImports.set(name, names);
    return names;
  }

  /** `from a.b.c import x` reaches `a.b.c` alone, where `import a.b.c` also lists `a.b`. */
  function reach({ reached, waiting }: Search, name: string): void {
    if (reached.has(name)) return;
    reached.add(name);
    waiting[modules.has(name) ? 0 : library.findModule(name) ? 1 : 2].push(name);
  }

  function librariesImportedBy(asker: string): string[] {
    const known = importedLibraries.get(asker);
    if (known) return known;
    const reached = new Set([...ancestorsOf(asker), asker]);
    // A set's loop also meets what is added during it.
    for (const name of reached) if (modules.has(name)) for (const imported of importsOf(name)) reached.add(imported);
    const names = [...reached].filter((name) => borrowed.has(name));
    importedLibraries.set(asker, names);
    return names;
  }

  function isImportedBy(asker: string, name: string): boolean {
    const search = searches.get(asker) ?? { reached: new Set<string>(), waiting: [[], [], []] };
    searches.set(asker, search);
    for (const start of [...ancestorsOf(asker), asker, "builtins"]) reach(search, start);
    while (!search.reached.has(name)) {
      const next = search.waiting.find((names) => names.length > 0)?.shift();
      if (next === undefined) return false;
      for (const imported of importsOf(next)) reach(search, imported);
    }
    return true;
  }

  return (name, asker) => {
    const isInLibrary = libraries?.opened.has(ancestorsOf(name).at(-1) ?? "");
    const ofLibrary = isInLibrary ? libraries?.findImported(name, librariesImportedBy(asker.fullName)) : undefined;
    if (ofLibrary ?? libraries?.opened.has(name)) return ofLibrary;
    const module = moduleNamed(program, library, name);
    return module && isImportedBy(asker.fullName, name) ? module : undefined;
  };
}
