import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { jsonReport, textReport } from "../../plugins/examples/report/report.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";
import { fence } from "../support/folders.ts";

const checker = createChecker();
const WRONG = 'age: int = "ten"';
const MESSAGE = 'Incompatible types in assignment (expression has type "str", variable has type "int")';

function judge(page: string, options = {}) {
  const { examples, skipped, failures } = jsonReport([verifyPage(checker, "page.md", page, options)]);
  return { examples, skipped, failures: failures.map(({ line, kind }) => `${line} ${kind}`) };
}

test.each([
  ["the whole message", `${WRONG}  # E: ${MESSAGE}`],
  ["message and code", `${WRONG}  # E: ${MESSAGE}  [assignment]`],
  ["a column", `${WRONG}  # E:12: [assignment]`],
  ["no space", `${WRONG}  #E: [assignment]`],
  ["after another comment", `${WRONG}  # oops  # E: [assignment]  # noqa`],
  ["alone on its line", `${WRONG}\n\n# E: [assignment]`],
  ["after a backslash", `reveal_type(len(1))  # E: [arg-type] \\\n  # Revealed type is 'int'`],
  ["after a backslash in code", `${WRONG} \\\n  # E: [assignment]\npass`],
  [
    "wrapped",
    `${WRONG}\n# E: Incompatible types in assignment\n#    (expression has type "str", variable has type "int")`,
  ],
  ["an escaped hash", `reveal_type("a #b")  # N: Revealed type is "Literal['a \\#b']?"`],
  ["a loose claim before a strict one", `len(1); len(2.0)  # E: [arg-type]  # E:5: [arg-type]`],
])("a claim holds with %s", (_, code) => {
  expect(judge(fence(code))).toEqual({ examples: 1, skipped: 0, failures: [] });
});

test.each([
  ["an error that is gone", "age: int = 1  # E: [assignment]", ["2 missing"]],
  ["an undocumented revealed type", "reveal_type(1)", ["2 unexpected"]],
  ["other words", `${WRONG}  # E: Something else`, ["2 mismatch"]],
  ["another code", `${WRONG}  # E: ${MESSAGE}  [misc]`, ["2 mismatch"]],
  ["another column", `${WRONG}  # E:3: [assignment]`, ["2 mismatch"]],
  ["one error claimed twice", `${WRONG}  # E: [assignment]  # E: [assignment]`, ["2 missing"]],
  ["a lower-case marker", `${WRONG}  # e: ${MESSAGE}`, ["2 malformed"]],
  ["a space before the colon", `${WRONG}  # E : [assignment]`, ["2 malformed"]],
  ["no text", "pass  # E:", ["2 malformed"]],
  ["curly quotes", "reveal_type(len(''))  # Revealed type is “int”", ["2 malformed"]],
  ["no code above", "# E: [misc]\npass", ["2 malformed"]],
  ["a syntax error", "reveal_type(1\npass", ["2 unexpected"]],
])("a block fails for %s", (_, code, failures) => {
  expect(judge(fence(code)).failures).toEqual(failures);
});

test.each(['text = "# E: inside a string"', "rows = 3  # n: number of rows", "# reveal_type(1)", WRONG])(
  "%s asks for no check",
  (code) => {
    expect(judge(fence(code))).toEqual({ examples: 0, skipped: 1, failures: [] });
  },
);

test("blocks: all checks every block but those that say nocheck", () => {
  expect(judge(fence(WRONG) + fence(WRONG, "PY nocheck"), { blocks: "all" })).toEqual({
    examples: 1,
    skipped: 1,
    failures: ["2 unexpected"],
  });
});

test.each(["nochek", "python=three", 'flags="--no-such-flag"', "continue", "check nocheck"])(
  "the attribute %s is malformed",
  (meta) => {
    expect(judge(fence("pass", `python ${meta}`)).failures).toEqual(["1 malformed"]);
  },
);

test("a fence that is never closed fails", () => {
  expect(judge("```python\npass\n").failures).toEqual(["1 malformed"]);
  expect(judge("```python\npass\n\nText\n\n```python\npass\n```\n").failures).toEqual(["1 malformed"]);
});

test("fences are found in quotes, tabs and mdx-code-block, but not in comments", () => {
  const block = fence(WRONG, "python check");
  const prefixed = (prefix: string) => block.replace(/^(?=.)/gm, prefix);
  const page = [
    prefixed("> "),
    `<Tabs>\n${prefixed("      ")}</Tabs>\n`,
    `\`\`\`\`mdx-code-block\n${block}\`\`\`\`\n`,
    `<!--\n${block}-->\n`,
  ].join("\n");
  expect(judge(page).failures).toEqual(["2 unexpected", "7 unexpected", "13 unexpected"]);
});

test("continue checks the block before it too, and lines stay the page's", () => {
  expect(judge(`${fence(WRONG)}\n${fence("age.upper()", "python continue")}`)).toEqual({
    examples: 2,
    skipped: 0,
    failures: ["2 unexpected", "6 unexpected"],
  });
});

test("an example may have a config file and installed packages", () => {
  const page = [
    fence("[mypy]\ndisallow_untyped_defs = true", 'ini title="mypy.ini" example=a'),
    fence("size = 1", 'python title="site-packages/loose/__init__.py" example=a'),
    fence("import loose  # E: [import-untyped]\ndef f(x): ...  # E: [no-untyped-def]", "python example=a"),
  ];
  expect(judge(page.join("\n"))).toEqual({ examples: 2, skipped: 0, failures: [] });
});

test("front matter sets defaults, and 3.10 stays 3.10", () => {
  const front = "---\ntypeproof:\n  python: 3.10\n  blocks: all\n  prelude: import typing\n---\n";
  expect(judge(front + fence("typing.Self  # E: [attr-defined]")).failures).toEqual([]);
  expect(judge(`---\ntitle: a\ntypeproof:\n  flag: --strict\n---\n`).failures).toEqual(["3 malformed"]);
  expect(judge(`---\ntypeproof:\n  prelude: nothing\n---\n${fence("pass", "python check")}`).failures).toEqual([
    "2 unexpected",
  ]);
});

test("the report shows the place, the line and both sides, with control characters defused", () => {
  expect(textReport([verifyPage(checker, "a.md", fence(`${WRONG}  # E: Nope\x1b[2J`))])).toBe(
    [
      "a.md:2: The checker says something else",
      `    2 | ${WRONG}  # E: Nope\\x1b[2J`,
      "    documented: error: Nope\\x1b[2J",
      `    checker:    error: ${MESSAGE}  [assignment]`,
      "",
      'Typeproof checked 1 example on 1 page and skipped 0: 1 failure. Mend the code, or accept what the checker says with "npx typeproof docs --update".',
    ].join("\n"),
  );
});
