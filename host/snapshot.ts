/** A host that reads each file and folder once, and can tell whether the disk has changed since. */
import { statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import type { Host } from "../checker/program/modules/files.ts";
import { createDiskHost } from "./disk.ts";

export interface Snapshot {
  /** It answers only for absolute paths, so that the relative ones are left to the files that a check is handed. */
  readonly host: Host;
  isStale(): boolean;
  /** The files that have been read, and for each folder that has been listed, one that could be in it. */
  paths(): string[];
}

export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "absent";
  }
}

/** Installed packages are seen only if a Python is named, here or by a check's flags. */
export function takeSnapshot(root: string, libraryFolders: readonly string[], python: string | undefined): Snapshot {
  const disk = createDiskHost(root, process.env);
  const stamps = new Map<string, string>();
  const texts = new Map<string, string | undefined>();
  const listings = new Map<string, readonly string[] | undefined>();
  const environments = new Map<string, readonly string[]>();

  function remembered<T>(answers: Map<string, T | undefined>, path: string, read: () => T): T | undefined {
    if (!isAbsolute(path)) return undefined;
    if (!answers.has(path)) {
      // Before the read, so that a change in between is noticed.
      if (!stamps.has(path)) stamps.set(path, stampOf(path));
      answers.set(path, read());
    }
    return answers.get(path);
  }

  const matters = (name: string): boolean =>
    /^[^.]+(\/|\.pyi?)$|^py\.typed$|\.pth$/.test(name) && name !== "__pycache__/";
  const namesIn = (path: string): string[] | undefined => disk.listFolder(path)?.filter(matters).sort();

  /** A folder's stamp also changes with an editor's backup file or Python's cache. */
  function hasChanged([path, stamp]: [string, string]): boolean {
    const current = stampOf(path);
    if (current === stamp) return false;
    if (!listings.has(path) || texts.has(path) || String(namesIn(path)) !== String(listings.get(path))) return true;
    stamps.set(path, current);
    return false;
  }

  return {
    host: {
      libraryFolders,
      readFile: (path) => remembered(texts, path, () => disk.readFile(path)),
      listFolder: (path) => remembered(listings, path, () => namesIn(path)),
      installedFolders(executable = python) {
        if (executable === undefined) return [];
        if (!environments.has(executable)) environments.set(executable, disk.installedFolders?.(executable) ?? []);
        return environments.get(executable) ?? [];
      },
    },
    isStale: () => [...stamps].some(hasChanged),
    paths: () => [...stamps.keys()].map((path) => resolve(listings.has(path) ? join(path, "__init__.py") : path)),
  };
}
