/** Completion and signature help in half-typed code. `‸` is the cursor. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createAssistant } from "../../checker/program/editing/assistant.ts";

const assistant = createAssistant();

const SHOP = `import os.path, typing
from dataclasses import dataclass
class Base:
    def audit(self) -> None: ...
@dataclass
class Cart(Base):
    owner: str
    sizes: list[int]
    def add(self, size: int, *, gift: bool = False) -> "Cart": return self
    def __call__(self, times: int) -> None: ...
cart = Cart("", [])
`;

function at(text: string, flags: string[] = []) {
  const source = SHOP + text;
  const files = { "main.py": source.replace("‸", ""), "prices.py": "VAT = 20" };
  return [
    { files, entry: Object.keys(files), flags },
    { file: "main.py", offset: source.indexOf("‸") },
  ] as const;
}

const offered = (text: string, flags?: string[]) => assistant.complete(...at(text, flags)).map(({ name }) => name);

describe("completion", () => {
  test.each([
    ["cart.‸", "owner add audit", "cart upper"],
    ["cart.ow‸ner.upper()", "owner sizes", "upper"],
    ["cart.add(1).sizes[0].‸", "bit_length", "append"],
    ["'é😀'.‸", "upper", "append"],
    ["Cart.‸", "add audit", "upper"],
    ["os.path.jo‸", "join", "getcwd sys"],
    ["size: typing.Lit‸", "Literal", "_T"],
    ["print(f'{cart.‸}')", "owner", "print"],
    ["if len([cart.‸\n    pass\nlater = 1", "owner", "later"],
    ["print(f'{cart} and {len(cart.‸", "owner", "print"],
    ["from __f‸", "__future__", "_thread"],
    ["table = {cart.‸", "owner", ""],
    ["x = 1 if cart.‸", "owner", ""],
    ["def f(x: int | str):\n    if isinstance(x, str):\n        x.‸", "upper", "bit_length"],
    ["def f(x: list[int] | str | None) -> None:\n    x.‸", "count index", "upper append"],
    ["def f[T: Cart](x: T) -> None:\n    x.‸", "owner", ""],
    ["def untyped(x):\n    name = ''\n    name.‸", "upper", ""],
    ["rows = []\nrows.‸", "append", ""],
    ["class Big(Cart):\n    def more(self) -> None:\n        super().‸", "add", "more"],
    ["class Big(Cart):\n    def more(self) -> None:\n        self.‸\n    def last(self): ...", "add last", ""],
    ["def f(near: int):\n    inner = 1\n    ne‸\ndef g(far): ...", "near inner g cart len return", "far _T"],
    ["class A:\n    field = 1\n    def f(self): fi‸", "self filter", "field"],
    ["[ro‸ for row, *rest in [[1]]]", "row rest", ""],
    ["def f[Item](x: It‸", "Item Cart int", ""],
    ["cart.add(‸", "size= gift= cart", "self="],
    ["cart.add(size=1, g‸)", "gift=", "size="],
    ["from collections import ‸", "deque abc", "len"],
    ["from prices import V‸", "VAT", "cart"],
    ["import pr‸", "prices profile", "main len"],
    ["from collections.‸", "abc", "deque"],
  ])("%j has %s", (text, present, absent) => {
    const names = offered(text);
    expect(names).toEqual(expect.arrayContaining(present.split(" ")));
    expect(names.filter((name) => absent.split(" ").includes(name))).toEqual([]);
  });

  test.each(["# cart.‸", "'cart.‸'", "def ca‸", "def f(ca‸): ...", "for ca‸", "unknown.‸", "def (\ncart.‸"])(
    "%j has nothing",
    (text) => expect(offered(text)).toEqual([]),
  );

  test("it follows the target version", () => {
    const has = (version: string) => offered("import to‸", ["--python-version", version]).includes("tomllib");
    expect([has("3.10"), has("3.11")]).toEqual([false, true]);
  });

  test("a choice is described with its type variables solved", () => {
    expect(assistant.describe(...at("print(cart.sizes.ap‸"), "append")).toBe("def append(int, /) -> None");
  });
});

test.each([
  ["cart.add(‸", "add(«size: int», *, gift: bool = ...) -> Cart"],
  ["cart.add(len('a,b'), gift=‸", "add(size: int, *, «gift: bool = ...») -> Cart"],
  ["cart.add(1, ‸)", "add(size: int, *, gift: bool = ...) -> Cart"],
  ["Cart('a‸b', [])", "Cart(«owner: str», sizes: list[int]) -> Cart"],
  ["Cart(\n  '',\n  [1, (2 + ‸", "Cart(owner: str, «sizes: list[int]») -> Cart"],
  ["cart.add(len(‸))", "len(«Sized») -> int"],
  ["cart(‸", "cart(«times: int») -> None"],
  ["range(1, 2‸", "range(SupportsIndex, «SupportsIndex», SupportsIndex = ...) -> range|range(SupportsIndex) -> range"],
  ["cart.add(1)‸", ""],
  ["def add(‸", ""],
])("the signature at %j", (text, expected) => {
  const helps = assistant.signatures(...at(text));
  expect(helps.map(({ before, active, after }) => before + (active && `«${active}»`) + after).join("|")).toBe(expected);
});

test("no place in a text, cut there or not, makes it throw", () => {
  fc.assert(
    fc.property(fc.nat(SHOP.length), fc.boolean(), (offset, isCut) => {
      const program = { files: { "a.py": isCut ? SHOP.slice(0, offset) : SHOP }, entry: ["a.py"], flags: [] };
      const names = assistant.complete(program, { file: "a.py", offset }).map(({ name }) => name);
      expect(new Set(names).size).toBe(names.length);
      assistant.signatures(program, { file: "a.py", offset });
    }),
    { seed: 1, numRuns: 60 },
  );
});
