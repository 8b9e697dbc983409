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
  /**
   * Marks the host as holding a library, which is imported from these absolute folders and from the installed ones. Its
   * errors are not shown, and a checker analyses it once for all checks, so after a change to it make a new host.
   */
  readonly libraryFolders?: readonly string[];
  /** For `--exclude-gitignore`. It is given an absolute folder, and a name from its listing. */
  readonly isIgnoredByGit?: (folder: string, name: string) => boolean;
  /** The absolute path of the working folder. Without it, no search for a package or a config file goes above that. */
  readonly workingFolder?: string;
  /** The environment, for `MYPYPATH`, `HOME` and the variables that a config file names. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
}

export interface Files {
  read(path: string): string | undefined;
  list(folder: string): ReadonlySet<string> | undefined;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
  /** Whether the file was handed in. */
  isGiven(path: string): boolean;
  absolute(path: string): string;
  /** The one spelling of a path: relative if it lies in the working folder, and else absolute. */
  locate(path: string): string;
  parentOf(folder: string): string | undefined;
  installedFolders(executable: string | undefined): readonly string[];
  readonly givenPaths: readonly string[];
  readonly host: Host | undefined;
  readonly variables: NonNullable<Host["variables"]>;
}

/** Files that are handed in under this folder count as installed. */
export const GIVEN_PACKAGES = "site-packages";

const UNTIDY = /[\\:]|\/\/|(?:^|\/)\.|\/$/;

/** With forward slashes, and a capital drive letter, and no `.` or needless `..` parts. The working folder is `""`. */
export function joinPath(...parts: string[]): string {
  const joined = parts.length === 1 ? parts[0] : parts.filter(Boolean).join("/");
  if (!UNTIDY.test(joined)) return joined;
  const path = joined.replaceAll("\\", "/");
  const drive = /^[A-Za-z]:\//.exec(path)?.[0].toUpperCase() ?? "";
  const kept: string[] = [];
  for (const part of path.slice(drive.length).split("/")) {
    if (part === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (part !== "." && part !== "") kept.push(part);
  }
  return (/^\/\/?/.exec(parts.find(Boolean)?.replaceAll("\\", "/") ?? "")?.[0] ?? drive) + kept.join("/");
}

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[/\\]/.test(path);
}

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf("/");
  // The top folder keeps its slash: `C:` alone is the working folder of that drive.
  const isAtTop = slash === 0 || (slash === 2 && isAbsolute(path) && path[1] === ":");
  return [path.slice(0, isAtTop ? slash + 1 : Math.max(slash, 0)), path.slice(slash + 1)];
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

  const working = joinPath(host?.workingFolder ?? "");
  const prefix = working.endsWith("/") ? working : `${working}/`;
  const absolute = (path: string): string => (isAbsolute(path) ? joinPath(path) : joinPath(working, path));

  function locate(path: string): string {
    const whole = absolute(path);
    return whole === working ? "" : working && whole.startsWith(prefix) ? whole.slice(prefix.length) : whole;
  }

  return {
    list,
    absolute,
    locate,
    read: (path) => texts.get(joinPath(path)) ?? host?.readFile(path),
    isGiven: (path) => texts.has(joinPath(path)),
    isFolder: (path) => list(locate(path)) !== undefined,
    isFile(path) {
      const [folder, name] = splitPath(locate(path));
      return list(folder)?.has(name) ?? false;
    },
    parentOf(folder) {
      const [parent, name] = splitPath(absolute(folder));
      return name ? locate(parent) : undefined;
    },
    installedFolders: (executable) => [
      ...(givenNames.has(GIVEN_PACKAGES) ? [GIVEN_PACKAGES] : []),
      ...(host?.installedFolders?.(executable).map(locate) ?? []),
    ],
    givenPaths: [...texts.keys()],
    host,
    variables: host?.variables ?? {},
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
