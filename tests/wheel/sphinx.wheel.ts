import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { fence, write } from "../support/folders.ts";
import { THEMES, useSite } from "../support/site.ts";
import { CLAIMS, createProject, recipe, SHOP, STANDING_ALONE } from "./project.ts";
import { hoverAndEdit } from "./reader.ts";

const block = (code: string, ...options: string[]) =>
  [".. code-block:: python", ...options.map((each) => `   ${each}`), "", code.replace(/^(?=.)/gm, "   "), ""].join(
    "\n",
  );

const CONF = `${recipe("conf.py")}
import pathlib, sys
sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).parent.parent / "src"))
extensions += ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.doctest"]
project, version, copyright, html_theme = "Shop", "1", "Shop", "furo"
`;

const INDEX = `Prices
======

.. toctree::
   :hidden:

   myst
   api
   receipt

.. typeproof: hidden

.. _set-up:

${block("secret = 3")}
${block(STANDING_ALONE, ":caption: Half *price*", ":name: half")}
See :ref:\`half\`.

.. note::

${block(CLAIMS, ":linenos:", ":emphasize-lines: 3").replace(/^(?=.)/gm, "   ")}
.. typeproof: nocheck

${block("unknown.twice()")}
${block("unknown.twice()")}`;

const FILES = {
  ...SHOP,
  "docs/conf.py": CONF,
  "docs/index.rst": INDEX,
  "docs/myst.md": `# MyST

${fence("secret = 1.5", "python hidden")}
${fence(':caption: cost.py\n:emphasize-lines: 1\n\nreveal_type(secret)  # Revealed type is "float"', "{code-block} python")}
${fence("from shop import discount\n\nsaved = discount()")}`,
  "docs/api.rst": "API\n===\n\n.. autofunction:: shop.total\n",
  "docs/receipt.rst": "Receipt\n=======\n\n.. literalinclude:: ../examples/receipt.py\n   :pyobject: line\n",
};
const BUILD = "sphinx-build -W -j 2 -d .build/trees docs .build/html";

describe("a site with Furo", () => {
  const { root, run, read, change, failuresOf, textsOf } = createProject(FILES);
  const { visit } = useSite({ build: join(root, ".build/html"), baseUrl: "/shop/", hydrates: false });
  const page = (name: string) => `.build/html/${name}.html`;
  let report: string;
  beforeAll(() => void (report = run(BUILD)));

  test("passes true claims, in pages, included files and docstrings, and counts as the command does", () => {
    const counts = /checked \d+ examples on \d+ pages and skipped \d+: all hold/;
    expect(counts.exec(report)?.[0]).toBe(counts.exec(run("typeproof docs"))?.[0]);
    expect(report).toContain("checked 9 examples on 5 pages and skipped 1");
  });

  test("draws what was checked, as the page asked, and leaves the rest to the theme", () => {
    expect(textsOf(page("index"), "figure.typeproof")).toHaveLength(3);
    expect(textsOf(page("index"), "article pre")).toEqual(["unknown.twice()\n"]);
    expect(textsOf(page("index"), "#half .caption-text, .typeproof-title")).toEqual(["Half price"]);
    expect(textsOf(page("index"), ".typeproof-highlighted [data-number='3']")).toEqual(["reveal_type(total([2.5]))"]);
    expect(read(page("index"))).toContain('id="set-up"');
    expect(read(".build/html/searchindex.js")).not.toMatch(/"(?:hovers?|reset|decim\w*)"/);
    expect(textsOf(page("myst"), ".typeproof-highlighted")).toEqual([
      'reveal_type(secret)note: Revealed type is "float"',
    ]);
    expect(textsOf(page("myst"), "article").join()).not.toContain("1.5");
    expect(textsOf(page("api"), ".typeproof-line")).toEqual([
      ">>> reveal_type(total([1.5]))",
      ">>> round(total([]))",
      "0",
    ]);
    expect(textsOf(page("receipt"), ".typeproof-line")).toEqual([
      "def line(name: str) -> str:",
      '    return textwrap.shorten(name, "20")',
    ]);
  });

  test.each(THEMES)("has hovers and the editor, in %s", async (colorScheme) => {
    await hoverAndEdit((await visit("http", "", { colorScheme })).page, "sphinx", colorScheme);
  });

  test("gives other builders plain code, and one page all its drawings", () => {
    run(
      "for builder in text latex man singlehtml; do sphinx-build -W -b $builder -d .build/trees docs .build/$builder; done",
    );
    expect(read(".build/text/index.txt")).toContain('halve("ten")  # E: [arg-type]');
    for (const path of ["text/index.txt", "latex/shop.tex", "man/shop.1"]) {
      expect(read(`.build/${path}`)).toContain("halve");
      expect(read(`.build/${path}`)).not.toMatch(/secret\W+(?:PYG\W+o\W+)?=|Above|cut\W|typeproof/);
    }
    expect(textsOf(".build/singlehtml/index.html", "figure.typeproof")).toHaveLength(7);
  });

  test("writes a page again when only a hover has changed, and no other page", () => {
    const writtenAt = () => statSync(join(root, page("receipt"))).mtimeMs;
    const before = writtenAt();
    expect(read(page("myst"))).toContain("saved: int");
    change("src/shop/till.py", "discount() -> int", "discount() -> complex");
    run(BUILD);
    expect(read(page("myst"))).toContain("saved: complex");
    expect(writtenAt()).toBe(before);
  });

  test("fails on the library alone, and again with nothing changed, until the baseline knows", () => {
    const undo = change("src/shop/till.py", "]) -> float", "]) -> complex");
    expect(failuresOf(BUILD)).toEqual(expect.arrayContaining(["docs/index.rst:40", "src/shop/till.py:5"]));
    run(BUILD, 1);
    expect(textsOf(page("index"), ".typeproof-failures").join()).toContain("docs/index.rst:40");
    run("typeproof docs --write-baseline");
    expect(run(BUILD)).toContain("no new failure");
    expect(textsOf(page("index"), ".typeproof-failures")).toEqual([]);
    undo();
    write(root, { "known.json": SHOP["known.json"] });
  });

  test("fails on a setting, an included file and a page, and names a setting that is wrong", () => {
    change("typeproof.toml", 'scope = "page"', "");
    change("examples/receipt.py", "import textwrap", "import textwrap; textwrap.absent");
    change("docs/index.rst", "total([2.5])", "str(2.5)");
    expect(failuresOf(BUILD)).toEqual(["docs/index.rst:40", "docs/myst.md:11", "examples/receipt.py:1"]);
    change("typeproof.toml", "blocks", "blocs");
    const refusal = run(BUILD, 1);
    expect(refusal).toContain('typeproof.toml:1: Unknown setting "blocs"');
    expect(refusal).not.toContain("Traceback");
  });
});

