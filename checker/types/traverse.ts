/** Walks the parts of a type. */
import { classObjectOf, typeFormOf, unionOf, withArguments, withParameterType } from "./construct.ts";
import { changed, withSignature } from "./factory.ts";
import { Flag } from "./flags.ts";
import type { AnyType, CallableType, InstanceType, Parameter, Type, TypedDictItem, TypeVariable } from "./model.ts";
import { targetOf, typeParametersOf } from "./queries.ts";
import type { AliasDefinition } from "./symbols.ts";

const NO_TYPES: readonly Type[] = [];

export function isTypeVariable(type: Type): type is TypeVariable {
  return type.kind === "typevar" || type.kind === "paramspec" || type.kind === "typevartuple";
}

/** The types directly inside it. Neither a variable's bound nor an alias's target is among them. */
export function childrenOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "instance":
    case "alias":
    case "unresolved":
      return type.args;
    case "union":
    case "overloaded":
      return type.items;
    case "tuple":
      return type.fallback.class.fullName === "builtins.tuple" ? type.items : [type.fallback, ...type.items];
    case "typeddict":
      return [...[...type.items.values()].map((item) => item.type), ...type.fallback.args];
    case "callable":
      return [...typesOf(type.parameters), type.typeGuard ?? type.typeIs ?? type.returnType];
    case "parameters":
      return typesOf(type.parameters);
    case "paramspec":
      return typesOf(type.prefix);
    case "type":
      return [type.item];
    case "unpack":
      return [type.type];
    default:
      return NO_TYPES;
  }
}

function typesOf(parameters: readonly Parameter[]): Type[] {
  return parameters.map((parameter) => parameter.type);
}

/** Whether it or any part of it passes the test. The target of each alias is searched once. */
export function someType(type: Type, test: (part: Type) => boolean): boolean {
  if (type.flags & Flag.Alias) return someUnfolded(type, test);
  if (test(type)) return true;
  const children = childrenOf(type);
  for (let index = 0; index < children.length; index++) if (someType(children[index], test)) return true;
  return false;
}

function someUnfolded(type: Type, test: (part: Type) => boolean): boolean {
  let seen: Set<AliasDefinition> | undefined;
  const visit = (part: Type, hidden?: readonly TypeVariable[]): boolean => {
    if (hidden && isTypeVariable(part) && hidden.some((parameter) => parameter.id === part.id)) return false;
    if (test(part)) return true;
    for (const child of childrenOf(part)) if (visit(child, hidden)) return true;
    if (part.kind !== "alias" || seen?.has(part.alias)) return false;
    (seen ??= new Set()).add(part.alias);
    return visit(targetOf(part.alias), typeParametersOf(part.alias));
  };
  return visit(type);
}

/** Every occurrence, in order, repeats included. */
export function typeVariablesIn(type: Type): TypeVariable[] {
  const found: TypeVariable[] = [];
  const visit = (part: Type): void => {
    if (!(part.flags & Flag.Variable)) return;
    if (isTypeVariable(part)) found.push(part);
    childrenOf(part).forEach(visit);
  };
  visit(type);
  return found;
}

function hasPart(type: Type, flag: number, test: (part: Type) => boolean): boolean {
  if (!(type.flags & flag)) return false;
  if (test(type)) return true;
  const children = childrenOf(type);
  for (let index = 0; index < children.length; index++) if (hasPart(children[index], flag, test)) return true;
  return false;
}

const isErased = (type: Type): boolean => type.kind === "erased";
const isAlias = (type: Type): boolean => type.kind === "alias";

export function hasTypeVariables(type: Type): boolean {
  return hasPart(type, Flag.Variable, isTypeVariable);
}

export function hasErasedPart(type: Type): boolean {
  return hasPart(type, Flag.Erased, isErased);
}

export function hasRecursiveAlias(type: Type): boolean {
  return hasPart(type, Flag.Alias, isAlias);
}

/** The items of a TypedDict, and the target of an alias, answer for themselves where they are defined. */
function hasAnyThat(type: Type, test: (any: AnyType) => boolean): boolean {
  if (type.kind === "any") return test(type);
  if (type.kind === "typevar") return [type.bound, ...type.values].some((part) => hasAnyThat(part, test));
  return type.kind !== "typeddict" && childrenOf(type).some((child) => hasAnyThat(child, test));
}

