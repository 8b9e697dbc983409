/** Page scope, fragments, transcripts, set-up and loose claims. Each page is put to both engines; `# fails` marks the lines that must. */
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Checker } from "../../../checker/index.ts";
import { createMypyChecker, requestsOf } from "../../../plugins/examples/mypy/engine.ts";
import { jsonReport } from "../../../plugins/examples/report/report.ts";
import type { Options } from "../../../plugins/examples/settings/options.ts";
import { updatePage } from "../../../plugins/examples/update/update.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import { fence } from "../../support/folders.ts";
import { checker, judge, reportOn } from "../../support/judge.ts";
import { pythonWithMypy } from "../../support/requirements.ts";

const PAGE: Options = { blocks: "all", scope: "page" };
const FRAGMENTS: Options = { blocks: "all", fragments: true };
const SESSIONS: Options = { blocks: "all", sources: ["transcripts"] };
const LOOSE: Options = { claims: "loose" };
const blocks = (...codes: string[]) => codes.map((code) => fence(code)).join("\n");
const is = (code: string, type: string) => `reveal_type(${code})  # Revealed type is "${type}"`;

const CASES: [string, Options, string][] = [
  [
    "earlier names are those of one module",
    PAGE,
    blocks("class Cart: ...\n_cart = Cart()", `${is("_cart", "__main__.Cart")}\n_cart.gone  # fails`),
  ],
  [
    "a name may be bound anew",
    PAGE,
    blocks("n = 1\nclass A: ...", 'n = "a"\nclass A:\n  b = 1', `${is("n", "str")}\nA.b`),
  ],
  [
    "and read before that",
    PAGE,
    blocks("n = 1\nclass A:\n  a = 1", `${is("n", "int")}\nn = str(n + 1)\nclass A(A): ...`, `${is("n", "str")}\nA.a`),
  ],
  [
    "columns and lines stay the block's",
    PAGE,
    blocks(
      "n = 1",
      'n = len(n)  # E:9: [arg-type]\ndef f() -> None: ...\nclass f: ...  # E: Name "f" already defined on line 2',
    ),
  ],
  ["a loop variable is bound before its body", PAGE, blocks("n = 1", `for n in "ab":\n  ${is("n", "str")}`)],
  ["an annotation means the class as it is so far", PAGE, blocks("class A: ...", "a: A = A()\nclass A: ...")],
  ["a later block is out of sight", PAGE, blocks("def f() -> None:\n  later()  # fails", "def later() -> None: ...")],
  ["a raise hides nothing below", PAGE, blocks("n = 1\nraise SystemExit", "len(n)  # fails")],
  [
    "imports of submodules add up",
    PAGE,
    blocks("import xml.dom", "import xml.sax\nxml.dom.Node", "xml.sax.parse\nxml.gone  # fails"),
  ],
  [
    "imports of * reach later blocks",
    PAGE,
    blocks("from json import *", `def loads() -> int:\n  return 1\n${is("dumps(loads())", "str")}\ngone  # fails`),
  ],
  ["a quoted annotation sees earlier names", PAGE, blocks("class A: ...", 'def f(a: "list[A]") -> None: ...')],
  ["a block that stops the check binds nothing", PAGE, blocks("n = 1\nbreak  # fails", "n  # fails\nlen(1)  # fails")],
  ["a block with no claim lends its names unchecked", { scope: "page" }, blocks("n = len(1)", is("n", "int"))],
  [
    "a class of the prelude is one class",
    { ...PAGE, prelude: "class A: ..." },
    blocks("def f(a: A) -> None: ...", "f(A())\nf(1)  # fails"),
  ],
  [
    "strict flags do not see the scaffolding",
    { ...PAGE, flags: "--strict" },
    blocks("try:\n  import os\nfinally: pass", is("os.sep", "str")),
  ],

  [
    "unknown names and modules are Any",
    FRAGMENTS,
    blocks(
      "import shop.till\nfrom .models import Order\nfrom . import x\nshop.till.add(wanted, Order)\nlen(1)  # fails",
    ),
  ],
  [
    "known modules are still held to",
    FRAGMENTS,
    blocks(
      "import os\nimport os.gone  # fails\nfrom os import lost  # fails\nos.getcwd(wanted)  # fails\nn: os.Gone  # fails",
    ),
  ],
  [
    "a body may be left out",
    FRAGMENTS,
    blocks("def f() -> int: ...\ndef g() -> int:\n  n = 1\n  ...\ndef h() -> int:  # fails\n  n = 1\nlen(...)"),
  ],
  [
    "a return narrows, and its value is checked",
    FRAGMENTS,
    blocks('import os\nv = os.getenv("a")\nif v is None:\n  return\nv.upper()\nreturn (v.gone)  # fails'),
  ],
  [
    "yield, await and break may stand at the top",
    FRAGMENTS,
    blocks(
      "n = yield\nyield from len(1)  # fails\nasync with self.lock:\n  await super().go()\nif n:\n  break\nlen(2)  # fails",
    ),
  ],
  [
    "a block may be indented as a whole",
    FRAGMENTS,
    blocks("    if True:\n        len(1)  # E:13: [arg-type]\n    len(2)  # fails"),
  ],
  [
    "an unknown decorator may give a constructor",
    FRAGMENTS,
    blocks("@dataclass\nclass A:\n  n: int\nA(1).n\nA(n=1).gone  # fails\nclass B: ...\nB(1)  # fails"),
  ],
  [
    "an earlier value or a class's other members may be left out",
    FRAGMENTS,
    blocks("app = wrap(app)\nclass A:\n  ...\n  def f(self) -> int:\n    return self.n\nA().n  # fails"),
  ],
  [
    "a claim may say that a name is missing",
    FRAGMENTS,
    blocks("gone  # E: [name-defined]\nlen(wanted, 1)  # E: [call-arg]"),
  ],
  ["a claim with a syntax error beside it is not skipped", FRAGMENTS, blocks("f(<x>)  # E: [misc]  # fails")],

  [
    "any prompt may bind a name anew",
    SESSIONS,
    blocks(`>>> n = 1\n>>> n = str(n)\n'1'\n>>> ${is("n", "str")}\n>>> for c in n:\n...     len(len(c))  # fails`),
  ],
  [
    "a traceback excuses its statement only",
    SESSIONS,
    blocks(
      ">>> len(1)\nTraceback (most recent call last):\n  ...\n>>> len(2)  # doctest: +SKIP\n>>> len(3)  # fails\n>>> _",
    ),
  ],
  [
    "the session goes on after a raise",
    SESSIONS,
    blocks(
      ">>> raise KeyError\nTraceback (most recent call last):\n>>> 1 +\nSyntaxError: invalid syntax\n>>> len(1)  # fails",
    ),
  ],
  [
    "overloads stay together",
    SESSIONS,
    blocks(
      ">>> from typing import overload\n>>> @overload\n... def f(a: int) -> int: ...\n>>> @overload\n... def f(a: str) -> str: ...\n>>> def f(a): ...\n>>> f(1.0)  # fails",
    ),
  ],
  [
    "IPython has its own prompts and magics",
    SESSIONS,
    fence("In [1]: %time 1\nIn [2]: if 1:\n   ...:     len(1)  # fails\nOut[2]: 1", "ipython"),
  ],

  [
    "set-up serves the blocks below it",
    {},
    `${blocks("n  # E: [name-defined]")}<!-- typeproof-setup\nn = 1\n-->\n${blocks(is("n", "int"), 'n = "a"\nlen(n)  # N: no  # fails')}`,
  ],
  [
    "set-up has several spellings",
    {},
    `{/* typeproof-setup: a = 1 */}\n\n% typeproof-setup\n% b = a\n\n${fence("c = b", "{testsetup}")}${blocks(is("c", "int"))}`,
  ],
  ["an error in set-up is reported", {}, "<!--\ntypeproof-setup\n  if 1:\n    len(1)  # fails\n-->"],

  [
    "loose claims hold for any error",
    LOOSE,
    blocks(
      "len(1)  # Error\nlen(1, 2)  # error: two things\nlen(1)  # Type error!\nlen(1)  # E\nlen(1)  # E: no  [arg-type]\nlen('')  # OK\nreveal_type([1])  # revealed: list[int]",
    ),
  ],
  [
    "loose claims can be false",
    LOOSE,
    blocks(
      "len('')  # Error  # fails\nlen(1)  # OK  # fails\nlen(1)  # error: a  [misc]  # fails\nreveal_type(id(1))  # revealed: str  # fails",
    ),
  ],
  [
    "prose is no loose claim",
    LOOSE,
    blocks("len('')  # OK\nlen('')  # error handling\nlen('')  # Error-prone\n# Error: of the next line, perhaps"),
  ],
];

