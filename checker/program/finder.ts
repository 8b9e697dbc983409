/** Which file a module name stands for, and which module a file is. */
import { joinPath, type Files } from "./files.ts";

export interface ModuleFile {
  /** A folder, for a namespace package. */
  readonly path: string;
  readonly kind: "source" | "stub" | "namespace";
  readonly isPackage: boolean;
  /** Under `site-packages`, where errors are not the user's to mend. */
  readonly isInstalled: boolean;
}

export interface SearchPath {
  readonly files: Files;
  readonly roots: readonly string[];
  readonly namespacePackages: boolean;
}

const SITE_PACKAGES = "site-packages";

function hasInit(files: Files, folder: string): boolean {
  return ["__init__.pyi", "__init__.py"].some((name) => files.read(joinPath(folder, name)) !== undefined);
}

/** The module's name reaches up to the outermost enclosing package; the folder above that is its root. */
export function locateEntry(files: Files, path: string): { name: string; root: string; file: ModuleFile } {
  const folders = joinPath(path).split("/");
  const stem = (folders.pop() ?? "").replace(/\.pyi?$/, "");
  const outermost = folders.findIndex(
    (_, index) => folders.slice(index).every(isIdentifier) && hasInit(files, folders.slice(0, index + 1).join("/")),
  );
  const split = outermost < 0 ? folders.length : outermost;
  const isPackage = stem === "__init__" && split < folders.length;
  return {
    name: [...folders.slice(split), ...(isPackage ? [] : [stem])].join("."),
    root: folders.slice(0, split).join("/"),
    file: { path, kind: path.endsWith(".pyi") ? "stub" : "source", isPackage, isInstalled: false },
  };
}

function isIdentifier(name: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name);
}

/** A package comes before a module of its name, and a stub before its source. */
function findIn(
  { files, namespacePackages }: SearchPath,
  root: string,
  parts: readonly string[],
  isInstalled: boolean,
): ModuleFile | undefined {
  const isInPackages = parts
    .slice(0, -1)
    .every((_, index) => hasInit(files, joinPath(root, ...parts.slice(0, index + 1))));
  if (!namespacePackages && !isInPackages) return undefined;
  const base = joinPath(root, ...parts);
  const path = ["/__init__.pyi", "/__init__.py", ".pyi", ".py"]
    .map((ending) => base + ending)
    .find((each) => files.read(each) !== undefined);
  if (path)
    return {
      path,
      kind: path.endsWith(".pyi") ? "stub" : "source",
      isPackage: path.startsWith(`${base}/`),
      isInstalled,
    };
  return namespacePackages && files.isDirectory(base)
    ? { path: base, kind: "namespace", isPackage: true, isInstalled }
    : undefined;
}

/** Among the user's own files, which come before the standard library. */
export function findOwnModule(search: SearchPath, name: string): ModuleFile | undefined {
  const found = search.roots.flatMap((root) => findIn(search, root, name.split("."), false) ?? []);
  return found.find(({ kind }) => kind !== "namespace") ?? found[0];
}

/** PEP 561: a `-stubs` package, or else the package itself, which counts as typed only with a `py.typed`. */
export function findInstalledModule(
  search: SearchPath,
  name: string,
): { file: ModuleFile; isTyped: boolean } | undefined {
  const [top, ...rest] = name.split(".");
  const stubs = findIn(search, SITE_PACKAGES, [`${top}-stubs`, ...rest], true);
  if (stubs) return { file: stubs, isTyped: true };
  const file = findIn(search, SITE_PACKAGES, [top, ...rest], true);
  const hasMarker = [top, ...rest].some(
    (_, index, parts) =>
      search.files.read(joinPath(SITE_PACKAGES, ...parts.slice(0, index + 1), "py.typed")) !== undefined,
  );
  return file && { file, isTyped: hasMarker };
}
