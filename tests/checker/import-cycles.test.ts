/** Rules call back through their context, so that few files of a stage lead back to themselves. */
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { ROOT } from "../support/folders.ts";

/** An import of types alone is gone at run time. */
const VALUE_IMPORT = /^import (?!type )[^;]*? from "(\.[^"]+)";/gm;

/** For each file of the stage, those that its imports lead to. */
function reachIn(stage: string): Map<string, Set<string>> {
  const folder = join(ROOT, "checker", stage);
  const imports = new Map(
    globSync("**/*.ts", { cwd: folder }).map((file) => {
      const targets = [...readFileSync(join(folder, file), "utf8").matchAll(VALUE_IMPORT)];
      return [join(file), targets.map(([, path]) => relative(folder, join(folder, dirname(file), path)))];
    }),
  );
  const reachedFrom = (file: string): Set<string> => {
    const reached = new Set(imports.get(file));
    for (const each of reached) for (const next of imports.get(each) ?? []) reached.add(next);
    return new Set([...reached].filter((each) => imports.has(each)));
  };
  return new Map([...imports.keys()].map((file) => [file, reachedFrom(file)]));
}

test.each([
  // The look-up of an attribute, on an instance or on a class, and the report of a missing one.
  { stage: "inference", entry: "expressions/expression.ts", largest: 4 },
  { stage: "flow", entry: "hooks.ts", largest: 0 },
  { stage: "statements", entry: "blocks.ts", largest: 0 },
])("$entry reaches most of $stage, where no import cycle has over $largest files", ({ stage, entry, largest }) => {
  const reach = reachIn(stage);
  const cycleOf = (file: string) => [...reach.get(file)!].filter((other) => reach.get(other)!.has(file));
  expect(reach.get(join(entry))!.size).toBeGreaterThan(reach.size / 2);
  expect([...reach.keys()].map(cycleOf).find((cycle) => cycle.length > largest)).toBeUndefined();
});
