import { expect, test, vi } from "vitest";
import { createReporter } from "../../checker/diagnostics/reporter.ts";
import { NOWHERE } from "../../checker/semantics/scopes/positions.ts";

test("a trial's error is worded only when it is kept outside every trial", () => {
  const reporter = createReporter();
  const write = vi.fn(() => reporter.error({ text: "Too sour", code: "arg-type" }, NOWHERE));
  const inner = reporter.capture(() => reporter.errorWhenKept(NOWHERE, write));
  const outer = reporter.capture(() => reporter.replay(inner.reports));
  expect([inner.failed, outer.failed]).toEqual([true, true]);
  expect(write).not.toHaveBeenCalled();
  reporter.replay(outer.reports);
  expect(reporter.reports).toMatchObject([{ message: { text: "Too sour" } }]);
});
