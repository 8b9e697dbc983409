/** Claims against a record. Nothing here runs Python. */
import { join } from "node:path";
import { fromHtml } from "hast-util-from-html";
import { selectAll } from "hast-util-select";
import { toString } from "hast-util-to-string";
import { expect, test } from "vitest";
import { createChecker } from "../../../checker/index.ts";
import { withOutcomes } from "../../../plugins/examples/runtime/claims.ts";
import { readRecord, RECORD_NAME, recordText, type Outcome } from "../../../plugins/examples/runtime/record.ts";
import { verifyPage } from "../../../plugins/examples/verdict/verify.ts";
import { fence, scratch } from "../../support/folders.ts";
import { render } from "../../support/render.ts";

const checker = createChecker();
const verdictOf = (page: string) => verifyPage(checker, "my page.md", page);
const keyOf = (page: string) => verdictOf(page).programs![0].key;
const program = (inner = "", outer = "", run = "3.12 3.13") =>
  fence(
    `def share(people: int) -> float:\n    return 1 / people  ${inner}\nshare(0)  ${outer}`.replace(/ +$/gm, ""),
    `python run="${run}"`,
  );

const RAISED = { raised: "ZeroDivisionError: division by zero", at: ["__main__.py:3", "__main__.py:2"] };
const BOTH = { "3.12": RAISED, "3.13": RAISED };

function failuresOf(page: string, outcomes: Record<string, Outcome>) {
  return withOutcomes(verdictOf(page), new Map([[keyOf(page), outcomes]])).failures;
}

test.each([
  ["where it starts", program("# R: ZeroDivisionError: division by zero"), BOTH, []],
  ["at the call", program("", "# R: ZeroDivisionError: divis"), BOTH, []],
  ["by its class alone", program("# R: ZeroDivisionError"), BOTH, []],
  ["on a line of its own", program("\n    # R: ZeroDivisionError:\n    #    division"), BOTH, []],
  ["for one version", program("# R[3.12]: ZeroDivisionError"), { ...BOTH, "3.13": {} }, []],
  ["not at all", program(), BOTH, ["3 unexpected"]],
  ["for too few versions", program("# R[3.12]: ZeroDivisionError"), BOTH, ["3 unexpected"]],
  ["for too many", program("# R: ZeroDivisionError"), { ...BOTH, "3.13": {} }, ["3 missing"]],
  ["by part of its class", program("# R: ZeroDivision"), BOTH, ["3 mismatch"]],
  ["in other words", program("# R: ZeroDivisionError: by zero"), BOTH, ["3 mismatch"]],
  ["on a line off the traceback", program("", "\nprint()  # R: ZeroDivisionError"), BOTH, ["5 missing"]],
])("an exception claimed %s", (_, page, outcomes, expected) => {
  expect(failuresOf(page, outcomes).map(({ line, kind }) => `${line} ${kind}`)).toEqual(expected);
});

test("a version without an entry fails with the command to run", () => {
  const [{ line, message }] = failuresOf(program("# R: ZeroDivisionError"), { "3.12": RAISED });
  expect(line).toBe(1);
  expect(message).toMatch(/not been run on Python 3.13 .* typeproof docs --run 'my page.md'$/);
});

test("the key follows the code, and neither the claims nor the page around it", () => {
  const key = keyOf(program());
  // Records that are already committed hold this key.
  expect(key).toBe("bf5424a1901fc360");
  expect(keyOf(`# Title\n\n${program("# E: [misc]\n    # R: Other", "", "3.8")}`.replaceAll("\n", "\r\n"))).toBe(key);
  expect(keyOf(program("+ 1"))).not.toBe(key);
  expect(keyOf(`---\ntypeproof:\n  prelude: import os\n---\n${program()}`)).not.toBe(key);
});

