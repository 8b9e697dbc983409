import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence, ROOT, scratch } from "../support/folders.ts";

const WRONG = `# Größe\n\n${fence('größe: int = "é"  # E: [misc]')}`;
const cwd = scratch("command", {
  "good/a.md": fence("len(1)  # E: [arg-type]") + fence("unchecked("),
  "bad/utf8.md": WRONG,
  "bad/windows.md": `\uFEFF${WRONG.replaceAll("\n", "\r\n")}`,
  "bad/utf16.md": Buffer.from(`\uFEFF${WRONG}`, "utf16le"),
  "legacy/latin1.md": Buffer.from(WRONG, "latin1"),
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
    stdout: "Typeproof checked 1 example on 1 page and skipped 1: all hold.\n",
    stderr: "",
  });
  expect(typeproof("docs", "--all", "good").status).toBe(1);
});

test("docs gives one verdict whatever the encoding and line endings", () => {
  const { status, stdout } = typeproof("docs", "--format", "json", "bad");
  const failures = ["utf16", "utf8", "windows"].map((name) => ({
    file: `bad/${name}.md`,
    line: 4,
    kind: "mismatch",
    message: expect.any(String),
  }));
  expect({ status, report: JSON.parse(stdout) }).toEqual({ status: 1, report: { examples: 3, skipped: 0, failures } });
});

test.each([
  [["docs", "legacy"], "legacy/latin1.md:1: this is not UTF-8 text"],
  [["docs", "code"], "No Markdown or MDX page found in code"],
  [["docs", "absent.md"], "absent.md: no such file or folder"],
  [["docs", "--format", "xml"], '--format must be text or json, not "xml"'],
  [["check", "--stricter", "code"], "--stricter"],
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
