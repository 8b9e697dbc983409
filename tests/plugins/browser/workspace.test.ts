/** The playground's links and Markdown, which need no browser. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createChecker } from "../../../checker/index.ts";
import { checksumOf, LinkError, readLink, writeLink } from "../../../plugins/browser/playground/link.ts";
import { asMarkdown, obstacleToExample } from "../../../plugins/browser/playground/markdown.ts";
import { newWorkspace, problemWithName, programOf } from "../../../plugins/browser/playground/workspace.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import { ROOT } from "../../support/folders.ts";

const checker = createChecker();

const holding = (files: Record<string, string>, settings = {}) => ({
  ...newWorkspace(),
  files: Object.entries(files).map(([name, text]) => ({ name, text })),
  ...settings,
});

function forged(json: string) {
  const data = deflateRawSync(json).toString("base64url");
  return `v1.${data}.${checksumOf(data)}`;
}

test("checker, stubs and editor together are at most 1.2 MB gzipped", () => {
  const sizes = ["reader", "editor", "worker"].map(
    (name) => gzipSync(readFileSync(join(ROOT, `dist/browser/${name}.js`))).length,
  );
  expect(sizes[0] + sizes[1] + sizes[2]).toBeLessThanOrEqual(1_200_000);
  // This one is on every page.
  expect(sizes[0]).toBeLessThan(5_000);
});

test("a link holds any text", () => {
  const text = fc.string({ unit: "binary" }).filter((each) => !each.includes("\r"));
  fc.assert(
    fc.property(text, text, (code, flags) => {
      const workspace = holding({ "a.py": "", "é/b.pyi": code }, { flags, current: 1, strict: true, python: "3.11" });
      expect(writeLink(workspace)).toMatch(/^[\w.-]+$/);
      expect(readLink(writeLink(workspace))).toEqual(workspace);
    }),
  );
});

test("a link of version 1 still opens", () => {
  expect(
    readLink(
      "v1.DYxLCoAgFEW3Encs0WcWtJJoIPEswUz0CYq4997w3nM4DcY6StiOBq9fwgY9hgoFpsKyyrAPM_qpcOUYycs3KYTKz-cFr-O8iJw42ksQx0wKxulbkkD_AQ.d1e58873",
    ),
  ).toEqual({ files: [{ name: "a.py", text: "x = 1" }], current: 0, python: "3.12", strict: true, flags: "" });
});

test("a link cut short or changed at any place is refused", () => {
  const link = writeLink(newWorkspace());
  for (let index = "v1.".length; index < link.length; index++) {
    expect(() => readLink(link.slice(0, index))).toThrow("This link is damaged");
    expect(() => readLink(link.slice(0, index) + (link[index] === "a" ? "b" : "a") + link.slice(index + 1))).toThrow(
      LinkError,
    );
  }
});

test.each([
  ["no JSON", "{", "damaged"],
  ["null", "null", "damaged"],
  ["no file", JSON.stringify(holding({})), "damaged"],
  ["no such file on show", JSON.stringify(holding({ "a.py": "" }, { current: 0.5 })), "damaged"],
  ["a version that is none", JSON.stringify(holding({ "a.py": "" }, { python: "<b>" })), "damaged"],
  ["a name that is none", JSON.stringify(holding({ "../a.py": "" })), '"../a.py" cannot name a file'],
  ["too much text", JSON.stringify(holding({ "a.py": " ".repeat(3e6) })), "damaged"],
])("a link with a right checksum and %s is refused", (_, json, cause) => {
  expect(() => readLink(forged(json))).toThrow(cause);
});

test("a later version is named, an anchor is no link, and too much text makes none", () => {
  expect(() => readLink("v2.abc")).toThrow("a later release");
  expect(readLink("variance")).toBeUndefined();
  expect(() => writeLink(holding({ "a.py": " ".repeat(3e6) }))).toThrow("more than 2 MB");
});

test("names of files", () => {
  expect(problemWithName("shop/__init__.pyi", ["main.py"])).toBeUndefined();
  for (const name of ["", "/a.py", "a b.py", 'a".py', "a//b.py", "main.py", "main.py/a.py"])
    expect(problemWithName(name, ["main.py"])).toBeTypeOf("string");
});

test.each([
  ["the first example", newWorkspace()],
  ["a fence in a string", holding({ "main.py": 'reveal_type("```")\ntext = """\n````\n"""\nlen(1)\n\n' })],
  ["a stale annotation", holding({ "main.py": "x = 1  # E: [misc]\nlen(1)  # type: ignore[misc]" })],
  [
    "settings",
    holding(
      { "main.py": "def f(x): ...\nfrom typing import Self" },
      { strict: true, python: "3.10", flags: "--warn-unreachable" },
    ),
  ],
  [
    "several files",
    holding({
      "mypy.ini": "[mypy]\ndisallow_untyped_defs = True\n",
      "shop/__init__.py": "",
      "shop/cart.py": "len(1)",
      "shop/cart.pyi": "class Cart: ...",
      "site-packages/lib/py.typed": "",
      "site-packages/lib/__init__.py": "size: int = ''",
      "main.py": "import lib, shop.cart\ndef f(): ...\nreveal_type((lib.size, shop.cart.Cart()))",
    }),
  ],
])("the Markdown for %s holds as a page", (_, workspace) => {
  const result = checker.check(programOf(workspace));
  const { blocks, failures } = verifyPage(checker, "page.md", asMarkdown(workspace, result));
  expect(failures).toEqual([]);
  const messages = (list: readonly { message: string }[]) => list.map(({ message }) => message).sort();
  expect(messages(blocks.flatMap(({ diagnostics }) => diagnostics))).toEqual(messages(result.diagnostics));
  expect(result.diagnostics.length).toBeGreaterThan(0);
});

test("code with an error of syntax is not offered as an example", () => {
  const workspace = holding({ "main.py": "def (" });
  expect(obstacleToExample(workspace, checker.check(programOf(workspace)))).toContain("Mend it");
});
