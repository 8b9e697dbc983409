/** Finds a type for each variable that satisfies its constraints. */
import { unalias } from "../types/aliases.ts";
import { AMBIGUOUS_NEVER, ANY_SPECIAL, anyFrom, unionOf } from "../types/construct.ts";
import type { Type, TypeVariable, TypeVariableId } from "../types/model.ts";
import { hasRecursiveAlias, typeVariablesIn } from "../types/traverse.ts";
import { inferConstraints, type Constraint } from "./constraints.ts";
import type { RelationContext } from "./context.ts";
import { solveDependent } from "./dependent.ts";
import { joinAll } from "./join.ts";
import { meet } from "./meet.ts";
import { isSubtype } from "./subtype.ts";

export interface Solving {
  /** A variable without constraints is `Never`; if false, it is `Any`. */
  readonly strict?: boolean;
  /** Variables may depend on each other, and some may be left free for the result to be generic in. */
  readonly polymorphic?: boolean;
  /** Leaves a solution that breaks its variable's bound as it is. */
  readonly skipUnsatisfied?: boolean;
}

export interface Solution {
  /** `undefined` where the constraints contradict each other. */
  readonly solutions: (Type | undefined)[];
  readonly freeVariables: readonly TypeVariable[];
}

export type Solved = Map<TypeVariableId, Type | undefined>;

export function solveConstraints(
  context: RelationContext,
  variables: readonly TypeVariable[],
  constraints: readonly Constraint[],
  how: Solving = {},
): Solution {
  const extra = [
    ...new Map(constraints.flatMap((each) => each.extraVariables ?? []).map((each) => [each.id, each])).values(),
  ].filter(({ id }) => !variables.some((variable) => variable.id === id));
  const { solved, freeVariables } = how.polymorphic
    ? solveDependent(context, variables, extra, constraints)
    : { solved: solveIndependent(context, variables, extra, constraints), freeVariables: [] };
  const solutions = variables.map((variable) => {
    if (!solved.has(variable.id)) return how.strict === false ? ANY_SPECIAL : AMBIGUOUS_NEVER;
    const solution = solved.get(variable.id);
    if (!solution || how.skipUnsatisfied || freeVariables.length > 0) return solution;
    return withinBound(context, variable, solution, constraints);
  });
  return { solutions, freeVariables };
}

function solveIndependent(
  context: RelationContext,
  variables: readonly TypeVariable[],
  extra: readonly TypeVariable[],
  constraints: readonly Constraint[],
): Solved {
  const solved: Solved = new Map();
  for (const { id } of variables) {
    const own = constraints.filter(({ variable }) => variable.id === id);
    if (own.length === 0) continue;
    const targets = (direction: string): Type[] =>
      own.filter((each) => each.direction === direction).map((each) => each.target);
    const solution = solveBetween(context, targets("supertype"), targets("subtype"));
    // A generic argument's own variables mean nothing outside it.
    const leaks =
      solution &&
      extra.length > 0 &&
      typeVariablesIn(solution).some((used) => extra.some((each) => each.id === used.id));
    if (!leaks) solved.set(id, solution);
  }
  return solved;
}

/** The join is not associative; in this order it comes out most precise. */
function joinRank(type: Type): number {
  const { kind } = unalias(type);
  return kind === "union" ? -2 : kind === "none" ? -1 : kind === "overloaded" ? 1 : 0;
}

/** The narrowest type above all lower bounds; without any, the widest below all upper bounds. */
export function solveBetween(
  context: RelationContext,
  lowers: readonly Type[],
  allUppers: readonly Type[],
): Type | undefined {
  const uppers = allUppers.filter((upper) => !(upper.kind === "never" && upper.isAmbiguous));
  if (lowers.length === 0 && uppers.length === 0) return allUppers[0];
  const combine = (): Type =>
    context.memory.infersUnions
      ? unionOf(lowers)
      : joinAll(
          context,
          lowers.toSorted((a, b) => joinRank(a) - joinRank(b)),
        );
  const bottom = lowers.length > 0 ? combine() : undefined;
  const top = uppers.length > 0 ? uppers.reduce((left, right) => meet(context, left, right)) : undefined;
  for (const bound of [unalias(top), unalias(bottom)]) if (bound?.kind === "any") return anyFrom(bound);
  if (!bottom || !top) return unalias(bottom ?? top);
  return isSubtype(context, bottom, top) ? unalias(bottom) : undefined;
}

/** A join may overshoot the variable's bound where the bound itself would have done. */
function withinBound(
  context: RelationContext,
  variable: TypeVariable,
  solution: Type,
  constraints: readonly Constraint[],
): Type {
  const { bound } = variable;
  if (variable.kind !== "typevar" || isSubtype(context, solution, bound)) return solution;
  const boundSuffices = constraints.every(({ variable: { id }, direction, target }) => {
    if (id !== variable.id) return true;
    return direction === "subtype" ? isSubtype(context, bound, target) : isSubtype(context, target, bound);
  });
  return boundSuffices ? bound : solution;
}

/** Solves for a template that is to be a subtype of the actual type, or with `isSupertype` a supertype. */
export function inferTypeArguments(
  context: RelationContext,
  variables: readonly TypeVariable[],
  template: Type,
  actual: Type,
  how: { readonly isSupertype?: boolean; readonly skipUnsatisfied?: boolean } = {},
): (Type | undefined)[] {
  const constraints = inferConstraints(context, template, actual, how.isSupertype ? "supertype" : "subtype");
  return solveConstraints(context, variables, constraints, how).solutions;
}

/** Where a recursive type is expected, `[1, [2]]` must keep its items apart: their join would fit nothing. */
export function inferringFor<T>(context: RelationContext, expected: Type | undefined, run: () => T): T {
  const { memory } = context;
  if (memory.infersUnions || !expected || !hasRecursiveAlias(expected)) return run();
  memory.infersUnions = true;
  try {
    return run();
  } finally {
    memory.infersUnions = false;
  }
}
