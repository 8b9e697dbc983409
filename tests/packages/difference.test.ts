/** The comparison on real packages must notice every difference but the order of files. */
import { expect, test } from "vitest";
import { differingLines } from "./difference.ts";

test("the order of files is no difference", () => {
  expect(differingLines("a.py:1: x\nb.py:1: y\n", "b.py:1: y\na.py:1: x\n")).toEqual({ missing: [], extra: [] });
});

test("another wording counts on both sides", () => {
  expect(differingLines("a.py:1: x\n", "a.py:1: y\n")).toEqual({ missing: ["a.py:1: x"], extra: ["a.py:1: y"] });
});

test("a repeat counts, and so does the order within a file", () => {
  expect(differingLines("a.py:1: x\n", "a.py:1: x\na.py:1: x\n").extra).toEqual(["a.py:1: x"]);
  expect(differingLines("a.py:1: x\na.py:1: y\n", "a.py:1: y\na.py:1: x\n").missing).toHaveLength(1);
});
