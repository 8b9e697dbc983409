/** Runs the programs of some pages on the interpreters at hand, and renews the record or compares with it. */
import { accessSync, constants } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { lock } from "proper-lockfile";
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

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** A signal that we send ourselves arrives some time later. */
const DELIVERY_MS = 2000;

/** Asks for up to a minute. The lock of a process that was killed counts for ten seconds. */
const LOCKING = { realpath: false, retries: { retries: 600, factor: 1, minTimeout: 100 } };

export async function runPrograms(
  programs: readonly Program[],
  { root, executables, searchPath }: Surroundings,
): Promise<Runs> {
  const versions = [...new Set(programs.flatMap((each) => each.versions))].sort(byVersion);
  const interpreters = versions.map((version) => findCPython(version, executables) ?? findPyodide(version, root));
  const results = new Map(programs.map(({ key }) => [key, new Map<string, RunResult>()]));

  let interrupted: Promise<void> | undefined;

  /** The examples' processes and folders go first. */
  function interrupt(signal: NodeJS.Signals): void {
    interrupted ??= Promise.allSettled(interpreters.flatMap((each) => each?.close() ?? [])).then(() => {
      for (const name of INTERRUPTS) process.off(name, interrupt);
      process.kill(process.pid, signal);
      return setTimeout(DELIVERY_MS);
    });
  }

  async function runAllOn(version: string, interpreter: Interpreter | undefined): Promise<void> {
    try {
      for (const program of programs) {
        const own = results.get(program.key);
        if (interpreter && !interrupted && program.versions.includes(version) && !own?.has(version))
          own?.set(version, await interpreter.run(program, searchPath));
      }
    } finally {
      await interpreter?.close();
    }
  }

  // The newest goes first, since it may be Pyodide, which is the slowest.
  const waiting = [...versions.keys()];
  const lane = async (): Promise<void> => {
    for (let index = waiting.pop(); index !== undefined; index = waiting.pop())
      await runAllOn(versions[index], interpreters[index]);
  };
  for (const name of INTERRUPTS) process.on(name, interrupt);
  try {
    await Promise.all(Array.from({ length: availableParallelism() }, lane));
    await interrupted;
  } finally {
    for (const name of INTERRUPTS) process.off(name, interrupt);
  }
  // Only if something else in this process handles the signal.
  if (interrupted) throw new InputError("The run was interrupted, and nothing was recorded");
  return {
    results,
    used: interpreters.flatMap((each) => each?.name ?? []),
    lacking: versions.filter((_, index) => !interpreters[index]),
  };
}

/** The outcomes of a record that none of the programs needs. */
export function unusedIn(record: RunRecord, programs: readonly Program[]): Set<string> {
  const unused = new Set(
    [...record].flatMap(([key, outcomes]) => Object.keys(outcomes).map((each) => `${key} ${each}`)),
  );
  for (const { key, versions } of programs) for (const version of versions) unused.delete(`${key} ${version}`);
  return unused;
}

function renewed(before: RunRecord, { results }: Runs, unused: ReadonlySet<string>): RunRecord {
  const after: RunRecord = new Map();
  for (const key of new Set([...before.keys(), ...results.keys()])) {
    const outcomes = Object.entries({ ...before.get(key), ...Object.fromEntries(results.get(key) ?? []) }).flatMap(
      ([version, result]) => (unused.has(`${key} ${version}`) || "cause" in result ? [] : [[version, result] as const]),
    );
    if (outcomes.length > 0) after.set(key, Object.fromEntries(outcomes));
  }
  return after;
}

/** Whatever was not run and is not `unused` is kept, including what another command has recorded meanwhile. */
export async function renewRecord(root: string, runs: Runs, unused: ReadonlySet<string>): Promise<void> {
  const path = join(root, RECORD_NAME);
  const changedText = (): string | undefined => {
    const before = readRecord(path);
    const text = recordText(renewed(before, runs, unused));
    return text === recordText(before) ? undefined : text;
  };
  if (!changedText()) return;
  try {
    // The lock would be tried again and again where it can never be made.
    accessSync(root, constants.W_OK);
    const release = await lock(path, LOCKING);
    try {
      const text = changedText();
      if (text) writeFileAtomic.sync(path, text);
    } finally {
      await release();
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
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