test.each([
  [fence("1 / 0  # R: ZeroDivisionError"), "needs versions to run on"],
  [program("# R[3.8]: ZeroDivisionError"), 'about 3.8, which "run" does not list'],
  [program("# R: division by zero"), "starts with an exception"],
  [fence("x: int", "pyi run=3.13"), "cannot be run"],
  [fence("", "py example=a run=3.13") + fence("", 'py example=a title="b.py" run=3.13'), "Only one file"],
  [fence("", "py example=a run=3.13") + fence("", 'ini example=a title="../b.ini"'), "outside"],
])("an example that cannot be run as written says why (%#)", (page, cause) => {
  const { failures, programs } = verdictOf(page);
  expect(failures).toContainEqual(
    expect.objectContaining({ kind: "malformed", message: expect.stringContaining(cause) }),
  );
  expect(programs).toEqual([]);
});

const recordIn = (text: string) => readRecord(join(scratch("record", { [RECORD_NAME]: text }), RECORD_NAME));

test("a record of format 1 opens, and is written back as it was", () => {
  const text = `{
  "format": 1,
  "runs": {
    "0123456789abcdef": {
      "3.9": {"raised":"KeyError: 'a'","at":["__main__.py:1"],"printed":"é"},
      "3.10": {}
    }
  }
}
`;
  expect(recordText(recordIn(text))).toBe(text);
});

test.each([
  ['{"format": 2, "runs": {}}', ":1: this record has format 2, which needs a newer Typeproof"],
  ['{\n"format": 1,\n<<<<<<< HEAD\n', ":3: a merge conflict"],
  ['{\n"format": 1\n"runs": {}}', ":3: this is not valid JSON"],
  ['{"format": 1, "runs": {\n"abc": {"3.9": {"at": 1}}}}', ":2: this entry does not hold outcomes"],
  ["[]", ':1: a record must have "format"'],
])("a damaged record is refused at its line (%#)", (text, message) => {
  expect(() => recordIn(text)).toThrow(RECORD_NAME + message);
});

test.each([
  ["3.10 3.11 3.12 3.13 3.14", "on every version (3.10 to 3.14)"],
  ["3.13 3.14", "on every version that was run (3.13, 3.14)"],
  ["3.13", "on Python 3.13"],
])("what is raised on all of %s is raised %s", async (versions, words) => {
  const page = program("# R: ZeroDivisionError", "", versions);
  const outcomes = Object.fromEntries(versions.split(" ").map((version) => [version, RAISED]));
  const record = recordText(new Map([[keyOf(page), outcomes]]));
  const folder = scratch("outcomes", { "typeproof.toml": "", [RECORD_NAME]: record });
  const tree = fromHtml(await render(page, {}, join(folder, "page.md")));
  expect(selectAll(".typeproof-raised", tree).map(toString)).toEqual([`raises ZeroDivisionError ${words}`]);
});

test("the page shows each outcome once, as text, beside the checker's verdict", async () => {
  const page = program("# R[3.9,3.10,3.11,3.13]: ZeroDivisionError", "", "3.9 3.10 3.11 3.12 3.13");
  const outcomes = {
    "3.9": RAISED,
    "3.10": RAISED,
    "3.11": RAISED,
    "3.12": { printed: "<img onerror=x>" },
    "3.13": RAISED,
  };
  const folder = scratch("outcomes", {
    "typeproof.toml": "",
    [RECORD_NAME]: recordText(new Map([[keyOf(page), outcomes]])),
  });
  const tree = fromHtml(await render(page, {}, join(folder, "page.md")));
  expect(selectAll("tr", tree).map((row) => selectAll("th, td", row).map(toString))).toEqual([
    ["Type checker", "No errors"],
    ["Python 3.9 to 3.11, 3.13", RAISED.raised],
    ["Python 3.12", "Runs, and prints <img onerror=x>"],
  ]);
  expect(selectAll(".typeproof-row", tree).map(toString)[1]).toBe(
    "    return 1 / peopleraises ZeroDivisionError on Python 3.9 to 3.11, 3.13",
  );
  await expect(render(page.replace("(0)", "(1)"), {}, join(folder, "page.md"))).rejects.toThrow("typeproof docs --run");
});
