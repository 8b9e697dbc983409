/** The service behind the plugins for Sphinx and MkDocs, with no Python. `npm run test:wheel` tries whole sites. */
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Replacement } from "../../cli/site/drawing.ts";
import { readMarkdown } from "../../cli/site/markdown.ts";
import type { Published } from "../../cli/site/published.ts";
import { createService } from "../../cli/site/service.ts";
import { fence, scratch } from "../support/folders.ts";

const FALSE = "len('')  # E: [arg-type]";
const documented = (name: string, example: string, result = "int") =>
  `def ${name}() -> ${result}:\n    """\n    >>> ${example}\n    """\n    raise OSError\n`;

/** The page is `a.md`, and the site publishes these blocks in it, or this HTML. */
async function build(files: Record<string, string>, published: (root: string) => Published[] | string) {
  const root = scratch("site-service", { ".git/HEAD": "", "a.md": "", ...files });
  const [ask, file, given] = [createService(), join(root, "a.md"), published(root)];
  await ask({ action: "open", file: join(root, "conf.py"), options: {} });
  const page = typeof given === "string" ? { file, html: given } : { file, blocks: given };
  const { report } = (await ask({ action: "check", file, pages: [page] })) as { report: string };
  const shown = (await ask({ action: "blocks", file, draws: true })) as Replacement[];
  const html = shown.map((each) => (each === "hidden" ? each : (each?.html ?? "left")));
  const failures = (report.match(/^\S+:\d+(?=: )/gm) ?? []).map((place) => place.replace(/.*site-service\//, ""));
  return { report, failures, html };
}

test("blocks that read alike keep their own attributes, by order or, if one is not published, by line", async () => {
  const files = { "a.md": ["hidden", "nocheck", "check"].map((word) => fence("x = 1", `python ${word}`)).join("\n") };
  const drawn = expect.stringContaining("<figure");
  const at = (...lines: (number | undefined)[]) => build(files, () => lines.map((line) => ({ code: "x = 1", line })));
  expect((await at(undefined, undefined, undefined)).html).toEqual(["hidden", "left", drawn]);
  expect((await at(5, 9)).html).toEqual(["left", drawn]);
});

test("a generated copy of a block that is exempt is checked", async () => {
  const block = { code: FALSE, language: "python" };
  expect((await build({ "a.md": fence(FALSE, "text") }, () => [block])).failures).toEqual([]);
  expect((await build({ "a.md": fence(FALSE, "text") }, () => [block, block])).failures).toEqual(["a.md:3"]);
});

test("generated code sees the names above it, under the page's scope", async () => {
  const files = { "typeproof.toml": 'scope = "page"', "a.md": `${fence("x = 1")}\n${fence("x = ''")}` };
  const claim = { code: 'reveal_type(x)  # Revealed type is "int"', language: "python" };
  expect((await build(files, () => [{ code: "x = 1" }, claim, { code: "x = ''" }])).failures).toEqual([]);
  expect((await build(files, () => [{ code: "x = 1" }, { code: "x = ''" }, claim])).failures).toEqual(["a.md:7"]);
});

test("a docstring is judged in the repository, though the site read an installed copy", async () => {
  const files = { "src/till.py": documented("f", FALSE), "env/site-packages/till.py": documented("f", FALSE) };
  const { failures } = await build(files, (root) => [
    { code: `>>> ${FALSE}`, origin: "docstring", file: join(root, "env/site-packages/till.py") },
  ]);
  expect(failures).toEqual(["src/till.py:3"]);
});

test("of docstrings that read alike, that of the documented object is drawn", async () => {
  const files = {
    "typeproof.toml": 'blocks = "all"\nsources = ["docstrings"]',
    "a.py": documented("f", "got = f()", "bytes"),
    "b.py": documented("f", "got = f()", "complex"),
  };
  const { html } = await build(files, () => [{ code: ">>> got = f()", origin: "docstring", owner: "b.f" }]);
  expect(html).toEqual([expect.stringContaining("got: complex")]);
});

test("another project's docstring is counted, and checked only if it makes a claim", async () => {
  const files = { "typeproof.toml": 'blocks = "all"\nsources = ["docstrings", "transcripts"]' };
  const block = (code: string) => [{ code: `>>> ${code}`, language: "pycon", origin: "docstring" } as const];
  expect((await build(files, () => block("len(1)"))).report).toContain("Skipped: 1 in docstrings");
  expect((await build(files, () => block(FALSE))).failures).toEqual(["a.md:1"]);
});

test("an excluded file stays unchecked, and code around a snippet is not taken for generated", async () => {
  const files = {
    "typeproof.toml": 'blocks = "all"\nexclude = ["old.py"]',
    "a.md": `${fence('--8<-- "old.py"')}\n${fence('--8<-- "new.py"\nprint(one)')}`,
    "old.py": FALSE,
    "new.py": "one = 1\n",
  };
  const { report } = await build(files, () => [FALSE, "one = 1\nprint(one)"].map((code) => ({ code, language: "py" })));
  expect(report).toContain("checked 1 example on 1 page and skipped 1: all hold");
});

test("in HTML, line numbers are no code, and a listing of the library's source is no example", async () => {
  const numbered = `<div class="highlight"><pre><code><span class="linenos">1</span>${FALSE}\n</code></pre></div>`;
  expect((await build({}, () => numbered)).report).toContain(`| ${FALSE}`);
  expect((await build({}, () => `<details class="mkdocstrings-source">${numbered}</details>`)).failures).toEqual([]);
});

test.each([
  ['python hidden flags="--strict -v" title="a b"', 'python   title="a b"'],
  ["python{1,3} continue", "python"],
  ["{ .python python=3.12 #id }", "{ .python  #id}"],
  ['python title="check {1}"', 'python title="check {1}"'],
])("MkDocs is given the fence %s without our attributes, but not in a sample", (info, left) => {
  const samples = `\n\`\`\`\`md\n${fence("x", info)}\`\`\`\`\n\n${fence("x", info).replace(/^(?=.)/gm, "    ")}`;
  expect(readMarkdown(fence("x", info) + samples).text).toBe(fence("x", left) + samples);
});
