/** Puts every page of examples to our checker, and to real mypy as `typeproof docs --engine mypy` does. */
import { relative } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createChecker, type Checker } from "../../checker/index.ts";
import { askMypy, requestsOf } from "../../plugins/examples/mypy/engine.ts";
import { findMypy } from "../../plugins/examples/mypy/find.ts";
import { failureText } from "../../plugins/examples/report/report.ts";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import type { PageVerdict } from "../../plugins/examples/verdict/verify.ts";
import { unclaimed, watchCatalogue } from "../support/catalogue.ts";
import { ROOT } from "../support/folders.ts";
import { PAGES } from "../support/requests.ts";
import { pythonWithMypy } from "../support/requirements.ts";

const pages = PAGES.map((path) => relative(ROOT, path));

/** Entries of the catalogue that mypy never prints, by the start of their names, with the test that covers each. */
const OUR_OWN = new Map([
  ["limits.ts:", "tests/checker/limits.test.ts"],
]);

function verdictOf(checker: Checker, page: string): PageVerdict {
  return createVerifier({ blocks: "all" }, ROOT, checker).verify(page);
}

function failuresIn(verdict: PageVerdict): string {
  return verdict.failures.map((failure) => failureText(verdict, failure)).join("\n");
}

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
    const isOurOwn = (name: string): boolean => [...OUR_OWN.keys()].some((start) => name.startsWith(start));
    const advice =
      "No page claims these entries of checker/diagnostics/messages. Under tests/checker/pages, add an example that " +
      "gives each, with its full text after `# E:` or `# N:`. Delete an entry that nothing can reach. If mypy never " +
      "prints it, test it elsewhere and add it to OUR_OWN in this file";
    expect(unclaimed(catalogue, claims).filter((name) => !isOurOwn(name)), advice).toEqual([]);
  });
});

describe.skipIf(!pythonWithMypy())("mypy", () => {
  let mypy: Checker;

  beforeAll(async () => {
    const requests = requestsOf((recorder) => pages.forEach((page) => verdictOf(recorder, page)));
    mypy = await askMypy(findMypy(), requests);
  }, 600_000);

  test.each(pages)("agrees with %s", (page) => expect(failuresIn(verdictOf(mypy, page))).toBe(""));
});
