/** Forgets parts of a type: its arguments, its variables, or the literals that it came from. */
import { unalias } from "./aliases.ts";
import {
  ANY_SPECIAL,
  classObjectOf,
  gradualParameters,
  instanceOf,
  unionOf,
  unpackOf,
  withoutKnownValue,
} from "./construct.ts";
import { typesEqual } from "./equality.ts";
import { makeType } from "./factory.ts";
import { Flag } from "./flags.ts";
import type { AnyType, ProperType, Type, TypeVariable, TypeVariableId } from "./model.ts";
import { typeParametersOf } from "./queries.ts";
import { substitute } from "./substitute.ts";
import { mapChildren, typeVariablesIn } from "./traverse.ts";

/** What stands for a type parameter of which nothing is known. */
export function anyArgumentFor(parameter: TypeVariable, any: AnyType): Type {
  return parameter.kind === "typevartuple" ? unpackOf(instanceOf(parameter.tupleFallback.class, [any])) : any;
}

/** What is left at run time: `list[int]` is `list[Any]`, a variable is `Any`, a callable takes anything. */
export function eraseType(type: Type): ProperType {
  const proper = unalias(type);
  switch (proper.kind) {
    case "instance": {
      const args = typeParametersOf(proper.class).map((parameter) => anyArgumentFor(parameter, ANY_SPECIAL));
      return instanceOf(proper.class, args);
    }
    case "tuple":
    case "typeddict":
      return eraseType(proper.fallback);
    case "overloaded":
      return eraseType(proper.items[0].fallback);
    case "callable": {
      const parameters = gradualParameters(ANY_SPECIAL);
      const { fallback } = proper;
      return makeType({
        kind: "callable",
        parameters,
        typeVariables: [],
        returnType: ANY_SPECIAL,
        fallback,
        isEllipsis: true,
      });
    }
    case "typevartuple":
      return instanceOf(proper.tupleFallback.class, [ANY_SPECIAL]);
    case "union":
      return unalias(distinctUnion(proper.items.map(eraseType)));
    case "type":
      return unalias(mapChildren(proper, eraseType));
    case "typevar":
    case "paramspec":
    case "unpack":
    case "unresolved":
      return ANY_SPECIAL;
    default:
      return proper;
  }
}

/** Every generic class in it takes any arguments. */
export function withoutArguments(type: Type): Type {
  return type.kind === "instance" ? eraseType(type) : mapChildren(type, withoutArguments);
}

function distinctUnion(items: readonly Type[]): Type {
  return unionOf(items.filter((item, index) => items.findIndex((other) => typesEqual(item, other)) === index));
}

export function replaceVariables(type: Type, test: (id: TypeVariableId) => boolean, replacement: Type): Type {
  if (!(type.flags & Flag.Variable)) return type;
  const substitution = new Map<TypeVariableId, Type>();
  for (const { id } of typeVariablesIn(type)) if (test(id)) substitution.set(id, replacement);
  return substitution.size === 0 ? type : substitute(type, substitution);
}

/** Replaces these variables, or all, with `Any`. */
export function eraseTypeVariables(type: Type, ids?: ReadonlySet<TypeVariableId>): Type {
  return replaceVariables(type, (id) => !ids || ids.has(id), ANY_SPECIAL);
}

export function replaceInferenceVariables(type: Type, replacement: Type): Type {
  return type.flags & Flag.InferenceVariable ? replaceVariables(type, (id) => id.isInference, replacement) : type;
}

/** `T` becomes its bound, and `type[T]` the class of its bound. */
export function eraseToBound(type: Type): Type {
  if (type.kind === "typevar") return type.bound;
  return type.kind === "type" && type.item.kind === "typevar" ? classObjectOf(type.item.bound) : type;
}

/** `Literal[1]?` becomes `int`, at any depth. */
export function dropKnownValues(type: Type): Type {
  if (!(type.flags & Flag.KnownValue) || type.kind === "alias") return type;
  const inner = mapChildren(type, dropKnownValues);
  if (inner.kind === "instance" && inner.knownValue) return withoutKnownValue(inner);
  return inner !== type && inner.kind === "union" ? distinctUnion(inner.items) : inner;
}
