/** Exercises: what a page must prove of one, and how attempts are graded. */
import { describe, expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { createAssistant } from "../../checker/program/editing/assistant.ts";
import { grade } from "../../plugins/examples/exercises/grade.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";
import { fence } from "../support/folders.ts";

const [checker, assistant] = [createChecker(), createAssistant()];
const exercise = (code: string, more = "") => fence(code, `python exercise ${more}`);
const solution = (code: string, more = "") => fence(code, `python solution ${more}`);
const WRONG = "size = len(1)  # E: [arg-type]";
const RIGHT = "size = len([1])";

describe("a page", () => {
  const failuresOf = (...blocks: string[]) =>
    verifyPage(checker, "page.md", blocks.join("")).failures.map(({ line, message }) => `${line}: ${message}`);

  test("holds with the exercise's settings, folded lines and hidden tests in force for its solution", () => {
    const blocks = [
      exercise("RATE = 2\n# ---cut---\ndef due(n): return n * RATE  # E: [no-untyped-def]", 'flags="--strict"'),
      solution('def due(n: int) -> int: return n * RATE\nreveal_type(due(1))  # Revealed type is "int"'),
      fence("size: int = due(1)  # E: [no-untyped-call]", "python continue hidden"),
    ];
    const verdict = verifyPage(checker, "page.md", blocks.join(""));
    expect([verdict.failures, verdict.blocks.length, verdict.skipped]).toEqual([[], 3, 0]);
    expect(failuresOf(blocks[0], solution("def due(n): return n"))).toEqual([
      expect.stringMatching(/^7: With the sol/),
    ]);
    expect(failuresOf(blocks[0], solution("def due(n: int) -> str: return ''"), blocks[2])).toEqual([
      "10: With the solution at line 6 in place, no error may be left",
    ]);
  });

  test.each([
    ["1: This exercise needs a block", exercise(WRONG) + exercise(WRONG) + solution(RIGHT)],
    ["1: This solution needs a block", solution(RIGHT) + exercise(WRONG) + solution(RIGHT)],
    ["7: This solution needs a block", exercise(WRONG) + solution(RIGHT) + solution(RIGHT)],
    ["1: This exercise has no error", exercise(RIGHT) + solution(RIGHT)],
    ["2: This error is not documented", exercise("size = len(1)") + solution(RIGHT)],
    ["5: With the solution", exercise(WRONG) + solution(WRONG)],
    ["5: ", exercise(WRONG) + solution(`${RIGHT}  # E: [misc]`)],
    ['1: Adding "# type: ignore" is no solution', exercise(WRONG) + solution("size = len(1)  # type: ignore")],
    ["1: Deleting the code would solve", exercise(WRONG) + solution("other = 1")],
    ["1: An exercise must be checked to its end", exercise("size = = 1  # E: [syntax]") + solution(RIGHT)],
    ["4: A solution stands in", exercise(WRONG) + solution(`# ---cut---\n${RIGHT}`)],
    ['4: A block cannot have both "solution" and "python"', exercise(WRONG) + solution(RIGHT, "python=3.12")],
    ['1: A block cannot have both "exercise" and "hidden"', exercise(WRONG, "hidden") + solution(RIGHT)],
    [
      "7: An example can have only one",
      exercise(WRONG) + solution(RIGHT) + exercise(WRONG, "continue") + solution(RIGHT),
    ],
  ])("fails with %s", (cause, page) => expect(failuresOf(page)).toEqual([expect.stringContaining(cause)]));

  test.each([exercise(WRONG), solution(WRONG), fence(WRONG, "python Solutions")])("is no exercise in %j", (page) => {
    expect(failuresOf(page)).toEqual([]);
    expect(failuresOf(page.replace("arg-type", "misc"))).toHaveLength(1);
  });
});

describe("an attempt", () => {
  const START = "def initial(name: str | None) -> str:\n    return name[0]\nprint(initial(7))";
  const MENDED = "def initial(name: str | None) -> str:\n    return name[0] if name else '?'\n";
  const programOf = (text: string) => ({ files: { "a.py": text }, entry: ["a.py"], flags: [] });
  const gradeOf = (text: string) =>
    grade(assistant, { start: programOf(START), solution: programOf(`${MENDED}print(initial('7'))`) }, programOf(text));

  test.each([
    `${MENDED}print(initial(str(7)))`,
    "def initial(name: str | None) -> str:\n    if name is None:\n        raise ValueError\n    return name[0]\nprint(initial(None))",
    "def initial(name: int) -> str:\n    text = str(name)\n    return text[0]\nprint(initial(7))  # mended",
  ])("%j is solved", (text) => expect(gradeOf(text)).toEqual({ isSolved: true }));

  test.each([START, "def ("])("%j still has errors", (text) => expect(gradeOf(text)).toEqual({ isSolved: false }));

  test.each([
    ["", '"initial" is gone'],
    [MENDED, "is gone"],
    [`${MENDED}# print(initial(7))`, "is gone"],
    [`${MENDED}print(initial(7))  # type: ignore[arg-type]`, '"# type: ignore" hides'],
    [`#type:ignore\n${START}`, '"# type: ignore" hides'],
    [`# mypy: ignore-errors\n${START}`, '"# mypy:" hides'],
    [`from typing import cast as to\n${MENDED}print(initial(to(str, 7)))`, '"cast" hides'],
    [`import typing\n${MENDED}seven: typing.Any = 7\nprint(initial(seven))`, '"Any" hides'],
    [START.replace(": str | None) -> str", ")"), 'has "Any" in it'],
    [`from typing import no_type_check\n@no_type_check\n${START}`, /gone|Any/],
    [`${MENDED}if False:\n    print(initial(7))`, "no longer checked"],
    [`${MENDED}raise SystemExit\nprint(initial(7))`, "no longer checked"],
    [`import sys\n${MENDED}if sys.platform == "win32":\n    print(initial(7))`, "no longer checked"],
    ["def initial(name: int) -> str:\n    raise ValueError(name)\nprint(initial(7))", '"return" in "initial"'],
  ])("%j is no solution", (text, objection) => {
    expect(gradeOf(text)).toEqual({ isSolved: false, objection: expect.stringMatching(objection) });
  });
});

const HALF = "from typing import assert_never\ndef f(x: bool) -> None:\n    if x is True: return\n";

test.each([
  [
    "Row = list[Cell]\nclass Cell: ...",
    "class Cell: ...\nRow = list[Cell]",
    "class Cell: ...",
    'Row = list["Cell"]\nclass Cell: ...',
  ],
  ["from os import chain", "from itertools import chain", "", "from itertools import count, chain"],
  [
    `${HALF}    assert_never(x)`,
    `${HALF}    if x is False: return\n    assert_never(x)`,
    `${HALF}    print(x)`,
    `${HALF}    elif x is False: return\n    else: assert_never(x)`,
  ],
])("what is never inferred in %j must stay too", (...texts) => {
  const [start, solution, deleted, other] = texts.map((text) => ({
    files: { "a.py": text },
    entry: ["a.py"],
    flags: [],
  }));
  const isSolved = (attempt: typeof start) => grade(assistant, { start, solution }, attempt).isSolved;
  expect([start, deleted, other].map(isSolved)).toEqual([false, false, true]);
});
