/**
 * Keeps a host's library from check to check. A module is kept once it is checked, if nothing that was handed in could
 * have been the answer to an import of the library's; and what is kept is used only by checks of which that holds too.
 */
import type { Configuration } from "../options/configuration.ts";
import type { Files, Host } from "../modules/files.ts";
import type { SourceModule } from "../modules/source-module.ts";

export interface SharedModules {
  readonly modules: ReadonlyMap<string, SourceModule>;
  keep(checked: readonly SourceModule[]): void;
}

interface Shelf {
  readonly modules: Map<string, SourceModule>;
  /** The first part of every name that these modules import. */
  readonly topNames: Set<string>;
}

/** Options change what a library's modules mean, so each set of them has a shelf. This bounds the memory. */
const MOST_SHELVES = 8;

export function createSharing(): (files: Files, configuration: Configuration) => SharedModules | undefined {
  const byHost = new WeakMap<Host, Map<string, Shelf>>();

  return ({ host, givenPaths, read }, { settings, configFile }) => {
    if (!host?.libraryFolders) return undefined;
    const shelves = byHost.get(host) ?? new Map<string, Shelf>();
    byHost.set(host, shelves);
    const key = JSON.stringify([[...settings], configFile && read(configFile)]);
    const shelf = shelves.get(key) ?? { modules: new Map(), topNames: new Set() };
    const givenNames = givenPaths.flatMap((path) => path.split("/").map((part) => part.replace(/\.pyi?$|-stubs$/, "")));
    if (givenNames.some((name) => shelf.topNames.has(name))) return undefined;

    function keep(checked: readonly SourceModule[]): void {
      const fresh = checked.filter((module) => module.isLibrary && !shelf.modules.has(module.definition.fullName));
      const names = fresh.flatMap(({ definition, lookups }) => [definition.fullName, ...lookups.keys()]);
      const topNames = new Set(names.map((name) => name.split(".")[0]));
      if (givenNames.some((name) => topNames.has(name))) return;
      for (const module of fresh) shelf.modules.set(module.definition.fullName, module);
      for (const name of topNames) shelf.topNames.add(name);
      // The least recently used comes first.
      shelves.delete(key);
      if (shelf.modules.size > 0) shelves.set(key, shelf);
      if (shelves.size > MOST_SHELVES) shelves.delete([...shelves.keys()][0]);
    }

    return { modules: shelf.modules, keep };
  };
}
