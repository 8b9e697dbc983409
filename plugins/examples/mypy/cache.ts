/** Keeps mypy's cache true. mypy trusts a file's size and the second of its last change, which an edit may leave as they were. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import type { Host } from "../../../checker/index.ts";
import { remove } from "../scratch.ts";
import type { Reading } from "./driver.ts";

export interface Cache {
  /** mypy drops a cache that was made under other options, so each set of them has its own. */
  folderFor(options: string): string;
  /** Drops the modules that these files may be. */
  forget(paths: readonly string[]): void;
  /**
   * Reads through the host all that is cached and all that a run has just `read`, and drops what has changed. A host
   * is replaced only when something changes that was read through it.
   */
  follow(host: Host, read?: Reading): void;
}

function digestOf(text = ""): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

function stemOf(name: string): string {
  return name.split(".")[0].replace(/-stubs$/, "");
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

function inside(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

export function createCache(root: string): Cache {
  const digests = new Map<string, string>();
  let followed: Host | undefined;

  function forget(paths: readonly string[]): void {
    const names = new Set(paths.flatMap((path) => path.split("/").map(stemOf)));
    for (const options of names.size > 0 ? inside(root) : []) {
      for (const version of inside(join(root, options)).filter((name) => /^\d/.test(name))) {
        const folder = join(root, options, version);
        for (const entry of inside(folder)) if (names.has(stemOf(entry))) remove(join(folder, entry));
      }
    }
  }

  function follow(host: Host, read: Reading = { files: [], folders: [] }): void {
    for (const folder of read.folders) host.listFolder(withSlashes(folder));
    const paths = [...(host === followed ? [] : digests.keys()), ...read.files.map(withSlashes)];
    followed = host;
    const changed: string[] = [];
    for (const path of paths) {
      const digest = digestOf(host.readFile(path));
      if ((digests.get(path) ?? digest) !== digest) changed.push(path);
      digests.set(path, digest);
    }
    forget(changed);
  }

  return { folderFor: (options) => join(root, digestOf(options)), forget, follow };
}
