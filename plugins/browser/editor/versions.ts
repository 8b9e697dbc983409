/** Reads and changes the version of Python that a program is checked for. */
import type { Program } from "../example-data.ts";

export const PYTHON_VERSIONS = ["3.10", "3.11", "3.12", "3.13", "3.14"];
export const DEFAULT_VERSION = "3.14";

const FLAG = "--python-version";
const CONFIG_FILES = ["mypy.ini", ".mypy.ini", "pyproject.toml", "setup.cfg"];

export function withoutVersion(flags: readonly string[]): string[] {
  return flags.filter((flag, index) => flag.split("=")[0] !== FLAG && flags[index - 1] !== FLAG);
}

export function versionOf({ flags, files }: Program): string {
  const flagged = [...flags.join(" ").matchAll(/--python-version[ =](3\.\d+)/g)].at(-1);
  const configured = CONFIG_FILES.map((name) => /^python_version\s*[=:]\s*["']?(3\.\d+)/m.exec(files[name] ?? ""));
  return (flagged ?? configured.find(Boolean))?.[1] ?? DEFAULT_VERSION;
}

export function withVersion(program: Program, version: string | undefined): Program {
  return version === undefined ? program : { ...program, flags: [...withoutVersion(program.flags), FLAG, version] };
}
