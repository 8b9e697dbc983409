/** Attributes of an instance: methods, variables, properties, and what `__getattr__` supplies. */
import * as messages from "../../diagnostics/messages/members.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import { rowOf } from "../../relations/memory.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { AttributeExpression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { enumMembers, findMember, isInstanceOf, mapToSupertype, ownType } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, unionOf, withKnownValue } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import { Flag } from "../../types/flags.ts";
import type { CallableType, FunctionType, InstanceType, Type } from "../../types/model.ts";
import {
  basesOf,
  definedTypeOf,
  hasAnyBase,
  isEnumClass,
  isProtocolClass,
  mroOf,
  setterTypeOf,
  traitsOf,
} from "../../types/queries.ts";
import { declaredSignature, firstSignature, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import {
  freezeInferenceVariables,
  freshenNested,
  substituteFromInstance,
  substituteSelf,
} from "../../types/substitute.ts";
import type {
  ClassDefinition,
  Definition,
  FunctionDefinition,
  OverloadedDefinition,
  VariableDefinition,
} from "../../types/symbols.ts";
import type { InferenceContext } from "../context.ts";
import { warnIfDeprecated } from "../deprecation.ts";
import { typeOfDefinition } from "../expressions/references.ts";
import { enumAttributeType } from "../special/enums.ts";
import { arrayAttributeType } from "../special/ctypes.ts";
import { memberOf } from "./access.ts";
import { throughDescriptor } from "./descriptors.ts";
import { reportMissing } from "./missing.ts";
import type { Access } from "./request.ts";
import { bindMethod, isBoundByClassAlone, type Binding } from "./self-argument.ts";
import { solveCall } from "../calls/generics.ts";
import { positionalArgument } from "../calls/arguments.ts";

export function instanceMember(context: InferenceContext, instance: InstanceType, access: Access): Type {
  const { name, at } = access;
  const start = access.lookupFrom ?? instance.class;
  const found = findMember(start, name);
  if (!found) return unlistedMember(context, instance, start, access);
  const { definition } = found.entry;
  if (
    name === "__init__" &&
    access.self.kind !== "type" &&
    !access.isSuper &&
    !access.isProbe &&
    !traitsOf(start).isFinal &&
    !isFinalMethod(definition)
  ) {
    context.reporter.error(messages.INIT_ON_INSTANCE, at);
    return ANY_ERROR;
  }
  if (access.isSuper) checkSuperCall(context, definition, access);
  if (!access.isProbe)
    warnIfDeprecated(
      context,
      definition.kind === "overloaded" && definition.isProperty ? accessorOf(definition, access) : definition,
      at,
    );
  const owner = mapToSupertype(instance, found.owner);
  switch (definition.kind) {
    case "overloaded":
    case "function":
      if (definition.kind === "overloaded" && definition.isProperty)
        return variableMember(context, definition.items[0].variable, owner, access);
      return methodMember(context, definition, owner, access);
    case "decorated":
      if (access.isWrite) checkWritable(context, start, access);
      else if (isEnumClass(start) && isInstanceOf(definedTypeOf(definition.variable), "enum.member"))
        return withKnownValue(changed(instance, { knownValue: undefined }), name);
      return variableMember(context, definition.variable, owner, access);
    case "variable":
      if (access.isWrite) checkWritable(context, start, access);
      else if (isEnumClass(start) && !["name", "value"].includes(name)) {
        const member = enumAttribute(instance, definition);
        if (member) return member;
      }
      return variableMember(context, definition, owner, access);
    default:
      return typeOfDefinition(context, definition, at);
  }
}

/** Where a property has more parts than its getter, mypy only sees whether the setter is deprecated. */
function accessorOf({ items }: OverloadedDefinition, { isWrite }: Access): Definition | undefined {
  return isWrite ? items[1] : undefined;
}

function isFinalMethod(member: Definition): boolean {
  if (member.kind === "class") return traitsOf(member).isFinal;
  return member.kind === "decorated" ? member.function.isFinal : "isFinal" in member && member.isFinal;
}

/** A final attribute is assigned once, by its declaration or by `__init__` if that left it open. */
export function checkWritable(context: InferenceContext, definition: ClassDefinition, access: Access): void {
  const { name, at, isProbe } = access;
  const attribute = attributeAt(access);
  for (const ancestor of isProbe ? [] : mroOf(definition)) {
    const member = ancestor.members.get(name)?.definition;
    if (!member || !isFinalMethod(member)) continue;
    const isInitializing =
      member.kind === "variable" &&
      attribute &&
      (context.facts.references.get(attribute)?.definition === member || member.finalInitializer === attribute);
    if (!isInitializing) context.reporter.error(messages.finalAttributeAssigned(name), at);
  }
}

function checkSuperCall(context: InferenceContext, member: Definition, { name, at }: Access): void {
  if (member.kind === "overloaded" && member.isProperty) return;
  const written = member.kind === "overloaded" ? (member.implementation ?? member.items[0]) : member;
  const isOnlyOverloads = member.kind === "overloaded" && !member.implementation && !member.isProperty;
  const method = written?.kind === "decorated" ? written.function : written;
  if (
    method?.kind !== "function" ||
    !method.hasTrivialBody ||
    !method.owner ||
    context.findModule(method.moduleName)?.isStub
  )
    return;
  if (
    isOnlyOverloads
      ? method.abstractness === "abstract"
      : method.abstractness !== "concrete" || isProtocolClass(method.owner)
  )
    context.reporter.error(messages.unsafeSuper(name, method.owner.name), at);
}

export function notReady(context: InferenceContext, { name, at, isProbe }: Access): Type {
  if (!isProbe) context.statements.deferOrReport(name, at);
  return ANY_SPECIAL;
}

/** The method's own variables are kept apart from the receiver's, which inside the method may be the same ones. */
export function forReceiver(type: Type, owner: InstanceType, bind: (fresh: Type) => Type): Type {
  const isGeneric = !isFunctionType(type) || type.kind === "overloaded" || type.typeVariables.length > 0;
  const bound = substituteFromInstance(bind(isGeneric ? freshenNested(type) : type), owner);
  return isGeneric ? freezeInferenceVariables(bound) : bound;
}

function methodMember(
  context: InferenceContext,
  method: FunctionDefinition | OverloadedDefinition,
  owner: InstanceType,
  access: Access,
): Type {
  if (access.isWrite) context.reporter.error(messages.METHOD_ASSIGNED, access.at);
  const declared = declaredSignature(method);
  // Of decorated overloads, binding leaves a plain method if there is only one.
  const isSole = method.kind === "overloaded" && declared?.kind === "overloaded" && declared.items.length === 1;
  const signature =
    isSole && method.items.some(({ decorators }) => decorators.length > 0) ? declared.items[0] : declared;
  if (!signature)
    return method.kind === "overloaded" && method.items.length === 0 ? ANY_SPECIAL : notReady(context, access);
  const isStatic = method.isStaticMethod || access.name === "__new__";

  const isRepeatable = signature === definedTypeOf(method) && owner.flags & Flag.Interned;
  const row = isRepeatable ? rowOf(context.memory.boundMethods, signature.serial) : undefined;
  const known = row?.get(owner.serial);
  if (known) return known;
  const bound = forReceiver(signature, owner, (fresh) =>
    isStatic ? fresh : bindMethod(context, fresh as FunctionType, access, owner.class, bindingOf(method)),
  );
  if (row && isBoundByClassAlone(signature, owner.class)) row.set(owner.serial, bound);
  return bound;
}

function bindingOf({ isClassMethod }: FunctionDefinition | OverloadedDefinition | VariableDefinition): Binding {
  return isClassMethod ? "class method of instance" : "instance method";
}

/** Whether the class lists the variable itself, and not a decorated function of which it holds the type. */
function isListed(variable: VariableDefinition): boolean {
  return variable.owner?.members.get(variable.name)?.definition === variable;
}

/** `x: T` in a class body, which describes instances and so is never bound as a method. */
function isInstanceVariable(variable: VariableDefinition): boolean {
  return isListed(variable) && !variable.isClassVar && !variable.isInferred;
}

function variableMember(
  context: InferenceContext,
  variable: VariableDefinition,
  owner: InstanceType,
  access: Access,
): Type {
  const { name, at, isWrite } = access;
  const declared =
    (isWrite && variable.isSettableProperty ? setterTypeOf(variable) : undefined) ?? definedTypeOf(variable);
  if (!declared) return variable.isReady ? ANY_SPECIAL : notReady(context, access);
  if (declared.kind === "partial")
    return access.isProbe ? declared : context.statements.usePartialType(variable, isWrite ? "write" : "read", at);
  if (isWrite && variable.isProperty && !variable.isSettableProperty)
    context.reporter.error(messages.readOnlyProperty(name, owner.class.name), at);
  if (isWrite && variable.isClassVar) context.reporter.error(messages.classVariableAssigned(name), at);

  const entry = variable.owner?.members.get(variable.name);
  const isDecorated = entry?.definition !== variable;
  const mayBind =
    isDecorated || (variable.isInClassBody && (!isInstanceVariable(variable) || Boolean(access.isOperator)));
  const self = instanceFallback(context, access.self);
  const keepsSelf = self && access.self.kind !== "typevar" && isThroughSelf(context, access);
  const withSelf =
    mayBind && isGenericInSelf(declared)
      ? declared
      : keepsSelf
        ? withOwnSelf(variable, declared, self)
        : substituteSelf(variable, declared, access.self);
  const type = mayBind
    ? boundVariable(context, variable, withSelf, owner, access)
    : forReceiver(withSelf, owner, (fresh) => fresh);
  // A `__get__` that gave a descriptor would be asked again without end.
  const isStored =
    Boolean(entry?.isImplicit) || name === "__get__" || (isProtocolClass(owner.class) && isInstanceVariable(variable));
  const result = isStored ? type : throughDescriptor(context, type, access);
  if (owner.class.moduleName === "enum") {
    // mypy knows the member in `Color.RED.value`, but not one in a union or a `Literal[...]`.
    const { kind } = unalias(access.original);
    return kind === "union" || kind === "literal" ? result : enumAttributeType(context, access.self, name, result);
  }
  if (isWrite) return result;
  return owner.class.fullName === "_ctypes.Array"
    ? arrayAttributeType(context, owner, name, result, access.at)
    : result;
}

/** Then binding it gives `Self` its value. */
function isGenericInSelf(type: Type): boolean {
  return type.kind === "callable" && type.typeVariables.some(({ id }) => id.owner === "self");
}

/** A function stored in a class acts as a method; a property gives its getter's result. */
function boundVariable(
  context: InferenceContext,
  variable: VariableDefinition,
  declared: Type,
  owner: InstanceType,
  access: Access,
): Type {
  // `alias = getter` in a class body is a property too.
  const isProperty =
    variable.isProperty &&
    !variable.isStaticMethod &&
    (!isListed(variable) || (variable.isInferred && isFunctionType(declared)));
  const proper = unalias(declared);
  if (isProperty && proper.kind === "type") return ANY_SPECIAL;
  const called =
    isProperty && (proper.kind === "instance" || proper.kind === "unresolved")
      ? memberOf(context, proper, { ...access, name: "__call__", self: proper, original: proper, isWrite: false })
      : proper;
  const items = unionItems(called).map((each) => {
    const item = unalias(each);
    const isMethod =
      isFunctionType(item) &&
      !isClassConstructor(item) &&
      !variable.isStaticMethod &&
      !firstSignature(item).definition?.isStaticMethod &&
      (isProperty || !firstSignature(item).isBound);

    if (isFunctionType(item) && access.isWrite && !isProperty && !isClassConstructor(item))
      context.reporter.error(messages.METHOD_ASSIGNED, access.at);
    const bound = forReceiver(item, owner, (fresh) =>
      isMethod ? bindMethod(context, fresh as FunctionType, access, owner.class, bindingOf(variable)) : fresh,
    );
    if (!isProperty || !isFunctionType(bound)) return bound;
    const accessor = firstSignature(bound);
    return access.isWrite && setterTypeOf(variable) ? settableType(context, accessor, access) : accessor.returnType;
  });
  return unionOf(items);
}

/** A generic setter is solved for the value. Whether that fits is left for the assignment to say. */
function settableType(context: InferenceContext, setter: CallableType, { value, at }: Access): Type {
  const solved =
    value && setter.typeVariables.length > 0
      ? solveCall(context, setter, { args: [positionalArgument(value)], at })
      : setter;
  return solved.parameters[0]?.type ?? ANY_ERROR;
}

function hookOf(
  context: InferenceContext,
  instance: InstanceType,
  start: ClassDefinition,
  name: string,
  access: Access,
): Type | undefined {
  const found = findMember(start, name);
  if (!found || basesOf(found.owner).length === 0) return undefined;
  const { definition } = found.entry;
  if (definition.kind === "variable") return undefined;
  return unalias(instanceMember(context, instance, { ...access, name, isWrite: false, isSuper: false }));
}

function unlistedMember(
  context: InferenceContext,
  instance: InstanceType,
  start: ClassDefinition,
  access: Access,
): Type {
  const { name, isWrite } = access;
  const extra = instance.extraAttributes;
  // The __getattr__ of ModuleType is there for modules whose members are not known.
  if (!access.isOperator && !access.module && !(extra?.moduleName && access.isProbe)) {
    for (const hookName of isWrite ? ["__setattr__"] : ["__getattribute__", "__getattr__"]) {
      const hook = hookOf(context, instance, start, hookName, access);
      if (hook?.kind === "callable") {
        const type = isWrite ? hook.parameters.at(-1)?.type : hook.returnType;
        if (type) return type;
      } else if (hook?.kind === "overloaded") {
        if (!isWrite) return hook;
      } else if (hook && !isWrite) return hook;
    }
  }
  const known = extra?.moduleName && !access.isProbe ? undefined : extra?.types.get(name);
  if (known) return known;
  if (hasAnyBase(start)) return ANY_SPECIAL;
  if (!access.isSuper) return reportMissing(context, instance, access);
  context.reporter.error(messages.undefinedInSuperclass(name), access.at);
  return ANY_ERROR;
}

function attributeAt({ at }: Access): AttributeExpression | undefined {
  return "kind" in at && at.kind === "attribute" ? (at as AttributeExpression) : undefined;
}

/** Whether the access is written `self.name`, `cls.name` or `super().name`. */
export function isThroughSelf(context: InferenceContext, access: Access): boolean {
  const attribute = attributeAt(access);
  const receiver = attribute && definitionOf(context.facts, attribute.object);
  return Boolean(access.isSuper) || (receiver?.kind === "variable" && Boolean(receiver.isSelf || receiver.isCls));
}

/** Inside its class, an attribute of type `Self` may belong to any subclass, and so stays `Self`. */
export function withOwnSelf(variable: VariableDefinition, type: Type, { class: definition }: InstanceType): Type {
  const inherited = variable.owner?.selfType;
  const own = definition.selfType ?? (inherited && changed(inherited, { bound: ownType(definition) }));
  return own ? substituteSelf(variable, type, own) : type;
}

/** A member of an enum is a literal of it, and a `nonmember` is what it wraps. */
export function enumAttribute(instance: InstanceType, variable: VariableDefinition): Type | undefined {
  const { owner, name } = variable;
  const type = definedTypeOf(variable);
  if (owner && isEnumClass(owner) && enumMembers(owner).includes(name))
    return withKnownValue(changed(instance, { knownValue: undefined }), name);
  return type?.kind === "instance" && type.class.fullName === "enum.nonmember" ? type.args[0] : undefined;
}
