/**
 * Compares `typeproof check` with mypy on published packages: `npm run compare -- [--mode NAME] [PACKAGE...]`.
 * Prints each line that only one of them writes, then a table. Fails on a crash, or on too many differences.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../support/folders.ts";
import { pythonWithMypy } from "../support/requirements.ts";
import { differingLines } from "./difference.ts";
import { withoutIgnores, withReveals } from "./rewrites.ts";
import { copyPackage, prepareWorkspace } from "./workspace.ts";

const PACKAGES = ["click", "packaging", "urllib3", "rich", "_pytest", "httpx", "jinja2", "werkzeug"];
const SOURCE_LINES_PER_DIFFERENCE = 2000;

/** Well-kept packages have few errors, so the last two modes make the checkers say more. */
const MODES: Record<string, { flags: string[]; rewrite?: (source: string) => string }> = {
  default: { flags: [] },
  strict: { flags: ["--strict"] },
  exposed: { flags: ["--strict", "--warn-unreachable"], rewrite: withoutIgnores },
  revealed: { flags: ["--check-untyped-defs"], rewrite: withReveals },
};

/** Exit code 2 means that the checker gave up, so that its silence proves nothing. */
function outputOf(command: string, words: string[], cwd: string) {
  const { status, stdout, stderr } = spawnSync(command, words, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if ((status !== 0 && status !== 1) || stderr !== "")
    throw new Error(`${command} ${words.join(" ")} failed in ${cwd}:\n${stdout.slice(-2000)}${stderr}`);
  return stdout;
}

function compare(name: string, mode: string, mypyPython: string) {
  const { folder, lines } = copyPackage(workspace, name, mode, MODES[mode].rewrite);
  const target = ["--python-version=3.14", "--platform=linux", `--python-executable=${workspace.python}`];
  const shared = [...target, "--no-error-summary", ...MODES[mode].flags, name];
  const kept = join(folder, "mypy.txt");
  const mypy = ["-m", "mypy", ...shared];
  if (!existsSync(kept)) writeFileSync(kept, outputOf(mypyPython, mypy, folder));
  const expected = readFileSync(kept, "utf8");
  const actual = outputOf(process.execPath, [values.command, "check", ...shared], folder);
  const { missing, extra } = differingLines(expected, actual);
  for (const line of missing) console.log(`only mypy (${mode}): ${line}`);
  for (const line of extra) console.log(`only ours (${mode}): ${line}`);
  const differences = missing.length + extra.length;
  const passes = differences * SOURCE_LINES_PER_DIFFERENCE <= lines && !actual.includes("  [internal]");
  return { name, mode, "source lines": lines, "mypy's lines": expected.split("\n").length - 1, differences, passes };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    mode: { type: "string", multiple: true, default: Object.keys(MODES) },
    command: { type: "string", default: join(ROOT, "dist/cli/launch.cjs") },
  },
});
const unknown = values.mode.find((mode) => !Object.hasOwn(MODES, mode));
if (unknown !== undefined) throw new Error(`--mode takes ${Object.keys(MODES).join(", ")}, not "${unknown}"`);
const python = pythonWithMypy();
if (!python) process.exit(2);

const workspace = prepareWorkspace(join(tmpdir(), "typeproof-packages"), python);
const names = positionals.length > 0 ? positionals : PACKAGES;
const rows = names.flatMap((name) => values.mode.map((mode) => compare(name, mode, python)));
console.table(rows);
process.exitCode = Number(rows.some(({ passes }) => !passes));
