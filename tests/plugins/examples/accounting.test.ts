import { describe, expect, test } from "vitest";
import { listText, textReport } from "../../../plugins/examples/report/report.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import { fence } from "../../support/folders.ts";
import { checker, judge, reportOn } from "../../support/judge.ts";

const TRUE = "len(1)  # E: [arg-type]";
const HOLDS = { examples: 1, skipped: 0, failures: [] };
const NOTHING = { examples: 0, skipped: 0, failures: [] };

test.each([
  ...[
    "py3",
    "default",
    "ipython3",
    "{python}",
    "{python, echo=false}",
    "{#id .python}",
    "python:line-numbers",
    "python[a.py]",
  ],
  ...["python,ignore", "", "{code-cell}", "{testcode}", "{testsetup} *", "{code-block}", "{other-tool}"],
])("a claim under %j is checked", (info) => {
  expect(judge(fence(TRUE, info))).toEqual(HOLDS);
});

test.each([
  ["after a mark in prose", `A <!-- mark\n\n${fence(TRUE)}\nand --> another`],
  ["after a comment that its quote cuts short", `> <!-- a\n\n${fence(TRUE)}\n<!-- b -->`],
  ["between two rules", `---\n\n${fence(TRUE)}\n---\n`],
  ["in a definition", `Term\n\n:   \`\`\`python\n    ${TRUE}\n    \`\`\`\n`],
  ["in indented code", `Look:\n\n    ${TRUE}\n`],
  ["in an indented admonition of Docusaurus", `:::tip\n\n    \`\`\`python\n    ${TRUE}\n    \`\`\`\n\n:::`],
  ["in a component", `<CodeBlock language="python">{\`\n  ${TRUE}\n\`}</CodeBlock>`],
  ["after a comment on the same line as another", `<!-- a --> <!--\n${fence("pass  # E: [misc]")}-->\n${fence(TRUE)}`],
  ["under the header of Python-Markdown", `Look:\n\n    :::python\n    ${TRUE}\n`],
  ["in a tab of Hugo", `{{< tab >}}\n\n    \`\`\`python\n    ${TRUE}\n    \`\`\`\n{{< /tab >}}`],
  ["in a transcript", fence(`>>> ${TRUE}\n1`, "pycon")],
  ["under :dedent:", fence(`:dedent: 2\n\n  ${TRUE}`, "{code-block} python")],
])("a claim %s is checked", (_, page) => {
  expect(judge(page)).toEqual(HOLDS);
});

describe("the net", () => {
  test.each([
    ["a misspelt language", fence(TRUE, "pyhton"), '"pyhton" is not known'],
    ["no fence", `Words.\n${TRUE}\n`, "Put it in a fence"],
    ["a claim below its code", `len(1)\n# E: [arg-type]\n`, "Put it in a fence"],
    ["a file name for a language", fence(TRUE, "till.py"), '"till.py" is not known'],
    ["an attribute", `\n<Code code="${TRUE}" />`, "Put it in a fence"],
    ["columns of text", `===  ===\nOne  ${TRUE}`, "Put it in a fence"],
    ["a table", `| a |\n| ${TRUE} |\n`, "Put it in a fence"],
    ["HTML", `Words.\n<pre><code>${TRUE}</code></pre>`, "Put it in a fence"],
    [
      "a template with a substitution",
      `<CodeBlock language="python">{\`\${a}\n${TRUE}\`}</CodeBlock>`,
      "Put it in a fence",
    ],
    ["another language's unclosed fence", `~~~js\n${TRUE}\n`, "never closed"],
    ["a magic", fence(`%time ${TRUE}`, "ipython"), "a magic"],
  ])("catches %s", (_, page, why) => {
    expect(reportOn(page).failures).toMatchObject([
      { line: 2, kind: "malformed", message: expect.stringContaining(why) },
    ]);
  });

  test.each([
    `Write \`${TRUE}\`, or <code>${TRUE}</code>.`,
    `Long code may \`wrap\n${TRUE}\` too.`,
    "End a line with # E: and the message.",
    "Use (for example) # E: and words, or see a=b#N:3.",
    "# E: the fifth letter",
    `Words <!-- ${TRUE} --> and {/* ${TRUE} */}.`,
    `<!--\n\n${TRUE}\n-->`,
    `% ${TRUE}`,
    `---\ntypeproof:\n  prelude: "${TRUE}"\n---`,
    ...["text", "diff", "pytb", "pyhton nocheck"].map((info) => fence(TRUE, info)),
    `\`\`\`\`\n${fence(TRUE)}\`\`\`\``,
  ])("lets %j be", (page) => {
    expect(judge(page)).toEqual(NOTHING);
  });

  test("is not needed where a stray quote hides a claim from the tokenizer", () => {
    expect(judge(fence(`"""\n${TRUE}`)).failures).not.toEqual([]);
  });
});

