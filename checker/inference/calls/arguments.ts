/** The arguments of a call, and which parameter each of them goes to. */
import type { ArgumentKind } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import type { Parameter, Type } from "../../types/model.ts";
import { isVariadicKind } from "../../types/signatures.ts";
import type { Operand } from "../typed-node.ts";

export interface Argument {
  readonly kind: ArgumentKind;
  readonly name?: string;
  readonly value: Operand;
}

/** For each parameter, the positions of the arguments that reach it. */
export type ArgumentMap = readonly (readonly number[])[];

export function positionalArgument(value: Operand): Argument {
  return { kind: "positional", value };
}

export function isStarred({ kind }: Argument): boolean {
  return kind === "star" || kind === "double-star";
}

/** The position of the parameter that takes a keyword, or -1. */
function positionOfKeyword(parameters: readonly Parameter[], name: string | undefined): number {
  let rest = -1;
  for (let position = 0; position < parameters.length; position++) {
    const parameter = parameters[position];
    if (parameter.name === name && parameter.kind !== "variadic") return position;
    if (parameter.kind === "keyword-variadic" && rest < 0) rest = position;
  }
  return rest;
}

const UNREACHED: readonly number[] = [];
const unreached = (): readonly number[] => UNREACHED;

function pass(map: (readonly number[])[], position: number, index: number): void {
  if (position < 0) return;
  if (map[position] === UNREACHED) map[position] = [index];
  else (map[position] as number[]).push(index);
}

/** Gives the position that the next one goes to. */
function passByPosition(
  map: (readonly number[])[],
  parameters: readonly Parameter[],
  position: number,
  index: number,
): number {
  if (position >= parameters.length || parameters[position].kind === "keyword-variadic") return position;
  pass(map, position, index);
  return parameters[position].kind === "variadic" ? position : position + 1;
}

/** Of `types`, only those of starred arguments are read, whose shape may be known. */
export function mapArguments(
  args: readonly Argument[],
  parameters: readonly Parameter[],
  types: readonly (Type | undefined)[],
): ArgumentMap {
  const map = parameters.map(unreached);
  let unknownKeywords: number[] | undefined;
  let position = 0;
  for (let index = 0; index < args.length; index++) {
    const { kind, name } = args[index];
    const type = kind === "star" || kind === "double-star" ? unalias(types[index]) : undefined;
    if (kind === "positional") position = passByPosition(map, parameters, position, index);
    else if (kind === "keyword") pass(map, positionOfKeyword(parameters, name), index);
    else if (kind === "star" && type?.kind === "tuple") {
      for (let count = type.items.length; count > 0; count--)
        position = passByPosition(map, parameters, position, index);
    } else if (kind === "star") {
      while (parameters[position]?.kind === "positional") pass(map, position++, index);
      if (parameters[position]?.kind === "variadic") pass(map, position, index);
    } else if (type?.kind !== "typeddict") (unknownKeywords ??= []).push(index);
    else for (const key of type.items.keys()) pass(map, positionOfKeyword(parameters, key), index);
  }
  if (unknownKeywords) passUnknownKeywords(map, args, parameters, unknownKeywords);
  return map;
}

/** A mapping with unknown keys may supply whatever no other argument certainly does. */
function passUnknownKeywords(
  map: (readonly number[])[],
  args: readonly Argument[],
  parameters: readonly Parameter[],
  mappings: readonly number[],
): void {
  parameters.forEach(({ kind, name }, position) => {
    const reaching = map[position];
    const isOpen =
      name !== undefined && !isVariadicKind(kind) && (reaching.length === 0 || args[reaching[0]].kind === "star");
    if (isOpen || kind === "keyword-variadic") map[position] = [...reaching, ...mappings];
  });
}

/** The first parameter that the argument reaches. */
export function parameterReached(
  parameters: readonly Parameter[],
  map: ArgumentMap,
  index: number,
): Parameter | undefined {
  for (let position = 0; position < map.length; position++)
    if (map[position].includes(index)) return parameters[position];
  return undefined;
}
