/** Attributes of a class used as a value. */
import * as messages from "../../diagnostics/messages/members.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember, hasMember, mapToSupertype, type FoundMember } from "../../types/classes.ts";
import { ANY_SPECIAL, classObjectOf } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import { changed, makeType } from "../../types/factory.ts";
import type { FunctionType, InstanceType, Type, TypeVariable } from "../../types/model.ts";
import {
  definedTypeOf,
  hasAnyBase,
  hasAnyMetaclass,
  isEnumClass,
  slotNamesOf,
  typeParametersOf,
} from "../../types/queries.ts";
import { constructedType, declaredSignature, isFunctionType, mapSignatures } from "../../types/signatures.ts";
import { substituteFromInstance, substituteSelf } from "../../types/substitute.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import { typeVariablesIn } from "../../types/traverse.ts";
import type { InferenceContext } from "../context.ts";
import { warnIfDeprecated } from "../deprecation.ts";
import { typeOfDefinition } from "../expressions/references.ts";
import { unknownOverloads } from "./constructors.ts";
import { throughDescriptor } from "./descriptors.ts";
import { checkWritable, enumAttribute, forReceiver, isThroughSelf, notReady, withOwnSelf } from "./instance-members.ts";
import { reportMissing } from "./missing.ts";
import type { Access } from "./request.ts";
import { bindMethod } from "./self-argument.ts";

/**
 * Nothing if the metaclass is to be asked instead. `openVariables` are the class's type parameters
 * that the receiver leaves open; its methods become generic in them.
 */
export function classMember(
  context: InferenceContext,
  instance: InstanceType,
  access: Access,
  metaclass: InstanceType,
  openVariables: readonly TypeVariable[],
): Type | undefined {
  const start = access.lookupFrom ?? instance.class;
  const found = findMember(start, access.name);
  if (!found) {
    const isOpenEnded = (hasAnyBase(start) || hasAnyMetaclass(start)) && !hasMember(metaclass.class, access.name);
    return instance.extraAttributes?.types.get(access.name) ?? (isOpenEnded ? ANY_SPECIAL : undefined);
  }
  const { definition } = found.entry;
  if (
    definition.kind === "variable" &&
    !definition.isClassVar &&
    hasMember(metaclass.class, access.name) &&
    !isEnumClass(start)
  )
    return undefined;
  checkClassAccess(context, instance, found, access);
  const owner = mapToSupertype(instance, found.owner);
  if (definition.kind === "variable") return variableOnClass(context, definition, instance, owner, access);
  if (definition.kind !== "function" && definition.kind !== "overloaded" && definition.kind !== "decorated")
    return typeOfDefinition(context, definition, access.at);

  if (definition.kind === "overloaded" && definition.items.length === 0) return unknownOverloads(context);
  const getter = definition.kind === "overloaded" && definition.isProperty ? definition.items[0] : definition;
  const declared = getter.kind === "decorated" ? definedTypeOf(getter.variable) : declaredSignature(getter);
  if (!declared) return notReady(context, access);
  const { isClassMethod = false } = getter.kind === "decorated" ? getter.function : getter;
  const bind = (fresh: Type): Type =>
    isClassMethod && isFunctionType(fresh)
      ? bindMethod(context, fresh, asClassObject(access), owner.class, "class method of class")
      : fresh;
  // Where a decorator has moved `Self` out of the signature, it stands for whatever the member is read from.
  const isWrapped = getter.kind === "decorated" && !isFunctionType(unalias(declared));
  const type = forReceiver(
    unalias(isWrapped ? substituteSelf(getter.variable, declared, isClassMethod ? instance : access.self) : declared),
    owner,
    bind,
  );
  // A property with a setter is shown as an overloaded function, though of its getter alone.
  if (type.kind === "callable" && getter !== definition)
    return genericIn(makeType({ kind: "overloaded", items: [type] }), openVariables);
  if (isFunctionType(type)) return genericIn(type, openVariables);
  return access.isWrite
    ? type
    : throughDescriptor(context, eraseTypeVariables(type, new Set(openVariables.map(({ id }) => id))), access);
}

