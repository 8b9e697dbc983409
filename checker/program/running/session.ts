/** Runs checks from sources to findings, and keeps what they can share. */
import type { Library } from "../../types/symbols.ts";
import type { Configuration } from "../options/configuration.ts";
import type { Files } from "../modules/files.ts";
import { NeedsWholeProgram } from "../modules/libraries.ts";
import { loadProgram, type LoadedProgram } from "../modules/loader.ts";
import { findingsOf, type Finding } from "./output.ts";
import { checkProgram } from "./run.ts";
import { createLender } from "./shared-libraries.ts";
import type { SourceModule } from "../modules/source-module.ts";
import { findSources } from "../modules/sources.ts";
import { openStandardLibrary } from "../modules/standard-library.ts";

export interface Run {
  readonly program: LoadedProgram;
  readonly library: Library;
  readonly sourceCount: number;
  readonly checked: ReadonlySet<SourceModule>;
  readonly findings: readonly Finding[];
  readonly isBlocked: boolean;
}

export interface Session {
  /** `recordsMentions` keeps what hovers need, for the files that were handed in. */
  run(
    files: Files,
    entry: readonly string[],
    configuration: Configuration,
    options?: { readonly recordsMentions?: boolean },
  ): Run;
}

export function createSession(): Session {
  const standardLibraries = new Map<string, Library>();
  let lend = createLender();

  /** Gives nothing if libraries are `borrowed` and turn out to be needed whole. */
  function attempt(request: Parameters<Session["run"]>, libraries: "borrowed" | "loaded"): Run | undefined {
    const [files, entry, configuration, { recordsMentions = false } = {}] = request;
    const target = `${configuration.global.pythonVersion.join(".")} ${configuration.global.platform}`;
    const library = standardLibraries.get(target) ?? openStandardLibrary(configuration.global);
    standardLibraries.set(target, library);
    const sources = findSources(files, entry, configuration, library);
    let program: LoadedProgram;
    try {
      program = loadProgram(sources, configuration, library, libraries === "borrowed" ? lend : undefined);
    } catch (error) {
      lend = createLender();
      if (error instanceof NeedsWholeProgram) return undefined;
      throw error;
    }
    const modules = [...program.modules.values()];
    for (const { definition, facts } of recordsMentions ? modules : [])
      if (files.isGiven(definition.path)) facts.mentions = new Map();
    const { checked, hasFault } = checkProgram(program, library);
    if (hasFault) {
      standardLibraries.delete(target);
      lend = createLender();
      // Whatever went wrong may lie in a library, where only a check of the whole can give it its place.
      if (program.borrowed.size > 0) return undefined;
    }
    const findings = findingsOf(modules, checked);
    const isBlocked = checked.size < modules.length;
    return { program, library, sourceCount: sources.sources.length, checked, findings, isBlocked };
  }

  return { run: (...request) => attempt(request, "borrowed") ?? attempt(request, "loaded")! };
}
