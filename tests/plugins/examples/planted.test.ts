/** A false claim is always reported, wherever it stands. TYPEPROOF_FUZZ_SECONDS makes this go on with fresh seeds. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzz, FUZZ_TIMEOUT as timeout } from "../../support/fuzzing.ts";
import { reportOn } from "../../support/judge.ts";

const FALSE_CLAIMS = [
  "planted: int = 1  # E: [assignment]",
  'planted = len("")  # Revealed type is "str"',
  'planted = len("")  # error: Argument 1 to "len" has incompatible type "str"  [arg-type]',
];

type Wrap = (text: string) => string;
const prefixed = (text: string, first: string, rest = first) => first + text.replaceAll("\n", `\n${rest}`);
const under =
  (head: string, indent = "    "): Wrap =>
  (text) =>
    `${head}\n${prefixed(text, indent)}`;
const between =
  (head: string, foot: string): Wrap =>
  (text) =>
    `${head}\n${text}\n${foot}`;
const prompts: Wrap = (code) => prefixed(code, ">>> ");
const item =
  (mark: string): Wrap =>
  (text) =>
    prefixed(text, mark, " ".repeat(mark.length));

interface Format {
  readonly blocks: readonly Wrap[];
  readonly containers: readonly Wrap[];
  readonly others: readonly string[];
}

const INFOS = [
  "python",
  "py3",
  "",
  "Python title='a.py'",
  "{python}",
  "{.python}",
  "python:line-numbers",
  "ipython3",
  "pyhton",
  "python,ignore",
];
const MARKDOWN: Format = {
  blocks: [
    ...INFOS.map((info) => between("```" + info, "```")),
    between("~~~~ py", "~~~~"),
    (code) => between("```pycon", "```")(prompts(code)),
    // Slips: no fence, no closing line, and marks that we do not read.
    (code) => code,
    (code) => "```python\n" + code,
    between("<pre>", "</pre>"),
    between("{% highlight python %}", "{% endhighlight %}"),
  ],
  containers: [
    (text) => prefixed(text, "> "),
    item("- "),
    item("10. "),
    between("<details>", "</details>"),
    between(":::tip\n", "\n:::"),
  ],
  others: [
    ...[
      "Words.",
      "# Title",
      "---",
      "Title\n===",
      "The mark <!-- opens, `-->` closes.",
      "Write `<!--` or ``{/*``.",
      "A --> B */}",
    ],
    ...[
      "<!-- a remark -->",
      "<!--\n```python\n-->",
      "```js\n/* <!-- */\n```",
      "````md\n```python\n````",
      "```python\nfine = 1\n```",
    ],
    ...[
      "- An item",
      "> A quote",
      "| a | b |\n| - | - |",
      "A stray ` tick.",
      "[label]: /address",
      '<img src="a.png" />',
    ],
  ],
};
const MDX: Format = {
  blocks: [
    ...MARKDOWN.blocks,
    between('<CodeBlock language="python">{`', "`}</CodeBlock>"),
    between("<Code code={`", "`} />"),
  ],
  containers: [...MARKDOWN.containers, (text) => `${under("<Tabs>", "      ")(text)}\n</Tabs>`],
  others: [...MARKDOWN.others, "{/* a remark */ }", '<X a="<!--" />', "{\n/*\n```\n*/\n}", 'import X from "./x.mdx";'],
};
const MYST: Format = {
  blocks: [
    ...["{code-block} python", "{code-block}", "{code-cell} ipython3", "{testcode}", "{jupyter-execute}", "{note}"].map(
      (info) => between("```" + info, "```"),
    ),
    between(":::{code} python\n:linenos:", ":::"),
    (code) => between("```{eval-rst}", "```")(under("Look::\n")(code)),
  ],
  containers: [between("`````{tip}", "`````"), between("::::{note}", "::::"), item("- ")],
  others: [...MARKDOWN.others, "% a remark", "(label)=", "```{highlight} python\n```"],
};
const MKDOCS: Format = {
  ...MARKDOWN,
  containers: [under("!!! note\n"), under('=== "Tab"\n'), under("???+ tip"), item(":   "), item("[^1]: ")],
};
const RESTRUCTURED: Format = {
  blocks: [
    ...[
      ".. code-block:: python\n",
      ".. code::\n",
      ".. testcode::\n",
      "Look::\n",
      ".. plot::\n",
      ".. parsed-literal::\n",
    ].map((head) => under(head)),
    prompts,
    (code) => under(".. doctest::\n")(prompts(code)),
    // Slips: no blank line, one colon, and a table.
    under("Look::"),
    under("Look:\n"),
    under("Words\n.. code:: python\n"),
    (code) => `+---+\n${code.replace(/^.*$/gm, "| $& |")}\n+---+`,
  ],
  containers: [
    under(".. note::\n"),
    under(".. tab:: One\n"),
    under("Term"),
    under(":field:"),
    item("- "),
    item("#. "),
    under(".. [1] Words\n"),
  ],
  others: [
    "Words.",
    "Title\n=====",
    "Words\n.. and on",
    "std\\::",
    ".. _label:",
    "..",
    "Look::\n\n   $ ls",
    "A stray `` tick.",
    "- An item",
    ">>> 1",
  ],
};

