import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence, ROOT, scratch } from "../support/folders.ts";

const cwd = scratch("command", {
  "good/a.md": fence("len(1)  # E: [arg-type]") + fence("unchecked("),
  "code/app.py": "from shop.till import total\ntotal('3')\n",
  "code/shop/__init__.py": "",
  "code/shop/till.py": "def total(cents: int) -> None: ...\n",
  "broken.py": "def (",
});

function typeproof(...words: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, "dist/cli/launch.cjs"), ...words], {
    cwd,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

test("docs says how many blocks it checked and skipped", () => {
  expect(typeproof("docs", "good")).toEqual({
    status: 0,
    stdout: "Skipped: 1 with no claim.\nTypeproof checked 1 example on 1 page and skipped 1: all hold.\n",
    stderr: "",
  });
  expect(typeproof("docs", "--all", "good").status).toBe(1);
});

test.each([
  [["check", "--stricter", "code"], "--stricter"],
  [["doc"], 'did you mean "docs"?'],
  [["fly"], 'Unknown command "fly"'],
])("%j cannot do its job", (words, cause) => {
  expect(typeproof(...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("check follows imports on disk, and prints as mypy does", () => {
  expect(typeproof("check", "--show-error-end", "code/app.py")).toMatchObject({
    status: 1,
    stdout:
      'code/app.py:2:7:2:9: error: Argument 1 to "total" has incompatible type "str"; expected "int"  [arg-type]\nFound 1 error in 1 file (checked 1 source file)\n',
  });
  expect(typeproof("check", "code/shop")).toMatchObject({
    status: 0,
    stdout: "Success: no issues found in 2 source files\n",
  });
  expect(typeproof("check", "broken.py")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("errors prevented further checking"),
  });
});

test("check gives its version", () => {
  expect(typeproof("check", "--version").stdout).toMatch(/^typeproof \d+\.\d+\.\d+ \(follows mypy/);
});