test("what an extension generates is checked, in pages of any ending, under options and with mypy", () => {
  const { run } = createProject({
    "docs/conf.py": `${recipe("conf.py")}
source_suffix = {".txt": "restructuredtext"}
typeproof_options = {"engine": "mypy", "searchPaths": ["../lib"]}
rst_epilog = ${JSON.stringify(block('len("generated")  # E: [arg-type]'))}`,
    "docs/index.txt": `Text\n====\n\n${block("import rates\nrates.vat + ''  # E: [operator]\nrates.vat  # E: [misc]")}`,
    "lib/rates.py": "vat = 1\n",
  });
  const report = run("sphinx-build -b text docs .build", 1);
  expect(report.match(/^docs\/.*/gm)).toEqual([
    expect.stringMatching(/^docs\/index\.txt:8: /),
    expect.stringMatching(/^docs\/index\.txt:9: In code that the build generated: /),
  ]);
});

test("an included page has the verdict of a page, and a file from outside the repository is not trusted", () => {
  const { run } = createProject({
    "outside.py": "len('')  # E: [arg-type]\n",
    "shop/.git/HEAD": "",
    "shop/typeproof.toml": 'blocks = "all"',
    "shop/README.rst": block("len(1)"),
    "shop/docs/conf.py": recipe("conf.py"),
    "shop/docs/index.rst": "Shop\n====\n\n.. include:: ../README.rst\n\n.. literalinclude:: ../../outside.py\n",
  });
  expect(run("cd shop; sphinx-build -b text docs .build", 1).match(/^\S+:\d+: \w+/gm)).toEqual([
    "docs/index.rst:1: In",
    "README.rst:3: This",
  ]);
});

test("doctest runs hidden blocks and cut lines, which an e-book leaves out", () => {
  const testcode = (code: string) => block(code).replace("code-block:: python", "testcode::");
  const { run, textsOf } = createProject({
    "conf.py": `${recipe("conf.py")}extensions += ["sphinx.ext.doctest"]`,
    "index.rst": `Shop\n====\n\n.. typeproof: hidden\n\n${testcode("one = 1")}\n.. typeproof: continue\n\n${testcode("two = 2\n# ---cut---\nassert one < two")}`,
  });
  expect(run("sphinx-build -b doctest . .build; sphinx-build -b epub . .build")).toMatch(/2 tests\n +0 failures/);
  expect(textsOf(".build/index.xhtml", "pre, figure")).toEqual(["assert one < two\n"]);
});
