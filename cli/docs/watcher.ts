/** Says when a path may have changed. It watches the folders above it, since editors and git replace whole files and folders. */
import { readdirSync, realpathSync, watch, type FSWatcher } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { stampOf } from "../../host/snapshot.ts";

export const POLLING_MS = 500;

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

/** Windows and macOS report a name as it is stored, which need not be how it was typed. One look too many does no harm. */
function folded(path: string): string {
  return path.normalize().toLowerCase();
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function createWatcher(onChange: () => void): Watcher {
  const watchers = new Map<string, FSWatcher>();
  /** These are looked at by name, and so are never forgotten. */
  const polled = new Set<string>();
  const followed = new Map<string, Set<string>>();
  const whole = new Set<string>();

  /** A watcher stays with a folder that is moved away or deleted, not with its name. */
  function forget(path: string): void {
    for (const [folder, watcher] of watchers) {
      if (!folded(folder + sep).startsWith(folded(path + sep))) continue;
      watcher.close();
      watchers.delete(folder);
    }
  }

  function listen(folder: string): FSWatcher {
    // On Windows, Node crashes when it watches a short name such as RUNNER~1.
    const watcher = watch(realpathSync.native(folder), (event, name) => {
      const path = join(folder, name ?? "");
      const isFollowed = [...(followed.get(folder) ?? [])].some((each) => folded(each) === folded(path));
      if (event === "rename" && name && isFollowed) forget(path);
      if (!name || whole.has(folder) || isFollowed) onChange();
    });
    // This is how Windows says that the folder was deleted.
    return watcher.on("error", () => (forget(folder), onChange()));
  }

  function poll(folder: string): void {
    polled.add(folder);
    const stamps = new Map<string, string>();
    const look = (): void => {
      const within = whole.has(folder) ? [folder, ...namesIn(folder).map((name) => join(folder, name))] : [];
      const changed = [...(followed.get(folder) ?? []), ...within].filter(
        (path) => stamps.get(path) !== stamps.set(path, stampOf(path)).get(path),
      );
      for (const path of changed) if (path !== folder) forget(path);
      if (changed.length > 0) onChange();
    };
    setInterval(look, POLLING_MS);
  }

  function open(folder: string): void {
    if (watchers.has(folder) || polled.has(folder)) return;
    try {
      watchers.set(folder, listen(folder));
    } catch (error) {
      // Else it is protected, or on a network drive, or the system has no watchers left.
      const isAbsent = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!isAbsent) poll(folder);
    }
  }

  function follow(paths: readonly string[]): void {
    for (const path of withAncestors(paths)) {
      const folder = dirname(path);
      followed.set(folder, (followed.get(folder) ?? new Set<string>()).add(path));
      open(folder);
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
