/** Which file a module name stands for: among the user's own, and among installed packages by PEP 561. */
import { joinPath, type Files } from "./files.ts";

export interface ModuleFile {
  /** A folder, for a namespace package. */
  readonly path: string;
  readonly kind: "source" | "stub" | "namespace";
  readonly isPackage: boolean;
  /** In an installed package, where errors are not the user's to mend. */
  readonly isInstalled: boolean;
}

export interface SearchPath {
  readonly files: Files;
  /** The roots that hold something of this name, in the order in which they are searched. */
  readonly rootsWith: (top: string) => readonly string[];
  /** A function, because the answer can cost the start of a Python. */
  readonly installedRoots: () => readonly string[];
  readonly namespacePackages: boolean;
  /** The installed packages in which a typed one has been found. Only then does mypy accept a namespace package. */
  readonly typedNamespaces: Set<string>;
}

interface Match {
  readonly file: ModuleFile;
  /** For each folder between the root and the module, whether it has an `__init__`. */
  readonly parents: readonly boolean[];
}

/** `a` and `a.b` for `a.b.c`. */
export function ancestorsOf(name: string): string[] {
  const ancestors: string[] = [];
  for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) ancestors.push(name.slice(0, dot));
  return ancestors;
}

export function hasInit(files: Files, folder: string): boolean {
  const names = files.list(folder);
  return names !== undefined && (names.has("__init__.py") || names.has("__init__.pyi"));
}

export function fileAt(path: string, { isPackage = false, isInstalled = false } = {}): ModuleFile {
  return { path, kind: path.endsWith(".pyi") ? "stub" : "source", isPackage, isInstalled };
}

/** Each folder of scripts is a root, so there can be as many roots as files. */
export function indexRoots(files: Files, roots: Iterable<string>): SearchPath["rootsWith"] {
  const byName = new Map<string, string[]>();
  for (const root of new Set(roots)) {
    for (const entry of files.list(root) ?? []) {
      const name = entry.replace(/(\/|\.pyi?)$/, "");
      const known = byName.get(name);
      if (!known) byName.set(name, [root]);
      else if (known.at(-1) !== root) known.push(root);
    }
  }
  return (top) => byName.get(top) ?? [];
}

/** A package comes before a module of its name, and a stub before its source. */
function matchIn(files: Files, root: string, parts: readonly string[], origin: "own" | "installed"): Match | undefined {
  const isInstalled = origin === "installed";
  const parents: boolean[] = [];
  let folder = root;
  for (const part of parts.slice(0, -1)) {
    if (!files.list(folder)?.has(`${part}/`)) return undefined;
    folder = joinPath(folder, part);
    parents.push(hasInit(files, folder));
  }
  const [names, name] = [files.list(folder), parts[parts.length - 1]];
  const inner = names?.has(`${name}/`) ? files.list(joinPath(folder, name)) : undefined;
  const init = ["__init__.pyi", "__init__.py"].find((each) => inner?.has(each));
  if (init)
    return { file: fileAt(files.locate(joinPath(folder, name, init)), { isPackage: true, isInstalled }), parents };
  const single = [`${name}.pyi`, `${name}.py`].find((each) => names?.has(each));
  if (single) return { file: fileAt(files.locate(joinPath(folder, single)), { isInstalled }), parents };
  return inner && { file: { path: joinPath(folder, name), kind: "namespace", isPackage: true, isInstalled }, parents };
}

function isRegular({ file, parents }: Match): boolean {
  return file.kind !== "namespace" && !parents.includes(false);
}

/** Where no match lies in regular packages all the way, the one whose first `__init__` is highest wins. */
function best(search: SearchPath, matches: readonly Match[]): ModuleFile | undefined {
  const regular = matches.find(isRegular);
  if (regular || !search.namespacePackages) return regular?.file;
  const height = ({ parents }: Match): number => (parents.includes(true) ? parents.length - parents.indexOf(true) : 0);
  return matches.toSorted((a, b) => height(b) - height(a)).at(0)?.file;
}

function ownMatches({ files, rootsWith }: SearchPath, parts: readonly string[]): Match[] {
  return rootsWith(parts[0]).flatMap((root) => matchIn(files, root, parts, "own") ?? []);
}

/** Among the user's own files, which come before the standard library. */
export function findOwnModule(search: SearchPath, name: string): ModuleFile | undefined {
  const parts = name.split(".");
  return search.rootsWith(parts[0]).length > 0 ? best(search, ownMatches(search, parts)) : undefined;
}

/** Own files first, then `-stubs` packages, then packages with a `py.typed`. */
export function findModule(
  search: SearchPath,
  name: string,
  { followUntypedImports = false } = {},
): ModuleFile | undefined {
  const { files } = search;
  const parts = name.split(".");
  const own = ownMatches(search, parts);
  if (own.some(isRegular)) return best(search, own);
  const roots = search.installedRoots();
  const stubs = roots.flatMap(
    (root) => matchIn(files, root, [`${parts[0]}-stubs`, ...parts.slice(1)], "installed") ?? [],
  );
  const inline = roots.flatMap((root) => {
    const match = matchIn(files, root, parts, "installed");
    const isVouchedFor = match?.file.kind === "namespace" && search.typedNamespaces.has(name);
    return match &&
      (followUntypedImports || isVouchedFor || isMarked(files, root, parts) || hasPartialStubs(files, root, parts[0]))
      ? match
      : [];
  });
  if (stubs.length + inline.length > 0) for (const ancestor of ancestorsOf(name)) search.typedNamespaces.add(ancestor);
  return best(search, [...own, ...stubs, ...inline]);
}

function isMarked(files: Files, root: string, parts: readonly string[]): boolean {
  return parts.some((_, index) => files.isFile(joinPath(root, ...parts.slice(0, index + 1), "py.typed")));
}

/** Partial stubs vouch for the modules that they leave out. */
function hasPartialStubs(files: Files, root: string, top: string): boolean {
  const marker = joinPath(root, `${top}-stubs`, "py.typed");
  return files.isFile(marker) && files.read(marker)?.trim() === "partial";
}

/** For a module that was not found: whether it is there, and lacks only its types. */
export function isInstalledUntyped({ files, installedRoots }: SearchPath, name: string): boolean {
  const parts = name.split(".");
  return installedRoots().some(
    (root) =>
      [`${parts[0]}/`, `${parts[0]}.py`].some((each) => files.list(root)?.has(each)) && !isMarked(files, root, parts),
  );
}
