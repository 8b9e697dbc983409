/** Gives the checker the files on disk and the packages of a Python environment. */
import { readdirSync, readFileSync, statSync, type Dirent } from "node:fs";
import { resolve } from "node:path";
import type { Host } from "../checker/program/files.ts";
import { installedFolders } from "./environment.ts";

/** Relative paths start at `workingFolder`. */
export function createDiskHost(workingFolder: string): Host {
  return {
    readFile(path) {
      try {
        return readFileSync(resolve(workingFolder, path), "utf8");
      } catch {
        return undefined;
      }
    },
    listFolder: (path) => listFolder(resolve(workingFolder, path)),
    installedFolders,
  };
}

function listFolder(folder: string): string[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) =>
      isFolder(folder, entry) ? `${entry.name}/` : entry.name,
    );
  } catch {
    return undefined;
  }
}

function isFolder(parent: string, entry: Dirent): boolean {
  try {
    return (entry.isSymbolicLink() ? statSync(resolve(parent, entry.name)) : entry).isDirectory();
  } catch {
    return false;
  }
}
