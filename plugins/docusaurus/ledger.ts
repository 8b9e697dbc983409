/**
 * Keeps track of what all pages' drawings depend on: config files, and the libraries that examples import. A bundler
 * cannot depend on the names in a folder, so every page depends on one stamp, which is renewed when any of it changes.
 */
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stampOf, takeSnapshot } from "../../host/snapshot.ts";

export interface Ledger {
  readonly stamp: string;
  /** Of a library's file, the names beside it count too, since a new module can change what an import finds. */
  note(files: readonly string[], libraryFiles: readonly string[]): void;
  files(): string[];
  /** Renews the stamp if anything that was noted, in this process or an earlier one, has changed. Says if it is new to us. */
  refresh(): boolean;
  /** Makes the next build compile every page. */
  discard(): void;
}

interface States {
  readonly files: Record<string, string>;
  readonly folders: Record<string, string>;
}

function namesIn(folder: string): string {
  return String(takeSnapshot(folder, [], undefined).host.listFolder(folder));
}

function readStates(path: string): States | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8")) as States;
  } catch {
    return undefined;
  }
}

function isCurrent({ files, folders }: States): boolean {
  return (
    Object.entries(files).every(([path, state]) => stampOf(path) === state) &&
    Object.entries(folders).every(([path, state]) => namesIn(path) === state)
  );
}

export function openLedger(folder: string): Ledger {
  const [path, stamp] = ["typeproof-inputs.json", "typeproof-stamp.txt"].map((name) => join(folder, name));
  let states: States = { files: {}, folders: {} };
  let known: string | undefined;
  const save = (): void => writeFileSync(path, JSON.stringify(states));
  const size = (): number => Object.keys(states.files).length + Object.keys(states.folders).length;

  return {
    stamp,
    files: () => Object.keys(states.files),
    discard: () => rmSync(path, { force: true }),

    note(files, libraryFiles) {
      const before = size();
      for (const file of [...files, ...libraryFiles]) states.files[file] ??= stampOf(file);
      for (const parent of libraryFiles.map(dirname)) states.folders[parent] ??= namesIn(parent);
      // At once, since the bundler may cache the page and the process then be stopped.
      if (size() > before) save();
    },

    refresh() {
      const saved = existsSync(stamp) ? readStates(path) : undefined;
      const holds = saved !== undefined && isCurrent(saved);
      states = holds ? saved : { files: {}, folders: {} };
      if (!holds) {
        mkdirSync(folder, { recursive: true });
        writeFileSync(stamp, randomUUID());
        save();
      }
      const before = known;
      known = readFileSync(stamp, "utf8");
      return known !== before;
    },
  };
}
