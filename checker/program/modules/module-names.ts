/** Which module a file is, and from which folder its name is counted. */
import type { Configuration } from "../options/configuration.ts";
import { splitPath, type Files } from "./files.ts";
import { hasInit } from "./finder.ts";
import { OptionsError } from "../options/settings.ts";

interface Package {
  /** Empty for the root itself. */
  readonly parts: readonly string[];
  readonly root: string;
}

interface NamedFile {
  readonly name: string;
  readonly root: string;
  readonly isPackage: boolean;
}

const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;

/** A name reaches up to an explicit base, or else to the outermost enclosing folder with an `__init__`. */
export function createModuleNamer(
  files: Files,
  { settings, searchPath, global }: Configuration,
): (path: string) => NamedFile {
  const bases = new Set(settings.get("explicit_package_bases") ? [...searchPath, ""] : []);
  if (bases.size > 0 && !global.namespacePackages)
    throw new OptionsError("Can only use --explicit-package-bases with --namespace-packages");
  const known = new Map<string, Package | undefined>();

  function packageAt(folder: string): Package | undefined {
    if (!known.has(folder)) known.set(folder, bases.has(folder) ? { parts: [], root: folder } : enclosing(folder));
    return known.get(folder);
  }

  function enclosing(folder: string): Package | undefined {
    const parent = files.parentOf(folder);
    if (parent === undefined) return undefined;
    const name = splitPath(files.absolute(folder))[1].replace(/-stubs$/, "");
    const isRegular = hasInit(files, folder);
    if (isRegular && !IDENTIFIER.test(name))
      throw new OptionsError(`${name} contains __init__.py but is not a valid Python package name`);
    if (!isRegular && !(global.namespacePackages && IDENTIFIER.test(name))) return undefined;
    const outer = packageAt(parent) ?? (isRegular ? { parts: [], root: parent } : undefined);
    return outer && { parts: [...outer.parts, name], root: outer.root };
  }

  return (path) => {
    const [folder, fileName] = splitPath(files.locate(path));
    const stem = fileName.replace(/\.pyi?$/, "");
    if (stem === fileName)
      return { name: settings.get("scripts_are_modules") ? stem : "__main__", root: folder, isPackage: false };
    const { parts, root } = packageAt(folder) ?? { parts: [], root: folder };
    const isPackage = stem === "__init__" && parts.length > 0;
    return { name: (isPackage ? parts : [...parts, stem]).join("."), root, isPackage };
  };
}
