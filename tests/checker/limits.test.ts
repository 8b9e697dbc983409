/** Generated code is answered, and what would take without end is refused with its line and cause. */
import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { GENERATED, times } from "../support/generated-programs.ts";

const checker = createChecker();
const check = (text: string, flags: string[] = []) =>
  checker.check({ files: { "main.py": `${text}\n` }, entry: ["main.py"], flags }).diagnostics;

test.each(Object.entries(GENERATED))(
  "answers for %s",
  (_, { size, write, revealed }) => {
    expect(check(write(size)).map(({ message }) => message)).toEqual([`Revealed type is "${revealed}"`]);
  },
  120_000,
);

const nest = (count: number, header: (indent: string) => string) =>
  times(count, (level) => header(" ".repeat(level + 1)));

const growing = (name: string, bases: string) => `class ${name}[T]${bases}:
  def get(self) -> T: raise Exception
  def rows(self) -> "${name}[Sequence[T]]": raise Exception
  def bags(self) -> "${name}[frozenset[T]]": raise Exception`;

test.each([
  ["a chain of calls", `x = ""\nx${".upper()".repeat(300)}`, 2, "nested at most 400 deep"],
  ["a chain of conditionals", `x = ${"1 if int() else ".repeat(500)}2`, 1, "nested at most 400 deep"],
  ["a chain of signs", `x = ${"-".repeat(5000)}1`, 1, "nested at most 400 deep"],
  ["brackets", `x = ${"[".repeat(201)}${"]".repeat(201)}`, 1, "nested too deeply"],
  ["blocks", `if int():\n${nest(200, (indent) => `${indent}if int():`)} pass`, 101, "nested at most 99 deep"],
  ["branches", `if int(): pass\n${"elif int(): pass\n".repeat(5000)}`, 5001, "at most 5000 branches"],
  ["a value that doubles", `a0 = 1\n${times(40, (i) => `a${i + 1} = (a${i}, a${i})`)}`, 19, "more than 500000 parts"],
  [
    "an alias that doubles",
    `A0 = int\n${times(40, (i) => `A${i + 1} = tuple[A${i}, A${i}]`)}`,
    19,
    "more than 500000 parts",
  ],
  [
    "aliases that wait for each other",
    `${times(5000, (i) => `A${i} = list[A${i + 1}]`)}\nA5000 = int`,
    1,
    "than the stack allows",
  ],
  [
    "restricted type variables",
    `def f[${times(13, (i) => `T${i}: (str, bytes)`, ", ")}](${times(13, (i) => `a${i}: T${i}`, ", ")}) -> None: ...`,
    1,
    "more than 4096 combinations",
  ],
  [
    "a protocol that grows in several directions",
    `from typing import *\n${growing("Shape", "(Protocol)")}\n${growing("Blob", "")}\nshape: Shape[int] = Blob[bool]()`,
    10,
    "Comparing the types here takes more than",
  ],
  [
    "a long chain of protocols",
    `from typing import Protocol\n${times(250, (i) => `class P${i}(Protocol): next: "P${i + 1}"\nclass C${i}: next: "C${i + 1}"`)}\nclass P250: ...\nclass C250: ...\nchain: P0 = C0()`,
    504,
    "more than 200 levels deep",
  ],
  [
    "finally blocks",
    `def f() -> None:\n${nest(30, (indent) => `${indent}try: pass\n${indent}finally:`)} 1, 2`,
    61,
    "steps to check",
  ],
])(
  "refuses %s",
  (_, program, line, cause) => {
    expect(check(program)).toMatchObject([
      { file: "main.py", line, severity: "error", message: expect.stringContaining(cause) },
    ]);
  },
  120_000,
);

test("an alias that grows as it recurses gets mypy's error", () => {
  expect(check("type Nest[T] = T | list[Nest[list[T]]]\nx: Nest[int] = [[1]]")).toMatchObject([
    { line: 1, message: "Invalid recursive alias: type variable nesting on right hand side" },
  ]);
});

test("a refusal cannot be silenced, and leaves the checker sound", () => {
  const doubling = `a0 = 1\n${times(40, (i) => `a${i + 1} = (a${i}, a${i})  # type: ignore`)}`;
  expect(check(doubling)).toHaveLength(1);
  expect(check("reveal_type(len('a'))")).toMatchObject([{ message: 'Revealed type is "int"' }]);
});
