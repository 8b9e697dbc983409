/** Constraints from a template that is a signature. */
import { unalias } from "../../types/aliases.ts";
import { anyFrom, gradualParameters, instanceOf, parameterListOf, unpackOf } from "../../types/construct.ts";
import { changed, withSignature } from "../../types/factory.ts";
import type {
  CallableType,
  OverloadedType,
  ParameterListType,
  ParameterShape,
  ParamSpecType,
  ProperType,
  SignatureType,
  Type,
  TypeVariableId,
} from "../../types/model.ts";
import {
  paramSpecOf,
  variadicParameter,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../types/signatures.ts";
import { renameVariables } from "../../types/substitute.ts";
import { everyCall, takesCallsOf } from "../callables.ts";
import { anyConstraints, inferConstraints, opposite, type Constraint, type Direction } from "./constraints.ts";
import type { RelationContext } from "../context.ts";
import { callMemberOf } from "../protocols.ts";
import { ASSIGNABLE } from "../relation.ts";
import { landingsOf } from "../routes.ts";
import { madeBy } from "../subtype.ts";
import { listConstraints } from "./tuple-constraints.ts";

export function callableConstraints(
  context: RelationContext,
  template: CallableType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  switch (actual.kind) {
    case "callable":
      return betweenSignatures(context, withUnpackedKeywords(template), withUnpackedKeywords(actual), direction);
    case "overloaded":
      return callableConstraints(context, template, closestOverload(context, actual, template), direction);
    case "any": {
      const paramSpec = paramSpecOf(template);
      const any = anyFrom(actual);
      if (!paramSpec) return anyConstraints(template, any, direction);
      // Nothing is learned of what `Concatenate` puts in front.
      const others = anyConstraints(template.returnType, any, direction).filter(
        ({ variable }) => variable.id !== paramSpec.id,
      );
      const target = parameterListOf(gradualParameters(any), { hasImpreciseKinds: true });
      return [{ variable: changed(paramSpec, { prefix: [] }), direction: "subtype", target }, ...others];
    }
    case "type":
      return inferConstraints(context, template.returnType, madeBy(context, actual), direction);
    case "instance": {
      const call = callMemberOf(context, actual);
      return call ? inferConstraints(context, template, call, direction) : [];
    }
    default:
      return [];
  }
}

export function overloadedConstraints(
  context: RelationContext,
  template: OverloadedType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  const matching =
    actual.kind === "callable" ? template.items.filter((item) => takesSameCalls(context, item, actual)) : [];
  return (matching.length > 0 ? matching : template.items).flatMap((item) =>
    inferConstraints(context, item, actual, direction),
  );
}

export function parameterListConstraints(
  context: RelationContext,
  template: ParameterListType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  if (actual.kind === "any") return anyConstraints(template, actual, direction);
  return actual.kind === "parameters" ? parameterConstraints(context, template, actual, direction) : [];
}

function takesSameCalls(context: RelationContext, candidate: CallableType, wanted: CallableType): boolean {
  return takesCallsOf(context, candidate, wanted, everyCall(context, ASSIGNABLE));
}

/** The first overload that takes the template's parameters whatever its variables are, or else the first of all. */
function closestOverload(context: RelationContext, overloaded: OverloadedType, template: CallableType): CallableType {
  return overloaded.items.find((item) => takesSameCalls(context, item, template)) ?? overloaded.items[0];
}

function betweenSignatures(
  context: RelationContext,
  template: CallableType,
  given: CallableType,
  direction: Direction,
): Constraint[] {
  // A generic function that meets itself, as the value of a variable, says nothing new.
  if (template.typeVariables.some(({ id }) => id === given.typeVariables[0]?.id)) return [];
  // A generic argument's variables are solved for together with the template's.
  // Through `Callable[..., T]`, the `Self` of a `def` passes as it is, to be bound when the result is looked up. A method that
  // has been looked up already has a fresh one, without a scope.
  const keepsSelf = template.isEllipsis && given.typeVariables.some(({ id }) => id.owner === "self" && id.scope !== "");
  const isPolymorphic = given.typeVariables.length > 0 && !keepsSelf;
  const fresh = isPolymorphic ? renameVariables(given, (id) => lentCopyOf(context, id)) : given;
  const actual = isPolymorphic ? withSignature(fresh, fresh.parameters, []) : given;
  const constraints = resultConstraints(context, template, actual, direction);
  const paramSpec = paramSpecOf(template);
  if (paramSpec)
    constraints.push(
      ...paramSpecConstraints(
        context,
        paramSpec,
        paramSpec.prefix.length > 0 ? withNormalizedVariadic(actual) : actual,
        direction,
      ),
    );
  else if (!template.isEllipsis) constraints.push(...parameterConstraints(context, template, actual, direction));
  if (!isPolymorphic) return constraints;

  const plain = withSignature(template, template.parameters, []);
  return [...constraints, ...betweenSignatures(context, actual, plain, opposite(direction))].map((each) => ({
    ...each,
    borrowed: [...(each.borrowed ?? []), fresh.typeVariables],
  }));
}

function lentCopyOf({ memory }: RelationContext, id: TypeVariableId): TypeVariableId {
  const copy = memory.lent.get(id) ?? { ...id, isInference: true };
  memory.lent.set(id, copy);
  return copy;
}

export function resultConstraints(
  context: RelationContext,
  template: CallableType,
  actual: CallableType,
  direction: Direction,
): Constraint[] {
  if (template.typeGuard && actual.typeGuard)
    return inferConstraints(context, template.typeGuard, actual.typeGuard, direction);
  if (template.typeIs && actual.typeIs) return inferConstraints(context, template.typeIs, actual.typeIs, direction);
  return inferConstraints(context, template.returnType, actual.returnType, direction);
}

/** `Callable[Concatenate[X, P], R]`: `X` meets the first parameter, and `P` takes the rest. */
function paramSpecConstraints(
  context: RelationContext,
  template: ParamSpecType,
  actual: CallableType,
  direction: Direction,
): Constraint[] {
  const { prefix } = template;
  const constraints = parameterConstraints(context, parameterListOf(prefix), actual, direction);
  const variable = changed(template, { prefix: [] });
  const own = paramSpecOf(actual);
  if (own) {
    if (prefix.length > own.prefix.length) return constraints;
    return [...constraints, { variable, direction, target: changed(own, { prefix: own.prefix.slice(prefix.length) }) }];
  }
  const positionalCount = actual.parameters.filter((parameter) => parameter.kind === "positional").length;
  const target = parameterListOf(actual.parameters.slice(Math.min(prefix.length, positionalCount)), {
    typeVariables: actual.typeVariables,
    hasImpreciseKinds: actual.hasImpreciseKinds,
  });
  return [...constraints, { variable, direction, target }];
}

/** For a generic signature that is to take the calls of another, whose own variables are of no interest. */
export function callerConstraints(
  context: RelationContext,
  template: CallableType,
  actual: CallableType,
): Constraint[] {
  const paramSpec = paramSpecOf(template);
  return paramSpec
    ? paramSpecConstraints(context, paramSpec, actual, "subtype")
    : parameterConstraints(context, template, actual, "subtype");
}

/** `direction` relates the signatures, so their parameters relate the other way. */
export function parameterConstraints(
  context: RelationContext,
  template: SignatureType,
  actual: SignatureType,
  direction: Direction,
): Constraint[] {
  if (variadicParameter(template)?.type.kind === "unpack") {
    if (paramSpecOf(actual)) return [];
    return listConstraints(
      context,
      asTupleItems(context, template),
      asTupleItems(context, withNormalizedVariadic(actual)),
      opposite(direction),
    );
  }
  // Whatever callers may pass to the wider signature must be taken where it lands in the narrower.
  const pairs =
    direction === "subtype"
      ? landingsOf(template, actual).map(([given, taken]) => [taken, given])
      : landingsOf(actual, template);
  return pairs.flatMap(([pattern, type]) =>
    isSpread(pattern) || isSpread(type) ? [] : inferConstraints(context, pattern, type, opposite(direction)),
  );
}

function isSpread(type: Type): boolean {
  return type.kind === "paramspec" || type.kind === "unpack";
}

/** The parameters as the items of a tuple, keywords too unless `*args` comes first: `(int, *args: str)` is `[int, *tuple[str, ...]]`. */
function asTupleItems(context: RelationContext, { parameters }: ParameterShape): Type[] {
  const open = parameters.findIndex(({ kind }) => kind === "variadic");
  return (open < 0 ? parameters : parameters.slice(0, open + 1)).flatMap(({ kind, type }) => {
    if (kind !== "variadic") return type;
    if (type.kind !== "unpack") return unpackOf(instanceOf(context.library.classNamed("builtins.tuple"), [type]));
    const spread = unalias(type.type);
    return spread.kind === "tuple" ? spread.items : type;
  });
}
