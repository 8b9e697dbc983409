/**
 * `npm run bench -- [PART...]`: times the built package against mypy and whichever peers are installed.
 * `--node PATH` adds a row for another release of Node, `--rounds N` sets the rounds, and `--no-peers` leaves only mypy.
 */
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { copyPackage, prepareWorkspace } from "../packages/workspace.ts";
import { fence, ROOT, write } from "../support/folders.ts";
import { GENERATED, times } from "../support/generated-programs.ts";
import { cpython } from "../support/requirements.ts";
import { coldMypy, ours, peers, TYPEPROOF, warmMypy } from "./checkers.ts";
import { exampleTexts, SITE_REQUESTS, writeExamples } from "./examples.ts";
import { projectOf, SHAPES } from "./import-shapes.ts";
import { type Command, printTimings, timeInTurn } from "./measure.ts";
import { timeWarmChecker, watchMemory } from "./warm.ts";
import { type Work, workIn } from "./work.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: "string", multiple: true, default: [] },
    rounds: { type: "string", default: "5" },
    "no-peers": { type: "boolean" },
  },
});
const ROUNDS = Number(values.rounds);
if (!Number.isInteger(ROUNDS) || ROUNDS < 1) throw new Error(`--rounds takes a count, not "${values.rounds}"`);
const FEW_ROUNDS = Math.min(ROUNDS, 3);
const folder = mkdtempSync(join(tmpdir(), "typeproof-benchmark-"));

function compare(title: string, work: Work, rounds = ROUNDS, more: Command[] = []) {
  const releaseOf = (node: string) => execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
  const commands = [
    ...[process.execPath, ...values.node].map((node) => ours(work, `typeproof, Node ${releaseOf(node)}`, node)),
    ...coldMypy(work),
    ...warmMypy(work),
    ...(values["no-peers"] ? [] : peers(work)),
    ...more,
  ];
  printTimings(title, timeInTurn(commands, work.folder, rounds));
}

function workspaceOf(requirements?: string) {
  const python = cpython();
  if (!python) throw new Error("This part installs packages, and needs Python");
  return prepareWorkspace(join(tmpdir(), "typeproof-packages"), python, requirements);
}

function libraries() {
  const source = join(import.meta.dirname, "libraries");
  const { python } = workspaceOf(join(source, "requirements.txt"));
  for (const name of ["pydantic", "typer", "numpy", "httpx"]) {
    cpSync(join(source, `uses_${name}.py`), join(folder, name, "example.py"));
    compare(`An example that uses ${name}`, workIn(join(folder, name), "example.py", python));
  }
}

function manyExamples() {
  compare("500 examples as files", writeExamples(folder, "examples", 500));
}

function oneExample() {
  write(folder, { "one/example.py": exampleTexts(1)[0] });
  const bare = { name: "bare Node", words: [process.execPath, "--eval", ""] };
  compare("One example", workIn(join(folder, "one"), "example.py"), 3 * ROUNDS, [bare]);
}

function realPackages() {
  const workspace = workspaceOf();
  const names = ["click", "rich", "urllib3"];
  let total = 0;
  for (const name of names) {
    const copy = copyPackage(workspace, name, "default");
    cpSync(join(copy.folder, name), join(folder, "packages", "src", name), { recursive: true });
    total += copy.lines;
  }
  compare(`${names.join(", ")}: ${total} lines`, workIn(join(folder, "packages"), "src"));
}

