/** The files of one check: those given in memory, and behind them whatever the host can read. */

/** Lets a check follow imports to files that were not handed in. */
export interface Host {
  readFile(path: string): string | undefined;
  isDirectory(path: string): boolean;
}

export interface Files {
  read(path: string): string | undefined;
  isDirectory(path: string): boolean;
}

/** With forward slashes, and without `.` parts. */
export function joinPath(...parts: string[]): string {
  const path = parts.filter(Boolean).join("/").replaceAll("\\", "/");
  return path
    .split("/")
    .filter((part, index) => part !== "." && (part !== "" || index === 0))
    .join("/");
}

export function createFiles(given: Readonly<Record<string, string>>, host: Host | undefined): Files {
  const texts = new Map(Object.entries(given).map(([path, text]) => [joinPath(path), text]));
  const paths = [...texts.keys()];
  return {
    read: (path) => texts.get(joinPath(path)) ?? host?.readFile(path),
    isDirectory: (path) => paths.some((each) => each.startsWith(`${path}/`)) || Boolean(host?.isDirectory(path)),
  };
}
