/** Builds and combines what conditions show. */
import type { Branches, InferenceContext, Narrowing } from "../../inference/context.ts";
import { recordedType } from "../../inference/state.ts";
import type { RelationContext } from "../../relations/context.ts";
import { meet } from "../../relations/meet.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { someType } from "../../types/traverse.ts";
import type { FlowContext } from "../context.ts";
import { referenceKey } from "../keys.ts";

export const NOTHING_NEW: Narrowing = new Map();
export const UNDECIDED: Branches = { ifTrue: NOTHING_NEW, ifFalse: NOTHING_NEW };

/** A type divided by a test. A part is absent where the test says nothing new, and `Never` where it cannot happen. */
export interface Split {
  readonly yes: Type | undefined;
  readonly no: Type | undefined;
}

export const UNSPLIT: Split = { yes: undefined, no: undefined };

/** Divides the items of a union one by one, and puts each side together again. */
export function splitEach(context: RelationContext, items: readonly Type[], split: (item: Type) => Split): Split {
  const splits = items.map(split);
  const [yes, no] = (["yes", "no"] as const).map((side) => splits.map((each, index) => each[side] ?? items[index]));
  return { yes: simplifiedUnion(context, yes), no: simplifiedUnion(context, no) };
}

/** A `:=` is known by its value, unless that is such as `[]`, to which only the name can give an item type. */
export function typeOf(context: InferenceContext, expression: Expression): Type {
  const type = recordedType(context, expression) ?? ANY_SPECIAL;
  return expression.kind === "named" && hasUnsolvedPart(type) ? typeOf(context, expression.target) : type;
}

export function hasUnsolvedPart(type: Type): boolean {
  return someType(type, (part) => part.kind === "never" && part.isAmbiguous);
}

export function narrowingOf(expression: Expression, type: Type | undefined): Narrowing {
  if (type?.kind === "never") return undefined;
  if (!type) return NOTHING_NEW;
  return new Map<Expression, Type>().set(expression.kind === "named" ? expression.target : expression, type);
}

export function branchesFrom(expression: Expression, { yes, no }: Split): Branches {
  return { ifTrue: narrowingOf(expression, yes), ifFalse: narrowingOf(expression, no) };
}

export function negated({ ifTrue, ifFalse }: Branches): Branches {
  return { ifTrue: ifFalse, ifFalse: ifTrue };
}

function counterpart(
  context: FlowContext,
  narrowing: ReadonlyMap<Expression, Type>,
  expression: Expression,
): Type | undefined {
  const key = referenceKey(context, expression);
  return [...narrowing].findLast(
    ([other]) => other === expression || (key !== undefined && referenceKey(context, other) === key),
  )?.[1];
}

/** Both hold. The second was worked out knowing the first, unless they are `independent`. */
export function both(
  context: FlowContext,
  first: Narrowing,
  second: Narrowing,
  order: "in turn" | "independent" = "in turn",
): Narrowing {
  if (!first || !second) return undefined;
  if (first.size + second.size === 0) return NOTHING_NEW;
  const result = new Map([...first].filter(([expression]) => !counterpart(context, second, expression)));
  for (const [expression, type] of second) {
    const earlier = counterpart(context, first, expression);
    const combined =
      earlier && order === "independent"
        ? meet(context, earlier, type)
        : earlier && unalias(type).kind === "any" && !unionItems(earlier).some(({ kind }) => kind === "any")
          ? earlier
          : type;
    if (combined.kind === "never") return undefined;
    result.set(expression, combined);
  }
  return result;
}

/** At least one holds. Where `Any` `absorbs`, what is declared `Any` stays so unless both sides narrow it. */
export function either(
  context: FlowContext,
  first: Narrowing,
  second: Narrowing,
  any: "absorbs" | "is an item" = "absorbs",
): Narrowing {
  if (!first || !second) return first ?? second;
  const result = new Map<Expression, Type>();
  for (const [expression, type] of first) {
    const other = counterpart(context, second, expression);
    if (!other) continue;
    const isLoose =
      any === "absorbs" && (referenceKey(context, expression)?.declared ?? typeOf(context, expression)).kind === "any";
    const union = isLoose && type.kind === "any" ? type : simplifiedUnion(context, [type, other]);
    result.set(expression, union);
  }
  return result;
}