/** Checking is timed as the build does it: every example once, with hovers, in a checker that has just been loaded. */
function siteBuild() {
  writeFileSync(join(folder, "requests.json"), JSON.stringify(SITE_REQUESTS));
  const script = `
    const checker = (await import("typeproof/checker")).createChecker();
    const requests = JSON.parse(fs.readFileSync(process.argv[1]));
    console.log(requests.filter((request) => checker.check({ ...request, hovers: true }).hovers.length > 0).length);`;
  const examples = writeExamples(folder, "site", SITE_REQUESTS.length);
  const docusaurus = [process.execPath, join(ROOT, "node_modules/@docusaurus/core/bin/docusaurus.mjs")];
  const clear = () =>
    [".docusaurus", "node_modules/.cache"].forEach((path) =>
      rmSync(join(ROOT, path), { recursive: true, force: true }),
    );
  const commands = [
    {
      name: "the whole build",
      words: [...docusaurus, "build"],
      prepare: clear,
      faultIn: (output: string) => (output.includes("all hold") ? undefined : "it reported no examples"),
    },
    {
      name: "checking, with Node's start",
      words: [process.execPath, "--input-type=module", "--eval", script, join(folder, "requests.json")],
      faultIn: (output: string) => (parseInt(output) > SITE_REQUESTS.length / 2 ? undefined : "it gave no hovers"),
    },
    ...warmMypy(examples).map((command) => ({ ...command, name: `${command.name}, as many files`, cwd: folder })),
  ];
  printTimings("A cold build of the site", timeInTurn(commands, ROOT, FEW_ROUNDS));
}

const typicalModule = (index: number) => `
class Item${index}:
    def __init__(self, name: str, sizes: list[int] | None = None) -> None:
        self.name, self.sizes = name, sizes or []

    def largest(self, others: dict[str, "Item${index}"]) -> int | None:
        for key, other in sorted(others.items(), key=lambda pair: pair[0]):
            if other.sizes and key != self.name:
                return max(size * 2 for size in other.sizes)
        return len(Item${index}(${index}).name)`;

function growth() {
  const page = (count: number) =>
    exampleTexts(count)
      .map((text) => fence(text))
      .join("\n");
  write(folder, {
    "few.md": page(500),
    "many.md": page(5000),
  });
  write(folder, { "short.py": times(500, typicalModule), "long.py": times(5000, typicalModule) });
  const docs = (path: string, name: string) => ({
    name,
    words: [...TYPEPROOF, "docs", "--all", path],
    faultIn: (output: string) => (/checked [\d,]{3,} examples/.test(output) ? undefined : "it counted no examples"),
  });
  const pairs: Command[][] = [
    [ours(writeExamples(folder, "few", 500), "500 files"), ours(writeExamples(folder, "many", 5000), "5,000 files")],
    [docs("few.md", "500 examples on a page"), docs("many.md", "5,000 examples on a page")],
    [
      ours(workIn(folder, "short.py"), "a file of 5,000 lines"),
      ours(workIn(folder, "long.py"), "a file of 50,000 lines"),
    ],
  ];
  for (const shape of Object.keys(SHAPES)) {
    const commands = [500, 5000].map((count) => {
      const name = `${shape}, ${count} files`;
      const path = name.replace(/\W+/g, "-");
      write(join(folder, path), projectOf(shape, count));
      return ours(workIn(folder, path), name);
    });
    pairs.push(commands);
  }
  for (const pair of pairs) printTimings("Ten times the input", timeInTurn(pair, folder, FEW_ROUNDS));
}

function generatedCode() {
  const commands = Object.entries(GENERATED).map(([name, { size, write: program }], index) => {
    write(folder, { [`generated_${index}.py`]: program(size) });
    return ours(workIn(folder, `generated_${index}.py`), `${name} (${size})`);
  });
  printTimings("Generated code", timeInTurn(commands, folder, FEW_ROUNDS));
}

const PARTS: Record<string, () => void> = {
  libraries,
  examples: manyExamples,
  packages: realPackages,
  one: oneExample,
  site: siteBuild,
  warm: timeWarmChecker,
  growth,
  memory: watchMemory,
  generated: generatedCode,
};

const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS);
try {
  const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`No part is named "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);
  console.log(
    `${cpus().length} x ${cpus()[0].model}. Median time and CPU time, each with its ratio to the first row; peak memory.`,
  );
  for (const name of wanted) PARTS[name]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
