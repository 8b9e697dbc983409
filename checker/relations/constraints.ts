/** Finds what must hold of the type variables in a template for it to relate to an actual type. */
import { unalias, unionItems } from "../types/aliases.ts";
import { anyFrom, ANY_IMPLEMENTATION, classObjectOf, unionOf } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { eraseTypeVariables } from "../types/erase.ts";
import { changed } from "../types/factory.ts";
import type {
  AnyType,
  ClassObjectType,
  ProperType,
  Type,
  TypedDictType,
  TypeVariable,
  UnionType,
} from "../types/model.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../types/signatures.ts";
import { hasErasedPart, hasRecursiveAlias, hasTypeVariables, someType, typeVariablesIn } from "../types/traverse.ts";
import { callableConstraints, overloadedConstraints, parameterListConstraints } from "./callable-constraints.ts";
import type { RelationContext } from "./context.ts";
import { instanceConstraints } from "./instance-constraints.ts";
import { assuming } from "./memory.ts";
import { isSameType, isSubtype } from "./subtype.ts";
import { tupleConstraints } from "./tuple-constraints.ts";
import { simplifiedUnion } from "./unions.ts";

/** What the template, or the variable, is to be of the other type. */
export type Direction = "subtype" | "supertype";

export interface Constraint {
  readonly variable: TypeVariable;
  readonly direction: Direction;
  readonly target: Type;
  /** The variables of a generic function that was matched, which are solved for as well. */
  readonly extraVariables?: readonly TypeVariable[];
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
  return assuming(context.memory.inferring, ...pair, [], () =>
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
  const target = actual.kind === "union" ? simplifiedUnion(context, actual.items, { keepErased: true }) : actual;
  return [{ variable, direction, target }];
}

function simplified(context: RelationContext, type: ProperType): ProperType {
  return type.kind === "union" ? unalias(simplifiedUnion(context, type.items, { keepErased: true })) : type;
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

function unionConstraints(
  context: RelationContext,
  template: ProperType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  const infer = (left: Type, right: Type): Constraint[] => inferConstraints(context, left, right, direction);
  // Every item of the smaller side must fit the larger.
  if (direction === "subtype" && template.kind === "union")
    return template.items.flatMap((item) => infer(item, actual));
  if (direction === "supertype" && actual.kind === "union") {
    if (template.kind === "type" && actual.items.every((item) => item.kind === "type")) {
      return infer(template.item, unionOf(actual.items.map((item) => (item as ClassObjectType).item)));
    }
    return actual.items.flatMap((item) => infer(template, item));
  }
  // Some item of the larger side must hold the smaller.
  if (actual.kind === "union") {
    const items = template.kind === "type" ? gatheredClassObjects(actual) : actual.items;
    return agreed(
      context,
      items.map((item) => ifPossible(context, template, item, direction)),
      true,
    );
  }
  // Beside a variable being solved, one of the enclosing function is just another type.
  const isSolving = typeVariablesIn(template).some(({ id }) => id.isInference);
  const items = unionItems(template).filter(
    (item) => !isSolving || item.kind !== "typevar" || item.id.isInference || isSubtype(context, actual, item),
  );
  const found = agreed(
    context,
    items.map((item) => ifPossible(context, item, actual, direction)),
    actual.kind === "any",
  );
  if (
    found.length > 0 ||
    !hasRecursiveAlias(template) ||
    hasRecursiveAlias(actual) ||
    !items.some(({ kind }) => kind === "typevar")
  )
    return found;
  // In `T | list[Nested[T]]`, the structured items are tried before the bare variable takes everything.
  const structured = infer(unionOf(items.filter((item) => item.kind !== "typevar")), actual);
  return structured.length > 0 ? structured : infer(unionOf(items.filter((item) => item.kind === "typevar")), actual);
}

/** `type[A] | type[B]` as the single `type[A | B]`, so that `type[T]` can take both. */
function gatheredClassObjects(union: UnionType): readonly Type[] {
  if (!union.items.every((item) => item.kind === "type")) return union.items;
  const first = classObjectOf(union.items[0]) as ClassObjectType;
  return [changed(first, { item: unionOf(union.items.map((item) => (item as ClassObjectType).item)) })];
}

/** Nothing if no values of the variables could make the two relate. */
function ifPossible(
  context: RelationContext,
  template: Type,
  actual: Type,
  direction: Direction,
): Constraint[] | undefined {
  const erased = eraseTypeVariables(template);
  if (!(direction === "subtype" ? isSubtype(context, erased, actual) : isSubtype(context, actual, erased)))
    return undefined;
  if (
    direction === "supertype" &&
    template.kind === "typevar" &&
    !isSubtype(context, actual, eraseTypeVariables(template.bound))
  ) {
    return undefined;
  }
  return inferConstraints(context, template, actual, direction);
}

type Option = readonly Constraint[];

/**
 * Of alternatives, one of which must hold, keeps what they all say. If `isEager`, an alternative that
 * holds with no constraint is passed over in favour of those that tell something.
 */
function agreed(
  context: RelationContext,
  alternatives: readonly (Option | undefined)[],
  isEager: boolean,
): Constraint[] {
  const options = alternatives.filter(
    (option): option is Option => option !== undefined && (!isEager || option.length > 0),
  );
  if (options.length === 0) return [];
  const [first] = options;
  if (options.every((option) => sameOptions(first, option, (a, b) => isSameConstraint(context, a, b))))
    return [...first];

  if (options.every((option) => sameOptions(first, option, isSimilarConstraint))) {
    const isTrivial = (option: Option): boolean => option.every(isAgainstAny);
    if (options.some(isTrivial) && !options.every(isTrivial)) {
      return agreed(
        context,
        options.filter((option) => !isTrivial(option)).map((option) => option.map(orAny)),
        isEager,
      );
    }
  }
  for (const sieve of [isSatisfiable, isAboutKnownTypes]) {
    const sifted = options.map((option) => {
      const kept = option.filter((constraint) => sieve(context, constraint));
      return kept.length > 0 || option.length === 0 ? kept : undefined;
    });
    if (sifted.some((option, index) => option?.length !== options[index].length))
      return agreed(context, sifted, isEager);
  }
  return [];
}

function isAgainstAny({ target }: Constraint): boolean {
  return unalias(target).kind === "any";
}

function sameOptions(left: Option, right: Option, isSame: (a: Constraint, b: Constraint) => boolean): boolean {
  return left.every((a) => right.some((b) => isSame(a, b))) && right.every((b) => left.some((a) => isSame(a, b)));
}

function isSimilarConstraint(left: Constraint, right: Constraint): boolean {
  return (
    left.variable.id === right.variable.id &&
    (left.direction === right.direction || isAgainstAny(left) || isAgainstAny(right))
  );
}

function isSameConstraint(context: RelationContext, left: Constraint, right: Constraint): boolean {
  if (left.variable.id !== right.variable.id) return false;
  if (isAgainstAny(left) && isAgainstAny(right)) return true;
  return (
    left.direction === right.direction &&
    (typesEqual(left.target, right.target) || isSameType(context, left.target, right.target))
  );
}

function orAny(constraint: Constraint): Constraint {
  if (unionItems(constraint.target).some((item) => item.kind === "any")) return constraint;
  return { ...constraint, target: unionOf([constraint.target, anyFrom(ANY_IMPLEMENTATION)]) };
}

function isSatisfiable(context: RelationContext, { variable, target }: Constraint): boolean {
  const limits = variable.kind === "typevar" && variable.values.length > 0 ? variable.values : [variable.bound];
  return limits.some((limit) => isSubtype(context, target, limit));
}

function isAboutKnownTypes(_context: RelationContext, { target }: Constraint): boolean {
  return !hasErasedPart(target) && !someType(target, (part) => part.kind === "typevar" && part.id.isInference);
}
