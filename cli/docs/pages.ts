/** Finds the pages that paths on the command line stand for. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { holdsClaim } from "../../plugins/examples/claims/markers.ts";
import { InputError, isSamePath, PAGE_ENDINGS } from "../../plugins/examples/disk.ts";
import { formatOf, readPage } from "../../plugins/examples/finding/page.ts";
import type { Source } from "../../plugins/examples/settings/options.ts";
import type { Verifier } from "../../plugins/examples/verdict/verifier.ts";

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
function isForeign(folder: string): boolean {
  return ["node_modules", "site-packages"].includes(basename(folder)) || existsSync(join(folder, "pyvenv.cfg"));
}

function whatPagesAre(path: string): string {
  const source = sourceOf(path);
  return source ? `"--sources ${source}" makes it one` : `pages end in ${PAGE_ENDINGS.join(", ")}`;
}

const OPTIONS = { ignorecase: false, allowRelativePaths: true };
/** What any example in a docstring has. */
export const SIGN_OF_EXAMPLE = />>>|```|~~~|::/;

function sourceOf(path: string): Source | undefined {
  const format = formatOf(path);
  return format === "docstrings" ? format : format === "notebook" ? "notebooks" : undefined;
}

function hasPageEnding(path: string): boolean {
  return PAGE_ENDINGS.some((ending) => path.toLowerCase().endsWith(ending));
}

/** A Python file or a notebook is a page if it has examples that `sources` asks for, or one with a claim. */
export function isPage(path: string, { projectOf }: Pick<Verifier, "projectOf">, isNamed = false): boolean {
  const source = sourceOf(path);
  if (!source) return hasPageEnding(path);
  const isAskedFor = (): boolean => projectOf(path).configuration.sources?.includes(source) ?? false;
  if ((isNamed || source === "notebooks") && isAskedFor()) return true;
  let text: string;
  try {
    text = readFileSync(path, "utf8").replaceAll("\0", "");
  } catch {
    return isAskedFor();
  }
  if (source === "docstrings" && !SIGN_OF_EXAMPLE.test(text)) return false;
  if (!isAskedFor() && !/#\s*(?:[EN]:|Revealed|error:|note:)/.test(text)) return false;
  return readPage(text, path).fences.some(({ code }) => isAskedFor() || holdsClaim(code));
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
      patterns: ignore(OPTIONS).add(readFileSync(file, "utf8")),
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

/** Once a deeper file has brought a folder back, these rules must no longer ignore all that is in it. */
function admitting(rules: Rules, folder: string): Rules {
  if (!isIgnored([rules], folder, true)) return rules;
  const path = relative(rules.folder, folder)
    .replaceAll(sep, "/")
    .replace(/[*?[\\]/g, "\\$&");
  return { ...rules, patterns: ignore(OPTIONS).add(rules.patterns).add(`!/${path}/`) };
}

/** Those of the folders above, up to the repository's top. A folder that was asked for by name is never ignored. */
function rulesAbove(folder: string): Rules[] {
  const chain = [folder];
  while (!existsSync(join(chain[0], ".git")) && dirname(chain[0]) !== chain[0]) chain.unshift(dirname(chain[0]));
  const top = existsSync(join(chain[0], ".git")) ? 0 : chain.findIndex((each) => isSamePath(each, process.cwd()));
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

/** Passes over what git ignores and what is other people's. `isChosen` is asked of the files that could be pages. */
export function searchFolders(paths: readonly string[], isChosen: (path: string, isNamed: boolean) => boolean): Found {
  const pages: string[] = [];
  const folders: string[] = [];
  /** Links may lead to one place twice, or in a circle. */
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(realpathSync.native(path)).size;

  function search(folder: string, inherited: readonly Rules[]): void {
    if (!isNew(folder)) return;
    folders.push(folder);
    const rules = [...inherited.map((each) => admitting(each, resolve(folder))), ...rulesIn(resolve(folder))];
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      const isDirectory = entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory();
      const isWanted = isDirectory
        ? !isForeign(path)
        : isDirectory === false && (hasPageEnding(path) || sourceOf(path));
      if (!isWanted || entry.name.startsWith(".") || isIgnored(rules, resolve(path), Boolean(isDirectory))) continue;
      if (isDirectory) search(path, rules);
      else if (isChosen(path, false) && isNew(path)) pages.push(path);
    }
  }

  for (const path of paths) {
    const isDirectory = isFolder(path);
    if (isDirectory === undefined) throw new InputError(`${path}: no such file or folder`);
    if (isDirectory) search(join(path), rulesAbove(resolve(path)));
    else if (!isChosen(path, true)) throw new InputError(`${path}: this is no page; ${whatPagesAre(path)}`);
    else if (isNew(path)) pages.push(join(path));
  }
  return { pages, folders };
}

export function findPages(paths: readonly string[], verifier: Pick<Verifier, "projectOf">): Found {
  const found = searchFolders(paths, (path, isNamed) => isPage(path, verifier, isNamed));
  if (found.pages.length === 0) throw new InputError(`No page found in ${paths.join(", ")}; ${whatPagesAre("")}`);
  return found;
}
