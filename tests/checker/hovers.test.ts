import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { requestsInPages } from "../support/requests.ts";

const checker = createChecker();

function hoversIn(source: string) {
  return checker.check({ files: { "main.py": source }, entry: ["main.py"], hovers: true }).hovers!;
}

/** The hover of the name that follows each `§`. */
function marked(source: string) {
  const hovers = hoversIn(source.replaceAll("§", ""));
  return source.split("\n").flatMap((text, index) =>
    [...text.matchAll(/§/g)].map((mark) => {
      const column = [...text.slice(0, mark.index).replaceAll("§", "")].length + 1;
      return hovers.find((each) => each.line === index + 1 && each.column === column)?.text;
    }),
  );
}

test.each([
  [
    "narrowing",
    "def f(§x: int | None) -> None:\n    if §x is None:\n        §x\n    else:\n        §x",
    ["x: int | None", "x: int | None", "x: None", "x: int"],
  ],
  ["an assignment narrows its target", "§x: int | str\n§x = 1", ["x: int | str", "x: int"]],
  ["a narrowed attribute", "class A:\n    v: int | None\na = A()\nif a.§v: §a.§v", ["v: int | None", "a: A", "v: int"]],
  ["a partial type is shown complete", "§xs = []\n§xs.append(1)", ["xs: list[int]", "xs: list[int]"]],
  ["every pass of a loop", "x: int | None\nx = None\nfor i in [1]:\n    §x\n    x = i", ["x: int | None"]],
  [
    "every value of a restriction",
    "def f[§T: (str, bytes)](a: T) -> None:\n    §b = a",
    ["type variable T: (str, bytes)", "b: str | bytes"],
  ],
  [
    "a deferred function",
    "def f() -> None:\n    §y = A().v\nclass A:\n    def __init__(self) -> None:\n        self.v = 1",
    ["y: int"],
  ],
  ["an unannotated function is not checked", "def f(a):\n    b = 1\n    §b", ["b: Any"]],
  ["unreachable code has no types", "def f(x: int) -> None:\n    return\n    §x", [undefined]],
  ["an undefined name", "§nothing", [undefined]],
  [
    "a call shows the solved signature",
    "def §f[T](item: T) -> list[T]: ...\n§f(§item='')",
    ["def f[T](item: T) -> list[T]", "def f(item: str) -> list[str]", "item: str"],
  ],
  [
    "a constructor",
    "class §Box[T]:\n    def __init__(self, item: T) -> None: ...\n§Box(1)",
    ["class Box[T]", "class Box[int](item: int)"],
  ],
  ["a method of a union", "x: str | bytes\nx.§upper()", ["upper: Callable[[], str] | Callable[[], bytes]"]],
  [
    "imports",
    "import §os.path as §p\nfrom §typing import §Final",
    ["module os.path", "module os.path", "module typing", "special form typing.Final"],
  ],
  [
    "annotations",
    "import enum\ntype §A = list[int]\nx: §A | §enum.§IntEnum",
    ["type A = list[int]", "type A = list[int]", "module enum", "class IntEnum(int, ReprEnum)"],
  ],
  [
    "patterns and handlers",
    "match [1]:\n    case [§a, *§b]: ...\ntry: ...\nexcept OSError as §e: ...",
    ["a: int", "b: list[int]", "e: OSError"],
  ],
  ["columns count code points", "é = 1\nprint('😀', §é, f'😀{§é}')", ["é: int", "é: int"]],
])("%s", (_, source, expected) => expect(marked(source)).toEqual(expected));

test("a discarded trial leaves nothing behind", () => {
  const overloads = `from typing import Callable, overload
@overload
def f(g: Callable[[str], str], key: str) -> str: ...
@overload
def f(g: Callable[[int], int], key: object) -> int: ...
@overload
def f(g: Callable[[bytes], bytes], key: object) -> bytes: ...
def f(g, key): ...
def unknown(): ...
`;
  // For an argument of type Any, the overloads after the one that matches are tried too.
  expect(marked(`${overloads}§f(lambda §v: §v + 1, unknown())`)).toEqual([
    "def f(g: Callable[[int], int], key: object) -> int",
    "v: int",
    "v: int",
  ]);
  expect(marked("x: int | None\nwhile §x is None:\n    x = int()\n")).toEqual(["x: int | None"]);
});

test("there are none unless asked for, nor after a syntax error", () => {
  expect(checker.check({ files: { "main.py": "x = 1" }, entry: ["main.py"] })).not.toHaveProperty("hovers");
  expect(hoversIn("x = 1\ndef (")).toEqual([]);
});

test("in all our pages, asking changes no diagnostic, and a hover agrees with reveal_type", () => {
  let compared = 0;
  for (const request of requestsInPages()) {
    const { diagnostics, hovers } = checker.check({ ...request, hovers: true });
    expect(diagnostics).toEqual(checker.check(request).diagnostics);
    for (const note of diagnostics) {
      // Hovers leave out modules and spell callables otherwise, so only plain types compare word for word.
      const revealed = /^Revealed type is "([a-z[\], ]+)"$/.exec(note.message)?.[1];
      const isAt = (each: { file: string; line: number; column?: number; endColumn?: number }) =>
        each.file === note.file &&
        each.line === note.line &&
        each.column === note.column &&
        each.endColumn === note.endColumn;
      const hover = revealed && diagnostics.filter(isAt).length === 1 && hovers!.find(isAt);
      // The hover of a type variable says what it is as a type, not as a value.
      if (!hover || hover.text.startsWith("type variable ")) continue;
      expect(hover.text.replace(/^\w+: /, ""), request.files[note.file]).toBe(revealed);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(10);
});

test("each says what kind of thing it names", () => {
  const kinds = hoversIn("import os\ntype: int = len('')").map(({ kind }) => kind);
  expect(kinds).toEqual(["module", "value", "type", "function"]);
});
