/** Times whole processes, and prints tables. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

export interface Command {
  readonly name: string;
  readonly words: readonly string[];
  /** Where it runs, if not with the others. */
  readonly cwd?: string;
  /** Runs untimed before each round, as to empty a cache. */
  readonly prepare?: () => void;
  /** Says what in its output shows that it did not do the work. */
  readonly faultIn?: (output: string) => string | undefined;
}

export interface Timing {
  readonly name: string;
  readonly seconds: number;
  /** Of all its threads. This and the memory are known only where GNU time is installed. */
  readonly cpuSeconds: number | undefined;
  readonly megabytes: number | undefined;
}

const TIME = "/usr/bin/time";
const hasTime = existsSync(TIME) && spawnSync(TIME, ["-f", "%M", "true"]).status === 0;

/** Node reads these certificates at every start, which takes longer than the rest of starting. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function median(values: readonly number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Exit code 1 means that errors were found. Anything above means that the checker gave up, and its time says nothing. */
function runOnce({ name, words, prepare, faultIn }: Command, cwd: string) {
  prepare?.();
  const [program, ...rest] = hasTime ? [TIME, "-f", "%U %S %M", ...words] : words;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, rest, {
    cwd,
    env: ENVIRONMENT,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`${words.join(" ")} failed:\n${stdout?.slice(-1000)}${stderr}`);
  const fault = faultIn?.(stdout + stderr);
  if (fault) throw new Error(`${name} did not do the work: ${fault}\n${stdout.slice(-1000)}`);
  const [user, system, kilobytes] = (stderr.trimEnd().split("\n").at(-1) ?? "").split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

/** The commands take turns, so that a busy moment of the machine falls on all alike. */
export function timeInTurn(commands: readonly Command[], cwd: string, rounds: number): Timing[] {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => runOnce(command, command.cwd ?? cwd)));
  return commands.map(({ name }, index) => ({
    name,
    seconds: median(runs.map((round) => round[index].seconds)),
    cpuSeconds: hasTime ? median(runs.map((round) => round[index].cpuSeconds)) : undefined,
    megabytes: hasTime ? Math.max(...runs.map((round) => round[index].megabytes)) : undefined,
  }));
}

/** The ratio is to the first row. */
export function printTimings(title: string, timings: readonly Timing[]) {
  console.log(`\n${title}`);
  for (const { name, seconds, cpuSeconds = NaN, megabytes } of timings) {
    const cells = [
      `${seconds.toFixed(3)} s`,
      `${(seconds / timings[0].seconds).toFixed(2)}x`,
      `${cpuSeconds.toFixed(2)} s`,
      `${(cpuSeconds / (timings[0].cpuSeconds ?? NaN)).toFixed(2)}x`,
      `${megabytes?.toFixed(0) ?? "?"} MB`,
    ];
    console.log(`  ${name.padEnd(42)}${cells.map((cell) => cell.padStart(10)).join("")}`);
  }
}
