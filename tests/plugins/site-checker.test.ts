/** A site checks each example once, and offers for editing only what a browser can check too. */
import { expect, test } from "vitest";
import type { Host } from "../../checker/index.ts";
import { createSiteChecker, isSelfContained } from "../../plugins/shiki/site-checker.ts";

const LIBRARY: Record<string, string> = { "/lib/shop.py": "price = 3\n", "/lib/mypy.ini": "[mypy]\nstrict = True\n" };
const host: Host = {
  libraryFolders: ["/lib"],
  readFile: (path) => LIBRARY[path],
  listFolder: (path) => (path === "/lib" ? ["shop.py", "mypy.ini"] : undefined),
};
const checker = createSiteChecker();
const requestFor = (text: string, flags: string[] = []) => ({ files: { "a.py": text }, entry: ["a.py"], flags, host });

test("the check that gave the verdict also gives the hovers", () => {
  const request = requestFor("size = 3\n");
  const result = checker.check(request);
  expect(result.hovers?.map(({ text }) => text)).toEqual(["size: int"]);
  expect(checker.check({ ...request, hovers: true })).toBe(result);
});

test("the same files under other flags are checked anew", () => {
  const request = requestFor("def f(x): pass\n");
  expect(checker.check(request).diagnostics).toEqual([]);
  expect(checker.check({ ...request, flags: ["--strict"] }).diagnostics).toHaveLength(1);
});

test.each([
  ["the standard library", requestFor("import json\n"), true],
  ["a library", requestFor("import shop\n"), false],
  ["a module that the host might have had", requestFor("import stock\n"), false],
  ["the host's config file", requestFor("size = 3\n", ["--config-file", "/lib/mypy.ini"]), false],
])("whether an example that uses %s needs no host", (_, request, expected) => {
  expect(isSelfContained(checker.check(request))).toBe(expected);
});
