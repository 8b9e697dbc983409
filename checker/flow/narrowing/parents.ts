/** Tagged unions: what is learned of `event.kind` or `event["kind"]` also picks among the items of `event`. */
import type { InferenceContext, Narrowing } from "../../inference/context.ts";
import { accessMember } from "../../inference/members/access.ts";
import { meet } from "../../relations/meet.ts";
import { isOverlapping } from "../../relations/overlap.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { AttributeExpression, Expression, SubscriptExpression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { literalValuesOf, stringLiteralsOf } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import type { FlowContext } from "../context.ts";
import { referenceKey } from "../keys.ts";
import { typeOf } from "./branches.ts";

const SEQUENCES = new Set(["builtins.list", "builtins.tuple"]);

export function withParents(context: FlowContext, narrowing: Narrowing): Narrowing {
  if (!narrowing || !hasUnionParent(context, narrowing)) return narrowing;
  const result = new Map(narrowing);
  for (const [expression, type] of narrowing) {
    for (const [parent, parentType] of parentsOf(context, expression, type)) {
      const key = referenceKey(context, parent);
      const [other, known] = [...narrowing].find(([each]) => key && referenceKey(context, each) === key) ?? [];
      if (!known) result.set(parent, parentType);
      else if (
        other !== parent &&
        !context.narrowing.guarded.has(known) &&
        meet(context, known, parentType).kind === "never"
      )
        return undefined;
    }
  }
  return result;
}

function hasUnionParent(context: InferenceContext, narrowing: NonNullable<Narrowing>): boolean {
  for (const child of narrowing.keys())
    if (
      (child.kind === "attribute" || child.kind === "subscript") &&
      unionItems(typeOf(context, child.object)).length > 1
    )
      return true;
  return false;
}

function parentsOf(context: InferenceContext, child: Expression, childType: Type): [Expression, Type][] {
  if (child.kind !== "attribute" && child.kind !== "subscript") return [];
  const parent = child.object.kind === "named" ? child.object.target : child.object;
  const items = unionItems(typeOf(context, child.object));
  if (items.length < 2) return [];
  const parts = items.map((item) => partOf(context, item, child));
  if (!parts.every((part) => part !== undefined)) return [];
  const kept = items.filter((_, index) => isOverlapping(context, parts[index], childType));
  if (kept.length === 0) return [];
  const type = simplifiedUnion(context, kept);
  return [[parent, type], ...parentsOf(context, parent, type)];
}

/** What the lookup would give on this item of the union, if that can be told. */
function partOf(
  context: InferenceContext,
  item: Type,
  lookup: AttributeExpression | SubscriptExpression,
): Type | undefined {
  if (lookup.kind === "attribute") {
    const trial = context.reporter.capture(() => accessMember(context, item, lookup.name, lookup));
    return trial.failed ? undefined : trial.result;
  }
  const container = unalias(item);
  const index = typeOf(context, lookup.index);
  if (
    container.kind === "instance" &&
    SEQUENCES.has(container.class.fullName) &&
    literalValuesOf(index, "builtins.int")
  )
    return container.args[0];
  let parts: (Type | undefined)[] | undefined;
  if (container.kind === "typeddict") parts = stringLiteralsOf(index)?.map((key) => container.items.get(key)?.type);
  if (container.kind === "tuple")
    parts = literalValuesOf(index, "builtins.int")?.map((position) => container.items.at(Number(position)));
  return parts?.every((part) => part !== undefined) ? simplifiedUnion(context, parts) : undefined;
}
