/** Finds what must hold of the type variables in a template for it to relate to an actual type. */
import { unalias } from "../../types/aliases.ts";
import { typesEqual } from "../../types/equality.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import type {
  AnyType,
  ClassObjectType,
  ProperType,
  Type,
  TypedDictType,
  TypeVariable,
  TypeVariableId,
} from "../../types/model.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { hasTypeVariables, typeVariablesIn } from "../../types/traverse.ts";
import { callableConstraints, overloadedConstraints, parameterListConstraints } from "./callable-constraints.ts";
import type { RelationContext } from "../context.ts";
import { instanceConstraints } from "./instance-constraints.ts";
import { assuming } from "../recursion.ts";
import { tupleConstraints } from "./tuple-constraints.ts";
import { unionConstraints } from "./union-constraints.ts";
import { simplifiedUnion } from "../unions.ts";

/** What the template, or the variable, is to be of the other type. */
export type Direction = "subtype" | "supertype";

export interface Constraint {
  readonly variable: TypeVariable;
  readonly direction: Direction;
  readonly target: Type;
  /** The variables of each generic function from which it comes, which are solved for as well. */
  readonly borrowed?: readonly (readonly TypeVariable[])[];
}

/** Those that their functions declare last come first, and so give their names to what is linked with them. */
export function borrowedVariables(constraints: readonly Constraint[]): Map<TypeVariableId, TypeVariable> {
  const placed: { variable: TypeVariable; place: number }[] = [];
  for (const { borrowed } of constraints)
    if (borrowed) for (const lent of borrowed) lent.forEach((variable, place) => placed.push({ variable, place }));
  return new Map(placed.sort((a, b) => b.place - a.place).map(({ variable }) => [variable.id, variable]));
}

export function opposite(direction: Direction): Direction {
  return direction === "subtype" ? "supertype" : "subtype";
}

/** An argument is matched with `inferConstraints(context, parameterType, argumentType, "supertype")`. */
export function inferConstraints(
  context: RelationContext,
  template: Type,
  actual: Type,
  direction: Direction,
): Constraint[] {
  if (template.kind === "typevar") return variableConstraints(context, template, actual, direction);
  if (!hasTypeVariables(template)) return [];
  if (template.kind !== "alias" && actual.kind !== "alias") return match(context, template, actual, direction);
  const pair: [Type, Type] = direction === "subtype" ? [template, actual] : [actual, template];
  return assuming(context, "inferring", ...pair, [], () =>
    match(context, unalias(template), unalias(actual), direction),
  );
}

/** Both ways at once, as an invariant position asks. */
export function equalityConstraints(
  context: RelationContext,
  template: Type,
  actual: Type,
  direction: Direction,
): Constraint[] {
  return [
    ...inferConstraints(context, template, actual, direction),
    ...inferConstraints(context, template, actual, opposite(direction)),
  ];
}

function variableConstraints(
  context: RelationContext,
  variable: TypeVariable,
  actual: Type,
  direction: Direction,
): Constraint[] {
  const proper = unalias(actual);
  const simple = proper.kind === "union" ? simplifiedUnion(context, proper.items) : actual;
  // A recursive alias keeps its name unless it has an item to spare.
  const target = actual.kind === "alias" && typesEqual(simple, proper) ? actual : simple;
  return [{ variable, direction, target }];
}

function simplified(context: RelationContext, type: ProperType): ProperType {
  return type.kind === "union" ? unalias(simplifiedUnion(context, type.items)) : type;
}

function match(context: RelationContext, declared: ProperType, given: ProperType, direction: Direction): Constraint[] {
  const template = simplified(context, declared);
  if (template.kind === "typevar") return variableConstraints(context, template, given, direction);
  let actual = simplified(context, given);
  if (actual.kind === "typevar" && !actual.id.isInference && actual.values.length === 0 && direction === "supertype") {
    // Unless a variable of the template can take it whole, a variable is matched through its bound.
    const isTakenWhole = template.kind === "union" && template.items.some((item) => item.kind === "typevar");
    if (!isTakenWhole) actual = unalias(actual.bound);
  }
  if (template.kind === "union" || actual.kind === "union")
    return unionConstraints(context, template, actual, direction);
  switch (template.kind) {
    case "instance":
      return instanceConstraints(context, template, actual, direction);
    case "tuple":
      return tupleConstraints(context, template, actual, direction);
    case "callable":
      return callableConstraints(context, template, actual, direction);
    case "overloaded":
      return overloadedConstraints(context, template, actual, direction);
    case "parameters":
      return parameterListConstraints(context, template, actual, direction);
    case "typeddict":
      return typedDictConstraints(context, template, actual, direction);
    case "type":
      return classObjectConstraints(context, template, actual, direction);
    default:
      return [];
  }
}

/** Against `Any`, every variable in the template is `Any`. */
export function anyConstraints(template: Type, any: AnyType, direction: Direction): Constraint[] {
  return typeVariablesIn(template).map((variable) => ({ variable, direction, target: any }));
}

function typedDictConstraints(
  context: RelationContext,
  template: TypedDictType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  if (actual.kind === "any") return anyConstraints(template, actual, direction);
  if (actual.kind !== "typeddict") return [];
  return [...template.items].flatMap(([key, item]) => {
    const other = actual.items.get(key);
    return other ? inferConstraints(context, item.type, other.type, direction) : [];
  });
}

function classObjectConstraints(
  context: RelationContext,
  template: ClassObjectType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  if (actual.kind === "type") return inferConstraints(context, template.item, actual.item, direction);
  if (actual.kind === "any") return inferConstraints(context, template.item, actual, direction);
  if (!isFunctionType(actual)) return [];
  const made = constructedType(actual);
  const isGenericClass =
    isClassConstructor(actual) && (actual.kind === "overloaded" ? actual.items[0] : actual).typeVariables.length > 0;
  return inferConstraints(context, template.item, isGenericClass ? eraseTypeVariables(made) : made, direction);
}
