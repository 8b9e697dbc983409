/** What a `*` or `**` argument contributes to each parameter that it reaches. */
import type { RelationContext } from "../../relations/context.ts";
import { solveToTake, type Solutions } from "../../relations/solving/solve.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase, ownInstance } from "../../types/classes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Parameter, Type } from "../../types/model.ts";
import { isProtocolClass, typeParametersOf } from "../../types/queries.ts";
import { variadicItemType } from "../../types/variadic.ts";
import { isStarred, type Argument } from "./arguments.ts";

/** Each call takes the next item of a tuple or TypedDict, so ask once for each entry of the argument map, in order. */
export type Spreader = (index: number, parameter: Parameter, openPart?: "whole" | "one item") => Type;

/** The type arguments under which a value is an instance of this protocol, if it is one. */
function argumentsAs(context: RelationContext, type: Type, protocolName: string): Solutions | undefined {
  const protocol = context.library.classNamed(protocolName);
  if (!isSubtype(context, type, context.library.instanceNamed(protocolName))) return undefined;
  return solveToTake(context, typeParametersOf(protocol), ownInstance(protocol), type);
}

export const KEYWORDS_PROTOCOL = "_typeshed.SupportsKeysAndGetItem";

function spreadItem(context: RelationContext, given: Type, protocolName: string, position: number): Type {
  const type = unalias(given);
  if (type.kind === "any" || type.kind === "paramspec") return type;
  if (type.kind === "union" || type.kind === "typevar") return ANY_ERROR;
  if (type.kind === "typevartuple") return spreadItem(context, type.bound, protocolName, position);
  return argumentsAs(context, type, protocolName)?.[position] ?? ANY_ERROR;
}

export function createSpreader(
  context: RelationContext,
  args: readonly Argument[],
  types: readonly (Type | undefined)[],
): Spreader {
  if (!args.some(isStarred)) return (index) => types[index] ?? ANY_ERROR;
  const taken = new Map<number, number>();
  const usedKeys = new Set<string>();
  return (index, parameter, openPart = "one item") => {
    const given = types[index] ?? ANY_ERROR;
    const { kind } = args[index];
    if (kind !== "star" && kind !== "double-star") return given;
    const type = unalias(given);
    if (kind === "star") {
      // mypy reads the items only from a class that has type arguments, so `*"text"` goes unchecked.
      if (type.kind === "instance" && type.args.length === 0) return ANY_ERROR;
      if (type.kind !== "tuple") return spreadItem(context, type, "typing.Iterable", 0);
      const position = taken.get(index) ?? 0;
      taken.set(index, position + 1);
      const item = type.items[position % type.items.length] ?? ANY_ERROR;
      return item.kind === "unpack" && openPart === "one item" ? variadicItemType(item) : item;
    }
    // Likewise it reads the values only from a real mapping.
    if (type.kind === "instance" && !isProtocolClass(type.class) && !hasBase(type.class, "typing.Mapping"))
      return ANY_ERROR;
    if (type.kind !== "typeddict") return spreadItem(context, type, KEYWORDS_PROTOCOL, 1);
    const isNamed =
      parameter.kind !== "keyword-variadic" && parameter.name !== undefined && type.items.has(parameter.name);
    const key = (isNamed ? parameter.name : [...type.items.keys()].find((each) => !usedKeys.has(each))) ?? "";
    usedKeys.add(key);
    return type.items.get(key)?.type ?? ANY_ERROR;
  };
}
