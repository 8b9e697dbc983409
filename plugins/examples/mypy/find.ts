/** Finds an installed mypy. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { InputError } from "../disk.ts";

export interface InstalledMypy {
  /** The interpreter that it is installed in. */
  readonly python: string;
  readonly version: string;
}

const PROBE = "import sys, importlib.metadata as m; print(m.version('mypy')); print(sys.executable)";

/** pipx and uv give mypy an environment of its own, which only the first line of its script names. */
function pythonsBehindScripts(): string[] {
  const scripts = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "mypy"));
  return scripts
    .filter((script) => existsSync(script))
    .flatMap((script) => /^#!(\/\S*python[\d.]*)\s/.exec(readFileSync(script, "latin1"))?.[1] ?? []);
}

export function findMypy(): InstalledMypy {
  const { TYPEPROOF_PYTHON: chosen, VIRTUAL_ENV: active } = process.env;
  const inActive = active ? [resolve(active, process.platform === "win32" ? "Scripts/python" : "bin/python")] : [];
  for (const candidate of chosen ? [chosen] : [...inActive, "python3", "python", ...pythonsBehindScripts()]) {
    const { status, stdout } = spawnSync(candidate, ["-X", "utf8", "-c", PROBE], { encoding: "utf8" });
    if (status !== 0) continue;
    const [version, python] = stdout.split(/\r?\n/);
    return { python, version };
  }
  throw new InputError(
    chosen
      ? `TYPEPROOF_PYTHON is ${chosen}, which is not a Python that has mypy`
      : 'mypy is not installed: run "pip install mypy", or set TYPEPROOF_PYTHON to a Python that has it',
  );
}
