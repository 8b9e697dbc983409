/**
 * Tries `typeproof init` and `typeproof docs` on the docs of four published projects, and prints every failure and the
 * figures: `npm run real-docs -- [--seed N] [PROJECT...]`. It needs Python 3.11 or later, and works in a temporary folder.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { globSync } from "tinyglobby";
import manifest from "../../package.json" with { type: "json" };
import { findPages } from "../../cli/docs/pages.ts";
import type { JsonReport } from "../../plugins/examples/report/report.ts";
import { everyVerdict } from "../../plugins/examples/verdict/verdict.ts";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import { prepareWorkspace } from "../packages/workspace.ts";
import { ROOT } from "../support/folders.ts";
import { linesOf, plant } from "./planting.ts";

const PROJECTS: Record<string, { version: string; modules: string[] }> = {
  anyio: { version: "4.16.0", modules: ["anyio"] },
  attrs: { version: "26.1.0", modules: ["attrs", "attr"] },
  click: { version: "8.5.1", modules: ["click"] },
  typer: { version: "0.29.4", modules: ["typer"] },
};
const PLANTED = 50;

const { values, positionals } = parseArgs({
  options: { seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const { folder, python } = prepareWorkspace(
  join(tmpdir(), "typeproof-real-docs"),
  process.env.TYPEPROOF_PYTHON ?? "python3",
  join(import.meta.dirname, "requirements.txt"),
);
const env = { ...process.env, VIRTUAL_ENV: dirname(dirname(python)), TYPEPROOF_PYTHON: python };

function unpack(name: string, version: string) {
  const [archive, root] = [join(folder, `${name}-${version}.tar.gz`), join(folder, `${name}-${version}`)];
  const download = ["download", "--quiet", "--no-deps", "--no-binary", name, "--dest", folder, `${name}==${version}`];
  if (!existsSync(archive)) execFileSync(python, ["-m", "pip", ...download], { stdio: "inherit" });
  rmSync(root, { recursive: true, force: true });
  execFileSync(python, ["-m", "tarfile", "--extract", archive, folder]);
  return root;
}

/** typer's distribution has the files that its pages include, but not the pages. This stands in for them. */
function includeExampleFiles(root: string) {
  const files = globSync("docs_src/**/*.py", { cwd: root }).sort();
  const shown = files.filter((path) => readFileSync(join(root, path), "utf8").trim() !== "");
  if (shown.length === 0) return [];
  mkdirSync(join(root, "docs"), { recursive: true });
  writeFileSync(join(root, "docs/examples.md"), shown.map((path) => `{* ${path} *}\n`).join("\n"));
  return shown.map((path) => readFileSync(join(root, path), "utf8"));
}

function typeproof(root: string, ...words: string[]) {
  const options = { cwd: root, env, encoding: "utf8", maxBuffer: 1 << 26 } as const;
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, manifest.bin.typeproof), ...words],
    options,
  );
  if (status !== 0 && status !== 1) throw new Error(`typeproof ${words.join(" ")} failed in ${root}:\n${stderr}`);
  return stdout;
}

const reportOn = (root: string, ...words: string[]) =>
  JSON.parse(typeproof(root, "docs", "--format=json", ...words)) as JsonReport;
const textsOf = ({ failures }: JsonReport) =>
  failures.map(({ file, line, message }) => `${file}:${line}: ${message.split("\n").at(-1)}`);

/** The examples whose lines do not all stand in one checked block. Sphinx takes the flags of doctest out of its text. */
function unchecked(root: string, examples: readonly string[]) {
  const verifier = createVerifier({}, root, { check: () => ({ diagnostics: [], isBlocked: false }) });
  const verdicts = everyVerdict(findPages([root], verifier).pages.map((page) => verifier.verify(page)));
  const bare = (code: string) => linesOf(code.replace(/#\s*doctest:.*|<BLANKLINE>/g, ""));
  const blocks = verdicts.flatMap((verdict) => verdict.blocks.map(({ code }) => new Set(bare(code))));
  return examples.filter((code) => !blocks.some((lines) => bare(code).every((line) => lines.has(line))));
}

const rows = (positionals.length > 0 ? positionals : Object.keys(PROJECTS)).map((name) => {
  const { version, modules } = PROJECTS[name];
  const root = unpack(name, version);
  const counted = execFileSync(python, ["-B", join(import.meta.dirname, "count.py"), root, name], { encoding: "utf8" });
  const examples = [...(JSON.parse(counted) as string[]), ...includeExampleFiles(root)];
  console.log(`\n== ${name} ${version}\n${typeproof(root, "init")}`);
  const missed = unchecked(root, examples);
  const [ours, mypys] = [textsOf(reportOn(root)), textsOf(reportOn(root, "--engine=mypy"))];
  const differing = [...ours.filter((text) => !mypys.includes(text)), ...mypys.filter((text) => !ours.includes(text))];
  const planted = plant(root, examples, modules, PLANTED, Number(values.seed));
  const reported = textsOf(reportOn(root)).filter((text) => !ours.includes(text));
  const silent = planted.filter((place) => !reported.some((text) => text.startsWith(`${place}: `)));
  const lists = {
    Failure: ours,
    "One engine only": differing,
    "Not checked": missed.map((code) => linesOf(code)[0]),
    "Planted, not reported": silent,
  };
  for (const [label, texts] of Object.entries(lists)) for (const text of texts) console.log(`${label}: ${text}`);
  return {
    project: `${name} ${version}`,
    examples: examples.length,
    checked: examples.length - missed.length,
    failures: ours.length,
    "engines differ": differing.length,
    planted: planted.length,
    reported: planted.length - silent.length,
  };
});
console.table(rows);
const fallsShort = rows.some(
  (row) => row.checked < 0.95 * row.examples || row["engines differ"] > 0 || row.reported < 0.9 * row.planted,
);
process.exitCode = fallsShort ? 1 : 0;
