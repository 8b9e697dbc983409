/** The public face of the checker: Python text in, mypy's diagnostics out. It runs in Node and in the browser. */
import { configure } from "./program/options/configuration.ts";
import { createFiles, type Host } from "./program/modules/files.ts";
import { hoversOf, type Hover } from "./program/running/hovers.ts";
import type { Diagnostic } from "./program/running/output.ts";
import { createSession } from "./program/running/session.ts";

export { OptionsError } from "./program/options/settings.ts";
export type { Diagnostic, Host, Hover };

export interface CheckRequest {
  /** Text by path. It may hold stubs, packages, a config file, and installed packages under `site-packages/`. */
  readonly files: Readonly<Record<string, string>>;
  /** The files and folders to check; what they import is checked too. */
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
  /** Present if a setting is not honoured, such as `plugins`, or is wrong in a config file of the host's. */
  readonly warnings?: readonly string[];
  /** Present if asked for. A module that was not checked to its end has none. */
  readonly hovers?: Hover[];
}

export interface Checker {
  /** Throws an `OptionsError` for a bad flag, config file or entry. No check changes the result of another. */
  check(request: CheckRequest): CheckResult;
}

/** Keep one checker for many checks: what it has read of the standard library is shared among them. */
export function createChecker(): Checker {
  const session = createSession();

  function check({ files: given, entry, flags = [], host, hovers }: CheckRequest): CheckResult {
    const files = createFiles(given, host);
    const configuration = configure(flags, files);
    const { program, library, checked, findings, isBlocked } = session.run(files, entry, configuration, {
      recordsMentions: hovers,
    });
    return {
      diagnostics: findings.map(({ diagnostic }) => diagnostic),
      isBlocked,
      ...(configuration.warnings.length > 0 && { warnings: configuration.warnings }),
      ...(hovers && {
        hovers: [...program.modules.values()].flatMap((module) =>
          module.facts.mentions && checked.has(module) ? hoversOf(module, program, library) : [],
        ),
      }),
    };
  }

  return { check };
}
