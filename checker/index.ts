/** The public face of the checker: Python text in, mypy's diagnostics out. It runs in Node and in the browser. */
import { configure } from "./program/configuration.ts";
import { createFiles, type Host } from "./program/files.ts";
import { hoversOf, type Hover } from "./program/hovers.ts";
import { loadProgram } from "./program/loader.ts";
import { diagnosticsOf, type Diagnostic } from "./program/output.ts";
import { checkProgram } from "./program/run.ts";
import { openStandardLibrary } from "./program/standard-library.ts";
import type { Library } from "./types/symbols.ts";

export { OptionsError } from "./program/settings.ts";
export type { Diagnostic, Host, Hover };

export interface CheckRequest {
  /** Text by path. It may hold stubs, packages, a config file, and installed packages under `site-packages/`. */
  readonly files: Readonly<Record<string, string>>;
  /** The paths to check; what they import is checked too. */
  readonly entry: readonly string[];
  /** In mypy's own spelling. The target is Python 3.14 on Linux unless they say otherwise. */
  readonly flags?: readonly string[];
  readonly host?: Host;
  /** Also say what each name in the given `files` is where it stands. */
  readonly hovers?: boolean;
}

export interface CheckResult {
  readonly diagnostics: Diagnostic[];
  /** An error, such as one of syntax, stopped the check before its end. */
  readonly isBlocked: boolean;
  /** Present if asked for. A module that was not checked to its end has none. */
  readonly hovers?: Hover[];
}

export interface Checker {
  /** Throws an `OptionsError` for a bad flag, config file or entry. No check changes the result of another. */
  check(request: CheckRequest): CheckResult;
}

/** Keep one checker for many checks: what it has read of the standard library is shared among them. */
export function createChecker(): Checker {
  const libraries = new Map<string, Library>();

  function check({ files: given, entry, flags = [], host, hovers }: CheckRequest): CheckResult {
    const files = createFiles(given, host);
    const configuration = configure(flags, files);
    const target = `${configuration.global.pythonVersion.join(".")} ${configuration.global.platform}`;
    const library = libraries.get(target) ?? openStandardLibrary(configuration.global);
    libraries.set(target, library);
    const program = loadProgram(files, entry, configuration, library, host);
    const watched = hovers
      ? [...program.modules.values()].filter(({ definition }) => Object.hasOwn(given, definition.path))
      : [];
    for (const { facts } of watched) facts.mentions = new Map();
    const { checked, hasFault } = checkProgram(program, library);
    if (hasFault) libraries.delete(target);
    return {
      diagnostics: diagnosticsOf([...program.modules.values()], checked),
      isBlocked: checked.size < program.modules.size,
      ...(hovers && {
        hovers: watched.flatMap((module) => (checked.has(module) ? hoversOf(module, program, library) : [])),
      }),
    };
  }

  return { check };
}
