import fc from "fast-check";
import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { annotate } from "../../plugins/examples/update/annotate.ts";
import { updatePage } from "../../plugins/examples/update/update.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";
import { fence } from "../support/folders.ts";
import { fuzz, FUZZ_TIMEOUT } from "../support/fuzzing.ts";

const checker = createChecker();
const update = (text: string, path = "a.md", using = checker) =>
  updatePage(text, (each) => verifyPage(using, path, each, { blocks: "all" }));
const NOT_CALLABLE = '"int" not callable';

test.each([
  ["1()", `1()  # E: ${NOT_CALLABLE}  [operator]`],
  ["1()  # E:", `1()  # E: ${NOT_CALLABLE}  [operator]`],
  ["1() #E: Wrong  # noqa", `1() # E: ${NOT_CALLABLE}  # noqa`],
  ["1()  # E: [operator]# N: Wrong # why", "1()  # E: [operator]  # why"],
  ["1()  # E: [misc]", "1()  # E: [operator]"],
  ["1()  # E:9: Wrong  [misc]", `1()  # E:1: ${NOT_CALLABLE}  [operator]`],
  ["1()  # E: Name\n     # wrong", `1()  # E: ${NOT_CALLABLE}`],
  ["1()  # error: Wrong  [misc]", `1()  # error: ${NOT_CALLABLE}  [operator]`],
  ['reveal_type(id(1))  # note: Revealed type is "str"', 'reveal_type(id(1))  # note: Revealed type is "int"'],
  ["1()  # E: [misc]\n     # since it is a number", "1()  # E: [operator]\n     # since it is a number"],
  [
    "a  # E: Wrong  [name-defined]\n1()",
    `a  # E: Name "a" is not defined  [name-defined]\n1()  # E: ${NOT_CALLABLE}  [operator]`,
  ],
  ["reveal_type(id(1))  # Revealed type is 'str'", 'reveal_type(id(1))  # Revealed type is "int"'],
  ['reveal_type("#")', `reveal_type("#")  # N: Revealed type is "Literal['\\#']?"`],
  ["pass  # why  # E: [misc]  # noqa", "pass  # why  # noqa"],
  ["pass \\\n  # E: [misc]\npass", "pass\npass"],
  ['b: int = """\n"""  # E: [misc]', 'b: int = """\n"""  # E: [assignment]'],
])("%j becomes %j", (before, after) => {
  expect(update(fence(before))).toMatchObject({ text: fence(after), verdict: { failures: [] } });
});

test.each([
  ["a syntax error", fence("len(1)  # E: [arg-type]\ndef (")],
  ["a syntax error that does not stop the check", fence("async for each in eval(''): pass")],
  ["a mistyped attribute", fence("def f(x): ...  # E: [no-untyped-def]", 'python flag="--strict"')],
  ["an unknown flag", fence("len(1)  # E: [arg-type]", 'python flags="--nothing"')],
  ["a broken prelude", `---\ntypeproof:\n  prelude: import nothing\n---\n${fence("a")}`],
  ["a near miss inside a wrapped claim", fence('a\n# E: Name # e: "a" is\n# not defined')],
  ["a near miss", fence(`1()  # e: ${NOT_CALLABLE}`)],
  ["a name that nothing defines", fence('reveal_type(price())  # Revealed type is "int"')],
  ["a module that nothing defines", fence('import shop\nreveal_type(shop.price())  # Revealed type is "int"')],
  [
    "a config with plugins",
    fence("[mypy]\nplugins = shop", 'ini title="mypy.ini" example=a') + fence("1()", "python example=a"),
  ],
])("%s is left for a person", (_, page) => {
  const { text, verdict } = update(page);
  expect(text).toBe(page);
  expect(verdict.failures).not.toEqual([]);
});

test("a fault of the checker is never recorded", () => {
  const diagnostics = [
    { file: "__main__.py", line: 1, severity: "error", message: "Fault", code: "internal" } as const,
  ];
  const page = fence("pass\nlen(1)  # E: [arg-type]");
  expect(update(page, "a.md", { ...checker, check: () => ({ diagnostics, isBlocked: false }) }).text).toBe(page);
  expect(annotate("pass", diagnostics)).toBe("pass");
});

