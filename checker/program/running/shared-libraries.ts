/** Keeps a host's libraries from check to check, unless a file that is handed in could answer one of their imports. */
import { GIVEN_PACKAGES, type Host } from "../modules/files.ts";
import { type Borrower, createLibraries, type Libraries } from "../modules/libraries.ts";

/** Options change what a library's modules mean, so each set of them has its own. This bounds the memory. */
const MOST_KEPT = 8;

export function createLender(): (borrower: Borrower) => Libraries {
  const byHost = new WeakMap<Host, Map<string, Libraries>>();

  return (borrower) => {
    const { host, givenPaths, read } = borrower.search.files;
    const { settings, configFile } = borrower.configuration;
    const givenNames = givenPaths.flatMap((path) => path.split("/").map((part) => part.replace(/\.pyi?$/, "")));
    if (!host?.libraryFolders || givenNames.includes(GIVEN_PACKAGES)) return createLibraries(borrower);
    const kept = byHost.get(host) ?? new Map<string, Libraries>();
    byHost.set(host, kept);
    const key = JSON.stringify([[...settings], configFile && read(configFile)]);
    const libraries = kept.get(key) ?? createLibraries(borrower);
    if (givenNames.some((name) => libraries.topNames.has(name))) return createLibraries(borrower);
    // The least recently used comes first.
    kept.delete(key);
    kept.set(key, libraries);
    const unused = [...kept.keys()].filter((each) => each !== key && kept.get(each)?.opened.size === 0);
    if (kept.size > MOST_KEPT) kept.delete(unused[0] ?? [...kept.keys()][0]);
    libraries.lendTo(borrower);
    return libraries;
  };
}
