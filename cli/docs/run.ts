/** `typeproof docs --run` and `--check-runs`, the only places where examples are executed. */
import { join, resolve } from "node:path";
import { pythonNamed } from "../../host/environment.ts";
import { contains } from "../../plugins/examples/finding/included-files.ts";
import type { Project } from "../../plugins/examples/verdict/project.ts";
import { counted } from "../../plugins/examples/report/report.ts";
import { readRecord, RECORD_NAME, type RunRecord } from "../../plugins/examples/runtime/record.ts";
import {
  failuresOfRuns,
  renewRecord,
  runPrograms,
  unusedIn,
  type Runs,
  type Surroundings,
} from "../../plugins/examples/runtime/run.ts";
import { orUnreadable, type Verifier } from "../../plugins/examples/verdict/verifier.ts";
import { everyVerdict, type PageVerdict } from "../../plugins/examples/verdict/verdict.ts";
import type { DocsArguments } from "./arguments.ts";

/** Adds to a page's verdict what only running could show. */
export type Amend = (verdict: PageVerdict) => PageVerdict;

/** A page that is excluded or has a fault in its form may hold programs that were not read. */
function showsAllItsPrograms({ failures, isExcluded }: PageVerdict): boolean {
  return !isExcluded && failures.every(({ kind, witness }) => kind !== "malformed" || witness);
}

/** Only a Python that the project names lends its packages: whatever happens to be active differs by machine. */
function surroundingsOf({ configuration: { root, pythonExecutable }, library }: Project): Surroundings {
  const { libraryFolders = [], installedFolders } = library.current().host;
  if (!pythonExecutable) return { root, executables: [], searchPath: libraryFolders };
  return {
    root,
    executables: [pythonNamed(pythonExecutable, root)],
    searchPath: [...libraryFolders, ...(installedFolders?.(undefined) ?? [])],
  };
}

function announce({ results, used, lacking }: Runs): void {
  if (used.length > 0) console.error(`Ran ${counted(results.size, "example")} on ${used.join(", ")}.`);
  if (lacking.length > 0)
    console.error(
      `Python ${lacking.join(", ")} was not found on PATH or in pyenv or uv. Its recorded outcomes are kept, and not proved again.`,
    );
}

export async function runExamples(verifier: Verifier, pages: readonly string[], given: DocsArguments): Promise<Amend> {
  const byProject = new Map<Project, PageVerdict[]>();
  // Read before the pages, so that no entry is dropped that another command makes for a newer example.
  const records = new Map<Project, RunRecord>();
  for (const page of pages) {
    const project = verifier.projectOf(page);
    if (!records.has(project)) records.set(project, readRecord(join(project.configuration.root, RECORD_NAME)));
    byProject.set(project, [...(byProject.get(project) ?? []), orUnreadable(page, () => verifier.verify(page))]);
  }
  const amendments = new Map<string, Amend>();
  for (const [project, verdicts] of byProject) {
    const { root } = project.configuration;
    const programs = everyVerdict(verdicts).flatMap((verdict) => verdict.programs ?? []);
    const runs = await runPrograms(programs, surroundingsOf(project));
    announce(runs);
    const isWhole = given.paths.some((path) => contains(resolve(path), root)) && verdicts.every(showsAllItsPrograms);
    const droppable = (isWhole && records.get(project)) || new Map();
    if (given.run) await renewRecord(root, runs, unusedIn(droppable, programs));
    const record = readRecord(join(root, RECORD_NAME));
    const amend: Amend = (verdict) => {
      const found = (verdict.programs ?? []).flatMap((program) => failuresOfRuns(program, runs, record));
      // That a run which did not finish has no entry is no news.
      const others = verdict.failures.filter(
        ({ line, witness }) => !witness || !found.some((each) => each.line === line),
      );
      return {
        ...verdict,
        included: verdict.included?.map(amend),
        failures: [...others, ...found].sort((a, b) => a.line - b.line),
      };
    };
    for (const { path } of verdicts) amendments.set(path, amend);
  }
  verifier.reconfigure();
  return (verdict) => amendments.get(verdict.path)?.(verdict) ?? verdict;
}
