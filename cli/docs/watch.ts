/** `typeproof docs --watch`: checks a page again when it changes, and all pages when something that they share does. */
import { lstatSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Snapshot, stampOf } from "../../host/snapshot.ts";
import { CONFIG_NAMES } from "../../plugins/examples/settings/configuration.ts";
import { counted, printable } from "../../plugins/examples/report/report.ts";
import type { Verifier } from "../../plugins/examples/verdict/verifier.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import { findPages } from "./pages.ts";
import { createWatcher, withAncestors } from "./watcher.ts";

/** An editor saves in several steps. */
const SETTLING_MS = 60;

export interface Watching {
  readonly verifier: Verifier;
  readonly check: (pages: readonly string[]) => PageVerdict[];
  readonly report: (verdicts: readonly PageVerdict[]) => void;
}

function configFilesIn(folder: string): string[] {
  return CONFIG_NAMES.map((name) => join(folder, name));
}

/** It runs until the process is ended. Events only say when to look; what changed is told by the files' stamps. */
export function watchPages(paths: readonly string[], { verifier, check, report }: Watching): void {
  let known = new Map<string, { stamps: (readonly [file: string, stamp: string])[]; verdict: PageVerdict }>();
  /** Config files, present or not, and whatever else verdicts depend on. */
  const shared = new Map<string, string>();
  const watcher = createWatcher(() => (timer ??= setTimeout(look, SETTLING_MS)));
  let libraries: Snapshot[] = [];
  let timer: NodeJS.Timeout | undefined;
  let lastComplaint: string | undefined;

  function share(files: readonly string[]): void {
    for (const file of files) if (!shared.has(file)) shared.set(file, stampOf(file));
    watcher.follow(files);
  }

  function refresh(): void {
    watcher.follow(paths);
    if (
      libraries.some((library) => library.isStale()) ||
      [...shared].some(([file, stamp]) => stampOf(file) !== stamp)
    ) {
      shared.clear();
      known.clear();
      verifier.reconfigure();
    }
    // Before the search, which may stop at a config file, or find nothing until one changes.
    share([...withAncestors(paths)].flatMap(configFilesIn));
    const { pages, folders } = findPages(paths, verifier);
    watcher.followWithin(folders);
    // A page may be a link to a file elsewhere.
    watcher.follow(
      pages
        .filter((page) => lstatSync(page, { throwIfNoEntry: false })?.isSymbolicLink())
        .map((page) => realpathSync(page)),
    );
    share([...withAncestors(pages.map(dirname))].flatMap(configFilesIn));
    const stamps = new Map(pages.map((page) => [page, stampOf(page)]));
    const changed = pages.filter(
      (page) => known.get(page)?.stamps.some(([file, stamp]) => stampOf(file) !== stamp) ?? true,
    );
    if (changed.length === 0 && pages.length === known.size && !lastComplaint) return;
    for (const [index, verdict] of check(changed).entries()) {
      const [page, included] = [changed[index], verdict.inputs ?? []];
      watcher.follow(included);
      known.set(page, {
        verdict,
        stamps: [page, ...included].map((file) => [file, stamps.get(file) ?? stampOf(file)]),
      });
    }
    known = new Map(pages.map((page) => [page, known.get(page)!]));
    const projects = [...new Set(pages.map((page) => verifier.projectOf(page)))];
    share(projects.flatMap(({ inputs }) => inputs));
    libraries = projects.flatMap((project) => project.libraries()).map((library) => library.current());
    watcher.followWithin(libraries.flatMap((library) => library.paths().map(dirname)));
    if (process.stdout.isTTY) console.clear();
    report([...known.values()].map(({ verdict }) => verdict));
    console.error(
      `Read ${counted(changed.length, "page")} at ${new Date().toLocaleTimeString()}. Watching for changes; Ctrl+C ends.\n`,
    );
    lastComplaint = undefined;
  }

  function look(): void {
    timer = undefined;
    try {
      refresh();
    } catch (error) {
      if (!(error instanceof Error) || !["InputError", "OptionsError"].includes(error.name)) throw error;
      if (error.message !== lastComplaint) console.error(printable(`typeproof: ${error.message}\n`));
      lastComplaint = error.message;
    }
  }

  look();
}
