/**
 * Settles a protocol whose arguments grow as it recurses, such as `class Stream[T]: def pairs(self) -> Stream[tuple[T, T]]`.
 * If a class implements it for arguments of which nothing is known, given that it does so one step down, it does for all.
 */
import { instanceOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { changed } from "../../types/factory.ts";
import type { InstanceType } from "../../types/model.ts";
import { typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { RelationContext } from "../context.ts";

/** That the left implements the right, whatever types are put for the variables that are their arguments. */
export interface Conjecture {
  readonly left: ClassDefinition;
  readonly right: ClassDefinition;
  readonly question: number;
  /** For each argument of the two, the place of the first that is equal to it. */
  readonly pattern: readonly number[];
  /** True while it is being proved. */
  holds: boolean;
}

/** False says only that there is no such proof. `prove` compares the members of two instances. */
export function holdsForAllArguments(
  context: RelationContext,
  left: InstanceType,
  right: InstanceType,
  question: number,
  prove: (left: InstanceType, right: InstanceType) => boolean,
): boolean {
  const args = [...left.args, ...right.args];
  const parameters = [...typeParametersOf(left.class), ...typeParametersOf(right.class)];
  if (parameters.length !== args.length || parameters.some(({ kind }) => kind !== "typevar")) return false;
  const pattern = args.map((argument) => args.findIndex((other) => typesEqual(other, argument)));
  const { conjectures } = context.memory;
  const known = conjectures.find(
    (each) =>
      each.left === left.class &&
      each.right === right.class &&
      each.question === question &&
      each.pattern.every((first, index) => (each.holds ? pattern[first] === pattern[index] : first === pattern[index])),
  );
  if (known) {
    context.memory.guesses++;
    return known.holds;
  }
  const unknowns = parameters.map((each) => changed(each, { id: { ...each.id, owner: "class" } }));
  const general = pattern.map((first) => unknowns[first]);
  const conjecture = { left: left.class, right: right.class, question, pattern, holds: true };
  const position = conjectures.push(conjecture) - 1;
  conjecture.holds = prove(
    instanceOf(left.class, general.slice(0, left.args.length)),
    instanceOf(right.class, general.slice(left.args.length)),
  );
  // What was proved on the way may have leant on it.
  if (!conjecture.holds) conjectures.length = position + 1;
  return conjecture.holds;
}
