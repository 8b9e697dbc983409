/** What constraints leave open for one variable, and which type is picked from that. */
import { unalias } from "../../types/aliases.ts";
import { AMBIGUOUS_NEVER, anyFrom, unionOf } from "../../types/construct.ts";
import type { Type, TypeVariable } from "../../types/model.ts";
import type { Constraint } from "./constraints.ts";
import type { RelationContext } from "../context.ts";
import { joinAll } from "../join.ts";
import { meet } from "../meet.ts";
import { isSubtype } from "../subtype.ts";

export interface Range {
  /** What flows into the variable. */
  readonly lower: Type[];
  /** What it flows into. */
  readonly upper: Type[];
}

export function rangeOf({ id }: TypeVariable, constraints: readonly Constraint[]): Range {
  const range: Range = { lower: [], upper: [] };
  for (const { variable, direction, target } of constraints)
    if (variable.id === id) (direction === "supertype" ? range.lower : range.upper).push(target);
  return range;
}

export function isUnbounded({ lower, upper }: Range): boolean {
  return lower.length === 0 && upper.length === 0;
}

/**
 * The narrowest type that holds what flows in; if nothing does, the widest that can flow on. `Any` at either end wins.
 * With nothing to go by it is an ambiguous `Never`, and where the two ends cross there is none.
 */
export function pick(context: RelationContext, { lower, upper }: Range): Type | undefined {
  const floor = lower.length > 0 ? unalias(holderOf(context, lower)) : undefined;
  let ceiling: Type | undefined;
  for (const each of upper) {
    // An empty display expects nothing of what is put in it.
    if (each.kind !== "never" || !each.isAmbiguous) ceiling = ceiling ? meet(context, ceiling, each) : each;
  }
  const top = unalias(ceiling);
  if (top?.kind === "any") return anyFrom(top);
  if (floor?.kind === "any") return anyFrom(floor);
  if (!floor) return top ?? AMBIGUOUS_NEVER;
  return !top || isSubtype(context, floor, top) ? floor : undefined;
}

/** Like `pick`, but where that is outside the variable's declared bound and the bound is in range, it is the bound. */
export function pickWithinBound(context: RelationContext, variable: TypeVariable, range: Range): Type | undefined {
  const picked = pick(context, range);
  const { bound } = variable;
  if (!picked || variable.kind !== "typevar" || isSubtype(context, picked, bound)) return picked;
  const isInRange =
    range.lower.every((each) => isSubtype(context, each, bound)) &&
    range.upper.every((each) => isSubtype(context, bound, each));
  return isInRange ? bound : picked;
}

function holderOf(context: RelationContext, lower: readonly Type[]): Type {
  if (lower.length === 1) return lower[0];
  if (context.memory.lowerBounds === "united") return unionOf(lower);
  const types = lower.map((type) => unalias(type));
  const ofKind = (...kinds: Type["kind"][]): Type[] => types.filter((type) => kinds.includes(type.kind));
  const special = new Set(ofKind("union", "none", "overloaded"));
  // A join adds to a union, or to `None`, so `[1, "a", None]` keeps all three if it starts there. Of an overloaded
  // function it keeps the signature that suits the rest, so it must know the rest.
  const ordinary = types.filter((type) => !special.has(type));
  return joinAll(context, [...ofKind("union"), ...ofKind("none"), ...ordinary, ...ofKind("overloaded")]);
}
