/**
 * Constraints where one side is a union. Each item of the narrower side must fit, so all their constraints hold. On the
 * wider side any one item would do: each is a reading of the match, and the best readings count if they agree.
 */
import { unalias, unionItems } from "../../types/aliases.ts";
import { ANY_IMPLEMENTATION, anyFrom, unionOf } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import { Flag } from "../../types/flags.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { hasErasedPart, hasRecursiveAlias, typeVariablesIn } from "../../types/traverse.ts";
import { inferConstraints, type Constraint, type Direction } from "./constraints.ts";
import type { RelationContext } from "../context.ts";
import { domainOf, roundedUp } from "./domains.ts";
import { isSameType, isSubtype } from "../subtype.ts";

export function unionConstraints(
  context: RelationContext,
  template: ProperType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  const classes = template.kind === "type" ? instancesOfAll(actual) : undefined;
  if (classes && template.kind === "type") return inferConstraints(context, template.item, classes, direction);
  if (direction === "subtype" && template.kind === "union")
    return template.items.flatMap((item) => inferConstraints(context, item, actual, direction));
  if (direction === "supertype" && actual.kind === "union")
    return actual.items.flatMap((item) => inferConstraints(context, template, item, direction));
  const readings =
    direction === "subtype"
      ? readingsOfResult(context, template, actual)
      : readingsOfArgument(context, template, actual);
  return bestOf(context, readings);
}

/** `A | B` for `type[A] | type[B]`, so that `type[T]` can take both. */
function instancesOfAll(classes: ProperType): Type | undefined {
  const items = unionItems(classes);
  return items.every((item) => item.kind === "type") ? unionOf(items.map(({ item }) => item)) : undefined;
}

interface Reading {
  readonly constraints: Constraint[];
  /** It is only for what no other reading takes. */
  readonly isLastResort: boolean;
}

/** A result that is to fit a union. An item that takes it whatever its variables are is no hint. */
function readingsOfResult(context: RelationContext, template: Type, union: Type): Reading[] {
  const anyResult = eraseTypeVariables(template);
  return unionItems(union)
    .filter((item) => isSubtype(context, anyResult, item))
    .map((item) => ({ constraints: inferConstraints(context, template, item, "subtype"), isLastResort: false }))
    .filter(({ constraints }) => constraints.length > 0);
}

/** An argument that is to fit a union. `T | int` takes an `int` as it is, and learns nothing of `T` from it. */
function readingsOfArgument(context: RelationContext, union: Type, actual: ProperType): Reading[] {
  const isSolving = (union.flags & Flag.InferenceVariable) !== 0;
  // In `T | list[Nested[T]]`, the bare variable is for the leaves.
  const isNested = hasRecursiveAlias(union) && !hasRecursiveAlias(actual);
  // `Any` fits every item, and so may a leaf fit another, yet they still say what the variables are.
  const mustTell = actual.kind === "any" || isNested;
  const readings: Reading[] = [];
  for (const item of unionItems(union)) {
    // Beside a variable being solved, one of the enclosing function is just another type.
    const isFixed = item.kind === "typevar" && isSolving && !item.id.isInference;
    if (!isSubtype(context, actual, isFixed ? item : eraseTypeVariables(eraseToItsBound(item)))) continue;
    const constraints = inferConstraints(context, item, actual, "supertype");
    if (constraints.length > 0 || !mustTell)
      readings.push({ constraints, isLastResort: isNested && item.kind === "typevar" });
  }
  return readings;
}

function eraseToItsBound(item: Type): Type {
  return item.kind === "typevar" ? item.bound : item;
}

/** What makes a reading worse than another, the least first. */
const Flaw = { None: 0, LastResort: 1, Unfinished: 2, Inadmissible: 3 } as const;

function flawOf(context: RelationContext, { constraints, isLastResort }: Reading): number {
  if (constraints.length === 0) return Flaw.None;
  if (!constraints.some((each) => isAdmissible(context, each))) return Flaw.Inadmissible;
  if (constraints.every(isUnfinished)) return Flaw.Unfinished;
  return isLastResort ? Flaw.LastResort : Flaw.None;
}

function isAdmissible(context: RelationContext, { variable, target }: Constraint): boolean {
  return roundedUp(context, domainOf(variable), target) !== undefined;
}

/** It speaks of a type that is itself still being inferred. */
function isUnfinished({ target }: Constraint): boolean {
  return hasErasedPart(target) || typeVariablesIn(target).some(({ kind, id }) => kind === "typevar" && id.isInference);
}

function bestOf(context: RelationContext, readings: readonly Reading[]): Constraint[] {
  if (readings.length < 2) return readings[0]?.constraints ?? [];
  const common = agreedBy(context, readings);
  if (common) return common;
  const flaws = readings.map((reading) => flawOf(context, reading));
  const least = Math.min(...flaws);
  return (
    agreedBy(
      context,
      readings.filter((_, index) => flaws[index] === least),
    ) ?? []
  );
}

/** A reading that makes the same variables `Any` contradicts no other, but leaves them in doubt. */
function agreedBy(context: RelationContext, readings: readonly Reading[]): Constraint[] | undefined {
  const all = readings.map(({ constraints }) => constraints);
  const lead = all.find((constraints) => !constraints.every(isAny)) ?? all[0];
  const rivals = all.filter((other) => !coincide(lead, other, (a, b) => sayTheSame(context, a, b)));
  if (rivals.length === 0) return lead;
  return rivals.every((other) => other.every(isAny) && coincide(lead, other, () => true))
    ? lead.map(inDoubt)
    : undefined;
}

function isAny({ target }: Constraint): boolean {
  return unalias(target).kind === "any";
}

/** Whether each constraint of either has a like one in the other, about the same variable. */
function coincide(
  one: readonly Constraint[],
  other: readonly Constraint[],
  areAlike: (a: Constraint, b: Constraint) => boolean,
): boolean {
  const isIn = (list: readonly Constraint[]) => (a: Constraint) =>
    list.some((b) => a.variable.id === b.variable.id && areAlike(a, b));
  return one.every(isIn(other)) && other.every(isIn(one));
}

function sayTheSame(context: RelationContext, a: Constraint, b: Constraint): boolean {
  return (a.direction === b.direction || isAny(a)) && isSameType(context, a.target, b.target);
}

function inDoubt(constraint: Constraint): Constraint {
  if (unionItems(constraint.target).some((item) => item.kind === "any")) return constraint;
  return { ...constraint, target: unionOf([constraint.target, anyFrom(ANY_IMPLEMENTATION)]) };
}
