/**
 * What the arguments of a call hand over, whichever function takes it. A plain argument supplies one value, and a starred
 * tuple or TypedDict one for each of its parts. Any other starred argument is an open supply, of any number of values.
 */
import type { RelationContext } from "../../relations/context.ts";
import { solveToTake } from "../../relations/solving/solve.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { ArgumentKind } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase, mapToSupertype, ownInstance } from "../../types/classes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { isProtocolClass, typeParametersOf } from "../../types/queries.ts";
import { variadicItemType } from "../../types/variadic.ts";
import { isStarred, type Argument } from "./arguments.ts";

export interface Supply {
  /** The place of its argument in the call, and how that is written. */
  readonly index: number;
  readonly kind: ArgumentKind;
  /** Its keyword, or its key in a TypedDict. */
  readonly name: string | undefined;
  /** Its item of a starred tuple, which may be an unpack, or of a TypedDict. */
  readonly part: Type | undefined;
}

export const KEYWORDS_PROTOCOL = "_typeshed.SupportsKeysAndGetItem";

/** Of `types`, only those of starred arguments are read. */
export function suppliesOf(args: readonly Argument[], types: readonly (Type | undefined)[]): Supply[] {
  const supplies: Supply[] = [];
  for (let index = 0; index < args.length; index++) {
    const { kind, name } = args[index];
    const whole = isStarred(args[index]) ? unalias(types[index]) : undefined;
    if (kind === "star" && whole?.kind === "tuple") {
      for (const part of whole.items) supplies.push({ index, kind, name, part });
    } else if (kind === "double-star" && whole?.kind === "typeddict") {
      for (const [key, { type }] of whole.items) supplies.push({ index, kind, name: key, part: type });
    } else {
      supplies.push({ index, kind, name, part: undefined });
    }
  }
  return supplies;
}

export function isOpen({ kind, part }: Supply): boolean {
  return !part && (kind === "star" || kind === "double-star");
}

export function isByPosition({ kind }: Supply): boolean {
  return kind === "positional" || kind === "star";
}

/** The type of one value that it hands over. `types` are those of the arguments as wholes. */
export function suppliedType(context: RelationContext, supply: Supply, types: readonly Type[]): Type {
  const { index, kind, part } = supply;
  if (part) return part.kind === "unpack" ? variadicItemType(part) : part;
  return isOpen(supply) ? elementOf(context, types[index], kind) : types[index];
}

function elementOf(context: RelationContext, container: Type, kind: ArgumentKind): Type {
  const type = unalias(container);
  if (type.kind === "any" || type.kind === "paramspec") return type;
  if (type.kind === "typevartuple") return elementOf(context, type.bound, kind);
  if (type.kind === "union" || type.kind === "typevar" || (kind === "star" && type.kind !== "instance"))
    return ANY_ERROR;
  if (kind === "double-star" && type.kind === "instance" && hasBase(type.class, "typing.Mapping"))
    return mapToSupertype(type, context.library.classNamed("typing.Mapping")).args[1];
  // mypy reads items only from a class with type arguments, so `*"text"` goes unchecked, and other values only from a protocol.
  const isOpaque =
    type.kind === "instance" && (kind === "star" ? type.args.length === 0 : !isProtocolClass(type.class));
  const name = kind === "star" ? "typing.Iterable" : KEYWORDS_PROTOCOL;
  if (isOpaque || !isSubtype(context, type, context.library.instanceNamed(name))) return ANY_ERROR;
  const protocol = context.library.classNamed(name);
  return solveToTake(context, typeParametersOf(protocol), ownInstance(protocol), type).at(-1) ?? ANY_ERROR;
}
