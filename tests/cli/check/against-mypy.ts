/**
 * Puts the transcripts to real mypy, which takes some minutes: `node --import tsx tests/cli/check/against-mypy.ts`.
 * Standard output and exit codes must agree. The error stream, and cases marked "(own wording)", are ours to word.
 */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/folders.ts";
import { pythonWithMypy } from "../../support/requirements.ts";
import { commandsOf, readCases } from "../../support/transcripts.ts";

const HERE = join(ROOT, "tests/cli/check");
const python = pythonWithMypy();
if (!python) process.exit(2);

// Under -P, a case's own `types.py` cannot stand in for Python's.
const MYPY = ["-P", "-m", "mypy", "--cache-dir=/dev/null"];

/** mypy would take its interpreter's version for the default. The flag that gives it ours would beat a config file. */
function defaultVersionFor({ steps }: (typeof cases)[number]): string[] {
  return steps.some((step) => /^python_version\s*=/m.test(step)) ? [] : ["--python-version=3.14"];
}
const cases = readdirSync(HERE).flatMap((name) => (name.endsWith(".txt") ? readCases(join(HERE, name)) : []));
let [compared, differing] = [0, 0];
for (const each of cases.filter(({ title }) => !title.endsWith("(own wording)"))) {
  for (const { head, words, folder, variables, expected } of commandsOf(each, "against-mypy", python)) {
    const env = { ...process.env, ...variables };
    const { stdout, status } = spawnSync(python, [...MYPY, ...defaultVersionFor(each), ...words], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    const actual = `${stdout.replace(/python3\.\d+/g, "python3.N")}[exit ${status}]\n`;
    compared++;
    if (actual === expected.replace(/^! .*\n/gm, "")) continue;
    differing++;
    console.log(`## ${each.title}\n${head}\nThe transcript:\n${expected}mypy:\n${actual}`);
  }
}
console.log(`${compared} commands, of which ${differing} differ`);
process.exitCode = Number(differing > 0);
