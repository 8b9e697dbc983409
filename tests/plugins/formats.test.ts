import fc from "fast-check";
import type { Code } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import { describe, expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { readPage } from "../../plugins/examples/finding/page.ts";
import { jsonReport } from "../../plugins/examples/report/report.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";

const checker = createChecker();
const WRONG = "reveal_type(1)";

/** Pages are written on one line here, with `|` between lines and `'''` for a fence. */
function judge(path: string, page: string, options = {}) {
  const text = page.replaceAll("|", "\n").replaceAll("'", "`");
  const { examples, skipped, failures } = jsonReport([verifyPage(checker, path, text, options)]);
  return { examples, skipped, failures: failures.map(({ line, kind }) => `${line} ${kind}`) };
}

describe("reStructuredText", () => {
  test.each([
    ["code-block", `.. code-block:: python||   ${WRONG}`, 3],
    ["code, in capitals", `.. CODE:: Python3|||\t${WRONG}|`, 4],
    ["sourcecode with options", `.. sourcecode:: py|   :linenos:|   :caption: A long|      one||   ${WRONG}`, 6],
    ["other directives", `.. tabs::||  .. tab:: One||    .. code-block:: python||      ${WRONG}||    Text (`, 7],
    ["a list", `#. - .. code:: python||        ${WRONG}|   - Text (`, 3],
    ["a field", `:Example:|   .. code:: python||      ${WRONG}`, 4],
    ["the page's language", `.. highlight:: python||.. code-block::||   ${WRONG}`, 5],
    ["a comment above", `.. typeproof: check|   flags="--strict"||.. _label:||.. code:: python||   def f(x=1): ...`, 8],
    ["what follows an empty comment", `..||   .. code:: python||      ${WRONG}`, 5],
  ])("finds %s", (_, page, line) => {
    expect(judge("a.RST", page)).toEqual({ examples: 1, skipped: 0, failures: [`${line} unexpected`] });
  });

  test.each([
    ["a literal block", "Write this::|"],
    ["a comment", ".. Not for now|"],
    ["a comment that starts below", ".."],
    ["other code", ".. code-block:: rst|"],
  ])("passes over a directive in %s", (_, head) => {
    const page = `${head}|   .. code:: python||      ${WRONG}`;
    expect(judge("a.rst", page)).toEqual({ examples: 0, skipped: 0, failures: [] });
  });

  test("a caption names a file", () => {
    const file = (name: string, code: string) =>
      `.. typeproof: example=a|.. code:: python|   :caption: ${name}||   ${code}||`;
    const page = file("''till.py''", "class Till: ...") + file("shop.py", "from till import Till");
    expect(judge("a.rst", page)).toEqual({ examples: 2, skipped: 0, failures: [] });
  });

  test.each([
    ".. typeproof: nochek||.. code:: python||   pass",
    ".. typeproof: strict||.. code:: python||   pass",
    ".. typeproof:: check||.. code:: python||   pass",
    '.. typeproof: flags="--nothing"||.. code:: python||   pass',
    ".. typeproof: check||Text||.. code:: python||   pass",
    ".. code:: python check||   pass",
    ".. code-block: python||   len(1)  # E: [arg-type]",
    ".. code-block::python||   len(1)  # E: [arg-type]",
    `.. code:: python|   ${WRONG}`,
    `.. code:: python||${WRONG}`,
  ])("%s is malformed", (page) => {
    expect(judge("a.rst", page).failures).toEqual(["1 malformed"]);
  });
});

test.each([
  ["a MyST directive", `'''{code-block} python|${WRONG}|'''`, 2],
  ["MyST's options", `'''{code} python|:linenos:|:caption: a.py||${WRONG}|'''`, 5],
  ["MyST's options as YAML", `'''{code-block} python|---|lineno-start: 3|---|${WRONG}|'''`, 5],
  ["a colon fence", `::::{note}|:::{code-block} python|${WRONG}|:::|::::`, 3],
  ["a MyST admonition", `''''{tip} Mind|Text||'''python|${WRONG}|'''|''''`, 5],
  ["eval-rst", `'''{eval-rst}|.. code:: python||   ${WRONG}|'''`, 4],
  ["a MyST comment above", `% typeproof: check|'''{code} python|len(1)|'''`, 3],
  ["an HTML comment above", `<!-- typeproof: check -->||'''python|len(1)|'''`, 4],
  [
    "MkDocs's admonitions and tabs",
    `!!! note||    === "One"||        ''' py hl_lines="1"|        ${WRONG}|        '''`,
    6,
  ],
  ["MkDocs's braces", `??? tip|\t''' { .python .annotate }|\t${WRONG}|\t'''`, 3],
  ["a docstring that holds a fence", `'''python|def f() -> None:|    """|    '''|    """|${WRONG}|'''`, 6],
  ["text that only mentions <!--", `Start with <!-- here.||'''python|${WRONG}|'''`, 4],
])("Markdown's block is found with %s", (_, page, line) => {
  expect(judge("a.md", page)).toEqual({ examples: 1, skipped: 0, failures: [`${line} unexpected`] });
});

test("transcripts are skipped and counted", () => {
  const session = `>>> ${WRONG}`;
  const all = { blocks: "all" };
  const skipped = { examples: 0, skipped: 2, failures: [] };
  expect(judge("a.md", `'''python|# Try it|${session}|'''|'''pycon|${session}|'''`, all)).toEqual(skipped);
  expect(judge("a.rst", `.. code:: python||   ${session}||${session}|1|${session}`, all)).toEqual(skipped);
  expect(judge("a.md", `'''python check|${session}|'''`).failures).toEqual(["2 unexpected"]);
});

test("fences in quotes and lists are those that remark finds", () => {
  const parser = unified()
    .use(remarkParse)
    .data("micromarkExtensions", [{ disable: { null: ["codeIndented"] } }]);
  const containers = fc.array(fc.constantFrom("> ", "- ", "10. ", "*   "), { maxLength: 3 });
  const code = fc.array(fc.constantFrom("a", "  b", "", "> c", "- d", "~~~", "\te"), { maxLength: 4 });
  const block = fc
    .tuple(containers, code, fc.constantFrom("```", "````"), fc.nat(3))
    .map(([marks, lines, fence, indent]) => {
      const rest = marks.map((mark) => (mark === "> " ? mark : " ".repeat(mark.length))).join("");
      const inner = [`${fence}python`, ...lines, fence].map((line) => rest + " ".repeat(indent) + line);
      return [`${marks.join("")}Text`, ...inner].join("\n");
    });
  fc.assert(
    fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), (blocks) => {
      const text = blocks.join("\n\n");
      const expected: unknown[] = [];
      visit(parser.parse(text), "code", (node: Code) => void expected.push([node.position?.start.line, node.value]));
      expect(readPage(text, "a.mdx").fences.map(({ line, code }) => [line, code])).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});
