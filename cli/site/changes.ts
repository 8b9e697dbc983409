/** Tells a development server when a verdict may no longer hold. It polls, as MkDocs does, since some files do not exist yet. */
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { stampOf, type Snapshot } from "../../host/snapshot.ts";
import { InputError } from "../../plugins/examples/disk.ts";
import { CONFIG_NAMES } from "../../plugins/examples/settings/configuration.ts";
import { POLLING_MS, withAncestors } from "../docs/watcher.ts";
import type { Site } from "./site.ts";

/** A time in the future would ask for one build after another. */
function wasWrittenSince(file: string, start: number): boolean {
  try {
    const { mtimeMs } = statSync(file);
    return start <= mtimeMs && mtimeMs <= Date.now();
  } catch {
    return false;
  }
}

/** Call it right after the check. It also serves after one that a faulty setting has stopped. */
export function createChangeTest(site: Site, pages: readonly string[], checkedFrom: number): () => boolean {
  const all = [...pages, ...pages.flatMap(site.filesOf)];
  const files = new Set(all.slice(pages.length));
  const snapshots = new Set<Snapshot>();
  const add = (paths: readonly (string | undefined)[] = []): void => paths.forEach((path) => path && files.add(path));
  for (const folder of withAncestors(all.map(dirname))) add(CONFIG_NAMES.map((name) => join(folder, name)));
  for (const { inputs } of site.verdicts.values()) add(inputs);
  const folders = new Set<string>();
  try {
    for (const project of new Set(all.map(site.verifier.projectOf))) {
      const { mypyConfig, searchPaths = [] } = project.configuration;
      add([...project.inputs, mypyConfig]);
      for (const path of searchPaths) if (stampOf(path) === "absent") folders.add(path);
      for (const library of project.libraries()) {
        const seen = library.lastSeen();
        if (seen) snapshots.add(seen);
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const stamps = [...files, ...folders].map((file) => [file, stampOf(file)] as const);
  const read = [...files, ...[...snapshots].flatMap((snapshot) => snapshot.paths())];
  const wasChangedMeanwhile = read.some((file) => wasWrittenSince(file, checkedFrom));
  return () =>
    wasChangedMeanwhile ||
    stamps.some(([file, stamp]) => stampOf(file) !== stamp) ||
    [...snapshots].some((snapshot) => snapshot.isStale());
}

/** It does not keep Node alive. */
export function onFirstChange(hasChanged: () => boolean, act: () => void): void {
  setTimeout(() => (hasChanged() ? act() : onFirstChange(hasChanged, act)), POLLING_MS).unref();
}
