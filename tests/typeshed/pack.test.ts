import { expect, test } from "vitest";
import { createChecker } from "../../checker/index.ts";
import { DEFAULT_OPTIONS } from "../../checker/program/options/settings.ts";
import { openStandardLibrary } from "../../checker/program/modules/standard-library.ts";
import { adjust, ADJUSTMENTS } from "../../typeshed/adjustments.ts";
import { STUBS } from "../../typeshed/generated/stubs.ts";
import { splitStub } from "../../typeshed/split.ts";

test("a statement carries the conditions under which it exists", () => {
  const stub =
    "from a import (b,  # (\n    c as d)\nif X:\n    e: int\nelif Y:\n    @f\n    def g(): ...\nelse:\n    class H:\n        i = 1\n";
  expect(splitStub(stub).map(({ names, condition, line }) => [names, condition, line])).toEqual([
    [["b", "d"], "", 1],
    [["e"], "(X)", 4],
    [["g"], "not (X) and (Y)", 6],
    [["H"], "not (X) and not (Y)", 9],
  ]);
});

test.each(ADJUSTMENTS)("fails loudly when it no longer applies: $name", (adjustment) => {
  expect(() => adjust("changed: int\n", adjustment)).toThrow(adjustment.name);
});

test.each([
  ["import tomllib", "--python-version=3.10", "--python-version=3.11"],
  ["import distutils", "--python-version=3.12", "--python-version=3.11"],
  ["from itertools import batched", "--python-version=3.11", "--python-version=3.12"],
  ["from os import fork", "--platform=win32", "--platform=darwin"],
])("%s fails under %s but not under %s", (source, without, within) => {
  const errors = (flag: string) =>
    createChecker().check({ files: { "a.py": source }, entry: ["a.py"], flags: [flag] }).diagnostics.length;
  expect([errors(without) > 0, errors(within)]).toEqual([true, 0]);
});

test("every symbol of every module resolves, class members included", () => {
  const library = openStandardLibrary(DEFAULT_OPTIONS);
  const definitions = [...STUBS.keys()].flatMap((name) => {
    const members = library.findModule(name)?.members;
    return [...(members?.keys() ?? [])].flatMap((key) => members?.get(key)?.definition ?? []);
  });
  const classes = [...new Set(definitions)].filter((definition) => definition.kind === "class");
  expect(classes.length).toBeGreaterThan(2000);
  const broken = classes.filter(
    ({ members, hasBadMro }) => hasBadMro || [...members.keys()].some((key) => !members.get(key)),
  );
  expect(broken.map(({ fullName }) => fullName)).toEqual([]);
});
