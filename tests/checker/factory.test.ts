/** What the factory of types promises: one shape a kind, flags that never hide a part, and interning that leaks nothing. */
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { createFiles } from "../../checker/program/modules/files.ts";
import { configure } from "../../checker/program/options/configuration.ts";
import { createSession } from "../../checker/program/running/session.ts";
import { instanceOf, NONE, unionOf, withKnownValue, withoutKnownValue } from "../../checker/types/construct.ts";
import { changed } from "../../checker/types/factory.ts";
import { Flag } from "../../checker/types/flags.ts";
import type { Type } from "../../checker/types/model.ts";
import { definedTypeOf } from "../../checker/types/queries.ts";
import { substitute } from "../../checker/types/substitute.ts";
import { childrenOf, isTypeVariable } from "../../checker/types/traverse.ts";

const session = createSession();

function run(text: string) {
  const files = createFiles({ "main.py": text }, undefined);
  const { program, library, findings } = session.run(files, ["main.py"], configure([], files));
  expect(findings).toEqual([]);
  return { library, members: program.modules.get("main")!.definition.members };
}

const { library, members } = run(`from typing import *
type Nest[T] = T | list[Nest[T]]
def wrap[T, *Ts, **P](job: Callable[P, T], row: tuple[int, *Ts], nest: Nest[T]) -> dict[str, list[T | None]]: raise Exception
def early(later: "list[Later]") -> None: ...
class Later(TypedDict):
    more: "list[Later]"
size: Final = (1, "cm")
ordered = sorted
found = {"a": [1, None]}.get
kind: type[int] | Literal["none"]
`);

const partsOf = (type: Type): Type[] => [type, ...childrenOf(type).flatMap(partsOf)];
const parts = ["wrap", "early", "size", "ordered", "found", "kind"].flatMap((name) => {
  const { definition } = members.get(name)!;
  return "knownType" in definition ? partsOf(definedTypeOf(definition)!) : [];
});

test("the types of one kind have the same fields in the same order, however they were made", () => {
  const shapes = new Map<string, Set<string>>();
  // An alias may have begun as the provisional instance of a class that was not complete.
  for (const part of parts.filter((each) => !(each.kind === "alias" && "class" in each))) {
    const copy = changed(part, { truthiness: "truthy" });
    const known = shapes.get(part.kind) ?? new Set();
    shapes.set(part.kind, known.add(Object.keys(part).join()).add(Object.keys(copy).join()));
  }
  expect(shapes.size).toBeGreaterThan(11);
  expect([...shapes].filter(([, known]) => known.size > 1)).toEqual([]);
});

test.each([
  ["Variable", isTypeVariable],
  ["Alias", (part: Type) => part.kind === "alias"],
  ["Unpack", (part: Type) => part.kind === "unpack"],
  ["KnownValue", (part: Type) => part.kind === "instance" && part.knownValue !== undefined],
  ["GenericSignature", (part: Type) => part.kind === "callable" && part.typeVariables.length > 0],
] as const)("whatever has such a part has the flag %s", (flag, isSuch) => {
  const holders = parts.filter((type) => partsOf(type).some(isSuch));
  expect(holders).not.toEqual([]);
  expect(holders.filter(({ flags }) => !(flags & Flag[flag]))).toEqual([]);
});

test("plain instances are one object, which substitution leaves alone", () => {
  const [int, dict] = [library.instanceNamed("builtins.int"), library.classNamed("builtins.dict")];
  const table = instanceOf(dict, [int, NONE]);
  expect(instanceOf(dict, [withoutKnownValue(withKnownValue(int, 1n)), NONE])).toBe(table);
  expect(instanceOf(dict, [NONE, int]).serial).not.toBe(table.serial);
  expect(changed(table, { truthiness: "falsy" })).not.toBe(table);
  const optional = unionOf([table, NONE]);
  expect(substitute(optional, new Map())).toBe(optional);
});

test("the standard library does not keep an example's class alive", async () => {
  const program = `class Leaf: ...
leaves: dict[str, list[Leaf]] = {"oak": [Leaf()]}
for leaf in sorted(leaves["oak"], key=id): print(leaves.get(str(leaf)))`;
  const leaf = new WeakRef(run(program).members.get("Leaf")!.definition);
  setFlagsFromString("--expose-gc");
  // A weak reference holds on until the task that made it is over.
  await new Promise((resolve) => setTimeout(resolve));
  runInNewContext("gc")();
  expect(leaf.deref()).toBeUndefined();
});
