/** The type of `receiver.name`, for a receiver of any type. */
import { readsDeleted } from "../../diagnostics/messages/assignments.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback, objectType, tupleFallback } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { hasMember } from "../../types/classes.ts";
import { ANY_ERROR, anyFrom, callableOf, classObjectOf, literalOf, unionOf } from "../../types/construct.ts";
import type { ClassObjectType, FunctionType, InstanceType, ProperType, Type } from "../../types/model.ts";
import { metaclassOf } from "../../types/queries.ts";
import { constructedType, firstSignature, isClassConstructor } from "../../types/signatures.ts";
import type { InferenceContext } from "../context.ts";
import { typedDictMember } from "../special/typeddict/writes.ts";
import { classMember } from "./class-members.ts";
import { instanceMember } from "./instance-members.ts";
import { reportMissing } from "./missing.ts";
import type { Access, AccessOptions } from "./request.ts";

export function accessMember(
  context: InferenceContext,
  receiver: Type,
  name: string,
  at: Span,
  options: AccessOptions = {},
): Type {
  const type = memberOf(context, receiver, {
    name,
    at,
    isWrite: options.isWrite,
    isOperator: options.isOperator,
    isSuper: options.isSuper,
    isProbe: options.isProbe,
    lookupFrom: options.lookupFrom,
    value: options.value,
    expectsLiteral: options.expectsLiteral,
    module: options.module,
    self: options.self ?? receiver,
    original: options.original ?? receiver,
  } satisfies Record<keyof Access, unknown>);
  return options.expectsLiteral && type.kind === "instance" && type.knownValue ? type.knownValue : type;
}

export function memberOf(context: InferenceContext, receiverType: Type, access: Access): Type {
  const receiver = unalias(receiverType);
  switch (receiver.kind) {
    case "instance":
      return instanceMember(context, receiver, access);
    case "any":
      return anyFrom(receiver);
    case "never":
      return receiver;
    case "union": {
      const items = unionItems(receiver).filter((item) => context.options.strictOptional || item.kind !== "none");

      return simplifiedUnion(
        context,
        items.map((item) => memberOf(context, item, { ...access, self: item })),
      );
    }
    case "callable":
    case "overloaded":
      if (isClassConstructor(receiver)) return constructorMember(context, receiver, access);
      return memberOf(context, firstSignature(receiver).fallback, access);
    case "type":
      return classObjectMember(context, receiver, access);
    case "tuple":
      return memberOf(context, tupleFallback(context, receiver), access);
    case "literal":
      return memberOf(context, receiver.fallback, access);
    case "typeddict":
      return typedDictMember(context, access.name) ?? memberOf(context, receiver.fallback, access);
    case "none":
      if (access.name !== "__bool__") return memberOf(context, objectType(context), access);
      return callableOf(context.library, [], literalOf(false, context.library.instanceNamed("builtins.bool")));
    case "typevar":
      return memberOf(context, receiver.values.length > 0 ? unionOf(receiver.values) : receiver.bound, access);
    case "paramspec":
    case "typevartuple":
      return memberOf(context, receiver.bound, access);
    case "deleted":
      context.reporter.error(readsDeleted(receiver.name), access.at);
      return ANY_ERROR;
    default:
      return reportMissing(context, receiver, access);
  }
}

/** An operator on a class goes straight to the metaclass. */
function constructorMember(context: InferenceContext, constructor: FunctionType, access: Access): Type {
  const { fallback: metaclass, typeVariables } = firstSignature(constructor);
  const made = constructedType(constructor);
  const instance = access.isOperator
    ? undefined
    : made.kind === "tuple"
      ? made.fallback
      : instanceFallback(context, made);
  const own = typeVariables.filter((variable) => variable.id.owner === "class");
  return (instance && classMember(context, instance, access, metaclass, own)) ?? memberOf(context, metaclass, access);
}

function classObjectMember(context: InferenceContext, receiver: ClassObjectType, access: Access): Type {
  const declared = unalias(receiver.item);
  const item = declared.kind === "typevar" ? unalias(declared.bound) : declared;
  const plainMetaclass = context.library.instanceNamed("builtins.type");

  if (item.kind === "union") return memberOf(context, classObjectOf(item), access);
  if (item.kind === "any") {
    if (access.name === "__init__" || !hasMember(plainMetaclass.class, access.name)) return anyFrom(item);
    // The unknown class may have a member of its own by that name, so no use of it is refused.
    return context.reporter.capture(() => memberOf(context, plainMetaclass, access)).result;
  }
  // mypy finds the metaclass behind a `type[type[C]]`, but not through a variable's bound.
  const instance = item.kind === "type" && item !== declared ? undefined : instanceBehind(context, item);
  const metaclass = metaclassOf(instance?.class) ?? plainMetaclass;
  return (
    (instance && !access.isOperator ? classMember(context, instance, access, metaclass, []) : undefined) ??
    memberOf(context, metaclass, access)
  );
}

function instanceBehind(context: RelationContext, item: ProperType): InstanceType | undefined {
  if (item.kind === "typeddict") return undefined;
  if (item.kind !== "type") return instanceFallback(context, item);
  const inner = unalias(item.item);
  return inner.kind === "instance" ? metaclassOf(inner.class) : undefined;
}

/** Whether looking the name up on the type, as an operator does, would find it. */
export function typeHasMember(context: RelationContext, type: Type, name: string): boolean {
  const proper = unalias(type);
  switch (proper.kind) {
    case "any":
      return true;
    case "union":
      return unionItems(proper).every(
        (item) => (item.kind === "none" && !context.options.strictOptional) || typeHasMember(context, item, name),
      );
    case "never":
      return typeHasMember(context, objectType(context), name);
    case "typevar":
      return typeHasMember(context, proper.bound, name);
    case "type": {
      const declared = unalias(proper.item);
      const item = declared.kind === "typevar" ? unalias(declared.bound) : declared;
      const metaclass = metaclassOf(instanceFallback(context, item)?.class);
      return (
        item.kind === "any" || typeHasMember(context, metaclass ?? context.library.instanceNamed("builtins.type"), name)
      );
    }
    default: {
      const instance = instanceFallback(context, proper);
      return instance !== undefined && hasMember(instance.class, name);
    }
  }
}
