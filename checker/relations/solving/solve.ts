/** Finds a type for each variable on its own. `network.ts` is for variables that depend on each other. */
import { AMBIGUOUS_NEVER } from "../../types/construct.ts";
import type { Type, TypeVariable } from "../../types/model.ts";
import { hasRecursiveAlias, typeVariablesIn } from "../../types/traverse.ts";
import { borrowedVariables, inferConstraints, type Constraint } from "./constraints.ts";
import type { RelationContext } from "../context.ts";
import { pick, pickWithinBound, rangeOf } from "./ranges.ts";

/** One for each variable; nothing where its constraints contradict each other. */
export type Solutions = readonly (Type | undefined)[];

export function solveEach(
  context: RelationContext,
  variables: readonly TypeVariable[],
  constraints: readonly Constraint[],
): Solutions {
  const borrowed = borrowedVariables(constraints);
  return variables.map((variable) => {
    const solution = pickWithinBound(context, variable, rangeOf(variable, constraints));
    // A generic argument's own variables mean nothing outside it.
    const leaks = solution && borrowed.size > 0 && typeVariablesIn(solution).some(({ id }) => borrowed.has(id));
    return leaks ? AMBIGUOUS_NEVER : solution;
  });
}

/** The values for which the template takes the actual type. */
export function solveToTake(
  context: RelationContext,
  variables: readonly TypeVariable[],
  template: Type,
  actual: Type,
): Solutions {
  return solveEach(context, variables, inferConstraints(context, template, actual, "supertype"));
}

/** What an expected type suggests for the variables of a result. That may lie outside their bounds, and is then no help. */
export function suggestedBy(
  context: RelationContext,
  variables: readonly TypeVariable[],
  result: Type,
  expected: Type,
): Solutions {
  const constraints = inferConstraints(context, result, expected, "subtype");
  return variables.map((variable) => pick(context, rangeOf(variable, constraints)));
}

/** Where a recursive type is expected, `[1, [2]]` must keep its items apart: their join would fit nothing. */
export function inferringFor<T>(context: RelationContext, expected: Type | undefined, run: () => T): T {
  const { memory } = context;
  if (memory.lowerBounds === "united" || !expected || !hasRecursiveAlias(expected)) return run();
  memory.lowerBounds = "united";
  try {
    return run();
  } finally {
    memory.lowerBounds = "joined";
  }
}
