/** Keeps mypy's cache true. mypy trusts a file's size and the second of its last change, which an edit may leave as they were. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Host } from "../../../checker/index.ts";
import { remove } from "../scratch.ts";
import type { Reading } from "./driver.ts";

export interface Cache {
  /** mypy drops a cache that was made under other options, so each set of them has its own. */
  folderFor(options: string): string;
  /** Drops the modules that these files may be. */
  forget(paths: readonly string[]): void;
  /** Before a run, reads all that is cached through the host, and drops what has changed. */
  follow(host: Host): void;
  /**
   * After a run, reads what it read through the host, since a host is replaced only when something changes that was read
   * through it. Says whether the host surely has what mypy saw, which it may not if a file was saved meanwhile.
   */
  note(host: Host, read: Reading, startedAt: number): boolean;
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

  function follow(host: Host): void {
    if (host === followed) return;
    followed = host;
    const changed = [...digests].filter(([path, digest]) => digestOf(host.readFile(path)) !== digest);
    for (const [path] of changed) digests.delete(path);
    forget(changed.map(([path]) => path));
  }

  function note(host: Host, { files, folders }: Reading, startedAt: number): boolean {
    for (const folder of folders) host.listFolder(withSlashes(folder));
    const fresh = files.map(withSlashes).filter((path) => !digests.has(path));
    for (const path of fresh) digests.set(path, digestOf(host.readFile(path)));
    const saved = fresh.filter((path) => (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) > startedAt);
    forget(saved);
    return saved.length === 0;
  }

  return { folderFor: (options) => join(root, digestOf(options)), forget, follow, note };
}
