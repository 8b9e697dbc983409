/** `None` as a member of a union. */
import { unalias, unionItems } from "./aliases.ts";
import { isObject } from "./classes.ts";
import { NEVER, unionOf } from "./construct.ts";
import type { Type } from "./model.ts";
import { mapChildren } from "./traverse.ts";

/** Whether it is `None`, or a union with `None` or `object` in it. */
export function mayBeNone(type: Type): boolean {
  const proper = unalias(type);
  if (proper.kind !== "union") return proper.kind === "none";
  return unionItems(proper).some((item) => item.kind === "none" || isObject(item));
}

/** Takes `None` out of every union in it, as mypy does with a generic signature where `None` is in each type anyway. */
export function withoutAnyNone(type: Type): Type {
  const inner = mapChildren(type, withoutAnyNone);
  return inner.kind === "union" && !inner.isVerbatim && mayBeNone(inner) ? withoutNone(inner) : inner;
}

export function withoutNone(type: Type): Type {
  const proper = unalias(type);
  if (proper.kind === "none") return NEVER;
  return proper.kind === "union" ? unionOf(unionItems(proper).filter((item) => item.kind !== "none")) : type;
}
