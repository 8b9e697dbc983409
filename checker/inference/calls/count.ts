/** Whether a call gives each parameter what it needs, once, and nothing that no parameter takes. */
import { unalias } from "../../types/aliases.ts";
import type { CallableType, Parameter, Type, UnpackType } from "../../types/model.ts";
import { isRequired, isVariadicKind } from "../../types/signatures.ts";
import type { MatchedCall } from "./site.ts";
import { isByPosition, isOpen, type Supply } from "./supplies.ts";

/** How what reaches a parameter can be wrong, whatever its types. `short` and `long` are for `*args` of known length. */
export type Fault = "empty" | "given twice" | "given by position" | "short" | "long" | "forwarded twice";

export function fitsArgumentCount(call: MatchedCall): boolean {
  if (call.routing.stranded.length > 0) return false;
  for (let position = 0; position < call.callee.parameters.length; position++)
    if (faultAt(call, position)) return false;
  return true;
}

export function faultAt({ callee, routing, types }: MatchedCall, position: number): Fault | undefined {
  const parameter = callee.parameters[position];
  const supplies = routing.received[position];
  const { type } = parameter;
  if (type.kind === "unpack") return faultOfUnpack(callee, type, supplies);
  if (!isVariadicKind(parameter.kind)) return faultOfSingle(parameter, supplies);
  if (type.kind !== "paramspec") return undefined;
  if (supplies.length === 0) return shortUnlessPartial(callee);
  const forwarded = supplies.filter((supply) => isOpen(supply) && types[supply.index].kind === "paramspec");
  return forwarded.length > 1 ? "forwarded twice" : undefined;
}

function faultOfSingle(parameter: Parameter, supplies: readonly Supply[]): Fault | undefined {
  if (supplies.length === 0) return isRequired(parameter) ? "empty" : undefined;
  if (supplies.length > 1 && !mayBeOne(supplies)) return "given twice";
  return parameter.kind === "keyword-only" && isByPosition(supplies[0]) ? "given by position" : undefined;
}

/** Mappings may each lack the name, and a `*` with a `**` is given the benefit of the doubt. */
function mayBeOne(supplies: readonly Supply[]): boolean {
  const [first, second] = supplies;
  if (supplies.length === 2 && first.kind === "star" && second.kind === "double-star") return true;
  return supplies.every((supply) => isOpen(supply) && !isByPosition(supply));
}

function faultOfUnpack(callee: CallableType, unpack: UnpackType, supplies: readonly Supply[]): Fault | undefined {
  const items = itemsOfUnpack(unpack);
  if (!hasGivenVariadic(callee, items))
    return supplies.length < items.length - 1 && !supplies.some(isOpen) ? "short" : undefined;
  if (supplies.length === items.length) return undefined;
  return supplies.length > items.length ? "long" : shortUnlessPartial(callee);
}

/** What the type of `*args` asks for, as the items of a tuple. */
export function itemsOfUnpack(unpack: UnpackType): readonly Type[] {
  const spread = unalias(unpack.type);
  return spread.kind === "tuple" ? spread.items : [unpack];
}

/** A `*Ts` that this call does not choose takes just the one `*args` that has it. */
function hasGivenVariadic({ typeVariables }: CallableType, items: readonly Type[]): boolean {
  return items.some((item) => {
    const spread = item.kind === "unpack" ? unalias(item.type) : undefined;
    return spread?.kind === "typevartuple" && !typeVariables.some(({ id }) => id === spread.id);
  });
}

function shortUnlessPartial(callee: CallableType): Fault | undefined {
  return callee.specialSignature === "partial" ? undefined : "short";
}
