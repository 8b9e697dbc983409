/** The differential tester finds, names and shrinks differences that are planted in one of its two sides. */
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createChecker, type Checker, type Diagnostic } from "../../checker/index.ts";
import { makeScratchFolder, remove, writeFiles } from "../../plugins/examples/scratch.ts";
import { pythonWithMypy } from "../support/requirements.ts";
import { titleOf } from "./causes.ts";
import { createJudge, type Disagreement } from "./judge.ts";
import { mutants, MUTATIONS } from "./mutations/mutate.ts";
import { createMypySide } from "./mypy.ts";
import { createOurSide } from "./ours.ts";
import { outline } from "./outline.ts";
import { corpusLine, loadPrograms } from "./programs.ts";
import { groupByCause } from "./report.ts";
import { shrink } from "./shrink.ts";

const program = (source: string) => ({ name: "sample", flags: [], source });

function inFolder(work: (folder: string) => void) {
  const folder = makeScratchFolder();
  try {
    work(folder);
  } finally {
    remove(folder);
  }
}

const SAMPLE = program(`class Cart:
    size: int = 0

def total(cart: Cart, rate: float) -> float:
    match cart.size:
        case 0:
            return 0
    if rate > 1:  # A remark.
        print(cart.size * rate)
        len(3)
    return rate

missing
`);

const checker = createChecker();
const sound = createOurSide(() => checker);

function judgeWith(change: (diagnostics: Diagnostic[]) => Diagnostic[]) {
  const flawed: Checker = {
    check: (request) => ({ isBlocked: false, diagnostics: change(checker.check(request).diagnostics) }),
  };
  return createJudge(
    createOurSide(() => flawed),
    (programs) => programs.map(sound),
  );
}

function disagreementWith(change: (diagnostics: Diagnostic[]) => Diagnostic[]) {
  return judgeWith(change)([SAMPLE])[0] as Disagreement;
}

test("mutants follow from the seed, parse, and use every mutation", () => {
  const round = mutants([SAMPLE], "one", 200);
  expect(mutants([SAMPLE], "one", 20)).toEqual(round.slice(0, 20));
  expect(mutants([SAMPLE], "two", 20)).not.toEqual(round.slice(0, 20));
  expect(round.filter(({ source }) => !outline(source))).toEqual([]);
  expect(new Set(round.flatMap(({ name }) => name.split(" +").slice(1)))).toEqual(new Set(Object.keys(MUTATIONS)));
});

test("disagreements are named by their first difference, and the worst come first", () => {
  expect(judgeWith((all) => all)([SAMPLE])).toEqual(["exact"]);
  const found = [
    disagreementWith((all) => all.toReversed()),
    disagreementWith((all) => all.map((each) => ({ ...each, message: "Other words" }))),
    disagreementWith((all) => [{ ...all[1], line: 1 }, ...all]),
    disagreementWith((all) => all.slice(0, 1)),
    disagreementWith((all) => [{ ...all[0], code: "internal", message: "Oops" }]),
  ];
  expect(groupByCause(found).map(([{ difference }]) => titleOf(difference))).toEqual([
    "fault: internal: Oops",
    'missed: Name "_" is not defined  [name-defined]',
    'false alarm: Name "_" is not defined  [name-defined]',
    'wording: Argument N to "_" has incompatible type "_"; expected "_"  [arg-type]',
    expect.stringMatching(/^order or repeats: /),
  ]);
});

test("a hang is stopped and reported", () => {
  const endless: Checker = {
    check() {
      for (;;);
    },
  };
  expect(createOurSide(() => endless, 0.01)(SAMPLE)).toEqual({ fault: "hang" });
});

test("a disagreement shrinks to the line that shows it", () => {
  const judge = judgeWith((all) => all.filter(({ code }) => code !== "arg-type"));
  const [small] = shrink(judge, judge([SAMPLE]) as Disagreement[]);
  expect(small.program.source).toBe("len(3)\n");
});

test("programs come from folders and corpora, and a bad line is named", () =>
  inFolder((folder) => {
    const project = JSON.stringify({ files: { "main.py": "import other", "other.py": "" } });
    const flagged = corpusLine({ name: "flagged", flags: ["--warn-unreachable", "--platform", "win32"], source: "2" });
    writeFiles(folder, { "good/a.py": "1", "good/b.jsonl": `${flagged}${project}\n`, "bad.jsonl": "\n{}" });
    expect(loadPrograms([join(folder, "good")])).toMatchObject({
      programs: [{ source: "1\n" }, { source: "2\n# mypy: warn-unreachable\n", flags: ["--platform=win32"] }],
      leftOut: 1,
    });
    expect(() => loadPrograms([join(folder, "bad.jsonl")])).toThrow('bad.jsonl:2: not a program: it has no "files"');
  }));

const python = pythonWithMypy();

describe.skipIf(!python)("mypy", () => {
  test(
    "answers each program of a run as it would alone, though one of them stops the run",
    () =>
      inFolder((folder) => {
        const programs = [SAMPLE, program("break\n"), program("class Own: ...\nreveal_type(Own())\n")];
        const outcomes = createMypySide(python ?? "", folder)(programs);
        expect(outcomes).toMatchObject([
          { diagnostics: [{ code: "arg-type" }, { code: "name-defined" }], isBlocked: false },
          { diagnostics: [{ message: '"break" outside loop' }], isBlocked: true },
          { diagnostics: [{ file: "main.py", message: 'Revealed type is "main.Own"' }], isBlocked: false },
        ]);
        expect(createMypySide("no-python-is-needed", folder)(programs)).toEqual(outcomes);
      }),
    120_000,
  );
});
