import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type Statement, UNNUMBERED } from "../../checker/syntax/nodes.ts";
import { parseModule, readDefinition } from "../../checker/syntax/parser.ts";
import { blocksOf } from "../../checker/syntax/walk.ts";
import { findFiles } from "../../plugins/examples/disk.ts";
import { ROOT } from "../support/folders.ts";
import { cpython } from "../support/requirements.ts";

const blockers = (source: string) => parseModule(source).problems.filter(({ isBlocker }) => isBlocker);
const unreadable = (paths: string[]) => paths.filter((path) => blockers(readFileSync(path, "utf8")).length > 0);

test.each([
  "def f[T = int, *Ts = *tuple[()], **P = ...](): ...",
  "try: pass\nexcept A, B: pass",
  't"{x!r:>{width}} {y=}"',
  'f"{"nested" f"{1:{2}}"}"',
  "with (a as b, c as d,): pass",
  "with (a, b) as c, (d): pass",
  "match = case = type = 1\nmatch (match):\n  case {1: [a, *_], **b} | -1 + 2j if a: pass",
  "print(*a, b, c=1, *d, **e)",
])("accepts %j", (source) => expect(blockers(source)).toEqual([]));

test.each([
  ["f(a=1, 2)", 1],
  ["pass\nf(a) = 1", 2],
  ["def f(a=1, b): ...", 1],
  ["if a:\n    b\n  c", 3],
  ["a = 1\nb = 'open\nc = 2", 2],
  ["a = 0777", 1],
  ["class A:\n  def f(self):\n    # to do\n\nsize = 1", 2],
  ["def f():\n  # to do\n\n", 1],
  ["if a:\n\tb\n        c", 3],
  ["if a:\n    if b:\n\tc", 3],
  ["match a:\n  case 1 + 2: pass", 2],
  ["match a:\n  case 1j + 2j: pass", 2],
  ["print(1\n\n", 3],
  ["@retry(3\ndef f(): ...", 1],
  ["(".repeat(500), 1],
  ["not ".repeat(100_000), 1],
])("rejects case %#", (source, line) => expect(blockers(source)[0].at.line).toBe(line));

test("a span leaves out the node's own parentheses, but not those of its parts", () => {
  expect(parseModule("((a) +\n b.c)").module.body.statements[0]).toMatchObject({
    value: { kind: "binary", line: 1, column: 1, endLine: 2, endColumn: 4, left: { column: 2, endColumn: 3 } },
  });
});

test("reads every stub of typeshed", () => {
  const stubs = findFiles([join(ROOT, "node_modules/pyright/dist/typeshed-fallback")], [".pyi"]);
  expect(stubs.length).toBeGreaterThan(1000);
  expect(unreadable(stubs)).toEqual([]);
});

const python = cpython();

test.skipIf(!python)("reads every file of the standard library that CPython accepts", () => {
  const run = (...words: string[]) => spawnSync(python!, words, { encoding: "utf8" });
  const sources = findFiles([run("-c", "import os; print(os.path.dirname(os.__file__))").stdout.trim()], [".py"]);
  expect(sources.length).toBeGreaterThan(100);
  // Files in legacy encodings are not the parser's concern: it takes text.
  const isAccepted = (path: string) =>
    run("-c", "import ast, sys; ast.parse(open(sys.argv[1], encoding='utf-8-sig').read())", path).status === 0;
  expect(unreadable(sources).filter(isAccepted)).toEqual([]);
});

test.each([
  ["a docstring that looks like code", 'def f():\n    """\ndef g(): (\n"""\n    return 1\nx = 1\n'],
  ["brackets that reach the margin", "def f(\n) -> None:\n    x = [\n1,\n]\n# (\n\n    y = '#)'\nx = 1"],
  ["a continued line", "class A:\n    @d\n    async def f(self):\n        yield 1 + \\\n2\n    x = 1\nx = 2"],
  ["quotes in a field", 'def f():\n    return f"{names["#"]}(" + "\\\\"\nx = 1\n'],
  ["tabs", "class A:\n\tdef f(self):\n\t\tpass\n\tx = 1\nx = 2\n"],
  [
    "a signature comment",
    "class A:\n  def f(self, a):\n    # type: (int) -> str\n    ...\nif a:\n  class B[T](A): pass",
  ],
])("an outline with %s reads as the whole file does", (_, source) => {
  const readAll = (statements: readonly Statement[]) => {
    for (const statement of statements) {
      if (statement.kind === "function" || statement.kind === "class")
        expect(readDefinition(statement)).toBeUndefined();
      for (const block of blocksOf(statement)) readAll(block.statements);
    }
  };
  const { module, problems } = parseModule(source, { isOutline: true });
  readAll(module.body.statements);
  const ids: number[] = [];
  const withoutIds = (tree: unknown) =>
    JSON.stringify(tree, (key, value) =>
      key === "id" ? void ids.push(value) : typeof value === "bigint" ? `${value}` : value,
    );
  const read = withoutIds(module.body);
  const numbered = ids.filter((id) => id !== UNNUMBERED);
  expect(new Set(numbered).size).toBe(numbered.length);
  expect([read, problems]).toEqual([withoutIds(parseModule(source).module.body), []]);
});
