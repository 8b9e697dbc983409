/** The remark plugin takes its blocks from the tree, whatever the text was and whatever other plugins have done. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Root, RootContent } from "mdast";
import rehypeStringify from "rehype-stringify";
import codeImport from "remark-code-import";
import remarkMdx from "remark-mdx";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified, type PluggableList } from "unified";
import { visit } from "unist-util-visit";
import { describe, expect, test } from "vitest";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import { baselineText, entryFor } from "../../plugins/examples/verdict/baseline.ts";
import remarkTypeproof, { installAssets, type Options } from "../../plugins/remark/index.ts";
import { fence, scratch, write } from "../support/folders.ts";
import { pythonWithMypy } from "../support/requirements.ts";

const TRUE = "len(1)  # E: [arg-type]";
const FALSE = "len([])  # E: [arg-type]";

interface Site {
  readonly before?: PluggableList;
  readonly options?: Options;
  readonly files?: Record<string, string>;
  /** What the parser is given instead of the file. */
  readonly parsed?: string;
  readonly data?: Record<string, unknown>;
}

async function publish(page: string, { before = [], options, files, parsed = page, data = {} }: Site = {}) {
  const path = join(scratch("tree", { "typeproof.toml": "", "page.md": page, ...files }), "page.md");
  const pipeline = unified()
    .use(remarkParse)
    .use(before)
    .use(remarkTypeproof, options)
    .use(remarkRehype)
    .use(rehypeStringify);
  return String(await pipeline.process({ value: parsed, path, data })).replace(/ data-example="[^"]*"/g, "");
}

async function failures(page: string, site?: Site) {
  const report = await publish(page, site).then(
    () => "",
    (error: Error) => error.message,
  );
  return [...report.matchAll(/^\S*tree\/(\S+:\d+): /gm)].map(([, place]) => place);
}

const linesIn = (html: string) =>
  [...html.matchAll(/class="typeproof-line"[^>]*>(.*?)<\/div>/g)].map(([, line]) => line.replace(/<[^>]*>/g, ""));
const replacingCode = (replace: (value: string) => RootContent) => () => (tree: Root) =>
  visit(tree, "code", (node, index, parent) => void (parent!.children[index!] = replace(node.value)));
const appending =
  (...nodes: RootContent[]) =>
  () =>
  (tree: Root) =>
    void tree.children.push(...structuredClone(nodes));

describe("after another plugin", () => {
  test("code that it wrote is checked, at the fence that it replaced and with that fence's comment", async () => {
    const before = [replacingCode((value) => ({ type: "code", lang: "python", value: value.replace("%", "len") }))];
    const page = `Text.\n\n<!-- typeproof: title="a.py" -->\n\n${fence(TRUE.replace("len", "%"))}`;
    expect(await publish(page, { before })).toMatch(/a\.py[^]*typeproof-message/);
    expect(await failures(page.replace("(1)", "([])"), { before })).toEqual(["page.md:6"]);
  });

  test("code that it added is checked, also with the positions of another file", async () => {
    const { children } = unified().use(remarkParse).parse(fence(FALSE));
    expect(await failures("One.\n\nTwo.\n\nThree.\n", { before: [appending(...children)] })).toEqual(["page.md:5"]);
  });

  test("a claim in HTML that it added is caught", async () => {
    const before = [appending({ type: "html", value: `<pre>\n${TRUE}\n</pre>` })];
    await expect(publish("Text.", { before })).rejects.toThrow("page.md:1: This claim is not checked");
  });

  test("a fence that a highlighter took is checked as it was written", async () => {
    const before = [replacingCode((value) => ({ type: "html", value: `<pre>${value}</pre>` }))];
    expect(await failures(`${fence(TRUE)}\n${fence(FALSE)}`, { before })).toEqual(["page.md:6"]);
  });
});

