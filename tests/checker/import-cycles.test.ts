/** The rules of a stage call back through their context, so that few of its files lead back to themselves. */
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { ROOT } from "../support/folders.ts";

/** An import of types alone is gone at run time. */
const VALUE_IMPORT = /^import (?!type )[^;]*? from "(\.[^"]+)";/gm;

/** For each file of the folder, the files that it imports, directly or not. */
function reachedIn(folder: string): Map<string, Set<string>> {
  const imports = new Map(
    globSync("**/*.ts", { cwd: folder }).map((file) => {
      const targets = [...readFileSync(join(folder, file), "utf8").matchAll(VALUE_IMPORT)];
      return [join(file), targets.map(([, path]) => relative(folder, join(folder, dirname(file), path)))];
    }),
  );

  function reachedFrom(file: string): Set<string> {
    const reached = new Set(imports.get(file));
    for (const each of reached) for (const next of imports.get(each) ?? []) reached.add(next);
    return reached;
  }

  return new Map([...imports.keys()].map((file) => [file, reachedFrom(file)]));
}

test.each([
  // The look-up of an attribute, on an instance or on a class, and the report of a missing one.
  { stage: "inference", entry: "expressions/expression.ts", largestCycle: 4 },
  { stage: "semantics", entry: "wiring.ts", largestCycle: 0 },
  { stage: "flow", entry: "hooks.ts", largestCycle: 0 },
  { stage: "statements", entry: "blocks.ts", largestCycle: 0 },
])(
  "in $stage, $entry reaches most rules, and no cycle has over $largestCycle files",
  ({ stage, entry, largestCycle }) => {
    const reached = reachedIn(join(ROOT, "checker", stage));
    const cycleOf = (file: string) => [...reached.get(file)!].filter((other) => reached.get(other)?.has(file));
    expect(reached.get(join(entry))!.size).toBeGreaterThan(reached.size / 2);
    expect([...reached.keys()].map(cycleOf).find((cycle) => cycle.length > largestCycle)).toBeUndefined();
  },
);
