/** A project in a temporary folder outside the checkout, and the commands that its owner would run. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../support/folders.ts";

export const folder = mkdtempSync(join(tmpdir(), "typeproof-package-"));

export function run(command: string[], status = 0, cwd = folder) {
  const started = Date.now();
  const result = spawnSync(command[0], command.slice(1), {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1" },
  });
  if (result.error) throw result.error;
  const output = result.stdout + result.stderr;
  assert.equal(result.status, status, `${command.join(" ")} ended with ${result.status}:\n${output}`);
  console.log(`${((Date.now() - started) / 1000).toFixed(1).padStart(6)} s  ${command.join(" ")}`);
  return output;
}

export const install = (...specs: string[]) =>
  run(["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specs]);
export const installed = (name: string) => join("node_modules/.bin", name);

export function packed() {
  run(["npm", "pack", "--pack-destination", folder], 0, ROOT);
  return `./${manifest.name}-${manifest.version}.tgz`;
}
