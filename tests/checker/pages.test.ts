/** Puts every page of examples to our checker, and to real mypy. */
import { spawnSync } from "node:child_process";
import { join, relative } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createChecker, type Checker } from "../../checker/index.ts";
import { readText } from "../../plugins/examples/disk.ts";
import { failureText } from "../../plugins/examples/report.ts";
import { verifyPage } from "../../plugins/examples/verify.ts";
import { ROOT } from "../support/folders.ts";
import { PAGES, requestsInPages } from "../support/requests.ts";
import { pythonWithMypy } from "../support/requirements.ts";

const pages = PAGES.map((path) => relative(ROOT, path));

function failuresOf(checker: Checker, page: string) {
  const verdict = verifyPage(checker, page, readText(join(ROOT, page)), { blocks: "all" });
  return verdict.failures.map((failure) => failureText(verdict, failure)).join("\n");
}

describe("our checker", () => {
  const checker = createChecker();
  test.each(pages)("agrees with %s", (page) => expect(failuresOf(checker, page)).toBe(""));
});

const python = pythonWithMypy();
const LINE = /^(.*?):(\d+)(?::(\d+))?: (error|note): (.*?)(?: {2}\[([a-z-]+)\])?$/;

describe.skipIf(!python)("mypy", () => {
  const outputs = new Map<string, string>();

  // One Python process answers for all examples, since starting mypy costs more than running it.
  beforeAll(() => {
    const requests = requestsInPages();
    const run = spawnSync(python!, [join(ROOT, "tests/support/run_mypy.py")], {
      input: JSON.stringify(requests),
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    expect(run.stderr).toBe("");
    JSON.parse(run.stdout).forEach((output: string, index: number) =>
      outputs.set(JSON.stringify(requests[index]), output),
    );
  }, 600_000);

  const mypy: Checker = {
    check(request) {
      const matches = outputs
        .get(JSON.stringify(request))!
        .split("\n")
        .map((line) => LINE.exec(line));
      const diagnostics = matches
        .filter((match) => match !== null)
        .map(([, file, line, column, severity, message, code]) => ({
          file,
          line: Number(line),
          column: Number(column),
          severity: severity as "error",
          message,
          code,
        }));
      return { diagnostics, isBlocked: false };
    },
  };

  test.each(pages)("agrees with %s", (page) => expect(failuresOf(mypy, page)).toBe(""));
});
