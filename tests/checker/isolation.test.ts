import { expect, test } from "vitest";
import { createChecker, OptionsError } from "../../checker/index.ts";
import { requestsInPages } from "../support/requests.ts";

const requests = requestsInPages();

/** A new checker reads the stubs again, so by default only some programs get one of their own. */
const EVERY = process.env.TYPEPROOF_EXHAUSTIVE ? 1 : 8;

test("a check gives the same result alone, after all the others, and in reverse order", () => {
  const [forward, backward] = [createChecker(), createChecker()];
  const results = requests.map((request) => forward.check(request));
  expect(requests.toReversed().map((request) => backward.check(request))).toEqual(results.toReversed());
  for (let index = 0; index < requests.length; index += EVERY)
    expect(createChecker().check(requests[index])).toEqual(results[index]);
});

test("what a program does to the standard library is gone for the next", () => {
  const checker = createChecker();
  const check = (source: string, ...flags: string[]) =>
    checker.check({ files: { "main.py": source }, entry: ["main.py"], flags }).diagnostics;
  const probe =
    "import os, sys\nfrom os import sep\nreveal_type(sep)\nreveal_type(os.getenv('A'))\nos.extra\nbytes().join([bytearray()])\nsys.argv = 1";
  const before = check(probe);
  check(
    "import os, sys\nfrom os import sep\nsep = None\nos.extra = 1\nsys.argv = 1\ndel sep\nclass int(str): ...",
    "--allow-redefinition",
    "--no-strict-optional",
  );
  expect(check(probe)).toEqual(before);
  expect(before).toHaveLength(4);
});

test.each([
  [["--strictest"], {}, "--strictest"],
  [["--python-version", "2.7"], {}, "2.7"],
  [["--enable-error-code", "nonsense"], {}, "nonsense"],
  [[], { "mypy.ini": "[mypy]\n\nstrikt = true" }, "mypy.ini:3: Unrecognized option: strikt"],
  [[], { "pyproject.toml": "[tool.mypy]\nstrict = " }, "pyproject.toml:2"],
])("bad options are refused by name: %j %j", (flags, files, cause) => {
  const check = () => createChecker().check({ files: { "main.py": "", ...files }, entry: ["main.py"], flags });
  expect(check).toThrow(OptionsError);
  expect(check).toThrow(cause);
});
