/** Constraints from a template that is an instance of a generic class or protocol. */
import { unalias } from "../../types/aliases.ts";
import { isSubclass, mapToSupertype } from "../../types/classes.ts";
import { parameterListOf } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import type { InstanceType, ParamSpecType, ProperType, Type } from "../../types/model.ts";
import { isProtocolClass, metaclassOf, typeParametersOf } from "../../types/queries.ts";
import { constructedType, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { groupArguments, variadicItemType } from "../../types/variadic.ts";
import { isSettable, memberTraits } from "../member-traits.ts";
import { parameterConstraints } from "./callable-constraints.ts";
import {
  anyConstraints,
  equalityConstraints,
  inferConstraints,
  opposite,
  type Constraint,
  type Direction,
} from "./constraints.ts";
import type { RelationContext, Side } from "../context.ts";
import { instanceFallback, tupleFallback } from "../fallback.ts";
import { callMemberOf, implementsProtocol, membersOfProtocol, protocolMemberType } from "../protocols.ts";
import { assuming } from "../recursion.ts";
import { ASSIGNABLE } from "../relation.ts";
import { isSubtype } from "../subtype.ts";
import { TUPLE_LIKE_CLASSES } from "../subtyping/tuples.ts";
import { varianceOf } from "../variance.ts";

export function instanceConstraints(
  context: RelationContext,
  template: InstanceType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  switch (actual.kind) {
    case "any":
      // `Any` says nothing of a ParamSpec that is a class's argument, whether it stands for the class or for that.
      return template.args.flatMap((argument) => {
        if (argument.kind === "instance") return instanceConstraints(context, argument, actual, direction);
        return argument.kind === "paramspec" ? [] : anyConstraints(argument, actual, direction);
      });
    case "instance":
      return betweenInstances(context, template, actual, actual, direction);
    case "tuple":
      // A tuple of any length fits a fixed one only if its items are `Any`, which the arguments must show.
      if (direction === "subtype" && template.class.fullName === "builtins.tuple") return [];
      if (direction === "supertype" && TUPLE_LIKE_CLASSES.has(template.class.fullName)) {
        const items = actual.items
          .filter((item) => item.kind !== "unpack" || item.type.kind !== "typevartuple")
          .map((item) => (item.kind === "unpack" ? variadicItemType(item) : item));
        return items.flatMap((item) => inferConstraints(context, template.args[0], item, direction));
      }
      return betweenInstances(context, template, tupleFallback(context, actual), actual, direction);
    case "typevar":
      return actual.values.length > 0 || actual.id.isInference
        ? []
        : inferConstraints(context, template, actual.bound, direction);
    case "paramspec":
    case "typevartuple":
      return inferConstraints(context, template, actual.bound, direction);
    case "type":
      return isProtocolClass(template.class) && direction === "supertype"
        ? fromClassObject(context, template, actual.item, actual)
        : [];
    case "callable":
    case "overloaded":
    case "typeddict":
    case "literal": {
      const fallback = actual.kind === "overloaded" ? actual.items[0].fallback : actual.fallback;
      const fromFunction =
        direction === "supertype" && isFunctionType(actual) && isProtocolClass(template.class)
          ? fromCallable(context, template, actual, direction)
          : [];
      return [...fromFunction, ...betweenInstances(context, template, fallback, actual, direction)];
    }
    default:
      return [];
  }
}

function fromCallable(
  context: RelationContext,
  protocol: InstanceType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  const call = membersOfProtocol(context, protocol.class).includes("__call__")
    ? callMemberOf(context, protocol)
    : undefined;
  const fits = (erased: Type): boolean =>
    direction === "supertype" ? isSubtype(context, actual, erased) : isSubtype(context, erased, actual);
  const fromCall = assuming(context, "inferring", protocol, actual, [], () =>
    call && fits(eraseTypeVariables(call)) ? inferConstraints(context, call, actual, direction) : [],
  );
  if (direction !== "supertype" || !isFunctionType(actual) || !isClassConstructor(actual)) return fromCall;
  return [...fromCall, ...fromClassObject(context, protocol, eraseTypeVariables(constructedType(actual)), actual)];
}

function fromClassObject(
  context: RelationContext,
  protocol: InstanceType,
  item: Type,
  classObject: Type,
): Constraint[] {
  const instance = instanceFallback(context, item);
  if (!instance) return [];
  const self = item.kind === "tuple" ? instance : item;
  const own = assuming(context, "inferring", protocol, classObject, [], () =>
    memberConstraints(context, protocol, instance, { self, protocol, direction: "supertype", side: "class object" }),
  );
  const metaclass = metaclassOf(instance.class);
  return own.length > 0 || !metaclass ? own : betweenInstances(context, protocol, metaclass, classObject, "supertype");
}

/** `self` is the actual type of which `actual` may be only the fallback. */
function betweenInstances(
  context: RelationContext,
  template: InstanceType,
  actual: InstanceType,
  self: Type,
  direction: Direction,
): Constraint[] {
  if (direction === "subtype" && isSubclass(template.class, actual.class)) {
    return argumentConstraints(context, mapToSupertype(template, actual.class), actual, direction);
  }
  if (direction === "supertype" && isSubclass(actual.class, template.class)) {
    return argumentConstraints(context, template, mapToSupertype(actual, template.class), direction);
  }
  const protocol = direction === "supertype" ? template : actual;
  if (!isProtocolClass(protocol.class)) return [];
  // A recursive protocol is matched once, whatever its members lead to.
  return assuming(context, "inferring", protocol, protocol, [], () => {
    const erased = eraseTypeVariables(template) as InstanceType;
    const [implementation, wanted] = direction === "supertype" ? [actual, erased] : [erased, actual];
    if (!implementsProtocol(context, implementation, wanted, ASSIGNABLE, { members: "all but __call__" })) return [];
    return memberConstraints(context, template, actual, {
      self: direction === "supertype" ? self : template,
      protocol,
      direction,
    });
  });
}

interface MemberMatch {
  readonly self: Type;
  readonly protocol: InstanceType;
  readonly direction: Direction;
  readonly side?: Side;
}

function memberConstraints(
  context: RelationContext,
  template: InstanceType,
  actual: InstanceType,
  how: MemberMatch,
): Constraint[] {
  const { self, protocol, direction, side } = how;
  const constraints: Constraint[] = [];
  for (const name of membersOfProtocol(context, protocol.class)) {
    // A constructor has been matched as a function already.
    if (side === "class object" && name === "__call__") continue;
    const given = protocolMemberType(context, actual, name, { self, side });
    const wanted = protocolMemberType(context, template, name, { self });
    if (!given || !wanted) {
      if (name === "__call__") continue;
      return [];
    }
    const infer = isSettable(memberTraits(protocol, name)) ? equalityConstraints : inferConstraints;
    constraints.push(...infer(context, wanted, given, direction));
  }
  return constraints;
}

/** Both are instances of one class. */
function argumentConstraints(
  context: RelationContext,
  template: InstanceType,
  actual: InstanceType,
  direction: Direction,
): Constraint[] {
  const parameters = typeParametersOf(template.class);
  const [wanted, given] = [groupArguments(parameters, template.args), groupArguments(parameters, actual.args)];
  return parameters.flatMap((parameter, index) => {
    const [pattern, argument] = [wanted[index], given[index]];
    if (!pattern || !argument) return [];
    if (pattern.kind === "paramspec")
      return paramSpecArgumentConstraints(context, pattern, unalias(argument), direction);
    if (parameter.kind === "paramspec") return inferConstraints(context, pattern, argument, direction);
    const variance = varianceOf(context, template.class, index);
    if (variance === "invariant") return equalityConstraints(context, pattern, argument, direction);
    return inferConstraints(context, pattern, argument, variance === "covariant" ? direction : opposite(direction));
  });
}

/** `C[Concatenate[X, P]]` against `C[[A, B]]`: `X` meets `A`, and `P` is the rest. */
function paramSpecArgumentConstraints(
  context: RelationContext,
  template: ParamSpecType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  const variable = changed(template, { prefix: [] });
  const equalTo = (target: Type): Constraint[] => [
    { variable, direction: "subtype", target },
    { variable, direction: "supertype", target },
  ];
  if (actual.kind !== "parameters" && actual.kind !== "paramspec") return [];
  const parameters = actual.kind === "parameters" ? actual.parameters : actual.prefix;
  const rest = parameters.slice(template.prefix.length);
  return [
    ...parameterConstraints(context, parameterListOf(template.prefix), parameterListOf(parameters), direction),
    ...equalTo(
      actual.kind === "parameters" ? changed(actual, { parameters: rest }) : changed(actual, { prefix: rest }),
    ),
  ];
}
