/** Looks through recursive aliases, one layer at a time. */
import { changed } from "./factory.ts";
import { Flag } from "./flags.ts";
import type { AliasType, ProperType, Type } from "./model.ts";
import { isBareClassAlias, targetOf, typeParametersOf } from "./queries.ts";
import { bindArguments, substitute } from "./substitute.ts";
import type { AliasDefinition } from "./symbols.ts";

export function unalias(type: Type): ProperType;
export function unalias(type: Type | undefined): ProperType | undefined;
export function unalias(type: Type | undefined): ProperType | undefined {
  let current = type;
  while (current?.kind === "alias") current = expandOnce(current);
  return current;
}

function expandOnce(type: AliasType): Type {
  const target = applyAlias(type.alias, type.args);
  return type.truthiness ? changed(target, { truthiness: type.truthiness }) : target;
}

/** The alias's target, with these arguments for its type parameters. */
export function applyAlias(alias: AliasDefinition, args: readonly Type[]): Type {
  const target = targetOf(alias);
  if (isBareClassAlias(alias) && target.kind === "instance" && args.length > 0) return changed(target, { args });
  return typeParametersOf(alias).length === 0 && !(target.flags & Flag.Unpack)
    ? target
    : substitute(target, bindArguments(typeParametersOf(alias), args));
}

/** The members of a union, through any aliases of unions; the type alone if it is no union. */
export function unionItems(type: Type): readonly Type[] {
  const proper = unalias(type);
  if (proper.kind !== "union") return [type];
  const { items } = proper;
  for (let index = 0; index < items.length; index++)
    if (items[index].kind === "alias" || items[index].kind === "union") return items.flatMap(unionItems);
  return items;
}

/** Whether it is a type variable whose bound is a union. */
export function isUnionBounded(type: Type): boolean {
  return type.kind === "typevar" && unalias(type.bound).kind === "union";
}
