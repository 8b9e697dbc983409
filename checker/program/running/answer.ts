/** Answers a request as `index.ts` does, and says a little more to the project's own plugins. */
import { createFiles, type Host } from "../modules/files.ts";
import { configure } from "../options/configuration.ts";
import { hoversOf, type Hover } from "./hovers.ts";
import type { Diagnostic } from "./output.ts";
import type { Session } from "./session.ts";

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

export interface Answer {
  readonly result: CheckResult;
  /** Every module and setting came from the request's files or the standard library, so no host was needed. */
  readonly isSelfContained: boolean;
}

export function answer(session: Session, { files: given, entry, flags = [], host, hovers }: CheckRequest): Answer {
  const files = createFiles(given, host);
  const configuration = configure(flags, files);
  const { program, library, checked, findings, isBlocked } = session.run(files, entry, configuration, {
    recordsMentions: hovers,
  });
  const modules = [...program.modules.values()];
  const { warnings, configFile } = configuration;
  const result = {
    diagnostics: findings.map(({ diagnostic }) => diagnostic),
    isBlocked,
    ...(warnings.length > 0 && { warnings }),
    ...(hovers && {
      hovers: modules.flatMap((module) =>
        module.facts.mentions && checked.has(module) ? hoversOf(module, program, library) : [],
      ),
    }),
  };
  const isSelfContained =
    program.borrowed.size + program.missing.size === 0 &&
    modules.every(({ definition }) => files.isGiven(definition.path)) &&
    (configFile === undefined || files.isGiven(configFile));
  return { result, isSelfContained };
}
