/** Finds the pages that paths on the command line stand for. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { InputError, PAGE_ENDINGS } from "../../plugins/examples/disk.ts";

export interface Found {
  readonly pages: readonly string[];
  /** Those that were searched, in which a new page may appear. */
  readonly folders: readonly string[];
}

/** The patterns of one `.gitignore`. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** Other people's pages. */
const FOREIGN_FOLDERS = new Set(["node_modules", "site-packages"]);

function isPage(path: string): boolean {
  return PAGE_ENDINGS.some((ending) => path.toLowerCase().endsWith(ending));
}

/** Nothing for a path that leads nowhere, such as a broken link. */
function isFolder(path: string): boolean | undefined {
  try {
    return statSync(path).isDirectory();
  } catch {
    return undefined;
  }
}

function rulesIn(folder: string): Rules[] {
  const files = [".git/info/exclude", ".gitignore"].map((name) => join(folder, name));
  return files
    .filter((file) => isFolder(file) === false)
    .map((file) => ({
      folder,
      patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(file, "utf8")),
    }));
}

/** The deepest file that has a word on the path decides. */
function isIgnored(rules: readonly Rules[], path: string, isDirectory: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(
      relative(folder, path).replaceAll(sep, "/") + (isDirectory ? "/" : ""),
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Those of the folders above, up to the repository's top. A folder that was asked for by name is never ignored. */
function rulesAbove(folder: string): Rules[] {
  const chain = [folder];
  while (!existsSync(join(chain[0], ".git")) && dirname(chain[0]) !== chain[0]) chain.unshift(dirname(chain[0]));
  const top = existsSync(join(chain[0], ".git")) ? 0 : chain.indexOf(process.cwd());
  return chain
    .slice(top, -1)
    .flatMap(rulesIn)
    .filter((rules) => !isIgnored([rules], folder, true));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    console.error(`typeproof: ${folder}: this folder cannot be read (${(error as NodeJS.ErrnoException).code})`);
    return [];
  }
}

export function findPages(paths: readonly string[]): Found {
  const pages: string[] = [];
  const folders: string[] = [];
  /** Links may lead to one place twice, or in a circle. */
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(realpathSync.native(path)).size;

  function search(folder: string, inherited: readonly Rules[]): void {
    if (!isNew(folder)) return;
    folders.push(folder);
    const rules = [...inherited, ...rulesIn(resolve(folder))];
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      const isDirectory = entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory();
      const isWanted = isDirectory ? !FOREIGN_FOLDERS.has(entry.name) : isDirectory === false && isPage(path);
      if (!isWanted || entry.name.startsWith(".") || isIgnored(rules, resolve(path), Boolean(isDirectory))) continue;
      if (isDirectory) search(path, rules);
      else if (isNew(path)) pages.push(path);
    }
  }

  for (const path of paths) {
    const isDirectory = isFolder(path);
    if (isDirectory === undefined) throw new InputError(`${path}: no such file or folder`);
    if (isDirectory) search(join(path), rulesAbove(resolve(path)));
    else if (!isPage(path)) throw new InputError(`${path}: this is no page; pages end in ${PAGE_ENDINGS.join(", ")}`);
    else if (isNew(path)) pages.push(join(path));
  }
  if (pages.length === 0)
    throw new InputError(`No page found in ${paths.join(", ")}; pages end in ${PAGE_ENDINGS.join(", ")}`);
  return { pages, folders };
}
