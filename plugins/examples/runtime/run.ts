/** Runs the programs of some pages on the interpreters at hand, and renews the record or compares with it. */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { InputError } from "../disk.ts";
import type { Failure } from "../failure.ts";
import { describeOutcome, failuresOnVersions } from "./claims.ts";
import { findCPython } from "./cpython.ts";
import type { Interpreter, RunResult } from "./harness.ts";
import type { Program } from "./programs.ts";
import { findPyodide } from "./pyodide.ts";
import { byVersion, readRecord, RECORD_NAME, recordText, type RunRecord } from "./record.ts";

/** Where a project's programs run. */
export interface Surroundings {
  readonly root: string;
  /** The project's own interpreter, if it names one. */
  readonly executables: readonly string[];
  /** The folders from which a program may import the project's library. */
  readonly searchPath: readonly string[];
}

export interface Runs {
  /** By the key of the program, then by version. */
  readonly results: ReadonlyMap<string, ReadonlyMap<string, RunResult>>;
  /** The names of the interpreters that were used. */
  readonly used: readonly string[];
  /** The versions for which none was found. */
  readonly lacking: readonly string[];
}

export async function runPrograms(
  programs: readonly Program[],
  { root, executables, searchPath }: Surroundings,
): Promise<Runs> {
  const versions = [...new Set(programs.flatMap((each) => each.versions))].sort(byVersion);
  const interpreters = versions.map((version) => findCPython(version, executables) ?? findPyodide(version, root));
  const results = new Map(programs.map(({ key }) => [key, new Map<string, RunResult>()]));

  async function runAllOn(version: string, interpreter: Interpreter | undefined): Promise<void> {
    try {
      for (const program of programs) {
        const own = results.get(program.key);
        if (interpreter && program.versions.includes(version) && !own?.has(version))
          own?.set(version, await interpreter.run(program, searchPath));
      }
    } finally {
      await interpreter?.close?.();
    }
  }

  // The newest goes first, since it may be Pyodide, which is the slowest.
  const waiting = [...versions.keys()];
  const lane = async (): Promise<void> => {
    for (let index = waiting.pop(); index !== undefined; index = waiting.pop())
      await runAllOn(versions[index], interpreters[index]);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
  return {
    results,
    used: interpreters.flatMap((each) => each?.name ?? []),
    lacking: versions.filter((_, index) => !interpreters[index]),
  };
}

/** Outcomes on versions that were not run are kept. If `inUse` lists all the project's programs, the rest is dropped. */
export function renewRecord(root: string, { results }: Runs, inUse: readonly Program[] | undefined): void {
  const path = join(root, RECORD_NAME);
  const before = readRecord(path);
  const after: RunRecord = new Map();
  for (const key of new Set([...before.keys(), ...results.keys()])) {
    const outcomes = Object.entries({ ...before.get(key), ...Object.fromEntries(results.get(key) ?? []) }).flatMap(
      ([version, result]) => {
        const isUsed = inUse?.some((each) => each.key === key && each.versions.includes(version)) ?? true;
        return isUsed && !("cause" in result) ? [[version, result] as const] : [];
      },
    );
    if (outcomes.length > 0) after.set(key, Object.fromEntries(outcomes));
  }
  if (recordText(after) === recordText(before)) return;
  try {
    writeFileAtomic.sync(path, recordText(after));
  } catch (error) {
    throw new InputError(`${path}: cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** The runs of a program that did not finish, or that differ from the record. */
export function failuresOfRuns({ key, line, versions }: Program, { results }: Runs, record: RunRecord): Failure[] {
  const found = versions.flatMap((version): [string, Failure][] => {
    const [fresh, recorded] = [results.get(key)?.get(version), record.get(key)?.[version]];
    if (fresh && "cause" in fresh)
      return [[version, { line, kind: "malformed", message: fresh.cause, witness: "Python" }]];
    if (!fresh || !recorded) return [];
    const [documented, actual] = [describeOutcome(recorded), describeOutcome(fresh)];
    if (documented === actual) return [];
    return [
      [
        version,
        {
          line,
          kind: "mismatch",
          message: "The record differs from a fresh run",
          documented,
          actual,
          witness: "Python",
        },
      ],
    ];
  });
  return failuresOnVersions(found);
}