describe("remark-code-import", () => {
  const files = { "till.py": `price = 1\nlen(price)  # E: [arg-type]\nprint(price)\nprint(2)\n` };
  const site = { before: [codeImport], files };

  test("the file is checked whole, and the chosen lines are drawn", async () => {
    const html = await publish("```python file=./till.py#L2-L3 {2}\n```", site);
    expect(linesIn(html)).toEqual(["len(price)", "print(price)"]);
    expect(html).toMatch(/typeproof-message[^]*typeproof-highlighted/);
  });

  test("a failure names the file, and all blocks include it", async () => {
    const wrong = { ...site, files: { "till.py": "\nlen(1)\n" } };
    expect(await failures("```python file=./till.py\n```", wrong)).toEqual([]);
    expect(await failures("```python file=./till.py check\n```", wrong)).toEqual(["till.py:2"]);
    expect(await failures("```python file=./till.py\n```", { ...wrong, options: { blocks: "all" } })).toEqual([
      "till.py:2",
    ]);
  });

  test("a hidden one is set-up for the block that continues it", async () => {
    const page = `\`\`\`python hidden file=./till.py\n\`\`\`\n\n${fence("abs(price)", "python continue")}`;
    expect(linesIn(await publish(page, site))).toEqual(["abs(price)"]);
  });

  test("listed after us, it still finds its fence, and the file is checked", async () => {
    expect(await publish("```python check file=./till.py\n```", { files })).toContain("language-python");
    expect(await failures("```python file=./till.py\n```", { files: { "till.py": FALSE } })).toEqual(["till.py:1"]);
  });
});

describe("in MDX", () => {
  const before = [remarkMdx];

  test.each([
    `<CodeBlock language="python">{\`print("\\\\n")\n${FALSE}\`}</CodeBlock>`,
    `<CodeBlock className="language-py">{String.raw\`print("\\n")\n${FALSE}\`}</CodeBlock>`,
    `<CodeBlock language={"python"}>\n{"${FALSE}"}\n</CodeBlock>`,
    `<CodeBlock language="python">\n${FALSE}\n</CodeBlock>`,
    `Text\n<Code lang="py" code="${FALSE}" /> goes on.`,
  ])("%j is checked and drawn", async (page) => {
    await expect(publish(page, { before })).rejects.toThrow(/page\.md:2: This error is documented[^]*1 failure/);
    expect(linesIn(await publish(page.replace(FALSE, TRUE), { before }))).toContain("len(1)");
  });

  test.each(['"!!raw-loader!./till.py"', '"./till.py?raw"'])("text imported from %s is checked", async (source) => {
    const page = `import till from ${source};\n\n<CodeBlock language="python">{till}</CodeBlock>`;
    expect(await failures(page, { before, files: { "till.py": `\n${FALSE}` } })).toEqual(["till.py:2"]);
    expect(linesIn(await publish(page, { before, files: { "till.py": TRUE } }))).toEqual(["len(1)"]);
  });

  test("computed code may not hold a claim or ask to be checked", async () => {
    const computed = (props: string, code: string) => `<CodeBlock ${props}>{\`\${start}\n${code}\`}</CodeBlock>`;
    expect(await failures(computed('language="python"', "len(1)"), { before })).toEqual([]);
    expect(await failures(computed('language="python"', TRUE), { before })).toEqual(["page.md:2"]);
    expect(await failures(computed('language="text"', TRUE), { before })).toEqual([]);
    await expect(publish(computed('language="python" metastring="check"', ""), { before })).rejects.toThrow(
      "page.md:1: The code of this <CodeBlock> is known only when the page runs",
    );
  });

  test("our comments count", async () => {
    const page = `{/* typeproof-setup\nwidth = 1\n*/}\n\n{/* typeproof: flags="--strict" */}\n\n${fence("abs(width)\ndef f(): ...")}`;
    expect(await failures(page, { before })).toEqual(["page.md:9"]);
  });
});

describe("without its front matter", () => {
  test("a page has the settings and the lines of its file", async () => {
    const parsed = fence("import tomllib");
    const page = `---\ntypeproof:\n  python: 3.10\n  blocks: all\n---\n\n\n${parsed}`;
    expect(await failures(page, { parsed: parsed.trim() })).toEqual(["page.md:9"]);
  });

  test("a page that is no file has the settings that were handed on", async () => {
    const data = { astro: { frontmatter: { typeproof: { blocks: "all" } } } };
    expect(await failures(fence("len(1)"), { data })).toEqual(["page.md:2"]);
  });
});

