/** The files of one check: those given in memory, and behind them whatever the host can read. */

/** Lets a check reach files that were not handed in. Paths have forward slashes; relative ones start at the working folder. */
export interface Host {
  readFile(path: string): string | undefined;
  /** The names in a folder, those of folders with a `/` at the end. Gives nothing if it is no folder. */
  listFolder(path: string): readonly string[] | undefined;
  /**
   * The folders in which a Python has packages installed. `executable` is the value of `--python-executable`.
   * It is asked only once an import is found nowhere else.
   */
  installedFolders?(executable: string | undefined): readonly string[];
}

export interface Files {
  read(path: string): string | undefined;
  list(folder: string): ReadonlySet<string> | undefined;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
}

/** With forward slashes, and with no `.` or needless `..` parts. The working folder is `""`. */
export function joinPath(...parts: string[]): string {
  const path = parts.filter(Boolean).join("/").replaceAll("\\", "/");
  const kept: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (part !== "." && part !== "") kept.push(part);
  }
  return (/^\/\/?/.exec(path)?.[0] ?? "") + kept.join("/");
}

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf("/");
  return [path.slice(0, slash === 0 ? 1 : Math.max(slash, 0)), path.slice(slash + 1)];
}

/** All that is asked about a path is answered from its folder's listing: one read each, and exact in letter case. */
export function createFiles(given: Readonly<Record<string, string>>, host: Host | undefined): Files {
  const texts = new Map(Object.entries(given).map(([path, text]) => [joinPath(path), text]));
  const givenNames = namesByFolder(texts.keys());
  const listings = new Map<string, ReadonlySet<string> | undefined>();

  function list(folder: string): ReadonlySet<string> | undefined {
    if (!host) return givenNames.get(folder);
    if (!listings.has(folder)) {
      const [inMemory, onHost] = [givenNames.get(folder), host.listFolder(folder || ".")];
      listings.set(folder, onHost ? new Set([...(inMemory ?? []), ...onHost]) : inMemory);
    }
    return listings.get(folder);
  }

  return {
    list,
    read: (path) => texts.get(joinPath(path)) ?? host?.readFile(path),
    isFolder: (path) => list(joinPath(path)) !== undefined,
    isFile(path) {
      const [folder, name] = splitPath(joinPath(path));
      return list(folder)?.has(name) ?? false;
    },
  };
}

function namesByFolder(paths: Iterable<string>): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (const path of paths) {
    let [folder, name] = splitPath(path);
    while (name !== "/") {
      const known = folders.get(folder);
      folders.set(folder, (known ?? new Set<string>()).add(name));
      if (known) break;
      [folder, name] = splitPath(folder);
      name += "/";
    }
  }
  return folders;
}