test("our attributes count in braces and in a comment of MDX", () => {
  expect(judge(fence("def f(x): ...", 'python {flags="--strict"}')).failures).toEqual(["2 unexpected"]);
  expect(judge(fence(TRUE.replace("1", "''"), "python {nocheck}"))).toEqual({ ...NOTHING, skipped: 1 });
  expect(judge(`{/* typeproof: check */}\n\n${fence("len(1)")}`, {}, "a.mdx").failures).toEqual(["4 unexpected"]);
  expect(judge(`% typeproof: check\n(label)=\n{lineno-start=1}\n${fence("len(1)")}`).failures).toEqual([
    "5 unexpected",
  ]);
});

test.each(["Example", "Run the agent", "Check it", "Hidden", "example"])(
  "%j is a title, unless the block has claims",
  (words) => {
    expect(judge(fence("pass", `python ${words}`))).toEqual({ ...NOTHING, skipped: 1 });
    expect(judge(fence(TRUE, `python ${words}`)).failures).toEqual(["1 malformed"]);
  },
);

test("mypy's own line is a claim, if its code exists", () => {
  const lines = [
    "len('')  # error: Wrong  [arg-type]",
    "len('')  # error: see [this]",
    'reveal_type(id(1))  # note: Revealed type is "int"',
  ];
  expect(judge(fence(lines.join("\n"))).failures).toEqual(["2 missing"]);
});

test("what is skipped is counted by reason, and listed", () => {
  const page = [
    fence("a = 1"),
    fence("a = 1", "py nocheck"),
    fence(">>> 1"),
    fence("a = 1", ""),
    fence(TRUE),
    "    ```python\n    a\n    ```\n",
  ].join("\n");
  expect(reportOn(page)).toMatchObject({
    skipped: 5,
    skippedBy: { unannotated: 1, nocheck: 1, transcripts: 1, literal: 1, sample: 1 },
  });
  expect(listText([verifyPage(checker, "a.md", page)]).map((line) => line.replace(/: [^:]*\)$/, ")"))).toEqual([
    "a.md:1: skipped (unannotated)",
    "a.md:5: skipped (nocheck)",
    "a.md:9: skipped (transcripts)",
    "a.md:13: skipped (literal)",
    "a.md:17: checked",
    "a.md:21: skipped (sample)",
  ]);
});

test("a run that checked nothing says so, and what would change that", () => {
  const report = textReport([verifyPage(checker, "a.md", fence(">>> 1"))]);
  expect(report).toContain(
    'nothing was checked. Write a claim such as "# E:" in a block, or set blocks = "all" with sources = ["transcripts"]',
  );
  expect(report).not.toContain("all hold");
});

test("a long report is grouped by page, and names the settings that would shorten it", () => {
  const pages = {
    "a.md": fence("n = 1") + fence("n\nn + 1"),
    "b.md": fence("one\ntwo\nlen(1)  # Error!\nlen(2)  # Error!"),
  };
  const report = textReport(
    Object.entries(pages).map(([path, page]) => verifyPage(checker, path, page, { blocks: "all" })),
  );
  expect(report.split("\n").filter((line) => !/^(?:$| {4}|\w\.md)/.test(line))).toEqual([
    "== a.md (2 failures)",
    "== b.md (4 failures)",
    "Failures by cause:",
    "  4  [name-defined]",
    "  2  [arg-type]",
    'Setting claims = "loose" would remove 2 of them.',
    "Setting fragments = true would remove 2 of them.",
    'Setting scope = "page" would remove 2 of them.',
    expect.stringContaining("6 failures"),
  ]);
});
