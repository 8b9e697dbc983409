/** `npm run bench -- [PART...]`: times the built package against whichever peers are installed. */
import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { copyPackage, prepareWorkspace } from "../packages/workspace.ts";
import { fence, ROOT, write } from "../support/folders.ts";
import { GENERATED, times } from "../support/generated-programs.ts";
import { cpython } from "../support/requirements.ts";
import { allCheckers, mypyWithCache, ours, TYPEPROOF } from "./checkers.ts";
import { exampleFiles, exampleTexts, SITE_REQUESTS } from "./examples.ts";
import { projectOf, SHAPES } from "./import-shapes.ts";
import { type Command, printTimings, timeInTurn } from "./measure.ts";
import { timeWarmChecker, watchMemory } from "./warm.ts";

const ROUNDS = 5;
const folder = mkdtempSync(join(tmpdir(), "typeproof-benchmark-"));

function manyExamples() {
  write(folder, exampleFiles("examples", 500));
  printTimings("500 examples as files, one cold process", timeInTurn(allCheckers("examples"), folder, ROUNDS));
}

function oneExample() {
  write(folder, { "one.py": exampleTexts(1)[0] });
  const cached = mypyWithCache(folder, "one.py", () => appendFileSync(join(folder, "one.py"), "\n"));
  const bare = { name: "bare Node", words: [process.execPath, "--eval", ""] };
  printTimings(
    "One example, cold process",
    timeInTurn([...allCheckers("one.py"), ...cached, bare], folder, 3 * ROUNDS),
  );
}

function realPackages() {
  const python = cpython();
  if (!python) return;
  const workspace = prepareWorkspace(join(tmpdir(), "typeproof-packages"), python);
  const names = ["click", "rich", "urllib3"];
  let total = 0;
  for (const name of names) {
    const copy = copyPackage(workspace, name, "default");
    cpSync(join(copy.folder, name), join(folder, "packages", name), { recursive: true });
    total += copy.lines;
  }
  printTimings(
    `${names.join(", ")}: ${total} lines, no cache`,
    timeInTurn(allCheckers("."), join(folder, "packages"), ROUNDS),
  );
}

/** Checking is timed as the build does it: every example once, with hovers, in a checker that has just been loaded. */
function siteBuild() {
  writeFileSync(join(folder, "requests.json"), JSON.stringify(SITE_REQUESTS));
  const script = `
    const checker = (await import("typeproof/checker")).createChecker();
    for (const request of JSON.parse(fs.readFileSync(process.argv[1]))) checker.check({ ...request, hovers: true });`;
  const docusaurus = [process.execPath, join(ROOT, "node_modules/@docusaurus/core/bin/docusaurus.mjs")];
  const clear = () =>
    [".docusaurus", "node_modules/.cache"].forEach((path) =>
      rmSync(join(ROOT, path), { recursive: true, force: true }),
    );
  const commands = [
    { name: "the whole build", words: [...docusaurus, "build"], prepare: clear },
    {
      name: "checking, with Node's start",
      words: [process.execPath, "--input-type=module", "--eval", script, join(folder, "requests.json")],
    },
  ];
  printTimings("A cold build of the site", timeInTurn(commands, ROOT, 3));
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
    ...exampleFiles("few", 500),
    ...exampleFiles("many", 5000),
    "few.md": page(500),
    "many.md": page(5000),
  });
  write(folder, { "short.py": times(500, typicalModule), "long.py": times(5000, typicalModule) });
  const docs = (path: string, name: string) => ({ name, words: [...TYPEPROOF, "docs", "--all", path] });
  const pairs: Command[][] = [
    [ours("few", "500 files"), ours("many", "5,000 files")],
    [docs("few.md", "500 examples on a page"), docs("many.md", "5,000 examples on a page")],
    [ours("short.py", "a file of 5,000 lines"), ours("long.py", "a file of 50,000 lines")],
  ];
  for (const shape of Object.keys(SHAPES)) {
    const commands = [500, 5000].map((count) => {
      const name = `${shape}, ${count} files`;
      write(join(folder, name), projectOf(shape, count));
      return ours(name, name);
    });
    pairs.push(commands);
  }
  for (const pair of pairs) printTimings("Ten times the input", timeInTurn(pair, folder, 3));
}

function generatedCode() {
  const commands = Object.entries(GENERATED).map(([name, { size, write: program }], index) => {
    write(folder, { [`generated_${index}.py`]: program(size) });
    return ours(`generated_${index}.py`, `${name} (${size})`);
  });
  printTimings("Generated code", timeInTurn(commands, folder, 3));
}

const PARTS: Record<string, () => void> = {
  examples: manyExamples,
  one: oneExample,
  warm: timeWarmChecker,
  packages: realPackages,
  site: siteBuild,
  growth,
  memory: watchMemory,
  generated: generatedCode,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
try {
  const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`No part is named "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);
  console.log(
    `${cpus().length} x ${cpus()[0].model}, Node ${process.version}. Median time, its ratio to the first row, peak memory.`,
  );
  for (const name of wanted) PARTS[name]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