/** An `Any` that only stands in for a special form does not count. */
export function hasAny(type: Type): boolean {
  return someType(type, (part) => {
    if (part.kind === "typevar") return [part.bound, ...part.values].some(hasAny);
    return part.kind === "any" && part.origin !== "special-form";
  });
}

export function hasUnimportedAny(type: Type): boolean {
  return hasAnyThat(type, (any) => any.origin === "unimported");
}

export function hasExplicitAny(type: Type): boolean {
  return hasAnyThat(type, (any) => any.origin === "explicit");
}

type Transform = (part: Type) => Type;

/** The same list if nothing changes, so that untouched types keep their identity. */
export function mapShared<T>(items: readonly T[], transform: (item: T) => T): readonly T[] {
  let copy: T[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = transform(items[index]);
    if (item !== items[index]) (copy ??= items.slice())[index] = item;
  }
  return copy ?? items;
}

export function mapParameters(parameters: readonly Parameter[], transform: Transform): readonly Parameter[] {
  let copy: Parameter[] | undefined;
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index];
    const type = transform(parameter.type);
    if (type !== parameter.type) (copy ??= parameters.slice())[index] = withParameterType(parameter, type);
  }
  return copy ?? parameters;
}

/** The signature with these parameters, and with everything that it gives back transformed. */
export function mapResults(type: CallableType, parameters: readonly Parameter[], transform: Transform): CallableType {
  const returnType = transform(type.returnType);
  const typeGuard = type.typeGuard && transform(type.typeGuard);
  const typeIs = type.typeIs && transform(type.typeIs);
  const constructs = type.constructs && transform(type.constructs);
  if (typeGuard !== type.typeGuard || typeIs !== type.typeIs || constructs !== type.constructs)
    return changed(type, { parameters, returnType, typeGuard, typeIs, constructs });
  const isSame = parameters === type.parameters && returnType === type.returnType;
  return isSame ? type : withSignature(type, parameters, type.typeVariables, returnType);
}

/** Rebuilds it from its transformed children. The transform does its own recursion. */
export function mapChildren(type: Type, transform: Transform): Type {
  switch (type.kind) {
    case "instance":
    case "alias":
    case "unresolved": {
      const args = mapShared(type.args, transform);
      if (args === type.args) return type;
      return type.kind === "instance" ? withArguments(type, args) : changed(type, { args });
    }
    case "union": {
      const items = mapShared(type.items, transform);
      return items === type.items ? type : unionOf(items);
    }
    case "overloaded": {
      const items = mapShared(type.items, (item) => transform(item) as CallableType);
      return items === type.items ? type : changed(type, { items });
    }
    case "tuple": {
      const items = mapShared(type.items, transform);
      const fallback = mapChildren(type.fallback, transform) as InstanceType;
      return items === type.items && fallback === type.fallback ? type : changed(type, { items, fallback });
    }
    case "typeddict": {
      const before = [...type.items];
      const after = mapShared(before, (entry): [string, TypedDictItem] => {
        const itemType = transform(entry[1].type);
        return itemType === entry[1].type ? entry : [entry[0], { ...entry[1], type: itemType }];
      });
      const fallback = mapChildren(type.fallback, transform) as InstanceType;
      return after === before && fallback === type.fallback ? type : changed(type, { items: new Map(after), fallback });
    }
    case "callable":
      return mapResults(type, mapParameters(type.parameters, transform), transform);
    case "parameters": {
      const parameters = mapParameters(type.parameters, transform);
      return parameters === type.parameters ? type : changed(type, { parameters });
    }
    case "paramspec": {
      const prefix = mapParameters(type.prefix, transform);
      return prefix === type.prefix ? type : changed(type, { prefix });
    }
    case "type": {
      const item = transform(type.item);
      if (item === type.item) return type;
      return type.isTypeForm ? typeFormOf(item) : classObjectOf(item);
    }
    case "unpack": {
      const inner = transform(type.type);
      return inner === type.type ? type : changed(type, { type: inner });
    }
    default:
      return type;
  }
}
