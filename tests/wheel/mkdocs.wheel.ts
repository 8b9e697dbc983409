import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { fence } from "../support/folders.ts";
import { THEMES, useSite } from "../support/site.ts";
import { CLAIMS, createProject, recipe, SHOP, STANDING_ALONE } from "./project.ts";
import { hoverAndEdit } from "./reader.ts";

const FILES = {
  ...SHOP,
  "mkdocs.yml": `site_name: Shop
site_dir: .site
theme:
  name: material
  font: false
  features: [content.code.copy, content.code.annotate]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default, toggle: { icon: material/weather-night, name: Dark } }
    - { media: "(prefers-color-scheme: dark)", scheme: slate, toggle: { icon: material/weather-sunny, name: Light } }
markdown_extensions: [admonition, attr_list, pymdownx.highlight, pymdownx.superfences, pymdownx.snippets]
${recipe("mkdocs.yml")}  - blog
  - mkdocstrings: { handlers: { python: { paths: [src] } } }
`,
  "docs/index.md": `# Prices

${fence("secret = 3", "python hidden")}
${fence(STANDING_ALONE, '{ .python #half title="Half price" python=3.12 }')}
!!! note

${fence(CLAIMS, 'python linenums="1" hl_lines="3"').replace(/^(?=.)/gm, "    ")}
${fence("unknown.twice()", "python nocheck")}
${fence("unknown.twice()")}
${fence("noted = 1  # (1)!")}
1. A note.
`,
  "docs/api.md": "# API\n\n::: shop.total\n",
  "docs/receipt.md": `# Receipt\n\n${fence('--8<-- "examples/receipt.py:line"')}`,
  "docs/blog/index.md": "# News\n",
  "docs/blog/posts/sale.md": `---\ndate: 2020-01-01\n---\n\n# Sale\n
<!-- typeproof: hidden -->

${fence("secret = 1.5")}
${fence('reveal_type(secret)  # Revealed type is "float"')}`,
};
const BUILD = "mkdocs build --strict";

describe("a site with Material", () => {
  const { root, run, read, change, failuresOf, textsOf } = createProject(FILES);
  const { visit } = useSite({ build: join(root, ".site"), baseUrl: "/shop/", hydrates: false });
  const page = (name = ".") => `.site/${name}/index.html`;
  let report: string;
  beforeAll(() => void (report = run(BUILD)));

  test("passes true claims, in pages, snippets and docstrings", () => {
    for (const output of [report, run("typeproof docs")])
      expect(output).toMatch(/checked 9 examples on \d+ pages and skipped 1: all hold/);
  });

  test("draws what was checked, as the page asked, and leaves the rest to the theme", () => {
    expect(textsOf(page(), "figure.typeproof")).toHaveLength(3);
    expect(textsOf(page(), "article pre")).toEqual(["unknown.twice()\n", "noted = 1  # (1)!\n"]);
    expect(textsOf(page(), "#half + figure .typeproof-title")).toEqual(["Half price"]);
    expect(textsOf(page(), ".typeproof-highlighted [data-number='3']")).toEqual(["reveal_type(total([2.5]))"]);
    expect(textsOf(page("api"), ".typeproof-line")).toEqual([
      ">>> reveal_type(total([1.5]))",
      ">>> round(total([]))",
      "0",
    ]);
    expect(textsOf(page("receipt"), ".typeproof-line")).toHaveLength(2);
    expect(textsOf(page("blog"), "article .typeproof-line, article pre")).toEqual(["reveal_type(secret)"]);
    expect(read(".site/search/search_index.json")).toContain("def halve");
    expect(read(".site/search/search_index.json")).not.toMatch(/Reset|Above|secret =/);
  });

  test.each(THEMES)("has hovers and the editor, in %s", async (colorScheme) => {
    await hoverAndEdit((await visit("http", "", { colorScheme })).page, "mkdocs", colorScheme);
  });

  test("a dirty build draws again, and fails, when only the library has changed", () => {
    change("src/shop/till.py", "total(prices: list[float])", "total(prices: list[complex])");
    run("mkdocs build --dirty");
    expect(textsOf(page(), ".typeproof-message").join()).toContain("list[complex]");
    const undo = change("src/shop/till.py", "]) -> float", "]) -> int");
    expect(failuresOf("mkdocs build --dirty")).toEqual(["docs/index.md:21", "src/shop/till.py:5"]);
    undo();
  });

  test("fails on a setting, a snippet and a page, and writes nothing", () => {
    change("typeproof.toml", 'scope = "page"', "");
    change("examples/receipt.py", "import textwrap", "import textwrap; textwrap.absent");
    change("docs/index.md", "total([2.5])", "str(2.5)");
    expect(failuresOf(BUILD)).toEqual(["docs/blog/posts/sale.md:14", "docs/index.md:21", "examples/receipt.py:1"]);
    expect(existsSync(join(root, page()))).toBe(false);
  });
});

test("what a hook generates is checked under the plugin's options, and a wrong option is named", () => {
  const { run, change } = createProject({
    "mkdocs.yml": "site_name: Shop\nhooks: [hook.py]\nplugins:\n  - typeproof:\n      blocks: all\n",
    "hook.py": `def on_page_markdown(markdown, **_):
    return markdown + ${JSON.stringify(["len(1)", "len(2)", "len(3)"].map((code, index) => fence(code, ["python", "python nocheck", "text"][index])).join("\n"))}`,
    "docs/index.md": "# Shop\n\n",
  });
  const report = run("mkdocs build", 1);
  expect(report).toMatch(/docs\/index\.md:1: In code that the build generated: .*\n.*len\(1\)/);
  expect(report).toContain(": 1 failure.");
  change("mkdocs.yml", "blocks", "blocs");
  expect(run("mkdocs build", 1)).toContain('Unknown setting "blocs"');
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

test("the development server follows the library, an included file and the settings", async () => {
  const { options, change } = createProject({
    ...SHOP,
    "mkdocs.yml": `site_name: Shop\nmarkdown_extensions: [pymdownx.snippets]\n${recipe("mkdocs.yml")}`,
    "docs/index.md": `${fence(CLAIMS)}\n${fence('--8<-- "examples/receipt.py:line"')}\n${fence("undefined")}`,
  });
  const address = `127.0.0.1:${await freePort()}`;
  const server = spawn("mkdocs", ["serve", "--dirty", "--livereload", "--dev-addr", address], options);
  const ended = once(server, "close");
  onTestFinished(async () => {
    server.kill("SIGINT");
    await ended;
  });
  let log = "";
  server.stderr.on("data", (chunk) => (log += chunk));
  const patience = { timeout: 60_000, interval: 200 };
  const served = () => expect.poll(async () => (await fetch(`http://${address}/`)).text(), patience);
  await expect.poll(() => log, patience).toContain("Serving on");
  await served().not.toContain("typeproof-failures");

  let undo = () => {};
  for (const [path, from, to, place] of [
    ["src/shop/till.py", "]) -> float", "]) -> int", "docs/index.md:4"],
    ["examples/receipt.py", "import textwrap", "import textwrap; textwrap.absent", "examples/receipt.py:1"],
    ["typeproof.toml", "fragments = true", "", "docs/index.md:13"],
  ]) {
    undo();
    undo = change(path, from, to);
    await served().toContain(`${place}: `);
  }
  change("typeproof.toml", "blocks", "blocs");
  await expect.poll(() => log, patience).toContain('Unknown setting "blocs"');
  undo();
  await served().not.toContain("typeproof-failures");
});
