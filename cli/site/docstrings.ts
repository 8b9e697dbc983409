/**
 * Finds the docstrings that a published block may come from. It goes by the block's text, so it does not matter which
 * tool put it on the page, nor whether that tool read an installed copy of the library.
 */
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { holdsClaim } from "../../plugins/examples/claims/markers.ts";
import { readText, UnreadableError } from "../../plugins/examples/disk.ts";
import { normalizeText, readPage, type Fence } from "../../plugins/examples/finding/page.ts";
import { searchFolders, SIGN_OF_EXAMPLE } from "../docs/pages.ts";
import { identityOf, type Published } from "./published.ts";

export interface DocstringBlock {
  readonly file: string;
  readonly fence: Fence;
  /** The name of the last function or class above it; else that of its module. */
  readonly owner: string;
}

/** The likeliest come first, and `ties` of them are equally likely. */
export type DocstringSearch = (
  block: Published,
  folders: readonly string[],
) => { found: DocstringBlock[]; ties: number };

function moduleOf(file: string): string {
  const stem = basename(file).replace(/\.pyi?$/, "");
  return stem === "__init__" ? basename(dirname(file)) : stem;
}

function blocksOf(file: string): DocstringBlock[] {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    // Whatever the site publishes of it is then checked as generated code.
    if (error instanceof UnreadableError) return [];
    throw error;
  }
  if (!SIGN_OF_EXAMPLE.test(text)) return [];
  const { fences, carrier, lines } = readPage(text, file, "docstrings");
  const source = normalizeText(text).split("\n");
  const inStrings = new Set(lines.map((_, index) => carrier.placeOf(index + 1).line));
  const nameOn = (line: string): string | undefined => /^\s*(?:async\s+)?(?:def|class)\s+(\w+)/.exec(line)?.[1];
  const names = source.map((line, index) => (inStrings.has(index + 1) ? undefined : nameOn(line)));
  return fences.map((fence) => {
    const above = names.slice(0, carrier.placeOf(fence.line + 1).line);
    return { file, fence, owner: above.findLast(Boolean) ?? moduleOf(file) };
  });
}

function indexOf(files: readonly string[]): Map<string, DocstringBlock[]> {
  const index = new Map<string, DocstringBlock[]>();
  for (const block of files.flatMap(blocksOf)) {
    const identity = identityOf(block.fence.code);
    if (!index.get(identity)?.push(block)) index.set(identity, [block]);
  }
  return index;
}

export function createDocstringSearch(): DocstringSearch {
  const indexes = new Map<string, Map<string, DocstringBlock[]>>();

  /** `paths` are files and folders. */
  function holding(paths: readonly string[], { code }: Published): DocstringBlock[] {
    const key = paths.join("\0");
    const files = (): readonly string[] => searchFolders(paths, (path) => /\.pyi?$/.test(path)).pages;
    if (!indexes.has(key)) indexes.set(key, indexOf(files().map((path) => resolve(path))));
    return indexes.get(key)?.get(identityOf(code)) ?? [];
  }

  return (block, folders) => {
    const { file = "", owner = "" } = block;
    const own = holding(folders, block);
    // Another project's docstrings are none of our business, unless they make claims.
    const isAskedFor = own.length === 0 && holdsClaim(block.code) && /\.pyi?$/.test(file) && existsSync(file);
    const all = isAskedFor ? holding([file], block) : own;
    const inFile = all.filter((each) => each.file === file);
    const names = owner.split(".");
    const likeness = (each: DocstringBlock): number =>
      2 * Number(each.owner === names.at(-1)) + Number(names.includes(moduleOf(each.file)));
    const found = (inFile.length > 0 ? inFile : all).toSorted((a, b) => likeness(b) - likeness(a));
    return { found, ties: found.filter((each) => likeness(each) === likeness(found[0])).length };
  };
}
