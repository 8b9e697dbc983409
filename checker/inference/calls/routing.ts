/** Sends what a call supplies to the parameters of one signature. */
import type { Parameter } from "../../types/model.ts";
import { isByPosition, isOpen, type Supply } from "./supplies.ts";

export interface Routing {
  /** For each parameter, what reaches it. An open supply may reach several. */
  readonly received: readonly (readonly Supply[])[];
  /** The values that find no parameter. An open supply is never among them, as it may be empty. */
  readonly stranded: readonly Supply[];
}

/** Most parameters get one value or none, and most calls strand none, so a list is only made for its first entry. */
const NOTHING: readonly Supply[] = [];
const nothing = (): readonly Supply[] => NOTHING;

function appended(list: readonly Supply[], supply: Supply): readonly Supply[] {
  if (list === NOTHING) return [supply];
  (list as Supply[]).push(supply);
  return list;
}

export function route(supplies: readonly Supply[], parameters: readonly Parameter[]): Routing {
  const received = parameters.map(nothing);
  let stranded = NOTHING;
  let mappings = NOTHING;
  /** The parameter that the next value by position goes to. It stays at `*args`, which is never full. */
  let next = 0;
  for (let order = 0; order < supplies.length; order++) {
    const supply = supplies[order];
    if (!isOpen(supply)) {
      const position = isByPosition(supply) ? next : positionOfName(parameters, supply.name);
      const kind = position < parameters.length ? parameters[position].kind : undefined;
      if (!kind || (kind === "keyword-variadic" && isByPosition(supply))) stranded = appended(stranded, supply);
      else {
        received[position] = appended(received[position], supply);
        if (isByPosition(supply) && kind !== "variadic") next++;
      }
    } else if (isByPosition(supply)) {
      for (; parameters.at(next)?.kind === "positional"; next++) received[next] = appended(received[next], supply);
      if (parameters.at(next)?.kind === "variadic") received[next] = appended(received[next], supply);
    } else {
      mappings = appended(mappings, supply);
    }
  }
  for (let position = 0; mappings.length > 0 && position < parameters.length; position++) {
    if (mayTakeUnknownKey(parameters[position], received[position]))
      received[position] = [...received[position], ...mappings];
  }
  return { received, stranded };
}

/** The parameter of that name, or else `**kwargs`, or else the place past the last. */
function positionOfName(parameters: readonly Parameter[], name: string | undefined): number {
  for (let position = 0; position < parameters.length; position++)
    if (parameters[position].name === name && parameters[position].kind !== "variadic") return position;
  return parameters.at(-1)?.kind === "keyword-variadic" ? parameters.length - 1 : parameters.length;
}

/** A mapping may hold the name of whatever no other argument certainly fills. */
function mayTakeUnknownKey({ kind, name }: Parameter, received: readonly Supply[]): boolean {
  if (kind === "keyword-variadic") return true;
  return name !== undefined && kind !== "variadic" && (received.length === 0 || received[0].kind === "star");
}

/** The position of the first parameter that the argument reaches, or -1. */
export function positionReached({ received }: Routing, index: number): number {
  for (let position = 0; position < received.length; position++) {
    const supplies = received[position];
    for (let order = 0; order < supplies.length; order++) if (supplies[order].index === index) return position;
  }
  return -1;
}
