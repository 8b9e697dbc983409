/** The rules of inference call back through their context, so that few of its files lead back to themselves. */
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { ROOT } from "../support/folders.ts";

const FOLDER = join(ROOT, "checker/inference");
/** An import of types alone is gone at run time. */
const VALUE_IMPORT = /^import (?!type )[^;]*? from "(\.[^"]+)";/gm;

const imports = new Map(
  globSync("**/*.ts", { cwd: FOLDER }).map((file) => {
    const targets = [...readFileSync(join(FOLDER, file), "utf8").matchAll(VALUE_IMPORT)];
    return [join(file), targets.map(([, path]) => relative(FOLDER, join(FOLDER, dirname(file), path)))];
  }),
);

function reachedFrom(file: string): Set<string> {
  const reached = new Set(imports.get(file));
  for (const each of reached) for (const next of imports.get(each) ?? []) reached.add(next);
  return reached;
}

const reached = new Map([...imports.keys()].map((file) => [file, reachedFrom(file)]));
const cycleOf = (file: string) => [...reached.get(file)!].filter((other) => reached.get(other)?.has(file));

/** The look-up of an attribute, on an instance or on a class, and the report of a missing one. */
const LARGEST_CYCLE = 4;

test("the dispatcher of expressions reaches most rules, and no import cycle among them is large", () => {
  expect(reached.get(join("expressions/expression.ts"))!.size).toBeGreaterThan(imports.size / 2);
  expect([...imports.keys()].map(cycleOf).find((cycle) => cycle.length > LARGEST_CYCLE)).toBeUndefined();
});
