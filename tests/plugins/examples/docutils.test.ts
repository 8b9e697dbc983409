import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readPage } from "../../../plugins/examples/finding/page.ts";
import { pythonWithDocutils } from "../../support/requirements.ts";

const python = pythonWithDocutils();

/** What docutils shows as code, leaving out the copies in its own error messages. */
const BLOCKS_BY_DOCUTILS = `
import json, sys
from docutils import core, nodes
settings = {"report_level": 5, "halt_level": 5, "syntax_highlight": "none", "_disable_config": True}
def blocks(page):
    tree = core.publish_doctree(page, settings_overrides=settings)
    found = tree.findall(lambda node: isinstance(node, (nodes.literal_block, nodes.doctest_block)))
    return [node.astext() for node in found if not isinstance(node.parent, nodes.system_message)]
print(json.dumps([blocks(page) for page in json.load(sys.stdin)]))
`;

const indented = (lines: readonly string[], width: number) => lines.map((line) => line && " ".repeat(width) + line);
const width = fc.integer({ min: 1, max: 5 });
const code = fc.constantFrom(
  ["a = 1"],
  ["if a:", "    b()", "", "c()"],
  [".. code:: python", "", "   d = 2"],
  ["- e::", "", "  f"],
);
const text = fc.constantFrom(
  ["Some words."],
  ["Words that go on", ".. and on"],
  ["Words that go on", "- and on", ">>> and on"],
  ["A. Lovelace wrote", "this."],
  ["The scope is std\\::"],
  ["Not yet:: literal"],
  [".. _label:"],
  [".."],
  [".. |name| replace:: words"],
  [">>> g = 3", "4"],
);
const HEADS = [
  "Look::",
  "Look ::",
  "::",
  "Two\nlines::",
  "A path\\\\::",
  ".. code:: python",
  ".. CODE:: text\n   :class: wide",
];
const MARKS = ["- ", "*   ", "1. ", "#) ", "(a) ", ":field: ", ".. [1] ", ".. [#note] ", ".. note:: ", "-v  "];

const { body } = fc.letrec<{ body: string[]; block: string[] }>((tie) => ({
  body: fc
    .array(tie("block"), { minLength: 1, maxLength: 3 })
    .map((blocks) => blocks.flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines))),
  block: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    text,
    fc
      .tuple(fc.constantFrom(...HEADS), code, width)
      .map(([head, lines, by]) => [...head.split("\n"), "", ...indented(lines, head.includes(":class") ? 3 : by)]),
    fc.tuple(tie("body"), width).map(([lines, by]) => indented(lines, by)),
    fc
      .tuple(
        fc.constantFrom(["Term"], ["Term::"], [".. note::", ""], [".. a remark", ""], [".."], ["Words.", ""]),
        tie("body"),
        width,
      )
      .map(([head, lines, by]) => [...head, ...indented(lines, by)]),
    fc
      .tuple(fc.constantFrom(...MARKS), tie("body"))
      .map(([mark, lines]) => [`${mark}Words.`, "", ...indented(lines, mark.length)]),
    fc
      .tuple(fc.constantFrom(...MARKS.slice(0, 8)), tie("body"))
      .map(([mark, [first, ...rest]]) => [mark + first, ...indented(rest, mark.length)]),
  ),
}));
const page = fc
  .tuple(fc.constantFrom([], ["Title::", "======="], ["=====", "Title", "=====", ""]), body)
  .map((parts) => `${parts.flat().join("\n")}\n`);

test.skipIf(!python)("the blocks of reStructuredText are those that docutils finds", () => {
  const pages = fc.sample(page, { seed: 1, numRuns: 400 });
  const output = execFileSync(python!, ["-c", BLOCKS_BY_DOCUTILS], { input: JSON.stringify(pages), encoding: "utf8" });
  const expected = JSON.parse(output) as string[][];
  expect(expected.flat().length).toBeGreaterThan(200);
  const differing = pages
    .map((text, index) => ({
      text,
      docutils: expected[index],
      ours: readPage(text, "a.rst")
        .fences.map(({ code }) => code)
        .filter(Boolean),
    }))
    .filter(({ docutils, ours }) => JSON.stringify(docutils) !== JSON.stringify(ours));
  expect(differing.sort((a, b) => a.text.length - b.text.length).slice(0, 5)).toEqual([]);
});
