/** Gives the checker the files on disk and the packages of a Python environment. */
import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from "node:fs";
import { resolve, sep } from "node:path";
import type { Host } from "../checker/program/modules/files.ts";
import { SourcesError } from "../checker/program/modules/sources.ts";
import { decodeSource } from "./decode.ts";
import { installedFolders, type Variables } from "./environment.ts";
import { createGitIgnoreTest } from "./gitignore.ts";

/** Relative paths start at `workingFolder`. */
export function createDiskHost(workingFolder: string, variables: Variables): Host {
  return {
    workingFolder,
    variables,
    readFile: (path) => readSource(resolve(workingFolder, path), path),
    listFolder: (path) => listFolder(resolve(workingFolder, path)),
    installedFolders: (executable) => installedFolders(executable, workingFolder, variables),
    isIgnoredByGit: createGitIgnoreTest(),
  };
}

function readSource(file: string, shownAs: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(code)) return undefined;
    throw new SourcesError(shownAs, [`Cannot read file: ${code === "EACCES" ? "Permission denied" : code}`]);
  }
  return decodeSource(bytes, shownAs);
}

function listFolder(folder: string): string[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => listedName(folder, entry));
  } catch {
    return undefined;
  }
}

/** A link that leads nowhere, or back to a folder that holds it, is left out. */
function listedName(folder: string, entry: Dirent): string | [] {
  if (!entry.isSymbolicLink()) return entry.isDirectory() ? `${entry.name}/` : entry.name;
  try {
    const target = realpathSync(resolve(folder, entry.name));
    if (!statSync(target).isDirectory()) return entry.name;
    return (realpathSync(folder) + sep).startsWith(target + sep) ? [] : `${entry.name}/`;
  } catch {
    return [];
  }
}
