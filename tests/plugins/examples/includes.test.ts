import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { jsonReport } from "../../../plugins/examples/report/report.ts";
import type { Options } from "../../../plugins/examples/settings/options.ts";
import { createVerifier } from "../../../plugins/examples/verdict/verifier.ts";
import { fence, scratch } from "../../support/folders.ts";
import { checker } from "../../support/judge.ts";

const ALL: Options = { blocks: "all", sources: ["includes"] };
const folder = scratch("includes", {
  "secret.py": "len(1)  # E: [misc]",
  "project/.git/HEAD": "",
  "project/docs/conf.py": "",
  "project/mkdocs.yml":
    "markdown_extensions:\n  - pymdownx.snippets:\n      base_path: [!relative $config_dir, parts]\n",
  "project/parts/near.py": "\nlen(1)\n",
  "project/docs/code/till.py": "def total() -> int:\n    return ''\n",
  "project/docs/code/claimed.py": "len('')  # E: [arg-type]\n",
  "project/docs/code/price.py": "price = 3\n",
  "project/docs/code/notes.txt": "Words.\nSTART\nlen(1)\nEND\nWords (\n",
  "project/docs/code/part.inc": "Look::\n\n   len('')  # E: [arg-type]\n\n.. include:: part.inc\n",
  "project/app/__init__.py": "",
  "project/app/models.py": "size: int = ''\n",
  "project/app/main.py": "from . import models\nlen(models.size)\n",
  "project/shop/__init__.py": "from .till import *\n",
  "project/shop/till.py":
    'import os\ndef _total() -> int:\n    """\n    >>> len(_total())\n    >>> os.gone\n    """\n    return ""\n',
});
const root = join(folder, "project");
symlinkSync("../../secret.py", join(root, "docs/link.py"));

function reportOn(path: string, page: string | undefined, options = ALL) {
  const report = jsonReport([createVerifier(options, root, checker).verify(path, page)]);
  return { ...report, places: report.failures.map(({ file, line }) => `${file}:${line}`) };
}

test.each([
  ["a.rst", ".. literalinclude:: code/till.py\n   :lines: 1\n\n.. literalinclude:: code/till.py\n   :pyobject: total"],
  ["sub/a.rst", ".. literalinclude:: /code/till.py"],
  ["a.rst", ".. include:: code/till.py\n   :code: python"],
  ["a.md", fence(":start-after: def", "{literalinclude} code/till.py")],
  ["a.md", fence('--8<-- "docs/code/till.py:1:2"')],
  ["a.md", fence("--8<--\ndocs/code/till.py\n--8<--")],
  ["a.md", fence("{!> code/till.py [ln:1-2]!}")],
  ["a.md", "{* docs/code/till.py hl[1] *}"],
  ["a.md", "<<< @/code/till.py#part{2}"],
  ["a.md", fence("", "python file=./code/till.py#L1-L2")],
  ["a.md", fence("", "python file=<rootDir>/docs/code/till.py")],
])("%s includes a file, which is checked once and whole, by %j", (name, page) => {
  expect(reportOn(`docs/${name}`, page)).toMatchObject({ examples: 1, places: ["docs/code/till.py:2"] });
  expect(reportOn(`docs/${name}`, page, { blocks: "all" })).toMatchObject({
    examples: 0,
    skippedBy: { includes: 1 },
    places: [],
  });
});

test("an included file with a claim is checked under any settings, and so is a part of a page", () => {
  const page = ".. literalinclude:: code/claimed.py\n.. include:: code/part.inc";
  expect(reportOn("docs/a.rst", page, {}).places).toEqual(["docs/code/claimed.py:1", "docs/code/part.inc:3"]);
});

test("MkDocs's base_path is searched", () => {
  expect(reportOn("docs/a.md", fence('--8<-- "near.py"')).places).toEqual(["parts/near.py:2"]);
});

test("of a file in another language, only the chosen lines are Python", () => {
  const page = ".. literalinclude:: code/notes.txt\n   :language: python\n   :start-after: START\n   :end-before: END";
  expect(reportOn("docs/a.rst", page).failures).toMatchObject([
    { line: 3, message: expect.stringContaining("arg-type") },
  ]);
});

test("an included file sees its package, and answers only for itself", () => {
  expect(reportOn("docs/a.md", "{* app/main.py *}").places).toEqual(["app/main.py:2"]);
});

test("the rest of its block sees an included file's names, and under page scope so do later blocks", () => {
  const use = 'reveal_type(price)  # Revealed type is "int"';
  const page = fence(`--8<-- "code/price.py"\n${use}`) + fence(use);
  expect(new Set(reportOn("docs/a.md", page).places)).toEqual(new Set(["docs/a.md:6"]));
  expect(reportOn("docs/a.md", page, { scope: "page" }).places).toEqual([]);
});

test.each([
  ["gone.py", "does not exist"],
  ["../../secret.py", "outside the repository"],
  ["link.py", "outside the repository"],
  ["code/price.py\n   :pyobject: cost", 'defines no "cost"'],
  ["code/price.py\n   :start-after: cost", 'does not hold the text of "start-after"'],
  ["code/price.py\n   :lines: 5-", "has no lines 5-"],
])("including %j fails", (path, cause) => {
  expect(reportOn("docs/a.rst", `.. literalinclude:: ${path}`).failures).toMatchObject([
    { file: "docs/a.rst", line: 1, message: expect.stringContaining(cause) },
  ]);
});

test("a URL is counted, and so is a missing file where includes are not asked for", () => {
  const counted = { places: [], skippedBy: { unreadable: 1 } };
  expect(reportOn("docs/a.md", fence('--8<-- "https://example.org/a.py"'))).toMatchObject(counted);
  expect(reportOn("docs/a.rst", ".. literalinclude:: gone.py", {})).toMatchObject(counted);
});

test("a docstring sees its module's names, and the module is not judged", () => {
  expect(reportOn("shop/till.py", undefined, { blocks: "all", sources: ["docstrings"] }).failures).toMatchObject([
    { line: 4, message: expect.stringContaining('type "int"') },
    { line: 5, message: expect.stringContaining('no attribute "gone"') },
  ]);
});
