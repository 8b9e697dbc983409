import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import { ROOT } from "../support/folders.ts";

const GUIDES = join(ROOT, "docs/guides");
const verifier = createVerifier({}, ROOT);
const table = readFileSync(join(GUIDES, "runtime-troubles.md"), "utf8").split("\n## ")[0];
const rows = [...table.matchAll(/^\| `(\w+Error[^`]*)`.*\]\(([\w.-]*)#/gm)].map(([, error, page]) => [
  error,
  page || "runtime-troubles.md",
]);

test("the guide opens with a table of errors", () => expect(rows.length).toBeGreaterThan(10));

test.each(rows)("%s was really raised by an example of %s", (error, page) => {
  const raised = verifier.verify(join(GUIDES, page)).blocks.flatMap(({ runs }) => runs?.table ?? []);
  // In the table, `X`, `Y` and `...` stand for any text.
  const parts = error.replace("\\|", "|").split(/\bX\b|Y\b|\.\.\./);
  const pattern = new RegExp(`^${parts.map((part) => part.replace(/\W/g, "\\$&")).join(".+")}`);
  expect(raised.map((each) => each.raised)).toContainEqual(expect.stringMatching(pattern));
});
