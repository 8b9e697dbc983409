/** Says when a path may have changed. It watches the folders above it, since editors and git replace whole files and folders. */
import { watch, type FSWatcher } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../plugins/examples/disk.ts";

export interface Watcher {
  /** They need not exist. Call it again after a change, for the folders that have appeared. */
  follow(paths: readonly string[]): void;
  /** And each name directly inside them. */
  followWithin(folders: readonly string[]): void;
}

export function withAncestors(paths: readonly string[]): Set<string> {
  // A set's loop also meets what is added during it.
  const all = new Set(paths.map((path) => resolve(path)));
  for (const path of all) all.add(dirname(path));
  return all;
}

export function createWatcher(onChange: () => void): Watcher {
  const watchers = new Map<string, FSWatcher>();
  const followed = new Set<string>();
  const whole = new Set<string>();

  /** A watcher stays with a folder that is moved away or deleted, not with its name. */
  function forget(path: string): void {
    for (const [folder, watcher] of watchers) {
      if (folder !== path && !folder.startsWith(path + sep)) continue;
      watcher.close();
      watchers.delete(folder);
    }
  }

  function open(folder: string): void {
    if (watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (event, name) => {
        const path = join(folder, name ?? "");
        if (event === "rename" && name && watchers.has(path)) forget(path);
        if (whole.has(folder) || followed.has(path)) onChange();
      });
      watchers.set(
        folder,
        watcher.on("error", () => forget(folder)),
      );
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (!["ENOENT", "ENOTDIR", "EACCES"].includes(code))
        throw new InputError(`${folder}: cannot be watched (${code})`);
    }
  }

  function follow(paths: readonly string[]): void {
    for (const path of withAncestors(paths)) {
      followed.add(path);
      open(dirname(path));
    }
  }

  return {
    follow,
    followWithin(folders) {
      follow(folders);
      for (const folder of folders.map((each) => resolve(each))) {
        whole.add(folder);
        open(folder);
      }
    },
  };
}
