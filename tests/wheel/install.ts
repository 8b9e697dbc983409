/** Builds the wheel, and installs it with the tools for documentation in a fresh environment outside the checkout. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { ROOT } from "../support/folders.ts";

declare module "vitest" {
  interface ProvidedContext {
    installation: { folder: string; environment: string; wheel: string };
  }
}

export const REQUIREMENTS = join(ROOT, "tests/wheel/requirements.txt");

function output(command: string, words: string[], env = process.env) {
  return execFileSync(command, words, {
    cwd: ROOT,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

export function buildWheel(folder: string, env = process.env) {
  return output(process.execPath, ["--import", "tsx", "cli/wheel/main.ts", folder], env);
}

export default function install({ provide }: TestProject) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typeproof-wheel-")));
  const environment = process.env.TYPEPROOF_WHEEL_ENVIRONMENT ?? join(folder, "environment");
  const wheel = buildWheel(folder);
  output("python3", ["-m", "venv", environment]);
  const pip = (...words: string[]) =>
    output(join(environment, "bin/pip"), [
      "install",
      "--quiet",
      "--disable-pip-version-check",
      "--no-compile",
      ...words,
    ]);
  pip("--no-deps", "--requirement", REQUIREMENTS);
  pip("--no-deps", "--force-reinstall", wheel);
  // These are all that the tests have on their PATH, beside the environment.
  mkdirSync(join(folder, "tools"));
  for (const tool of ["bash", "git"])
    symlinkSync(output("sh", ["-c", `command -v ${tool}`]), join(folder, "tools", tool));
  provide("installation", { folder, environment, wheel });
  return () => rmSync(folder, { recursive: true, force: true });
}
