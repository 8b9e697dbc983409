/** Runs checks from sources to findings, and keeps what they can share. */
import type { Library } from "../../types/symbols.ts";
import type { Configuration } from "../options/configuration.ts";
import type { Files } from "../modules/files.ts";
import { loadProgram, type LoadedProgram } from "../modules/loader.ts";
import { findingsOf, type Finding } from "./output.ts";
import { checkProgram } from "./run.ts";
import { createSharing } from "./shared-modules.ts";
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
  run(files: Files, entry: readonly string[], configuration: Configuration, recordsMentions?: boolean): Run;
}

export function createSession(): Session {
  const libraries = new Map<string, Library>();
  let sharingFor = createSharing();

  return {
    run(files, entry, configuration, recordsMentions) {
      const target = `${configuration.global.pythonVersion.join(".")} ${configuration.global.platform}`;
      const library = libraries.get(target) ?? openStandardLibrary(configuration.global);
      libraries.set(target, library);
      const sources = findSources(files, entry, configuration, library);
      const sharing = sharingFor(files, configuration);
      const program = loadProgram(sources, configuration, library, sharing?.modules);
      const modules = [...program.modules.values()];
      for (const { definition, facts } of recordsMentions ? modules : [])
        if (files.isGiven(definition.path)) facts.mentions = new Map();
      const { checked, hasFault } = checkProgram(program, library);
      if (hasFault) {
        libraries.delete(target);
        sharingFor = createSharing();
      } else if (checked.size === modules.length) sharing?.keep(modules);
      const findings = findingsOf(modules, checked);
      return {
        program,
        library,
        sourceCount: sources.sources.length,
        checked,
        findings,
        isBlocked: checked.size < modules.length,
      };
    },
  };
}