/** Each with a claim that holds, spelled as the update would never spell it. */
const STATEMENTS = [
  ["pass", ""],
  ['text = "# kept"', ""],
  ["größe = '😀'  # note  # noqa", ""],
  ["if input():\n\tlen(1)", "#E:   [arg-type]"],
  ["len(1, 2)", "#E: [call-arg]"],
  ["reveal_type(id(1, 2))", "#Revealed type is 'int'"],
  ['reveal_type("a #b")', "#N:Revealed type is \"Literal['a \\#b']?\""],
  ['abs("""\n""")', "#E: [arg-type]"],
  ["1 + \\\n  ''", "#E: [operator]"],
  ["def twice() -> None: ...", ""],
];
const SCRAMBLES = [
  "# E: [misc]",
  "# E: Wrong  [arg-type]",
  "# N: Wrong",
  "# E:",
  "# E:99: Wrong",
  '# Revealed type is "Wrong"',
  "# E: “Wrong”",
];
const indent = (text: string, prefix: string) => text.replace(/^(?=[^]*.)/gm, prefix);
const FORMATS: [string, (code: string) => string][] = [
  ["a.md", (code) => `Text  \n\n${fence(code)}`],
  ["a.md", (code) => `> 1. Text\n${indent(fence(code), ">    ")}`],
  ["a.md", (code) => `!!! note\n\n${indent(fence(code), "\t")}`],
  ["a.md", (code) => fence(`:linenos:\n${code}`, "{code-block} python")],
  ["a.rst", (code) => `.. note::\n\n  .. code:: python\n\n${indent(code, "     ")}`],
];

const scrambledStatement = fc
  .record({
    statement: fc.constantFrom(...STATEMENTS),
    holds: fc.boolean(),
    beside: fc.array(fc.constantFrom(...SCRAMBLES), { maxLength: 2 }),
    below: fc.array(fc.constantFrom(...SCRAMBLES), { maxLength: 2 }),
    isWrapped: fc.boolean(),
    trail: fc.constantFrom("", " \t"),
  })
  .map(({ statement: [code, truth], holds, beside, below, isWrapped, trail }) => {
    const first = [code, ...(holds && truth ? [truth] : []), ...beside].join("  ");
    const column = first.split("\n").at(-1)?.lastIndexOf("#") ?? 0;
    const wrap = isWrapped && /(?:Wrong|:|”)$/.test(beside.at(-1) ?? "") ? [`${" ".repeat(column)}# Wrong too`] : [];
    return { bare: code + trail, kept: holds ? truth : "", written: [first + trail, ...wrap, ...below].join("\n") };
  });

test("updating a scrambled page makes it pass, and touches nothing else", { timeout: FUZZ_TIMEOUT }, () => {
  const pages = fc.record({
    statements: fc.array(scrambledStatement, { minLength: 1, maxLength: 5 }),
    format: fc.constantFrom(...FORMATS),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    mark: fc.constantFrom("", "\uFEFF"),
  });
  fuzz(pages, 300, ({ statements, format: [path, wrap], end, mark }) => {
    const pageOf = (part: "bare" | "written") =>
      mark + wrap(statements.map((each) => each[part]).join("\n")).replaceAll("\n", end);
    const { text, verdict } = update(pageOf("written"), path);
    expect(verdict.failures).toEqual([]);
    const withoutClaims = text
      .replace(/(?:\r\n?|\n)[> \t]*# ?(?:[EN]:|Revealed)[^\r\n]*/g, "")
      .replace(/ {2}# ?(?:[EN]:|Revealed)[^\r\n]*[^\s]/g, "");
    expect(withoutClaims).toBe(pageOf("bare"));
    for (const { kept } of statements) expect(text).toContain(kept);
    expect(update(text, path).text).toBe(text);
  });
});