describe.each(["typeproof", ...(pythonWithMypy() ? ["mypy"] : [])])("with the engine %s", (name) => {
  let engine: Checker & { close?(): void } = checker;
  beforeAll(() => {
    if (name !== "mypy") return;
    const mypy = (engine = createMypyChecker());
    mypy.prepare(
      requestsOf((recorder) => CASES.map(([, options, page]) => verifyPage(recorder, "a.md", page, options))),
    );
  });
  afterAll(() => engine.close?.());

  test.each(CASES)("%s", (_, options, page) => {
    const { failures, skipped } = jsonReport([verifyPage(engine, "a.md", page, options)]);
    const marked = page.split("\n").flatMap((line, index) => (line.endsWith("# fails") ? index + 1 : []));
    expect([...new Set(failures.map(({ line }) => line))], JSON.stringify(failures)).toEqual(marked);
    if (options.blocks === "all") expect(skipped).toBe(0);
  });
});

test("a fault in the lines that we put around a block is no pass", () => {
  const stopped = { file: "__main__.py", line: 1, severity: "error", message: "Fault", code: "internal" } as const;
  const faulty: Checker = { check: () => ({ diagnostics: [stopped], isBlocked: true }) };
  const { failures } = verifyPage(faulty, "a.md", blocks("import os", "reveal_type(os.sep)"), { scope: "page" });
  expect(failures).toMatchObject([{ line: 5, actual: expect.stringContaining("Fault") }]);
});

