/** `npm run differ`: finds programs on which our checker and mypy disagree. CONTRIBUTING.md describes it. */
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { InputError } from "../../plugins/examples/disk.ts";
import { PAGES } from "../support/requests.ts";
import { pythonWithMypy } from "../support/requirements.ts";
import { createJudge } from "./judge.ts";
import { mutants } from "./mutations/mutate.ts";
import { createMypySide } from "./mypy.ts";
import { createOurSide } from "./ours.ts";
import { corpusLine, loadPrograms } from "./programs.ts";
import { groupByCause, groupText } from "./report.ts";
import { shrink } from "./shrink.ts";

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: { type: "string", default: randomUUID().slice(0, 8) },
      count: { type: "string", default: "500" },
      unchanged: { type: "boolean", default: false },
      examples: { type: "string", default: "Infinity" },
      min: { type: "string", default: "0" },
      save: { type: "string" },
    },
  });
  const [count, examples, min] = (["count", "examples", "min"] as const).map((name) => {
    const number = Number(values[name] || NaN);
    if (!(number >= 0) || (name === "count" && !Number.isInteger(number)))
      throw new InputError(`--${name} takes a number, not "${values[name]}"`);
    return number;
  });
  const paths = positionals.length > 0 ? positionals : PAGES.map((page) => relative(".", page));
  return { ...values, count, examples, min, paths };
}

/** Gives whether the round passes. */
function runRound() {
  const { paths, seed, count, unchanged, examples, min, save } = readArguments();
  const python = pythonWithMypy();
  if (!python) throw new InputError("There is no mypy to compare with");
  const { programs: originals, leftOut } = loadPrograms(paths);
  if (originals.length === 0) throw new InputError(`There is no program of one file in ${paths.join(", ")}`);
  console.log(`${originals.length} programs read; ${leftOut} left out that have several files or do not parse.`);
  if (!unchanged) console.log(`Making ${count} mutants with --seed ${seed}`);

  const judge = createJudge(createOurSide(), createMypySide(python, join(tmpdir(), "typeproof-differ")));
  const verdicts = judge(unchanged ? originals : mutants(originals, seed, count));
  const disagreements = verdicts.filter((verdict) => typeof verdict === "object");
  const groups = groupByCause(disagreements);
  // Each trial of a hang would take the whole time limit.
  const chosen = groups
    .flatMap((group) => group.slice(0, examples))
    .filter(({ difference }) => difference.cause !== "hang");
  const shrunk = new Map(shrink(judge, chosen).map((small, index) => [chosen[index], small]));
  const smallest = groupByCause(disagreements.map((each) => shrunk.get(each) ?? each));
  for (const group of smallest) console.log(`${groupText(group, examples)}${examples > 0 ? "\n" : ""}`);
  if (save) writeFileSync(save, smallest.flatMap((group) => group.map(({ program }) => corpusLine(program))).join(""));

  const exact = verdicts.filter((verdict) => verdict === "exact").length;
  const answered = exact + disagreements.length;
  const faults = disagreements.filter(({ difference }) => difference.kind === "fault").length;
  const percent = (100 * exact) / answered;
  console.log(
    `Exact: ${exact} of ${answered} (${percent.toFixed(1)}%). Causes: ${groups.length}. Hangs and internal errors: ${faults}. ` +
      `Left out because mypy crashed or hung: ${verdicts.length - answered}.`,
  );
  return faults === 0 && percent >= min;
}

try {
  process.exitCode = runRound() ? 0 : 1;
} catch (error) {
  const isUsage = error instanceof InputError || (error as NodeJS.ErrnoException).code?.startsWith("ERR_PARSE_ARGS");
  if (!isUsage) throw error;
  console.error(`differ: ${(error as Error).message}`);
  process.exitCode = 2;
}
