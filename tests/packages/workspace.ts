/** Installs the pinned packages, and copies one at a time to where both checkers take it for the user's code. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";

export interface Workspace {
  readonly folder: string;
  readonly python: string;
  readonly sitePackages: string;
}

const REQUIREMENTS = join(import.meta.dirname, "requirements.txt");

/** Named after the pins, so that nothing kept in it can be stale. */
export function prepareWorkspace(parent: string, basePython: string, requirements = REQUIREMENTS): Workspace {
  const folder = join(parent, createHash("sha256").update(readFileSync(requirements)).digest("hex").slice(0, 12));
  const environment = join(folder, "environment");
  const python = join(environment, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const marker = join(folder, "installed");
  if (!existsSync(marker)) {
    console.error(`Installing the packages in ${folder}`);
    execFileSync(basePython, ["-m", "venv", environment], { stdio: "inherit" });
    const install = ["install", "--quiet", "--no-deps", "--no-compile", "--requirement", requirements];
    execFileSync(python, ["-m", "pip", ...install], { stdio: "inherit" });
    writeFileSync(marker, "");
  }
  const query = "import sysconfig; print(sysconfig.get_path('purelib'))";
  return { folder, python, sitePackages: execFileSync(python, ["-c", query], { encoding: "utf8" }).trim() };
}

/** Returns the folder that holds the copy, and the number of its lines. */
export function copyPackage(workspace: Workspace, name: string, mode: string, rewrite?: (source: string) => string) {
  const folder = join(workspace.folder, mode, name);
  const [from, to] = [join(workspace.sitePackages, name), join(folder, name)];
  if (!existsSync(from)) throw new Error(`No package in ${REQUIREMENTS} has a folder named ${name}`);
  cpSync(from, to, { recursive: true });
  let lines = 0;
  for (const path of globSync("**/*.{py,pyi}", { cwd: to, absolute: true })) {
    const text = readFileSync(path, "utf8");
    lines += text.split("\n").length - 1;
    if (rewrite) writeFileSync(path, rewrite(text));
  }
  return { folder, lines };
}
