/** What a type may have in it, worked out once when it is made, so that a walk can pass over whatever lacks its quarry. */
import type { Parameter, ParameterShape, Type } from "./model.ts";

export const Flag = {
  Variable: 1,
  InferenceVariable: 2,
  Unpack: 4,
  Erased: 8,
  Alias: 16,
  KnownValue: 32,
  GenericSignature: 64,
  /** A union that remembers how it was `written`. */
  Grouping: 128,
  /** Of the type itself, not of a part: equal types that have this flag are mostly one object. */
  Interned: 256,
} as const;

const PARTS = Flag.Interned - 1;

/** A flag that is clear rules a part out. One that is set only says that it is worth looking. */
export function flagsOf(type: Type): number {
  switch (type.kind) {
    case "instance":
      // A provisional instance may yet turn into anything.
      return type.isProvisional ? PARTS : flagsOfAll(type.args) | (type.knownValue ? Flag.KnownValue : 0);
    case "callable": {
      const { returnType, typeGuard, typeIs, constructs } = type;
      const results = returnType.flags | (typeGuard?.flags ?? 0) | (typeIs?.flags ?? 0) | (constructs?.flags ?? 0);
      return flagsOfShape(type) | (results & PARTS);
    }
    case "parameters":
      return flagsOfShape(type);
    case "union":
      return flagsOfAll(type.items) | (type.written ? Flag.Grouping : 0);
    case "overloaded":
      return flagsOfAll(type.items);
    case "tuple":
      return flagsOfAll(type.items) | (type.fallback.flags & PARTS);
    case "typeddict":
      return flagsOfAll(Array.from(type.items.values(), (item) => item.type)) | (type.fallback.flags & PARTS);
    case "type":
      return type.item.flags & PARTS;
    case "unpack":
      return Flag.Unpack | (type.type.flags & PARTS);
    case "alias":
      return Flag.Alias | flagsOfAll(type.args);
    case "unresolved":
      return flagsOfAll(type.args);
    case "typevar":
    case "typevartuple":
    case "paramspec": {
      const own = type.id.isInference ? Flag.Variable | Flag.InferenceVariable : Flag.Variable;
      return type.kind === "paramspec" ? own | flagsOfParameters(type.prefix) : own;
    }
    case "erased":
      return Flag.Erased;
    case "any":
    case "none":
    case "never":
    case "literal":
    case "deleted":
    case "partial":
      return 0;
  }
}

export function flagsOfAll(types: readonly Type[]): number {
  let flags = 0;
  for (let index = 0; index < types.length; index++) flags |= types[index].flags;
  return flags & PARTS;
}

function flagsOfParameters(parameters: readonly Parameter[]): number {
  let flags = 0;
  for (let index = 0; index < parameters.length; index++) flags |= parameters[index].type.flags;
  return flags & PARTS;
}

function flagsOfShape({ parameters, typeVariables }: ParameterShape): number {
  const own = typeVariables.length > 0 ? Flag.GenericSignature | flagsOfAll(typeVariables) : 0;
  return own | flagsOfParameters(parameters);
}
