/** Puts every page of examples to real mypy, as `typeproof docs --engine mypy` does. */
import { beforeAll, describe, expect, test } from "vitest";
import type { Checker } from "../../checker/index.ts";
import { createMypyChecker, requestsOf } from "../../plugins/examples/mypy/engine.ts";
import { failuresIn, pages, verdictOf } from "../support/pages.ts";
import { pythonWithMypy } from "../support/requirements.ts";

describe.skipIf(!pythonWithMypy())("mypy", () => {
  let mypy: Checker;

  beforeAll(() => {
    const requests = requestsOf((recorder) => pages.forEach((page) => verdictOf(recorder, page)));
    const checker = createMypyChecker();
    checker.prepare(requests);
    mypy = checker;
    return checker.close;
  }, 600_000);

  test.each(pages)("agrees with %s", (page) => expect(failuresIn(verdictOf(mypy, page))).toBe(""));
});
