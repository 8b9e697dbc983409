/** mypy's side of a round: many programs to a run, a warm cache, and answers kept on disk for the next round. */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { FORMAT_FLAGS, readOutput } from "../../plugins/examples/mypy/output.ts";
import { remove, writeFiles } from "../../plugins/examples/scratch.ts";
import type { Outcome } from "./causes.ts";
import { MAIN_FILE, type Program } from "./programs.ts";

/** A run that one program stops is made again without it, so a larger one is no cheaper. */
const PROGRAMS_PER_RUN = 150;
const SECONDS_PER_RUN = 120;
/** The exit status after a bad flag, a crash, or an error that ends the whole run. */
const STOPPED = 2;

const digest = (...parts: readonly unknown[]) => createHash("sha1").update(JSON.stringify(parts)).digest("hex");
const keyOf = ({ flags, source }: Program) => digest(flags, source);

/** As long as `main`, since mypy shortens some messages by length. */
const moduleName = (index: number) => `m_${index.toString(36).padStart(2, "0")}`;

function runMypy(python: string, home: string, programs: readonly Program[]) {
  const [{ flags }] = programs;
  const files = Object.fromEntries(programs.map(({ source }, index) => [`${moduleName(index)}.py`, source]));
  const defaults = ["--config-file=", "--python-version=3.14", "--platform=linux", "--no-site-packages"];
  // Other flags would make mypy throw away what it has read of the standard library.
  const cache = `--cache-dir=${join(home, `cache-${digest(flags)}`)}`;
  const cwd = mkdtempSync(join(home, "run-"));
  writeFiles(cwd, files);
  // mypy takes a file of the same name, size and second for the one in its cache.
  for (const [path, source] of Object.entries(files))
    utimesSync(join(cwd, path), 0, parseInt(digest(source).slice(0, 7), 16));
  const words = ["-m", "mypy", ...defaults, cache, ...flags, ...FORMAT_FLAGS, ...Object.keys(files)];
  const limits = { timeout: SECONDS_PER_RUN * 1000, maxBuffer: Infinity };
  const { stdout, stderr, status } = spawnSync(python, ["-X", "utf8", ...words], { cwd, encoding: "utf8", ...limits });
  remove(cwd);
  const hasCrashed = status === null || /INTERNAL ERROR|Traceback/.test(stderr + stdout);
  return { all: readOutput(stdout), stderr, hasCrashed, isStopped: hasCrashed || status === STOPPED };
}

export type MypySide = (programs: readonly Program[], mayStop?: (program: Program) => boolean) => Outcome[];

/** `home` is a folder for the caches. Programs that `mayStop` a run get one to themselves. */
export function createMypySide(python: string, home: string): MypySide {
  mkdirSync(home, { recursive: true });
  const record = join(home, "answers.jsonl");
  const kept = existsSync(record) ? readFileSync(record, "utf8").split("\n").slice(0, -1) : [];
  const answers = new Map(kept.map((line) => JSON.parse(line) as [string, Outcome]));

  function keep(program: Program, outcome: Outcome) {
    answers.set(keyOf(program), outcome);
    appendFileSync(record, `${JSON.stringify([keyOf(program), outcome])}\n`);
  }

  function ask(programs: readonly Program[]): void {
    if (programs.length === 0) return;
    const { all, stderr, hasCrashed, isStopped } = runMypy(python, home, programs);
    if (isStopped && programs.length > 1) return askAround(programs, hasCrashed ? stderr : all.at(-1)?.file);
    if (hasCrashed || (isStopped && all.length === 0)) return keep(programs[0], { fault: "mypy gave no answer" });
    for (const [index, program] of programs.entries()) {
      const name = moduleName(index);
      const diagnostics = all
        .filter(({ file }) => file === `${name}.py`)
        .map((each) => ({ ...each, file: MAIN_FILE, message: each.message.replaceAll(name, "main") }));
      // The notes on a failed import are printed once in a run.
      if (programs.length > 1 && diagnostics.some(({ code }) => code?.startsWith("import"))) ask([program]);
      else keep(program, { diagnostics, isBlocked: isStopped });
    }
  }

  /** Sets apart the program that stopped a run, or halves the run if mypy named none. */
  function askAround(programs: readonly Program[], clue = "") {
    const culprit = programs.findIndex((_, index) => clue.includes(`${moduleName(index)}.py`));
    const isApart = (index: number) => (culprit < 0 ? index < programs.length / 2 : index === culprit);
    for (const side of [true, false]) ask(programs.filter((_, index) => isApart(index) === side));
  }

  return (programs, mayStop = () => false) => {
    const runs = new Map<string, Program[]>();
    for (const [key, program] of new Map(programs.map((each) => [keyOf(each), each]))) {
      if (answers.has(key)) continue;
      const group = mayStop(program) ? key : digest(program.flags);
      const run = runs.get(group) ?? [];
      runs.set(group, run);
      if (run.push(program) === PROGRAMS_PER_RUN) ask(run.splice(0));
    }
    for (const run of runs.values()) ask(run);
    return programs.map((program) => answers.get(keyOf(program)) ?? { fault: "mypy was not asked" });
  };
}
