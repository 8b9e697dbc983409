/** Holds the reference of error codes against the codes that the checker has. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ERROR_CODES, parentCode } from "../../checker/diagnostics/codes.ts";
import { createChecker } from "../../checker/index.ts";
import { verifyPage } from "../../plugins/examples/verdict/verify.ts";
import { ROOT } from "../support/folders.ts";

const path = join(ROOT, "docs/reference/error-codes.md");
const text = readFileSync(path, "utf8");
const { blocks } = verifyPage(createChecker(), path, text, { blocks: "all" });

const entries = [...text.matchAll(/^### `(.+)`\n[^]*?(?=^##+ |$(?![^]))/gm)].map((match) => {
  const first = text.slice(0, match.index).split("\n").length;
  const last = first + match[0].split("\n").length;
  const shown = blocks.filter(({ line }) => line > first && line < last).flatMap(({ diagnostics }) => diagnostics);
  return {
    code: match[1],
    body: match[0].trim(),
    shown: shown.flatMap(({ code }) => (code ? [code, parentCode(code)] : [])),
  };
});

const checkerSource = readdirSync(join(ROOT, "checker"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts") && !file.endsWith("codes.ts"))
  .map((file) => readFileSync(join(ROOT, "checker", file), "utf8"))
  .join("\n");

test("each code that the checker reports has one entry, and no other does", () => {
  // A code that no rule mentions is only accepted in flags and ignore comments.
  const reported = [...ERROR_CODES, "internal"].filter((code) => checkerSource.includes(`"${code}"`));
  expect(entries.map(({ code }) => code).sort()).toEqual(reported.sort());
});

test("each entry has an example that causes its code", () => {
  const without = entries.filter(({ code, shown }) => !shown.includes(code));
  expect(without.map(({ code }) => code)).toEqual(["internal"]);
});

test("each entry ends with a See also", () => {
  const without = entries.filter(({ body }) => !body.split("\n\n").at(-1).startsWith("See also: "));
  expect(without.map(({ code }) => code)).toEqual([]);
});
