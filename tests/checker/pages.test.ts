/** Puts every page of examples to our checker, and to real mypy as `typeproof docs --engine mypy` does. */
import { relative } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createChecker, type Checker } from "../../checker/index.ts";
import { askMypy, requestsOf } from "../../plugins/examples/mypy/engine.ts";
import { findMypy } from "../../plugins/examples/mypy/find.ts";
import { failureText } from "../../plugins/examples/report/report.ts";
import { createVerifier } from "../../plugins/examples/verdict/verifier.ts";
import { ROOT } from "../support/folders.ts";
import { PAGES } from "../support/requests.ts";
import { pythonWithMypy } from "../support/requirements.ts";

const pages = PAGES.map((path) => relative(ROOT, path));

function failuresOf(checker: Checker, page: string) {
  const verdict = createVerifier({ blocks: "all" }, ROOT, checker).verify(page);
  return verdict.failures.map((failure) => failureText(verdict, failure)).join("\n");
}

describe("our checker", () => {
  const checker = createChecker();
  test.each(pages)("agrees with %s", (page) => expect(failuresOf(checker, page)).toBe(""));
});

describe.skipIf(!pythonWithMypy())("mypy", () => {
  let mypy: Checker;

  beforeAll(async () => {
    const requests = requestsOf((recorder) => pages.forEach((page) => failuresOf(recorder, page)));
    mypy = await askMypy(findMypy(), requests);
  }, 600_000);

  test.each(pages)("agrees with %s", (page) => expect(failuresOf(mypy, page)).toBe(""));
});
