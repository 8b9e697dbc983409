import { expect, test, vi } from "vitest";
import { createChecker } from "../../checker/index.ts";
import * as exportLists from "../../checker/statements/exports.ts";

test("a fault in the checker is an error that names its cause", () => {
  vi.spyOn(exportLists, "checkExportList").mockImplementation(() => {
    throw new Error("out of order");
  });
  const { diagnostics } = createChecker().check({ files: { "a.py": "size = 1" }, entry: ["a.py"] });
  expect(diagnostics).toMatchObject([{ file: "a.py", severity: "error", code: "internal" }]);
  expect(diagnostics[0].message).toContain("which is a bug in Typeproof: Error: out of order");
});
