import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { isPython } from "../../plugins/examples/finding/page.ts";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import { ROOT } from "../support/folders.ts";

const GUIDES = join(ROOT, "docs/guides");
const checker = createChecker();
const verifier = createVerifier({}, ROOT, checker);
const verdicts = new Map<string, PageVerdict>();

function verdictOf(path: string) {
  if (!verdicts.has(path)) verdicts.set(path, verifier.verify(path));
  return verdicts.get(path)!;
}

const table = readFileSync(join(GUIDES, "runtime-troubles.md"), "utf8").split("\n## ")[0];
const rows = [...table.matchAll(/^\| `(\w+Error[^`]*)`.*\]\(([\w.-]*)#/gm)].map(([, error, page]) => [
  error,
  page || "runtime-troubles.md",
]);

test("the guide opens with a table of errors", () => expect(rows.length).toBeGreaterThan(10));

test.each(rows)("%s was really raised by an example of %s", (error, page) => {
  const raised = verdictOf(`docs/guides/${page}`).blocks.flatMap(({ runs }) => runs?.table ?? []);
  // In the table, `X`, `Y` and `...` stand for any text.
  const parts = error.replace("\\|", "|").split(/\bX\b|Y\b|\.\.\./);
  const pattern = new RegExp(`^${parts.map((part) => part.replace(/\W/g, "\\$&")).join(".+")}`);
  expect(raised.map((each) => each.raised)).toContainEqual(expect.stringMatching(pattern));
});

test("every example that the guide shows above its exercises was run, as its opening says", () => {
  const { blocks, lines } = verdictOf("docs/guides/runtime-troubles.md");
  const taught = blocks.filter(({ line }) => line < lines.indexOf("## Exercises"));
  const shown = taught.filter((block) => isPython(block) && !block.attributes.switches.has("hidden"));
  expect(shown.filter(({ runs }) => runs?.versions.length !== 7).map(({ line }) => line)).toEqual([]);
  expect(shown.length).toBeGreaterThan(30);
});

const pages = ["guides", "reference"].flatMap((folder) =>
  readdirSync(join(ROOT, "docs", folder)).map((name) => `docs/${folder}/${name}`),
);

test.each(pages)("%s runs what it shows on every version that can parse it", (page) => {
  const leftOut = (verdictOf(page).programs ?? []).flatMap(({ files, main, versions, line, blocks }) => {
    if (blocks.every(({ attributes }) => attributes.switches.has("hidden"))) return [];
    const parses = (version: string) =>
      checker
        .check({ files, entry: [main], flags: ["--python-version", version] })
        .diagnostics.every(({ code }) => code !== "syntax");
    const absent = ["3.10", "3.11", "3.12", "3.13", "3.14"].filter((version) => !versions.includes(version));
    return absent.filter(parses).map((version) => `line ${line} on ${version}`);
  });
  expect(leftOut).toEqual([]);
});
