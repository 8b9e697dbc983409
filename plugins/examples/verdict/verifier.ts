/** Gives the verdict on any page, under the configuration that governs it. The command and both plugins ask here. */
import { dirname, resolve } from "node:path";
import { createChecker, type Checker } from "../../../checker/index.ts";
import { findConfigFile, readConfigFile, readOptions } from "../settings/configuration.ts";
import { readText, shownPath, UnreadableError } from "../disk.ts";
import { malformed } from "../failure.ts";
import { layered, type Options } from "../settings/options.ts";
import { openProject, type Project } from "./project.ts";
import type { PageVerdict } from "./verify.ts";

export interface Verifier {
  projectOf(path: string): Project;
  /** The text is read from disk unless it is given. Throws an `InputError` for an unreadable page or config file. */
  verify(path: string, text?: string): PageVerdict;
  /** Call it when a config file may have changed. */
  reconfigure(): void;
}

/** `options` take precedence over config files. Relative paths start from `folder`, in reports too. */
export function createVerifier(options: Options, folder: string, checker: Checker = createChecker()): Verifier {
  const { root: _root, ...overrides } = readOptions(options, folder);
  const byFolder = new Map<string, Project>();
  const byFile = new Map<string | undefined, Project>();

  function projectOf(path: string): Project {
    const parent = dirname(resolve(folder, path));
    let project = byFolder.get(parent);
    if (project) return project;
    const file = findConfigFile(parent);
    project =
      byFile.get(file) ?? openProject(layered(file ? readConfigFile(file) : { root: folder }, overrides), checker);
    byFile.set(file, project);
    byFolder.set(parent, project);
    return project;
  }

  return {
    projectOf,
    verify(path, text = readText(resolve(folder, path))) {
      return projectOf(path).verify(shownPath(resolve(folder, path), folder), text);
    },
    reconfigure() {
      byFolder.clear();
      byFile.clear();
    },
  };
}

/** Makes a page that cannot be read a failure like any other, so that it does not hide the other pages' results. */
export function orUnreadable(path: string, verify: () => PageVerdict): PageVerdict {
  try {
    return verify();
  } catch (error) {
    if (!(error instanceof UnreadableError) || resolve(error.path) !== resolve(path)) throw error;
    const failures = [malformed(error.line, error.reason)];
    return { path: shownPath(path), lines: [], blocks: [], skipped: 0, failures, isUnreadable: true };
  }
}
