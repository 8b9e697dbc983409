/** Puts every page of examples to our checker. `pages-mypy.test.ts` puts the same to real mypy. */
import { describe, expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import { unclaimed, watchCatalogue } from "../support/catalogue.ts";
import { failuresIn, pages, verdictOf } from "../support/pages.ts";

/** Entries of the catalogue that no page can claim, by the start of their names, under the test that covers them. */
const TESTED_ELSEWHERE = {
  // Our own words, which mypy never prints.
  "tests/checker/limits.test.ts": ["limits.ts:"],
  "tests/checker/parser.test.ts": ["program.ts: syntaxError"],
  "tests/checker/faults.test.ts": ["program.ts: internalError"],
  // mypy's words on a whole file or on a comment, with no line of code to carry a claim.
  "tests/cli/check/sources.txt": ["program.ts: duplicateModule", "program.ts: foundTwice"],
  "tests/cli/check/imports.txt": [
    "program.ts: shadowsLibrary",
    "program.ts: ancestorIgnored",
    "program.ts: importIgnored",
  ],
  "tests/cli/check/comments.txt": [
    "program.ts: badDirective",
    "program.ts: VERSION_INLINE",
    "program.ts: STRICT_INLINE",
    "program.ts: UNTERMINATED_QUOTE",
    "program.ts: REDEFINITION_NEEDS_LOCAL_PARTIALS",
    "program.ts: codedFileIgnore",
  ],
};

describe("our checker", async () => {
  const catalogue = await watchCatalogue();
  const checker = createChecker();
  const verdicts = new Map<string, PageVerdict>();

  function ourVerdictOf(page: string): PageVerdict {
    const verdict = verdicts.get(page) ?? verdictOf(checker, page);
    verdicts.set(page, verdict);
    return verdict;
  }

  test.each(pages)("agrees with %s", (page) => expect(failuresIn(ourVerdictOf(page))).toBe(""));

  test("has an example of every message in its catalogue", () => {
    const blocks = pages.flatMap((page) => ourVerdictOf(page).blocks);
    const claims = blocks.flatMap(({ annotations }) => annotations.claims.map(({ text }) => text));
    const exempt = Object.values(TESTED_ELSEWHERE).flat();
    const advice =
      "No page claims these entries of checker/diagnostics/messages. Under tests/checker/pages, add an example that " +
      "gives each, with its full text after `# E:` or `# N:`. Delete an entry that nothing can reach. If mypy never " +
      "prints it, test it elsewhere and add it to TESTED_ELSEWHERE in this file";
    expect(
      unclaimed(catalogue, claims).filter((name) => !exempt.some((start) => name.startsWith(start))),
      advice,
    ).toEqual([]);
  });
});
