/** A signature as its callers see it: the places, by position or by name, where an argument can go. */
import type { ParameterShape, Type } from "../types/model.ts";
import { isVariadicKind, keywordParameter, variadicParameter } from "../types/signatures.ts";

export interface Slot {
  readonly name: string | undefined;
  readonly position: number | undefined;
  readonly type: Type;
  readonly isRequired: boolean;
}

function slotAt({ parameters }: ParameterShape, index: number): Slot {
  const { kind, name, type, optional } = parameters[index];
  return { name, position: kind === "positional" ? index : undefined, type, isRequired: !optional };
}

/** All but `*args` and `**kwargs`. */
export function slotsOf(shape: ParameterShape): Slot[] {
  return shape.parameters.flatMap(({ kind }, index) => (isVariadicKind(kind) ? [] : slotAt(shape, index)));
}

export function slotByName(shape: ParameterShape, name: string | undefined): Slot | undefined {
  if (name === undefined) return undefined;
  const index = shape.parameters.findIndex((parameter) => parameter.name === name && !isVariadicKind(parameter.kind));
  if (index >= 0) return slotAt(shape, index);
  const keywords = keywordParameter(shape);
  return keywords && { name, position: undefined, type: keywords.type, isRequired: false };
}

export function slotByPosition(shape: ParameterShape, position: number | undefined): Slot | undefined {
  if (position === undefined) return undefined;
  if (shape.parameters[position]?.kind === "positional") return slotAt(shape, position);
  const variadic = variadicParameter(shape);
  return variadic && { name: undefined, position, type: variadic.type, isRequired: false };
}

/** Where an argument meant for another signature's slot goes in this one. */
export function slotFor(shape: ParameterShape, model: Slot): Slot | undefined {
  const [byName, byPosition] = [slotByName(shape, model.name), slotByPosition(shape, model.position)];
  if (!byName || !byPosition) return byName ?? byPosition;
  // Two optional parameters, one positional and one named, together serve as one: `(*args, **kwargs)`.
  const isSplit =
    !byName.isRequired && !byPosition.isRequired && byPosition.name === undefined && byName.position === undefined;
  if (!isSplit) return byName;
  const type = byName.type.kind === "any" ? byPosition.type : byName.type;
  return { name: byName.name, position: byPosition.position, type, isRequired: false };
}
