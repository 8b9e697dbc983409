/** Finds the Python files under a folder, leaving out what is excluded. */
import { joinPath, splitPath, type Files } from "./files.ts";
import { compilePythonPattern } from "../options/python-pattern.ts";
import { listIn, type Layer } from "../options/layers.ts";

/** `name` ends with a slash if it is a folder's. */
export type Exclusion = (folder: string, name: string) => boolean;

const NEVER_SEARCHED = /^(\.|(__pycache__|site-packages|node_modules)\/$)/;

export function createExclusion(files: Files, settings: Layer): Exclusion {
  const patterns = listIn(settings, "exclude").map(compilePythonPattern);
  const isIgnoredByGit = settings.get("exclude_gitignore") ? files.host?.isIgnoredByGit : undefined;
  return (folder, name) => {
    const path = patterns.length > 0 ? relativeTo(files.absolute(""), files.absolute(folder)) + name : "";
    return patterns.some((pattern) => pattern.test(path)) || Boolean(isIgnoredByGit?.(files.absolute(folder), name));
  };
}

/** Empty, or with a slash at the end. */
function relativeTo(base: string, folder: string): string {
  const [from, to] = [base, folder].map((path) => path.split("/").filter(Boolean));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return (
    "../".repeat(from.length - shared) +
    to
      .slice(shared)
      .map((part) => `${part}/`)
      .join("")
  );
}

/** In mypy's order: `__init__`, folders, stubs, sources. */
export function sortedNames(files: Files, folder: string, isExcluded: Exclusion): string[] {
  const keyOf = (name: string): string =>
    `${name.startsWith("__init__.") ? 0 : 1}${["/", "i", "y"].indexOf(name.slice(-1))}${stemOf(name)}`;
  return [...(files.list(folder) ?? [])]
    .filter((name) => /(\/|\.pyi?)$/.test(name) && !NEVER_SEARCHED.test(name) && !isExcluded(folder, name))
    .map((name) => ({ name, key: keyOf(name) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name }) => name);
}

function stemOf(name: string): string {
  return name.replace(/(\/|\.pyi?)$/, "");
}

/** Of a folder with sources, a stub and a source that share a name, only the first counts. */
export function filesUnder(files: Files, folder: string, isExcluded: Exclusion): string[] {
  const taken = new Set<string>();
  return sortedNames(files, folder, isExcluded).flatMap((name) => {
    if (taken.has(stemOf(name))) return [];
    const found = name.endsWith("/") ? filesUnder(files, joinPath(folder, name), isExcluded) : [joinPath(folder, name)];
    if (found.length > 0) taken.add(stemOf(name));
    return found;
  });
}

/** For the config file's `files`. A pattern that matches nothing stands for itself. */
export function expandGlob(files: Files, pattern: string): string[] {
  const found = matchesOf(files, joinPath(pattern));
  return found.length > 0 ? found : [pattern];
}

function matchesOf(files: Files, pattern: string): string[] {
  if (!/[*?[]/.test(pattern)) return files.isFile(pattern) || files.isFolder(pattern) ? [pattern] : [];
  const [above, part] = splitPath(pattern);
  const visible = (folder: string): string[] =>
    [...(files.list(folder) ?? [])].filter((name) => part.startsWith(".") || !name.startsWith(".")).sort();
  const withInner = (folder: string): string[] => [
    folder,
    ...visible(folder).flatMap((name) => (name.endsWith("/") ? withInner(joinPath(folder, name)) : [])),
  ];
  if (part === "**") return matchesOf(files, above).flatMap(withInner);
  const source = part.replace(/\[!?\w[\w-]*\]|\W/g, (token) =>
    token === "*" ? ".*" : token === "?" ? "." : token.length > 1 ? token.replace("[!", "[^") : `\\${token}`,
  );
  const matcher = new RegExp(`^${source}/?$`);
  return matchesOf(files, above).flatMap((folder) =>
    visible(folder).flatMap((name) => (matcher.test(name) ? joinPath(folder, name) : [])),
  );
}
