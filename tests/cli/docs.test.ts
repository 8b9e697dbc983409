import { spawn } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProgress } from "../../cli/docs/progress.ts";
import { COMMAND, failuresIn, typeproof } from "../support/command.ts";
import { fence, scratch, write } from "../support/folders.ts";

const WRONG = `# Größe\n\n${fence('größe: int = "é"  # E: [misc]')}`;
const RIGHT = WRONG.replace("misc", "assignment");

const docs = (cwd: string, words: string[], env = {}) => typeproof(cwd, ["docs", ...words], env);

const SAVED: Record<string, (text: string) => string | Buffer> = {
  "LOUD NAME.MD": (text) => text,
  "mac.md": (text) => text.replaceAll("\n", "\r"),
  "trailing.md": (text) => text.trimEnd().replaceAll("\n", " \t\n"),
  "utf16be.md": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "utf16le.md": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "windows.md": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
};

test("a page gets one verdict however it was saved, and --update keeps it so", () => {
  const names = Object.keys(SAVED);
  const cwd = scratch("docs-saved", Object.fromEntries(names.map((name) => [name, SAVED[name](WRONG)])));
  expect(failuresIn(cwd)).toMatchObject({ status: 1, places: names.map((name) => `${name}:4`) });
  expect(docs(cwd, ["--update"]).status).toBe(0);
  expect(readdirSync(cwd).sort()).toEqual(names);
  for (const name of names) expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(SAVED[name](RIGHT)));
});

test("--diff gives a patch, and --update keeps links and permissions", () => {
  const cwd = scratch("docs-diff", { "real.txt": WRONG });
  symlinkSync("real.txt", join(cwd, "a.md"));
  chmodSync(join(cwd, "real.txt"), 0o640);
  const { status, stdout } = docs(cwd, ["--diff"]);
  expect([status, applyPatch(WRONG, stdout), readFileSync(join(cwd, "a.md"), "utf8")]).toEqual([1, RIGHT, WRONG]);
  expect(docs(cwd, ["--update"]).stderr).toBe("Updated a.md\n");
  expect(lstatSync(join(cwd, "a.md")).isSymbolicLink()).toBe(true);
  expect([readFileSync(join(cwd, "real.txt"), "utf8"), statSync(join(cwd, "real.txt")).mode & 0o777]).toEqual([
    RIGHT,
    0o640,
  ]);
});

test("a page that cannot be read names its cause, and hides no other", () => {
  const cwd = scratch("docs-unreadable", {
    "a.md": Buffer.from(`\n${WRONG}`, "latin1"),
    "b.md": fence("if id:\n\u00A0   len(1)  # E: [arg-type]"),
    "c.md": `\u00A0 ${fence("reveal_type(1)")}`,
    "d.rst": ".. code:: python\n\n\u00A0  reveal_type(1)\n",
    "e.md": WRONG,
  });
  const { status, places, failures } = failuresIn(cwd);
  expect({ status, places }).toEqual({ status: 2, places: ["a.md:2", "b.md:3", "c.md:1", "d.rst:3", "e.md:4"] });
  expect(failures[0].message).toContain("the byte 0xf6 suggests a legacy code page");
  for (const { message } of failures.slice(1, 4)) expect(message).toContain("a no-break space (U+00A0) at column 1");
});

test("folders are searched without what git ignores, unless that is asked for by name", () => {
  const pages = ["a.md", "build/a.md", "docs/a.gen.md", "docs/kept.gen.md", "docs/own.md", "node_modules/a.md"];
  const cwd = scratch("docs-ignored", {
    ...Object.fromEntries(pages.map((page) => [page, WRONG])),
    ".git/info/exclude": "own.md\n",
    ".gitignore": "/build/\r\n*.gen.md\r\n",
    "docs/.gitignore": "!kept.gen.md\n",
  });
  symlinkSync("..", join(cwd, "docs/circle"));
  expect(failuresIn(cwd).places).toEqual(["a.md:4", "docs/kept.gen.md:4"]);
  rmSync(join(cwd, "docs/circle"));
  expect(failuresIn(cwd, "docs", "build").places).toEqual(["docs/kept.gen.md:4", "build/a.md:4"]);
});

test("each page follows the nearest config file, wherever the command starts", () => {
  const page = fence("def f(x): ...");
  const cwd = scratch("docs-config", {
    "pyproject.toml": '[project]\nname = "a"\n[tool.typeproof]\nblocks = "all"\nflags = "--strict"\n',
    "strict/pyproject.toml": '[project]\nname = "typeproof"\n',
    "strict/a.md": page,
    "loose/typeproof.toml": 'blocks = "all"\n',
    "loose/a.md": page,
    "wrong/typeproof.toml": 'blocks = "all"\nflag = "--strict"\npython = 3.10\n',
    "wrong/a.md": page,
  });
  expect(failuresIn(join(cwd, "loose"), ".", "../strict").places).toEqual([`${cwd}/strict/a.md:2`]);
  expect(docs(cwd, ["wrong"])).toMatchObject({
    status: 2,
    stderr:
      'typeproof: wrong/typeproof.toml:2: Unknown setting "flag"; did you mean "flags"?\nwrong/typeproof.toml:3: "python" must be a version such as "3.12", in quotes\n',
  });
});