function pagesOf({ blocks, containers, others }: Format) {
  const some = fc.array(fc.constantFrom(...others), { maxLength: 3 });
  const code = fc.tuple(
    fc.constantFrom("", "import os\n"),
    fc.constantFrom(...FALSE_CLAIMS),
    fc.constantFrom("", "\npass"),
  );
  // A fence cannot stand twice around itself.
  const layers = fc
    .uniqueArray(fc.constantFrom(...containers), { maxLength: 2 })
    .chain((wraps) =>
      fc.tuple(
        ...[(text: string) => text, ...wraps.sort((a, b) => containers.indexOf(a) - containers.indexOf(b))].map(
          (wrap) => fc.tuple(fc.constant(wrap), some, some),
        ),
      ),
    );
  return fc
    .tuple(code, fc.constantFrom(...blocks), layers)
    .map(([parts, block, around]) =>
      around.reduce(
        (text, [wrap, before, after]) => [...before, "Words.", wrap(text), ...after].join("\n\n"),
        block(parts.join("")),
      ),
    );
}

const asDocstring: Wrap = (page) =>
  `def f() -> None:\n    r'''Words.\n\n${prefixed(page.replaceAll("'''", ""), "    ")}\n    '''\n`;
const asNotebook =
  (kind: string): Wrap =>
  (text) =>
    JSON.stringify(
      {
        cells: [
          { cell_type: "code", source: "!ls" },
          { cell_type: kind, source: text.split(/(?<=\n)/) },
        ],
      },
      undefined,
      1,
    );
const CELLS: Format = {
  blocks: [(code) => code, (code) => `%%time\n${code}`, (code) => `%time ${code}`],
  containers: [(text) => text],
  others: ["%ls", "x = 1", "(", "len?"],
};

test.each<[string, string, Format, Wrap?]>([
  ["Markdown", "a.md", MARKDOWN],
  ["MDX", "a.mdx", MDX],
  ["MyST", "a.md", MYST],
  ["MkDocs", "a.md", MKDOCS],
  ["reStructuredText", "a.rst", RESTRUCTURED],
  ["docstrings", "a.py", RESTRUCTURED, asDocstring],
  ["the Markdown of notebooks", "a.ipynb", MARKDOWN, asNotebook("markdown")],
  ["the code of notebooks", "a.ipynb", CELLS, (text) => asNotebook("code")(text.replaceAll("Words.\n", ""))],
])("a false claim in %s is reported", { timeout }, (_, path, format, carry = (text) => text) => {
  fuzz(fc.tuple(pagesOf(format).map(carry), fc.boolean()), 200, ([page, isTolerant]) => {
    const line = page.split("\n").findIndex((text) => text.includes("planted")) + 1;
    const { failures } = reportOn(page, isTolerant ? { fragments: true, scope: "page" } : {}, path);
    // A block that is never closed, or that does not parse, fails as a whole.
    const failsWhole = failures.some(({ message }) => /never closed|\[syntax\]/.test(message));
    if (!failsWhole) expect(failures.map((failure) => failure.line)).toContain(line);
  });
});
