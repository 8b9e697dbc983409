/** Runs the built command. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import type { JsonReport } from "../../plugins/examples/report/report.ts";
import { ROOT } from "./folders.ts";

export const COMMAND = join(ROOT, manifest.bin.typeproof);

export function typeproof(cwd: string, words: readonly string[], env = {}) {
  const options = { cwd, encoding: "utf8", env: { PATH: process.env.PATH, ...env } } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], options);
  return { status, stdout, stderr };
}

export function failuresIn(cwd: string, ...words: string[]) {
  const { status, stdout, stderr } = typeproof(cwd, ["docs", "--format", "json", ...words]);
  if (stdout === "") throw new Error(stderr);
  const report = JSON.parse(stdout) as JsonReport;
  return { ...report, status, places: report.failures.map(({ file, line }) => `${file}:${line}`) };
}
