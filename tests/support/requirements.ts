/** Finds the outside programs that some tests need. Without one a test skips and says so, except in CI. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

function required(name: string, found: string | undefined) {
  if (found) return found;
  if (process.env.CI) throw new Error(`CI must have ${name}`);
  console.warn(`Skipping the tests that need ${name}.`);
  return undefined;
}

export function pythonWithMypy() {
  const python = process.env.TYPEPROOF_PYTHON ?? "python3";
  const { stdout } = spawnSync(python, ["-m", "mypy", "--version"], { encoding: "utf8" });
  return required(
    "mypy 2.4.0 (set TYPEPROOF_PYTHON to a Python that has it)",
    stdout?.startsWith("mypy 2.4.0") ? python : undefined,
  );
}

export function pythonWithDocutils() {
  const python = process.env.TYPEPROOF_PYTHON ?? "python3";
  const { status } = spawnSync(python, ["-c", "import docutils"]);
  return required("docutils (set TYPEPROOF_PYTHON to a Python that has it)", status === 0 ? python : undefined);
}

export function chromium() {
  const { stdout } = spawnSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], {
    encoding: "utf8",
  });
  return required("Chromium (set TYPEPROOF_CHROMIUM to its path)", process.env.TYPEPROOF_CHROMIUM ?? stdout?.trim());
}

export function cpython() {
  const python = process.env.TYPEPROOF_PYTHON ?? "python3";
  return required(
    "CPython (set TYPEPROOF_PYTHON to its path)",
    spawnSync(python, ["--version"]).status === 0 ? python : undefined,
  );
}

export function pythonInventory() {
  const path = "/usr/share/doc/python3.11/html/objects.inv";
  return required("the inventory in Debian's python3.11-doc", existsSync(path) ? path : undefined);
}
