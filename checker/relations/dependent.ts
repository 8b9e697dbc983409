/** Solves constraints in which variables bound each other, as when one generic function is passed to another. */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { unpackOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { changed, makeType } from "../types/factory.ts";
import type { Type, TypeVariable, TypeVariableId } from "../types/model.ts";
import { substitute } from "../types/substitute.ts";
import { isTypeVariable, typeVariablesIn } from "../types/traverse.ts";
import { inferConstraints, type Constraint } from "./constraints.ts";
import type { RelationContext } from "./context.ts";
import { meet } from "./meet.ts";
import { solveBetween, type Solved } from "./solve.ts";

/** A variable with all that follows from the constraints, directly or through other variables. */
interface Unknown {
  readonly variable: TypeVariable;
  lowers: Type[];
  uppers: Type[];
  /** The unknowns that are at most, and at least, this one. Both include itself. */
  readonly below: Set<Unknown>;
  readonly above: Set<Unknown>;
}

type Unknowns = ReadonlyMap<TypeVariableId, Unknown>;

/** `T :> list[T]` derives ever longer constraints. */
const MAX_DERIVED_CONSTRAINTS = 2000;

export function solveDependent(
  context: RelationContext,
  own: readonly TypeVariable[],
  extra: readonly TypeVariable[],
  constraints: readonly Constraint[],
): { solved: Solved; freeVariables: TypeVariable[] } {
  const unknowns = new Map([...own, ...extra].map((variable) => [variable.id, unknownFor(variable)]));
  const solved: Solved = new Map();
  const freeVariables: TypeVariable[] = [];
  const groups = constraints.length > 0 && propagate(context, unknowns, constraints) ? dependencyOrder(unknowns) : [];
  // A variable that occurs inside its own bound has no finite solution.
  if (
    groups.some((group) =>
      group.some((unknown) => mentionedBy(unknown, unknowns).some((other) => group.includes(other))),
    )
  ) {
    return { solved, freeVariables };
  }
  for (const group of groups) {
    const isUnbounded = group.every((unknown) => unknown.lowers.length + unknown.uppers.length === 0);
    const free = isUnbounded ? representative(context, group, own) : undefined;
    if (free) freeVariables.push(free);
    for (const unknown of group) {
      const solution = free ? asValue(free) : solveUnknown(context, unknown, solved);
      if (free ?? unknown.lowers.length + unknown.uppers.length > 0) solved.set(unknown.variable.id, solution);
    }
    passOn(group, solved);
  }
  return { solved, freeVariables };
}

function unknownFor(variable: TypeVariable): Unknown {
  const unknown: Unknown = { variable, lowers: [], uppers: [], below: new Set(), above: new Set() };
  unknown.below.add(unknown);
  unknown.above.add(unknown);
  return unknown;
}

/** The variable that a constraint's target consists of and nothing more. */
function bareVariable(target: Type): TypeVariable | undefined {
  const proper = unalias(target);
  if (proper.kind === "tuple" && proper.items.length === 1 && proper.items[0].kind === "unpack")
    return bareVariable(proper.items[0].type);
  return isTypeVariable(proper) && !(proper.kind === "paramspec" && proper.prefix.length > 0) ? proper : undefined;
}

function addBound(bounds: Type[], bound: Type): boolean {
  if (bounds.some((other) => typesEqual(other, bound))) return false;
  bounds.push(bound);
  return true;
}

/** Whether a constraint such as `T <: T | None` holds whatever `T` is. */
function isVacuous({ variable, direction, target }: Constraint, constraints: readonly Constraint[]): boolean {
  if (target.kind !== "union" || direction !== "subtype") return false;
  return target.items.some(
    (item) =>
      item.kind === "typevar" &&
      (item.id === variable.id ||
        constraints.some((other) => other.variable.id === item.id && bareVariable(other.target)?.id === variable.id)),
  );
}

/** `T <: R` adds nothing to `R :> T | str`, and would make the two seem to depend on each other. */
function isImplied({ variable, direction, target }: Constraint, constraints: readonly Constraint[]): boolean {
  if (target.kind !== "typevar") return false;
  const [lower, upper] = direction === "subtype" ? [variable, target] : [target, variable];
  return constraints.some(
    (other) =>
      other.variable.id === upper.id &&
      other.direction === "supertype" &&
      other.target.kind === "union" &&
      other.target.items.some((item) => item.kind === "typevar" && item.id === lower.id),
  );
}

/** Closes the constraints under transitivity. False if that does not end. */
function propagate(context: RelationContext, unknowns: Unknowns, constraints: readonly Constraint[]): boolean {
  const queue = constraints.filter(
    (constraint) => !isVacuous(constraint, constraints) && !isImplied(constraint, constraints),
  );
  const relate = (lower: Type, upper: Type): void => {
    queue.push(
      ...inferConstraints(context, lower, upper, "subtype"),
      ...inferConstraints(context, upper, lower, "supertype"),
    );
  };
  const addLower = (unknown: Unknown, lower: Type): void => {
    for (const each of unknown.above)
      if (addBound(each.lowers, lower)) for (const upper of each.uppers) relate(lower, upper);
  };
  const addUpper = (unknown: Unknown, upper: Type): void => {
    for (const each of unknown.below)
      if (addBound(each.uppers, upper)) for (const lower of each.lowers) relate(lower, upper);
  };
  const link = (lower: Unknown, upper: Unknown): void => {
    for (const small of [...lower.below]) {
      for (const large of [...upper.above]) {
        small.above.add(large);
        large.below.add(small);
      }
    }
    for (const bound of [...lower.lowers]) addLower(upper, bound);
    for (const bound of [...upper.uppers]) addUpper(lower, bound);
  };
  for (let index = 0; index < queue.length; index++) {
    if (index > MAX_DERIVED_CONSTRAINTS) return false;
    const { variable, direction, target } = queue[index];
    const unknown = unknowns.get(variable.id);
    if (!unknown) continue;
    const bare = bareVariable(target);
    const other = bare?.kind === variable.kind ? unknowns.get(bare.id) : undefined;
    if (other && direction === "subtype") link(unknown, other);
    else if (other) link(other, unknown);
    else if (direction === "subtype") addUpper(unknown, target);
    else addLower(unknown, target);
  }
  return true;
}

function mentionedBy({ lowers, uppers }: Unknown, unknowns: Unknowns): Unknown[] {
  return [...lowers, ...uppers].flatMap(typeVariablesIn).flatMap(({ id }) => unknowns.get(id) ?? []);
}

/** Groups of unknowns that depend on each other, each after the groups that it depends on. */
function dependencyOrder(unknowns: Unknowns): Unknown[][] {
  const reach = new Map<Unknown, Set<Unknown>>();
  for (const start of unknowns.values()) {
    const reached = new Set([start]);
    for (const unknown of reached) {
      for (const next of [...unknown.below, ...unknown.above, ...mentionedBy(unknown, unknowns)]) reached.add(next);
    }
    reach.set(start, reached);
  }
  const size = (unknown: Unknown): number => reach.get(unknown)?.size ?? 0;
  const groups: Unknown[][] = [];
  for (const unknown of [...unknowns.values()].sort((a, b) => size(a) - size(b))) {
    const group = groups.find(([member]) => reach.get(member)?.has(unknown) && reach.get(unknown)?.has(member));
    if (group) group.push(unknown);
    else groups.push([unknown]);
  }
  return groups;
}

/** The one variable that stands for a group with no bounds: the callee's own, where there is one. */
function representative(
  context: RelationContext,
  group: readonly Unknown[],
  own: readonly TypeVariable[],
): TypeVariable | undefined {
  const variables = group.map((unknown) => unknown.variable);
  if (variables.length === 1) return variables[0];
  const best = own.find((variable) => variables.includes(variable)) ?? variables[0];
  if (best.kind !== "typevar") return best;
  const restricted = variables.filter((variable) => variable.kind === "typevar" && variable.values.length > 0);
  const bound = variables.map((variable) => variable.bound).reduce((left, right) => meet(context, left, right));
  if (bound.kind === "never" || restricted.length > 1 || (restricted.length > 0 && !isObject(bound))) return undefined;
  return restricted[0]?.kind === "typevar" ? changed(best, { values: restricted[0].values }) : changed(best, { bound });
}

function asValue(variable: TypeVariable): Type {
  return variable.kind === "typevartuple"
    ? makeType({ kind: "tuple", items: [unpackOf(variable)], fallback: variable.tupleFallback })
    : variable;
}

function solveUnknown(context: RelationContext, { lowers, uppers }: Unknown, solved: Solved): Type | undefined {
  const known = new Map([...solved].flatMap(([id, type]) => (type ? [[id, type] as const] : [])));
  const resolve = (bound: Type): Type => substitute(bound, known);
  return solveBetween(context, lowers.map(resolve), uppers.map(resolve));
}

/** An unknown with no bounds of its own follows the ones that it is linked to. */
function passOn(group: readonly Unknown[], solved: Solved): void {
  for (const unknown of group) {
    if (solved.has(unknown.variable.id)) continue;
    const linked = [...unknown.below, ...unknown.above].find((other) => solved.get(other.variable.id));
    if (linked) solved.set(unknown.variable.id, solved.get(linked.variable.id));
  }
}
