import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { flagNames } from "../../../checker/program/options/flags.ts";
import { compilePythonPattern } from "../../../checker/program/options/python-pattern.ts";
import { runCheck } from "../../../cli/check.ts";
import { HELP } from "../../../cli/check/help.ts";
import { scratch, write } from "../../support/folders.ts";
import { cpython } from "../../support/requirements.ts";
import { createEnvironment } from "../../support/transcripts.ts";

async function check(folder: string, words: string[], variables = {}, columns?: number) {
  const lines: string[] = [];
  const print = (text: string) => void lines.push(text);
  await runCheck(["--config-file=", "--no-error-summary", ...words], {
    folder,
    variables,
    columns,
    print,
    warn: print,
  });
  return lines.join("\n");
}

const program = (first: string, word = "é") => `${first}\nif True:\n    reveal_type("${word}")\n`;
const revealed = (word: string) => `a.py:3: note: Revealed type is "Literal['${word}']?"`;

test.each([
  ["a byte-order mark", program("\uFEFF"), revealed("é")],
  ["CRLF", program("").replaceAll("\n", "\r\n"), revealed("é")],
  ["CR", program("").replaceAll("\n", "\r"), revealed("é")],
  ["tabs and form feeds", program("\f").replace("    ", "\t").replace("if", "\fif"), revealed("é")],
  ["Latin-1", Buffer.from(program("# -*- coding: latin-1 -*-"), "latin1"), revealed("é")],
  ["a code page", Buffer.from(program("# vim: set fileencoding=cp1251 :", "\xe6"), "latin1"), revealed("ж")],
  ["Windows' code page", Buffer.from(program("# coding=cp1252", "\x80"), "latin1"), revealed("€")],
  ["Shift JIS", Buffer.from(program("# coding: shift_jis", "\x82\xa0"), "latin1"), revealed("あ")],
  [
    "a second line that names it",
    Buffer.from('#!/bin/python\n# coding: l1\nreveal_type("é")', "latin1"),
    revealed("é"),
  ],
  ["no coding line", Buffer.from(program(""), "latin1"), "a.py: error: Cannot decode file: line 3 is not UTF-8 text"],
  ["an unknown encoding", Buffer.from(program("# coding: klingon"), "latin1"), '"klingon" is not supported'],
  ["UTF-16", Buffer.from(program("\uFEFF"), "utf16le"), "it is in UTF-16"],
])("source with %s", async (_, content, expected) => {
  expect(await check(scratch("reading", { "a.py": content }), ["a.py"])).toContain(expected);
});

test("links are followed, but not in circles or to nowhere", async () => {
  const folder = scratch("links", { "real/a.py": "reveal_type(1)", "src/b.py": "" });
  for (const [name, target] of Object.entries({ linked: "../real", again: ".", "gone.py": "absent.py" }))
    symlinkSync(target, join(folder, "src", name));
  expect(await check(folder, ["src"])).toBe('src/linked/a.py:1: note: Revealed type is "Literal[1]?"');
});

const python = cpython();

test.skipIf(!python)("packages come from the named Python, else the active one, else the one on PATH", async () => {
  const folder = scratch("environments", {
    "a.py": "from shop import x\nreveal_type(x)",
    "os.py": "raise SystemExit(3)",
  });
  for (const type of ["int", "str", "bytes"])
    write(createEnvironment(python!, join(folder, type)), { "shop-stubs/__init__.pyi": `x: ${type}` });
  const PATH = join(folder, "bytes/bin");
  const both = { PATH, VIRTUAL_ENV: join(folder, "str") };
  expect(await check(folder, ["--python-executable", "int", "a.py"], both)).toContain('"int"');
  expect(await check(folder, ["a.py"], both)).toContain('"str"');
  expect(await check(folder, ["a.py"], { PATH })).toContain('"bytes"');
  expect(await check(folder, ["a.py"], { PATH: folder })).toContain("import-not-found");
});

test("Python is not started for imports that are found without it", async () => {
  const folder = scratch("no-python", {
    "a.py": "from os import path\nfrom b import c\nimport xml.dom",
    "b.py": "c = 1",
  });
  expect(await check(folder, ["--python-executable", "absent", "a.py"])).toBe("");
});

test("colour is for a terminal, unless a flag or a variable says otherwise", async () => {
  const folder = scratch("colour", {});
  const words = ["-c", "x"];
  const coloured =
    '<string>:1: \x1b[1;31merror:\x1b[m Name \x1b[1m"x"\x1b[m is not defined  \x1b[33m[name-defined]\x1b[m';
  const plain = '<string>:1: error: Name "x" is not defined  [name-defined]';
  expect(await check(folder, words, {}, 80)).toBe(coloured);
  expect(await check(folder, words, { MYPY_FORCE_COLOR: "1" })).toBe(coloured);
  expect(await check(folder, words, { NO_COLOR: "1" }, 80)).toBe(plain);
  expect(await check(folder, ["--no-color-output", ...words], {}, 80)).toBe(plain);
});

test("a JUnit report keeps the user's text as text", async () => {
  const folder = scratch("junit", { "a&b.py": 'reveal_type("</failure>")' });
  await check(folder, ["--junit-xml", "out/report.xml", "--junit-format", "per_file", "."]);
  const report = readFileSync(join(folder, "out/report.xml"), "utf8");
  expect(report).toContain('file="a&amp;b.py"');
  expect(report).toContain("Literal['&lt;/failure&gt;']?&quot;</failure>");
});

test("the help names every flag", () => {
  const named = HELP.match(/(?<= )--?[a-zA-Z][\w-]*/g)!.map((flag) => flag.replace(/^--no-/, "--"));
  expect(flagNames().filter((flag) => !named.includes(flag))).toEqual([]);
});

test.each([
  [String.raw`\Abuild\/.*\.py\Z`, "build/a.py", "x/build/a.py"],
  [String.raw`(?P<twin>\w+)/(?P=twin)\.py`, "größe/größe.py", "a/b.py"],
  ["(?i)^BUILD", "build/", "a/build/"],
  ["(?i:[a-c]x)Y", "BXY", "BXy"],
  [String.raw`(?x) a \  b [ #] \# # not (this`, "a b##", "ab##"],
  [String.raw`^a{,2}b{$|[]\-]`, "aab{", "aaab{"],
  [String.raw`(?<!test_)[\w\.]+_pb2\-`, "a_pb2-", "_pb2-"],
])("the Python pattern %s finds %s but not %s", (pattern, found, missed) => {
  expect([found, missed].map((path) => compilePythonPattern(pattern).test(path))).toEqual([true, false]);
});
