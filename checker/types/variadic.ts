/** Lists of types in which one item, an unpack, stands for any number. */
import { unalias } from "./aliases.ts";
import { ANY_ERROR, unpackOf } from "./construct.ts";
import { makeType } from "./factory.ts";
import type { InstanceType, ProperType, Type, TypeVariable, UnpackType } from "./model.ts";

/** -1 if the list has a fixed length. */
export function unpackIndex(items: readonly Type[]): number {
  for (let index = 0; index < items.length; index++) if (items[index].kind === "unpack") return index;
  return -1;
}

/** Where the TypeVarTuple stands among type parameters, or -1. */
export function variadicParameterIndex(parameters: readonly TypeVariable[]): number {
  for (let index = 0; index < parameters.length; index++) if (parameters[index].kind === "typevartuple") return index;
  return -1;
}

/** A type parameter as it appears among type arguments. */
export function variadicArguments(variable: TypeVariable): Type {
  return variable.kind === "typevartuple" ? unpackOf(variable) : variable;
}

/** The `tuple[X, ...]` that an unpack spreads; a TypeVarTuple's is its bound. */
export function unpackedInstance(unpack: UnpackType): InstanceType | undefined {
  const inner = unalias(unpack.type);
  const spread = inner.kind === "typevartuple" ? unalias(inner.bound) : inner;
  return spread.kind === "instance" ? spread : undefined;
}

/** The type of each item that an unpack stands for. */
export function variadicItemType(unpack: UnpackType): Type {
  const inner = unalias(unpack.type);
  return unpackedInstance(unpack)?.args[0] ?? (inner.kind === "any" ? inner : ANY_ERROR);
}

/** Whether it is `*tuple[Any, ...]`, which has as many items as are asked of it. */
export function isGradualUnpack(item: Type): boolean {
  return item.kind === "unpack" && item.type.kind !== "typevartuple" && variadicItemType(item).kind === "any";
}

/** Spreads each `*tuple[A, B]` into its items. */
export function flattenUnpacks(items: readonly Type[]): readonly Type[] {
  if (unpackIndex(items) < 0) return items;
  return items.flatMap((item) => {
    const inner = item.kind === "unpack" ? unalias(item.type) : undefined;
    return inner?.kind === "tuple" ? flattenUnpacks(inner.items) : item;
  });
}

/** `tuple[*tuple[X, ...]]` is `tuple[X, ...]`. A subclass of one is just that class. */
export function withoutIdleUnpack(type: ProperType): ProperType {
  const only = type.kind === "tuple" && type.items.length === 1 ? type.items[0] : undefined;
  const spread = only?.kind === "unpack" ? unalias(only.type) : undefined;
  if (type.kind !== "tuple" || spread?.kind !== "instance") return type;
  return type.fallback.class.fullName === "builtins.tuple" ? spread : type.fallback;
}

export interface VariadicSplit {
  readonly prefix: readonly Type[];
  readonly middle: readonly Type[];
  readonly suffix: readonly Type[];
}

/** Where the list's own fixed ends are too short, its `*tuple[X, ...]` supplies the missing items. */
export function splitVariadic(items: readonly Type[], prefixLength: number, suffixLength: number): VariadicSplit {
  const padded = padVariadic(items, prefixLength, suffixLength);
  const end = Math.max(prefixLength, padded.length - suffixLength);
  return { prefix: padded.slice(0, prefixLength), middle: padded.slice(prefixLength, end), suffix: padded.slice(end) };
}

function padVariadic(items: readonly Type[], prefixLength: number, suffixLength: number): readonly Type[] {
  const index = unpackIndex(items);
  const unpack = items[index];
  const spread = unpack?.kind === "unpack" ? unalias(unpack.type) : undefined;
  if (spread?.kind !== "instance") return items;
  const copies = (count: number): Type[] => Array<Type>(Math.max(0, count)).fill(spread.args[0]);
  const after = items.slice(index + 1);
  return [
    ...items.slice(0, index),
    ...copies(prefixLength - index),
    unpack,
    ...copies(suffixLength - after.length),
    ...after,
  ];
}

/** One argument for each parameter: those of a TypeVarTuple are gathered in a tuple. */
export function groupArguments(parameters: readonly TypeVariable[], args: readonly Type[]): readonly Type[] {
  const index = variadicParameterIndex(parameters);
  const variadic = index < 0 ? undefined : parameters[index];
  if (variadic?.kind !== "typevartuple") return args;
  const { prefix, middle, suffix } = splitVariadic(args, index, parameters.length - index - 1);
  return [...prefix, makeType({ kind: "tuple", items: middle, fallback: variadic.tupleFallback }), ...suffix];
}
