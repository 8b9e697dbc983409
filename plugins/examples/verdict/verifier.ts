/** Gives the verdict on any page, under the configuration that governs it. The command and all plugins ask here. */
import { dirname, resolve } from "node:path";
import { createChecker, type Checker } from "../../../checker/index.ts";
import { readSaved, shownPath, UnreadableError } from "../disk.ts";
import { malformed } from "../failure.ts";
import type { Page } from "../finding/page.ts";
import { findConfigFile, readConfigFile, readOptions, type Configuration } from "../settings/configuration.ts";
import { layered, type Options } from "../settings/options.ts";
import { openProject, type Project, type Workplace } from "./project.ts";
import type { PageVerdict } from "./verdict.ts";

export interface Verifier {
  projectOf(path: string): Project;
  /**
   * `page` is the text, or what a reader of its own found; without it the file is read. Throws an `InputError` for an
   * unreadable page or config file.
   */
  verify(path: string, page?: string | Page): PageVerdict;
  /** Call it with the pages that are about to be verified: mypy is far quicker on many at once. */
  prepare(paths: readonly string[]): void;
  /** Call it when a config file may have changed. */
  reconfigure(): void;
}

/** `options` take precedence over config files. Relative paths start from `folder`, in reports too, but those of `options` from `optionsFolder`. */
export function createVerifier(
  options: Options,
  folder: string,
  checker: Checker = createChecker(),
  { ignoresBaseline, optionsFolder = folder }: Pick<Workplace, "ignoresBaseline"> & { optionsFolder?: string } = {},
): Verifier {
  const { root: _root, exclusions = [], ...overrides } = readOptions(options, optionsFolder);
  const byFolder = new Map<string, Project>();
  const byFile = new Map<string | undefined, Project>();

  function open(file: string | undefined): Project {
    const stored: Configuration = file ? readConfigFile(file) : { root: folder };
    const configuration = { ...layered(stored, overrides), exclusions: [...(stored.exclusions ?? []), ...exclusions] };
    return openProject(configuration, { folder, checker, ignoresBaseline });
  }

  function projectOf(path: string): Project {
    const parent = dirname(resolve(folder, path));
    let project = byFolder.get(parent);
    if (project) return project;
    const file = findConfigFile(parent);
    project = byFile.get(file) ?? open(file);
    byFile.set(file, project);
    byFolder.set(parent, project);
    return project;
  }

  function textOf(file: string): string {
    return projectOf(file).excludes(file) ? "" : readSaved(file).text;
  }

  function prepare(paths: readonly string[]): void {
    const files = paths
      .map((path) => resolve(folder, path))
      .filter((file) => projectOf(file).configuration.engine === "mypy");
    for (const project of new Set(files.map(projectOf))) {
      const own = files.filter((file) => projectOf(file) === project);
      // What cannot be read is reported when it is verified.
      const texts = own.map((file) => [file, orUnreadable(file, () => textOf(file))] as const);
      project.prepare(texts.flatMap(([file, text]) => (typeof text === "string" ? [[file, text] as const] : [])));
    }
  }

  return {
    projectOf,
    verify: (path, page) => projectOf(path).verify(resolve(folder, path), page ?? textOf(resolve(folder, path))),
    prepare,
    reconfigure() {
      byFolder.clear();
      byFile.clear();
    },
  };
}

/** Makes a page that cannot be read a failure like any other, so that it does not hide the other pages' results. */
export function orUnreadable<T = PageVerdict>(path: string, verify: () => T): T | PageVerdict {
  try {
    return verify();
  } catch (error) {
    if (!(error instanceof UnreadableError) || resolve(error.path) !== resolve(path)) throw error;
    const failures = [malformed(error.line, error.reason)];
    return { path: shownPath(path), lines: [], blocks: [], skipped: 0, failures, isUnreadable: true };
  }
}