function genericIn(type: FunctionType, variables: readonly TypeVariable[]): FunctionType {
  return variables.length === 0
    ? type
    : mapSignatures(type, (signature) =>
        changed(signature, { typeVariables: [...variables, ...signature.typeVariables] }),
      );
}

function checkClassAccess(
  context: InferenceContext,
  instance: InstanceType,
  { entry }: FoundMember,
  access: Access,
): void {
  const { name, at, isWrite, isProbe } = access;
  const { definition } = entry;
  const { reporter } = context;
  if (isProbe) return;
  warnIfDeprecated(context, definition, at);
  if (isWrite) {
    if (definition.kind === "function" || definition.kind === "overloaded" || definition.kind === "decorated")
      reporter.error(messages.METHOD_ASSIGNED, at);
    if (definition.kind === "class") reporter.error(messages.TYPE_ASSIGNED, at);
  }
  if (slotNamesOf(instance.class)?.has(name)) reporter.error(messages.slotOnClass(name), at);
  if (
    entry.isImplicit &&
    definition.kind === "variable" &&
    !definition.isClassVar &&
    (!isWrite || definition.isFinal)
  ) {
    reporter.error(
      definition.isFinal ? messages.finalInstanceAttributeOnClass(name) : messages.instanceAttributeOnClass(name),
      at,
    );
  }
  if (isWrite) checkWritable(context, instance.class, access);
}

function variableOnClass(
  context: InferenceContext,
  variable: VariableDefinition,
  instance: InstanceType,
  owner: InstanceType,
  access: Access,
): Type {
  const { name, at, isWrite, isProbe } = access;
  if (isEnumClass(instance.class) && !isWrite) {
    if (name === "_ignore_" || name === "_order_" || name === "__order__")
      return reportMissing(context, instance, access);
    const member = enumAttribute(instance, variable);
    if (member) return member;
  }
  const declared = unalias(definedTypeOf(variable));
  if (!declared) return notReady(context, access);
  if (declared.kind === "partial")
    return isProbe ? declared : context.statements.usePartialType(variable, isWrite ? "write" : "read", at);

  // `class Box(Generic[T]): item: T` has one slot for all of Box[int] and Box[str].
  const own = new Set(typeParametersOf(owner.class).map(({ id }) => id));
  const dependsOnInstance = (used: TypeVariable): boolean =>
    (used.kind !== "paramspec" && own.has(used.id)) || (!variable.isClassVar && used.id === owner.class.selfType?.id);
  const isOpen = typeVariablesIn(declared).some(dependsOnInstance);
  const isInstanceOnly = owner.class.members.get(name)?.isImplicit;
  if (isOpen && !isProbe && (unalias(access.original).kind !== "type" || isInstanceOnly))
    context.reporter.error(messages.ambiguousOnClass(variable.isClassVar), at);
  const self = unalias(access.self);
  const withSelf =
    isThroughSelf(context, access) && self.kind === "type" && self.item.kind !== "typevar"
      ? withOwnSelf(variable, declared, instance)
      : substituteSelf(
          variable,
          declared,
          self.kind === "type" ? self.item : isFunctionType(self) ? constructedType(self) : instance,
        );
  const specialized = substituteFromInstance(withSelf, owner);
  const type =
    self.kind === "type"
      ? specialized
      : eraseTypeVariables(specialized, new Set([...own, ...typeParametersOf(instance.class).map(({ id }) => id)]));
  if (variable.isClassMethod && isFunctionType(type))
    return bindMethod(context, type, asClassObject(access), owner.class, "class method of class");
  return isWrite ? type : throughDescriptor(context, type, access);
}

/** A class method of `Box` binds to `type[Box[T]]`, so that it stays generic in `T`. */
function asClassObject(access: Access): Access {
  const self = unalias(access.self);
  return isFunctionType(self) ? { ...access, self: classObjectOf(constructedType(self)) } : access;
}
