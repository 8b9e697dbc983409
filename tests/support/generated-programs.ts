/** Programs as generators write them: long, wide or deep. Each ends by revealing a type. */

export const times = (count: number, item: (index: number) => string, separator = "\n") =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

export interface GeneratedProgram {
  readonly size: number;
  readonly write: (size: number) => string;
  readonly revealed: string;
}

export const GENERATED: Record<string, GeneratedProgram> = {
  "a sum of terms": {
    size: 20_000,
    write: (size) => `def f(x: int) -> None:\n    y = ${times(size, (i) => `x * ${i}`, " + ")}\n    reveal_type(y)`,
    revealed: "int",
  },
  "a sum of constants": {
    size: 20_000,
    write: (size) => `y = ${times(size, (i) => `"${i}"`, " + ")}\nreveal_type(y)`,
    revealed: "str",
  },
  "elif branches": {
    size: 2_000,
    write: (size) =>
      `def f(x: int) -> None:\n    if x < 0:\n        y = 0\n${times(size, (i) => `    elif x == ${i}:\n        y = ${i}`)}\n    else:\n        return\n    reveal_type(y)`,
    revealed: "int",
  },
  "elif branches over an enum": {
    size: 2_000,
    write: (size) =>
      `from enum import Enum\nclass Code(Enum):\n${times(size, (i) => `    C${i} = ${i}`)}\ndef f(x: Code | None) -> int:\n    ${times(size, (i) => `if x is Code.C${i}:\n        return ${i}`, "\n    el")}\n    reveal_type(x)\n    return 0`,
    revealed: "None",
  },
  "cases of a match": {
    size: 2_000,
    write: (size) =>
      `def f(x: int) -> None:\n    match x:\n${times(size, (i) => `        case ${i}:\n            y = "${i}"`)}\n    reveal_type(y)`,
    revealed: "str",
  },
  "alternatives of a condition": {
    size: 2_000,
    write: (size) => `def f(x: int) -> None:\n    y = ${times(size, (i) => `x == ${i}`, " or ")}\n    reveal_type(y)`,
    revealed: "bool",
  },
  "entries of a table": {
    size: 20_000,
    write: (size) =>
      `table = {\n${times(size, (i) => `    "k${i}": (${i}, "v${i}", [${i}.5]),`)}\n}\nreveal_type(table)`,
    revealed: "dict[str, tuple[int, str, list[float]]]",
  },
  "entries of a mixed table": {
    size: 20_000,
    write: (size) =>
      `table = [\n${times(size, (i) => `    ${[i, `"v${i}"`, "None", `{"a": ${i}}`][i % 4]},`)}\n]\nreveal_type(table)`,
    revealed: "list[object]",
  },
  "entries of a declared table": {
    size: 20_000,
    write: (size) =>
      `from typing import TypedDict\nclass Row(TypedDict):\n    id: int\n    name: str | None\nrows: list[Row] = [\n${times(size, (i) => `    {"id": ${i}, "name": "n${i}"},`)}\n]\nreveal_type(rows[0]["id"])`,
    revealed: "int",
  },
  "items of a tuple": {
    size: 20_000,
    write: (size) => `codes = (${times(size, String, ", ")})\nfor code in codes:\n    reveal_type(code + 1)`,
    revealed: "int",
  },
  "values of a Literal": {
    size: 5_000,
    write: (size) =>
      `from typing import Literal\nName = Literal[${times(size, (i) => `"n${i}"`, ", ")}]\ndef f(a: Name, b: Name | None, c: list[Name]) -> Name:\n    c.append(a)\n    if b is not None and b != "n7":\n        a = b\n    if a in ("n1", "n2"):\n        return c[0] if b else a\n    reveal_type(a.upper())\n    return "n9"`,
    revealed: "str",
  },
  "members of a union": {
    size: 1_000,
    write: (size) =>
      `${times(size, (i) => `class C${i}:\n    size: int`)}\ndef f(x: ${times(size, (i) => `C${i}`, " | ")}) -> None:\n    if not isinstance(x, C3):\n        reveal_type(x.size)`,
    revealed: "int",
  },
  "nested calls to an overloaded function": {
    size: 30,
    write: (size) =>
      `from typing import overload\n@overload\ndef f(x: bytes) -> bytes: ...\n@overload\ndef f[T](x: list[T]) -> T: ...\n@overload\ndef f(x: int) -> int: ...\ndef f(x): return x\nreveal_type(${"f(".repeat(size)}1${")".repeat(size)})`,
    revealed: "int",
  },
  "nested calls to overloaded builtins": {
    size: 30,
    write: (size) =>
      `y = ${"max(2, sum([abs(".repeat(size / 3)}1${")]))".repeat(size / 3)} + ${"max(1, ".repeat(size)}2${")".repeat(size)}\nreveal_type(y)`,
    revealed: "int",
  },
  "nested displays and lambdas": {
    size: 30,
    write: (size) =>
      `y = ${"sorted(list(map(lambda v: v, ".repeat(size / 3)}[1]${")))".repeat(size / 3)}\nz = ${'{"a": [1, '.repeat(size)}2${"]}".repeat(size)}\nreveal_type(y)`,
    revealed: "list[int]",
  },
  "chained method calls": {
    size: 150,
    write: (size) => `y = "a"${".replace('a', 'b')".repeat(size)}\nreveal_type(y)`,
    revealed: "str",
  },
  "nested loops": {
    size: 8,
    write: (size) =>
      `def f(x: int | None) -> None:\n${times(size, (i) => `${" ".repeat(i + 1)}x = None\n${" ".repeat(i + 1)}for i${i} in range(3):`)}\n${" ".repeat(size + 1)}x = 1\n reveal_type(i0)`,
    revealed: "int",
  },
  "statements of a function": {
    size: 10_000,
    write: (size) =>
      `def f(x: int | None) -> None:\n${times(size, (i) => `    v${i}: int | None = x\n    if v${i} is None:\n        return`)}\n    reveal_type(v0)`,
    revealed: "int",
  },
  "subclasses in a chain": {
    size: 500,
    write: (size) =>
      `class C0:\n    size = 1\n${times(size, (i) => `class C${i + 1}(C${i}): ...`)}\nreveal_type(C${size}().size)`,
    revealed: "int",
  },
  "a protocol that grows as it recurses": {
    size: 1,
    write: () =>
      `from typing import Protocol\nclass Grow[T](Protocol):\n    def next(self) -> Grow[tuple[T, T]]: ...\n    def other(self) -> Grow[list[T]]: ...\nclass Big[T]:\n    def next(self) -> Big[tuple[T, T]]: raise ValueError\n    def other(self) -> Big[list[T]]: raise ValueError\nc: Grow[int] = Big[int]()\nreveal_type(len([c, Big[str]()]))`,
    revealed: "int",
  },
};