test("errors that are allowed are counted, and a real one beside them fails", () => {
  const page = blocks("def f() -> int: ...\nwanted\nlen(1)", ">>> len(2)  # doctest: +SKIP");
  expect(reportOn(page, { ...FRAGMENTS, ...SESSIONS })).toMatchObject({ allowedErrors: 2, failures: [{ line: 4 }] });
});

test("what fragments let pass is counted", () => {
  expect(reportOn(blocks("f(<x>)", "import shop\nwanted", "wanted"), FRAGMENTS)).toMatchObject({
    examples: 2,
    skippedBy: { unparsable: 1 },
    unknownNames: { wanted: 2, shop: 1 },
  });
});

test.each([
  ["directly", blocks(is("wanted", "Any")), "wanted"],
  ["through a variable", blocks(`n = wanted.size\n${is("n", "int")}`), "wanted"],
  [
    "through a parameter",
    blocks("from shop import Cart\ndef f(cart: Cart) -> None:\n  cart.gone  # E: [attr-defined]"),
    "shop",
  ],
  ["through an earlier block", blocks("n = wanted", is("[n]", "list[Any]")), "wanted"],
  ["by saying Error", blocks("len(wanted)  # Error"), "wanted"],
  ["by saying OK", blocks("len(wanted)  # OK"), "wanted"],
])("a claim that depends on an unknown name %s is unverifiable", (_, page, name) => {
  expect(reportOn(page, { ...FRAGMENTS, ...PAGE, ...LOOSE }).failures).toMatchObject([
    { kind: "malformed", message: expect.stringContaining(`unverifiable: it depends on "${name}"`) },
  ]);
});

test("front matter sets scope, fragments and claims", () => {
  const front = "---\ntypeproof:\n  scope: page\n  fragments: true\n  claims: loose\n---\n";
  expect(judge(front + blocks("n = 1", "len(n)  # Error\nwanted"))).toEqual({ examples: 1, skipped: 1, failures: [] });
});

test("set-up in reStructuredText is a comment", () => {
  const page = `.. typeproof-setup\n   n = 1\n\nLook::\n\n  ${is("n", "int")}\n`;
  expect(judge(page, {}, "a.rst")).toEqual({ examples: 1, skipped: 0, failures: [] });
});

test.each([
  [LOOSE, "len(1)  # Error!\nlen('')  # Error!", "len(1)  # Error!\nlen('')"],
  [
    LOOSE,
    "len(1)  # error: no size  [misc]\nreveal_type(id(1))  # revealed: str",
    "len(1)  # error: no size  [arg-type]\nreveal_type(id(1))  # revealed: int",
  ],
  [LOOSE, "1()  # OK", '1()  # E: "int" not callable  [operator]'],
  [SESSIONS, ">>> 1()\n1\n>>> 2  # E: [misc]", '>>> 1()  # E: "int" not callable  [operator]\n1\n>>> 2'],
  [FRAGMENTS, "  1()\n  return", '  1()  # E: "int" not callable  [operator]\n  return'],
  [FRAGMENTS, is("wanted", "int"), is("wanted", "int")],
])("under %j, --update makes %j into %j", (options, before, after) => {
  expect(updatePage(fence(before), (text) => verifyPage(checker, "a.md", text, options)).text).toBe(fence(after));
});
