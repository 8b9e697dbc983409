/** Laws of the type relations, on random annotations over the real standard library. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { revealType } from "../../checker/diagnostics/reveal.ts";
import { configure } from "../../checker/program/options/configuration.ts";
import { createFiles } from "../../checker/program/modules/files.ts";
import { loadProgram } from "../../checker/program/modules/loader.ts";
import { checkProgram } from "../../checker/program/running/run.ts";
import { findSources } from "../../checker/program/modules/sources.ts";
import { openStandardLibrary } from "../../checker/program/modules/standard-library.ts";
import { join } from "../../checker/relations/join.ts";
import { meet } from "../../checker/relations/meet.ts";
import { createRelationMemory } from "../../checker/relations/memory.ts";
import { isOverlapping } from "../../checker/relations/overlap.ts";
import { isSubtype } from "../../checker/relations/subtype.ts";
import { simplifiedUnion } from "../../checker/relations/unions.ts";
import { createStatementContext } from "../../checker/statements/wiring.ts";
import { distinctCopy } from "../../checker/types/factory.ts";
import type { Type } from "../../checker/types/model.ts";
import type { VariableDefinition } from "../../checker/types/symbols.ts";

const SEED = 20_240;
const PRELUDE = `from typing import *
class Animal: ...
class Cat(Animal): ...
class Dog(Animal): ...
`;

const { annotation } = fc.letrec<{ annotation: string }>((tie) => {
  const part = tie("annotation");
  return {
    annotation: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        "object",
        "Never",
        "None",
        "bool",
        "int",
        "str",
        "Literal[1]",
        "Literal['a']",
        "Animal",
        "Cat",
        "Dog",
        "type[Cat]",
        "type[Animal]",
        "Sized",
      ),
      fc
        .tuple(fc.constantFrom("list", "Sequence", "Iterable", "frozenset"), part)
        .map(([name, item]) => `${name}[${item}]`),
      part.map((item) => `tuple[${item}, ...]`),
      fc
        .tuple(part, part)
        .chain(([a, b]) => fc.constantFrom(`Union[${a}, ${b}]`, `tuple[${a}, ${b}]`, `Callable[[${a}], ${b}]`)),
    ),
  };
});

const annotations = [...new Set(fc.sample(annotation, { seed: SEED, numRuns: 220 }))];
const files = createFiles(
  { "main.py": PRELUDE + annotations.map((text, index) => `v${index}: ${text}`).join("\n") },
  undefined,
);
const configuration = configure([], files);
const library = openStandardLibrary(configuration.global);
const program = loadProgram(findSources(files, ["main.py"], configuration, library), configuration, library);
checkProgram(program, library);
const main = program.modules.get("main")!;
const context = createStatementContext({
  ...main,
  module: main.definition,
  library,
  memory: createRelationMemory(),
  findModule: library.findModule,
});
const types = annotations.map(
  (_, index) => (main.definition.members.get(`v${index}`)!.definition as VariableDefinition).knownType!,
);

// Each law puts all pairs to the relations, which no module would.
context.budget.left = Infinity;

const fits = (left: Type, right: Type) => isSubtype(context, left, right);
const pairs = types.flatMap((left) => types.map((right) => [left, right]));
const shown = (cases: Type[][]) => cases.slice(0, 5).map((each) => each.map(revealType));

test("the sample is valid, and has many related pairs", () => {
  expect(main.reporter.reports).toEqual([]);
  expect(pairs.filter(([left, right]) => left !== right && fits(left, right)).length).toBeGreaterThan(300);
});

test("subtyping is reflexive", () => {
  expect(shown(types.filter((type) => !fits(type, distinctCopy(type))).map((type) => [type]))).toEqual([]);
});

test("subtyping is transitive", () => {
  const above = new Map(types.map((left) => [left, types.filter((right) => fits(left, right))]));
  const chains = types.flatMap((a) => above.get(a)!.flatMap((b) => above.get(b)!.map((c) => [a, b, c])));
  expect(shown(chains.filter(([a, , c]) => !above.get(a)!.includes(c)))).toEqual([]);
});

test("a join is above both sides", () => {
  expect(
    shown(pairs.map(([a, b]) => [a, b, join(context, a, b)]).filter(([a, b, top]) => !fits(a, top) || !fits(b, top))),
  ).toEqual([]);
});

test("a meet is below both sides", () => {
  expect(
    shown(
      pairs
        .map(([a, b]) => [a, b, meet(context, a, b)])
        .filter(([a, b, bottom]) => !fits(bottom, a) || !fits(bottom, b)),
    ),
  ).toEqual([]);
});

test("a simplified union still holds both sides", () => {
  expect(shown(pairs.filter((pair) => !pair.every((side) => fits(side, simplifiedUnion(context, pair)))))).toEqual([]);
});

test("overlapping is symmetric, and holds of a type and its supertypes", () => {
  const overlaps = (left: Type, right: Type) => isOverlapping(context, left, right);
  expect(shown(pairs.filter(([a, b]) => overlaps(a, b) !== overlaps(b, a)))).toEqual([]);
  expect(shown(pairs.filter(([a, b]) => fits(a, b) && !overlaps(a, b)))).toEqual([]);
  expect(pairs.filter(([a, b]) => !overlaps(a, b)).length).toBeGreaterThan(pairs.length / 2);
});
