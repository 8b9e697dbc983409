/** What an import of a name leads to, under the options that say which imports are followed. */
import type { Library } from "../../types/symbols.ts";
import type { Configuration } from "../options/configuration.ts";
import { listIn } from "../options/layers.ts";
import { isAbsolute } from "./files.ts";
import { findModule, findOwnModule, type ModuleFile, type SearchPath } from "./finder.ts";
import { SourcesError } from "./sources.ts";

export interface Surroundings {
  readonly search: SearchPath;
  readonly configuration: Configuration;
  readonly library: Library;
}

export type Location =
  | { readonly kind: "standard" | "skipped" | "refused" | "absent" }
  /** The errors of a `silent` module are not shown. Nor are those of a `library`, which is also not the user's to change. */
  | { readonly kind: "own" | "silent" | "library"; readonly file: ModuleFile };

/** The checker's own reasoning rests on these, so no file of the user's can stand in for them. */
export const CORE_MODULES = new Set([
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

export function locate({ search, configuration, library }: Surroundings, name: string): Location {
  if (CORE_MODULES.has(name)) return { kind: "standard" };
  const options = configuration.optionsFor(name);
  const own = findOwnModule(search, name);
  if ((!own || own.kind === "namespace") && library.findModule(name))
    return { kind: options.followImportsForStubs && options.followImports === "skip" ? "skipped" : "standard" };
  const file = findModule(search, name, options);
  if (!file) return { kind: "absent" };
  const follow = file.kind === "source" || options.followImportsForStubs ? options.followImports : "normal";
  if (follow !== "normal" && follow !== "silent") return { kind: follow === "error" ? "refused" : "skipped" };
  const { files } = search;
  const isDocumented = files.host?.libraryFolders !== undefined && isAbsolute(file.path) && !files.isGiven(file.path);
  if (isDocumented || (file.isInstalled && configuration.settings.get("silence_site_packages") !== false))
    return { kind: "library", file };
  return { kind: follow === "silent" ? "silent" : "own", file };
}

export function readSource({ search: { files }, configuration }: Surroundings, file: ModuleFile): string {
  if (file.kind === "namespace") return "";
  const shadows = listIn(configuration.flags, "shadow_file");
  const shadowed = shadows.findIndex(
    (path, index) => index % 2 === 0 && files.locate(path) === files.locate(file.path),
  );
  const source = files.read(shadowed < 0 ? file.path : shadows[shadowed + 1]);
  if (source === undefined) throw new SourcesError(file.path, ["Cannot read file: No such file or directory"]);
  return source;
}
