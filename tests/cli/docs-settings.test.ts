import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { failuresIn, typeproof } from "../support/command.ts";
import { fence, scratch, write } from "../support/folders.ts";

const read = (folder: string, path: string) => readFileSync(join(folder, path), "utf8");
const FALSE = fence("pass  # E: [misc]");

test("excluded pages are counted, even when named, and the flag adds to the setting", () => {
  const cwd = scratch("docs-exclude", {
    "typeproof.toml": 'exclude = ["changes.md", "docs/old"]',
    ...Object.fromEntries(["docs/changes.md", "docs/old/a.md", "docs/b.md", "old/c.md"].map((path) => [path, FALSE])),
  });
  expect(failuresIn(cwd, "--exclude", "**/b.*", ".", "docs/changes.md")).toMatchObject({
    excluded: 3,
    places: ["old/c.md:2"],
  });
});

test("a folder that a deeper .gitignore brings back is searched", () => {
  const files = {
    ".gitignore": "vendor/\n*.gen.md",
    "a/.gitignore": "!vendor/",
    "a/vendor/v.md": FALSE,
    "a/vendor/v.gen.md": FALSE,
  };
  expect(failuresIn(scratch("docs-unignored", { ...files, ".git/HEAD": "" })).places).toEqual(["a/vendor/v.md:2"]);
});

test("a docstring or a notebook with a claim is found with no setting", () => {
  const cwd = scratch("docs-carried", {
    "a.py": '""">>> pass  # E: [misc]"""',
    "b.py": '""">>> len(1)"""\npass  # E: [misc]',
    "c.ipynb": JSON.stringify({ cells: [{ cell_type: "code", source: "pass  # E: [misc]" }] }),
  });
  expect(failuresIn(cwd).places).toEqual(["a.py:1", "c.ipynb:1"]);
});

test("--update writes into an included file, and says why it leaves a block alone", () => {
  const page = fence('--8<-- "a.py"') + fence('reveal_type(price)  # Revealed type is "int"');
  const cwd = scratch("docs-update-included", {
    "a.md": page,
    "b.md": "{* a.py *}",
    "a.py": "len(1)  # E: [misc]\r\n",
  });
  const { status, stderr } = typeproof(cwd, ["docs", "--update"]);
  expect([status, read(cwd, "a.md"), read(cwd, "a.py")]).toEqual([1, page, "len(1)  # E: [arg-type]\r\n"]);
  expect(stderr).toMatch(/^a\.md:4: .* nothing defines "price"\. .*"continue".*scope = "page"\.\nUpdated a\.py\n$/);
});

describe("the baseline", () => {
  /** Version 1, as it must always be read. */
  const STORED = `{
  "version": 1,
  "failures": [
    {
      "page": "a.md",
      "code": "1()",
      "failure": "error: \\"int\\" not callable  [operator]"
    },
    {
      "page": "b.md",
      "code": "pass  # E: [misc]",
      "failure": "This error is documented, but does not happen: error: [misc]"
    }
  ]
}
`;
  const FILES = { "typeproof.toml": 'blocks = "all"\nbaseline = "known.json"', "a.md": fence("1()"), "b.md": FALSE };

  test("is written sorted, and a run on some pages keeps the entries of others", () => {
    const cwd = scratch("baseline-written", FILES);
    for (const page of ["b.md", "a.md"]) expect(typeproof(cwd, ["docs", "--write-baseline", page]).status).toBe(0);
    expect(read(cwd, "known.json")).toBe(STORED);
  });

  test("holds through edits of prose, excuses each failure once, and reports what no longer fails", () => {
    const cwd = scratch("baseline-read", { ...FILES, "known.json": STORED, "a.md": `Words.\n\n${fence("1()\n1()")}` });
    rmSync(join(cwd, "b.md"));
    expect(failuresIn(cwd)).toMatchObject({
      status: 1,
      places: ["a.md:5"],
      baseline: { known: 1, mended: [{ page: "b.md" }] },
    });
    write(cwd, { "a.md": fence("pass") });
    expect(typeproof(cwd, ["docs"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/no longer fails.*\n +a\.md: 1\(\)/),
    });
  });

  test.each([
    [{}, "known.json: this baseline does not exist"],
    [{ "known.json": "{" }, "known.json: this baseline is not JSON"],
    [{ "known.json": '{"version": 2}' }, "needs a newer Typeproof"],
  ])("that is of no use stops the run: %j", (files, cause) => {
    expect(typeproof(scratch("baseline-wrong", { ...FILES, ...files }), ["docs"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});

describe("init", () => {
  const PROJECT = {
    ".git/HEAD": "",
    "src/shop/__init__.py": 'class Cart:\n    """>>> Cart()"""\n    def add(self, name: str) -> None: ...\n',
    "tests/test_shop.py": '""">>> gone("""',
    "tests/sample.md": fence("len(1)"),
    "docs/conf.py": 'doctest_global_setup = """\nfrom os import sep\nprint(1)\n"""',
    "docs/index.rst":
      "Make one::\n\n   cart = shop.Cart()\n\nFill it::\n\n   def fill():\n       cart.add(wanted)\n       cart.ad(sep)\n",
  };

  test("writes settings under which the docs' own mistakes fail, and nothing else does", () => {
    const cwd = scratch("init", { ...PROJECT, "pyproject.toml": "[tool.mypy]\nstrict = true" });
    expect(typeproof(cwd, ["init"]).stdout).toMatch(
      /That covers 3 examples on 2 pages, and skips 0\.\nNext, run: typeproof docs\n$/,
    );
    expect(parse(read(cwd, "typeproof.toml"))).toMatchObject({
      ...{ blocks: "all", scope: "page", fragments: true, sources: ["literal", "docstrings"] },
      ...{
        searchPaths: ["src"],
        mypyConfig: "pyproject.toml",
        prelude: "import shop; from os import sep",
        exclude: ["/tests"],
      },
    });
    expect(failuresIn(cwd)).toMatchObject({ examples: 3, places: ["docs/index.rst:9"] });
  });

  test("finds the environment, chooses mypy for plugins, and overwrites nothing", () => {
    const cwd = scratch("init-plugins", {
      ...PROJECT,
      "mypy.ini": "[mypy]\nplugins = shop.plugin",
      ".venv/pyvenv.cfg": "",
    });
    expect(typeproof(cwd, ["init"]).status).toBe(0);
    const written = read(cwd, "typeproof.toml");
    expect(parse(written)).toMatchObject({ engine: "mypy", pythonExecutable: ".venv" });
    expect(typeproof(cwd, ["init"])).toMatchObject({ status: 2, stderr: expect.stringContaining("left as it is") });
    expect(read(cwd, "typeproof.toml")).toBe(written);
  });
});
