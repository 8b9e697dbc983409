/** Where branches meet, each narrowed expression has the union of what the branches knew. */
import { unionOf } from "../types/construct.ts";
import { isSameType } from "../relations/subtype.ts";
import { simplifiedUnion } from "../relations/unions.ts";
import { unalias, unionItems } from "../types/aliases.ts";
import { typesEqual } from "../types/equality.ts";
import type { Type } from "../types/model.ts";
import type { FlowContext } from "./context.ts";
import { knownAt, type Frame } from "./frames.ts";
import { isVariableKey } from "./keys.ts";

/** Gives whether anything that is known in `target` changed. */
export function mergeArrivals(context: FlowContext, target: Frame, arrivals: readonly Frame[]): boolean {
  const live = arrivals.filter((frame) => !frame.isUnreachable);
  let changed = false;
  for (const key of new Set(live.flatMap((frame) => [...frame.known.keys()]))) {
    const before = knownAt(context, key);
    const found = live.flatMap((frame) => frame.known.get(key) ?? before ?? []);
    // Under redefinition every assignment is recorded, so a branch that knows nothing has not bound the variable.
    const mayBeUnbound =
      context.options.allowRedefinition && isVariableKey(key) && found.some((each) => each.isAssigned);
    if (found.length < live.length && !mayBeUnbound) continue;
    // Tests that merely split the cases leave nothing behind.
    if (live.length === arrivals.length && !found.some((each) => each.isAssigned)) continue;
    const type = unite(
      context,
      found.map((each) => each.type),
      context.frames.declared.get(key),
    );
    if (before && typesEqual(type, before.type) && type.truthiness === before.type.truthiness) continue;
    changed ||= !before || !isSameType(context, type, before.type);
    target.known.set(key, { type, isAssigned: true });
  }
  target.isUnreachable = live.length === 0;
  return changed;
}

function unite(context: FlowContext, types: readonly Type[], declared: Type | undefined): Type {
  if (types.every((type) => type === types[0])) return types[0];
  if (declared && unalias(declared).kind === "any" && !context.options.allowRedefinition) {
    return types.every((type) => isSameType(context, type, types[0])) ? types[0] : declared;
  }
  const union = simplifiedUnion(context, types);
  const known = unionItems(union).filter(({ kind }) => kind !== "any");
  const addsAny = declared && known.length < unionItems(union).length && !context.options.allowRedefinition;
  if (addsAny && isSameType(context, unionOf(known), declared)) return declared;
  // The declared type keeps the order in which the user wrote its items.
  return declared && union.kind === "union" && isSameType(context, union, declared) ? declared : union;
}
