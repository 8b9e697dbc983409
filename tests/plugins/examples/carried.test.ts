/** Examples that stand inside the strings of another file: docstrings and notebooks. */
import { describe, expect, test } from "vitest";
import { updatePage } from "../../../plugins/examples/update/update.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import { checker, failingLines, judge, reportOn } from "../../support/judge.ts";

const ALL = { blocks: "all", sources: ["docstrings", "notebooks"] } as const;

function updated(path: string, text: string) {
  const { text: after, verdict } = updatePage(text, (each) => verifyPage(checker, path, each, ALL));
  expect(verdict.failures).toEqual([]);
  return after;
}

describe("docstrings", () => {
  test("hold transcripts, fences and directives, with the lines of the file", () => {
    const file = [
      'text = """>>> len(0)"""',
      'def f():\n    """Sums.\\n\\\n    Example:\n    >>> n = 1\n    >>> len(n)\n\n    ```py\n    len(n + 2)\n    ```\n\n    Or::\n\n        len(3)\n    """',
      'size = 1\n""">>> n"""',
    ].join("\n");
    expect(failingLines(file, ALL, "a.py")).toEqual([">>> len(n)", "len(n + 2)", "len(3)", '""">>> n"""']);
    expect(judge(file, { blocks: "all" }, "a.py")).toEqual({ examples: 0, skipped: 4, failures: [] });
  });

  test.each([
    ['""">>> 1()\r\n"""\r\n', '""">>> 1()  # E: "int" not callable  [operator]\r\n"""\r\n'],
    ['""">>> reveal_type(id(1))"""', '""">>> reveal_type(id(1))  # N: Revealed type is \\"int\\""""'],
    ['r""">>> reveal_type(id(1))"""', 'r""">>> reveal_type(id(1))  # N: Revealed type is "int" """'],
    ['">>> 1()\\n"', '">>> 1()  # E: \\"int\\" not callable  [operator]\\n"'],
    [
      "\uFEFF'''\n  >>> reveal_type('\\u00e9#')\n'''",
      `\uFEFF'''\n  >>> reveal_type('\\u00e9#')  # N: Revealed type is "Literal['é\\\\#']?"\n'''`,
    ],
    ['"""\n  >>> 1\n  ... # E: [misc]\n  1\n"""', '"""\n  >>> 1\n  1\n"""'],
  ])("--update makes %j into %j", (before, after) => {
    expect(updated("a.py", before)).toBe(after);
  });
});

describe("notebooks", () => {
  const notebook = (cells: (string | string[])[], metadata = {}) =>
    JSON.stringify({ cells: cells.map((source) => ({ cell_type: "code", source })), metadata }, undefined, 1);

  test("are one page, without magics, and a failure names its cell", () => {
    const file = notebook([
      ["%load_ext a\n", "out = !ls\n", "n = (1\n", "  % 2)"],
      ["%%bash\n", "ls -l"],
      ["%%time\n", "display(await out)\n", "len(n)"],
    ]);
    expect(reportOn(file, ALL, "a.ipynb")).toMatchObject({
      examples: 2,
      failures: [
        {
          line: file.split("\n").findIndex((line) => line.includes("len(n)")) + 1,
          message: expect.stringMatching(/^In cell 3: /),
        },
      ],
    });
  });

  test("of another language hold no examples", () => {
    expect(judge(notebook(["a <- 1"], { kernelspec: { language: "R" } }), ALL, "a.ipynb")).toEqual({
      examples: 0,
      skipped: 0,
      failures: [],
    });
  });

  test("that are not JSON fail at the line", () => {
    expect(judge('{\n"cells": [,\n', ALL, "a.ipynb").failures).toEqual(["2 malformed"]);
  });

  test("--update escapes what it writes, and changes no other byte", () => {
    const spelled = (text: string) => text.replaceAll("é", "\\u00e9").replaceAll("\n", "\r\n");
    const before = notebook(["é = 1\né()\npass", ["pass\n", "# E: [misc]\n", "pass"]]);
    const after = notebook(['é = 1\né()  # E: "int" not callable  [operator]\npass', ["pass\n", "pass"]]);
    expect(updated("a.ipynb", spelled(before))).toBe(spelled(after));
  });
});
