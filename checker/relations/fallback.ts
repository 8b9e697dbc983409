/** The class instance that stands behind a type which is not one. */
import { unalias } from "../types/aliases.ts";
import { instanceOf } from "../types/construct.ts";
import { changed } from "../types/factory.ts";
import type { InstanceType, TupleType, Type, TypedDictType } from "../types/model.ts";
import { mroOf, typedDictTypeOf } from "../types/queries.ts";
import { variadicItemType } from "../types/variadic.ts";
import type { RelationContext } from "./context.ts";
import { assuming } from "./recursion.ts";
import { simplifiedUnion } from "./unions.ts";

export function objectType(context: RelationContext): InstanceType {
  return context.library.instanceNamed("builtins.object");
}

export function isPlainTuple(tuple: TupleType): boolean {
  return tuple.fallback.class.fullName === "builtins.tuple";
}

/** `tuple[int | str, ...]` for `tuple[int, str]`; a named tuple's class. */
export function tupleFallback(context: RelationContext, tuple: TupleType): InstanceType {
  const { fallback } = tuple;
  if (!isPlainTuple(tuple)) return fallback;
  const items = tuple.items.map((item) => (item.kind === "unpack" ? variadicItemType(item) : item));
  const item = assuming(context, "joining", tuple, fallback, fallback.args[0], () => simplifiedUnion(context, items));
  return instanceOf(fallback.class, [item]);
}

export function instanceFallback(context: RelationContext, type: Type): InstanceType | undefined {
  const proper = unalias(type);
  switch (proper.kind) {
    case "instance":
      return proper;
    case "tuple":
      return tupleFallback(context, proper);
    case "literal":
    case "typeddict":
    case "callable":
      return proper.fallback;
    case "overloaded":
      return proper.items[0].fallback;
    case "typevar":
      return instanceFallback(context, proper.bound);
    case "none":
      return objectType(context);
    default:
      return undefined;
  }
}

export function anonymousTypedDict(type: TypedDictType): TypedDictType {
  const base = mroOf(type.fallback.class).find((ancestor) => !typedDictTypeOf(ancestor));
  return !base || base === type.fallback.class ? type : changed(type, { fallback: instanceOf(base) });
}