describe("settings", () => {
  test("scope, fragments, loose claims and set-up", async () => {
    const page = `<!-- typeproof-setup\nwidth = 1\n-->\n\n${fence("height = width + unknown\ndepth = 1")}\n${fence("reveal_type(depth)  # revealed: int")}`;
    const options = { blocks: "all", scope: "page", fragments: true, claims: "loose" } as const;
    expect(await failures(page, { options })).toEqual([]);
    for (const [name, line] of [
      ["scope", 11],
      ["fragments", 6],
      ["claims", 11],
    ] as const)
      expect(await failures(page, { options: { ...options, [name]: undefined } })).toEqual([`page.md:${line}`]);
  });

  test("a transcript is drawn with its prompts and output", async () => {
    const page = fence(">>> for n in [1]:\n...     print(n)\n1", "pycon");
    const options = { blocks: "all", sources: ["transcripts"] } as const;
    expect(linesIn(await publish(page, { options }))).toEqual([">>> for n in [1]:", "...     print(n)", "1"]);
    expect(await failures(page.replace("print", "len"), { options })).toEqual(["page.md:3"]);
  });

  test("an excluded page is not judged, but loses its hidden blocks", async () => {
    const page = `${fence("a = 1", "python hidden")}\n<!-- typeproof: hidden -->\n${fence("b = 1")}\n${fence(FALSE)}`;
    expect(await publish(page, { options: { exclude: ["page.md"] } })).toBe(
      `<pre><code class="language-python">${FALSE}\n</code></pre>`,
    );
  });

  test("the command's baseline excuses a failure in a quote", async () => {
    const page = fence(FALSE).trimEnd().replace(/^/gm, "> ");
    const verdict = createVerifier({}, process.cwd()).verify("/page.md", page);
    const known = baselineText([entryFor("page.md", verdict, verdict.failures[0])]);
    const files = { "typeproof.toml": 'baseline = "known.json"', "known.json": known };
    expect(await failures(`${page}\n\n${page}`, { files })).toEqual(["page.md:6"]);
  });

  test.skipIf(!pythonWithMypy())("mypy is the engine", async () => {
    const files = {
      "typeproof.toml": 'engine = "mypy"\nmypyConfig = "mypy.ini"',
      "mypy.ini": "[mypy]\nplugins = absent.py",
    };
    await expect(publish(fence(TRUE), { files })).rejects.toThrow(/absent\.py/);
  });
});

test("a false claim is reported at its line, wherever it stands and however the text was shifted", async () => {
  const nestings = [
    (text: string) => text,
    (text: string) => text.replace(/^/gm, "> "),
    (text: string) => `- a\n\n${text.replace(/^/gm, "  ")}`,
  ];
  const filler = fc.constantFrom(
    "Text with `<!--`.",
    "# Title",
    "<!-- note -->",
    "    indented",
    fence(TRUE),
    fence(TRUE, "text"),
    "%DROP%",
    "%GROW%",
  );
  const fillers = fc.array(filler, { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(
      fillers,
      fc.array(fc.constantFrom(...nestings), { maxLength: 2 }),
      fillers,
      async (above, nest, below) => {
        const page = [...above, nest.reduce((text, wrap) => wrap(text), fence(FALSE).trimEnd()), ...below].join("\n\n");
        const parsed = page.replaceAll("%DROP%\n", "").replaceAll("%GROW%", "One.\n\nTwo.");
        const line = page.split("\n").findIndex((text) => text.includes(FALSE)) + 1;
        expect(await failures(page, { parsed })).toEqual([`page.md:${line}`]);
      },
    ),
    { numRuns: 60, seed: 1 },
  );
});

test("one call puts the style and the scripts in place", () => {
  const folder = scratch("assets", {});
  write(folder, { "typeproof/reader.js": "old" });
  const { html, tags } = installAssets(folder, { base: "/shop" });
  expect(html).toMatch(
    /^<link rel="stylesheet" href="\/shop\/typeproof\/style\.css\?v=\w+"><script defer src="\/shop\/typeproof\/reader\.js\?v=\w+"><\/script>$/,
  );
  expect(tags.map(({ tag }) => tag)).toEqual(["link", "script"]);
  for (const name of ["style.css", "reader.js", "editor.js"])
    expect(readFileSync(join(folder, "typeproof", name), "utf8")).toContain("typeproof");
});