test("reports mark what differs, in colour where that is wanted, and end with how to mend", () => {
  const cwd = scratch("docs-report", { "in/a,b.md": fence('reveal_type(id(1))  # Revealed type is "100%"') });
  const plain = docs(cwd, [], { FORCE_COLOR: "1", NO_COLOR: "1" }).stdout;
  expect(plain).toMatch(/differs: +100% -> int\n\n.* 1 failure\. .* --update\.\n$/);
  expect(plain).not.toContain("\x1b");
  expect(docs(cwd, [], { FORCE_COLOR: "1" }).stdout).toContain('"\x1b[1;4;32mint\x1b[0m"');
  expect(docs(join(cwd, "in"), ["--format=github"], { GITHUB_WORKSPACE: cwd }).stdout.split("\n")[0]).toBe(
    '::error file=in/a%2Cb.md,line=2,title=Typeproof (mismatch)::The checker says something else%0Adocumented: note: Revealed type is "100%25"%0Achecker:    note: Revealed type is "int"',
  );
});

test.each([
  [["--updat"], 'Unknown flag "--updat"; did you mean "--update"?'],
  [["-watch"], 'did you mean "--watch"?'],
  [["--format", "xml"], '--format must be text, json or github, not "xml"'],
  [["--watch", "--diff"], "--watch and --diff cannot be used together"],
  [["--sources", "literal,doctrings", "."], 'Unknown source "doctrings"; did you mean "docstrings"?'],
  [["absent.md"], "absent.md: no such file or folder"],
  [["a.py"], "a.py: this is no page"],
  [[], "No page found in ."],
])("%j cannot do its job", (words, cause) => {
  expect(docs(scratch("docs-misuse", { "a.py": "" }), words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

test("--watch checks again only what changed, and survives a broken config file", async () => {
  const cwd = scratch("docs-watch", { "a.md": WRONG, "b.md": fence("len(1)") });
  const child = spawn(process.execPath, [COMMAND, "docs", "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  async function after(files: Record<string, string>, ...expected: string[]) {
    output = "";
    write(cwd, files);
    await vi.waitFor(() => expected.forEach((text) => expect(output).toContain(text)), 30_000);
  }
  await after({}, "1 failure", "Read 2 pages");
  await after({ "a.md": RIGHT }, "all hold", "Read 1 page ");
  await after({ "new/deep/c.md": WRONG }, "new/deep/c.md:4", "Read 1 page ");
  await after({ "new/deep/c.md": RIGHT }, "all hold", "Read 1 page ");
  renameSync(join(cwd, "new"), join(cwd, ".moved"));
  await after({ "new/deep/c.md": WRONG }, "1 failure");
  await after({ "new/deep/c.md": RIGHT }, "all hold");
  await after({ "typeproof.toml": "blocks = " }, "typeproof.toml:1");
  await after({ "typeproof.toml": 'blocks = "all"' }, "b.md:2", "Read 3 pages");
  const library = { "typeproof.toml": 'searchPaths = ["src"]', "src/shop/till.py": "total: int" };
  await after({ ...library, "b.md": fence("from shop.till import total\nlen(total)  # E: [arg-type]") }, "all hold");
  await after({ "src/shop/till.py": "total: str" }, "b.md:3");
  await after({ "src/shop/till.pyi": "total: int" }, "all hold");
  await after({ "b.md": "{* code/a.py *}" }, "Read 1 page ");
  await after({ "code/a.py": "pass  # E: [misc]" }, "code/a.py:1", "Read 1 page ");
  await after({ "code/a.py": "pass" }, "all hold");
  await after({ "code/b.py": '"""\n>>> pass  # E: [misc]\n"""' }, "code/b.py:2");
});

test.each([
  [true, ["\rChecking page 2 of 9, example 2", `\r${" ".repeat(31)}\r`]],
  [false, []],
])("progress appears after a second, where the terminal is %s", (isTTY, expected) => {
  const written: unknown[] = [];
  let time = 0;
  const progress = createProgress({ isTTY, columns: 80, write: (text: unknown) => written.push(text) > 0 }, () => time);
  progress.page(0, 9);
  time = 999;
  progress.example();
  progress.page(1, 9);
  time = 1000;
  progress.example();
  progress.clear();
  expect(written).toEqual(expected);
});
