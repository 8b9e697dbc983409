/** Divides a call with unions among its arguments into cases, each of which may go to another overload. */
import type { RelationContext } from "../../../relations/context.ts";
import { mayBeNone } from "../../../types/optional.ts";
import { countedItems } from "../../../relations/unions.ts";
import { unalias } from "../../../types/aliases.ts";
import type { Type } from "../../../types/model.ts";
import type { InferenceContext } from "../../context.ts";
import { withTypeOverrides } from "../../state.ts";
import { verdictOn, type Contest, type Verdict } from "./contest.ts";

/** mypy gives up on a case for which it has divided this many arguments. */
const MAX_DIVISIONS = 5;

interface Case {
  readonly types: readonly Type[];
  readonly divisions: number;
}

export function hasCases(context: RelationContext, types: readonly Type[]): boolean {
  return types.some((type) => isDivisible(context, type));
}

function isDivisible(context: RelationContext, type: Type): boolean {
  return countedItems(context, type).length > 1;
}

/** A verdict for each case, in the order of the unions' items. Nothing if some case finds no overload. */
export function verdictsByCase(
  context: InferenceContext,
  contest: Contest,
  types: readonly Type[],
): Verdict[] | "too many" | undefined {
  const verdicts: Verdict[] = [];
  const waiting: Case[] = [{ types, divisions: 0 }];
  for (let current = waiting.pop(); current; current = waiting.pop()) {
    if (current.divisions >= MAX_DIVISIONS) return "too many";
    const verdict = verdictOnCase(context, contest, current);
    const parts = verdict && isSharp(contest, current, verdict) ? [] : divided(context, current);
    if (parts.length > 0) waiting.push(...parts.reverse());
    else if (verdict) verdicts.push(verdict);
    else return undefined;
  }
  return verdicts;
}

/** Here no argument is inferred again for each overload, so `[1]` stays a `list[int]`. */
function verdictOnCase(context: InferenceContext, contest: Contest, { types }: Case): Verdict | undefined {
  const fixed = new Map(contest.call.args.map(({ value }, index) => [value, types[index]]));
  return withTypeOverrides(context, fixed, () => verdictOn(context, contest, types));
}

/** Whether dividing the case further is taken to teach nothing more. */
function isSharp(contest: Contest, { types }: Case, { result }: Verdict): boolean {
  const { kind } = unalias(result);
  return kind !== "union" && kind !== "any" && !mayMisplaceNone(contest, types);
}

/** By the items of its first union. */
function divided(context: RelationContext, { types, divisions }: Case): Case[] {
  const index = types.findIndex((type) => isDivisible(context, type));
  const items = index < 0 ? [] : countedItems(context, types[index]);
  return items.map((item) => ({ types: types.with(index, item), divisions: divisions + 1 }));
}

/**
 * An `int | None` fits an overload for `T` as a whole, but its `None` belongs to the overload for `None`. mypy fears that
 * wherever two overloads differ so, even in the place of another argument.
 */
export function mayMisplaceNone({ entrants }: Contest, types: readonly Type[]): boolean {
  if (!types.some((type) => type.kind === "union" && mayBeNone(type))) return false;
  const someExpects = (position: number, kind: Type["kind"]): boolean =>
    entrants.some(({ callee }) => callee.parameters.at(position)?.type.kind === kind);
  const shortest = Math.min(...entrants.map(({ callee }) => callee.parameters.length));
  return (
    entrants.length > 0 &&
    Array.from({ length: shortest }).some(
      (_, position) => someExpects(position, "none") && someExpects(position, "typevar"),
    )
  );
}
