/** Questions about a class: its members, its ancestors, and the type of its instances. */
import { unalias } from "./aliases.ts";
import { ANY_SPECIAL, ANY_UNANNOTATED, instanceOf, unionOf } from "./construct.ts";
import { anyArgumentFor, eraseTypeVariables } from "./erase.ts";
import { changed } from "./factory.ts";
import type { InstanceType, TupleType, Type } from "./model.ts";
import {
  basesOf,
  definedTypeOf,
  hasAnyBase,
  isProtocolClass,
  mroOf,
  tupleTypeOf,
  typeParametersOf,
} from "./queries.ts";
import { bindArguments, substituteList, substituteFromInstance } from "./substitute.ts";
import type { ClassDefinition, Definition, SymbolEntry } from "./symbols.ts";
import { variadicArguments, unpackIndex, variadicItemType } from "./variadic.ts";

export interface FoundMember {
  readonly entry: SymbolEntry;
  readonly owner: ClassDefinition;
}

export function findMember(definition: ClassDefinition, name: string): FoundMember | undefined {
  const mro = mroOf(definition);
  for (let index = 0; index < mro.length; index++) {
    const entry = mro[index].members.get(name);
    if (entry) return { entry, owner: mro[index] };
  }
  return undefined;
}

export function hasMember(definition: ClassDefinition, name: string): boolean {
  const mro = mroOf(definition);
  for (let index = 0; index < mro.length; index++) if (mro[index].members.has(name)) return true;
  return false;
}

export function hasBase(definition: ClassDefinition, fullName: string): boolean {
  const mro = mroOf(definition);
  for (let index = 0; index < mro.length; index++) if (mro[index].fullName === fullName) return true;
  return false;
}

export function isSubclass(definition: ClassDefinition, base: ClassDefinition): boolean {
  return mroOf(definition).includes(base);
}

/** A class with an `Any` base may be one. */
export function isMetaclass(definition: ClassDefinition): boolean {
  return hasBase(definition, "builtins.type") || hasAnyBase(definition);
}

/** Whether it is an instance of exactly one of these classes. */
export function isInstanceOf(type: Type | undefined, ...fullNames: string[]): boolean {
  const proper = unalias(type);
  return proper?.kind === "instance" && fullNames.includes(proper.class.fullName);
}

export function isObject(type: Type): boolean {
  return type.kind === "instance" && type.class.fullName === "builtins.object";
}

/** `C[T]` for `class C[T]`. */
export function ownInstance(definition: ClassDefinition): InstanceType {
  const parameters = typeParametersOf(definition);
  return instanceOf(definition, parameters.length > 0 ? parameters.map(variadicArguments) : undefined);
}

/** The type of `self`: like `ownInstance`, but a tuple for a named tuple. */
export function ownType(definition: ClassDefinition): InstanceType | TupleType {
  const instance = ownInstance(definition);
  const tuple = tupleTypeOf(definition);
  return tuple ? changed(tuple, { fallback: instance }) : instance;
}

export function instanceWithAnyArguments(definition: ClassDefinition): InstanceType {
  return instanceOf(
    definition,
    typeParametersOf(definition).map((parameter) => anyArgumentFor(parameter, ANY_SPECIAL)),
  );
}

export function typeWithAnyArguments(definition: ClassDefinition): InstanceType | TupleType {
  const instance = instanceWithAnyArguments(definition);
  const tuple = tupleTypeOf(definition);
  if (!tuple) return instance;
  const ids = new Set(typeParametersOf(definition).map((parameter) => parameter.id));
  const erased = eraseTypeVariables(tuple, ids);
  return erased.kind === "tuple" ? changed(erased, { fallback: instance }) : instance;
}

/** Names that a protocol's body may define without asking them of its implementations. */
const NOT_PROTOCOL_MEMBERS = new Set([
  "__abstractmethods__",
  "__annotations__",
  "__class_getitem__",
  "__dict__",
  "__doc__",
  "__init__",
  "__module__",
  "__new__",
  "__slots__",
  "__subclasshook__",
  "__weakref__",
]);

/** Sorted, as messages list them. */
export function protocolMembers(definition: ClassDefinition): string[] {
  const names = new Set<string>();
  for (const ancestor of mroOf(definition)) {
    if (!isProtocolClass(ancestor)) continue;
    for (const name of ancestor.members.keys()) {
      if (NOT_PROTOCOL_MEMBERS.has(name)) continue;
      const kind = ancestor.members.get(name)?.definition.kind;
      if (kind && kind !== "alias" && kind !== "type-variable" && kind !== "module") names.add(name);
    }
  }
  return [...names].sort();
}

/** In the order of definition. */
export function enumMembers(definition: ClassDefinition): string[] {
  return [...definition.members.keys()].filter((name) => hasEnumMember(definition, name));
}

export function hasEnumMember(definition: ClassDefinition, name: string): boolean {
  const isReserved = name.startsWith("__") || (name.length > 1 && name.startsWith("_") && name.endsWith("_"));
  const entry = isReserved ? undefined : definition.members.get(name);
  return entry?.isImplicit === false && isEnumMember(entry.definition);
}

function isEnumMember(member: Definition | undefined): boolean {
  if (member?.kind === "class") return true;
  if (member?.kind === "decorated") return isInstanceOf(definedTypeOf(member.variable), "enum.member");
  if (member?.kind !== "variable" || !member.hasExplicitValue) return false;
  const type = unalias(definedTypeOf(member));
  if (type?.kind === "callable") return Boolean(type.isBound);
  if (type?.kind === "overloaded") return Boolean(type.items[0].isBound);
  return !isInstanceOf(type, "enum.nonmember");
}

/** `list[int]` seen as a `Sequence` is `Sequence[int]`. The arguments are `Any` if it is no ancestor. */
export function mapToSupertype(instance: InstanceType, base: ClassDefinition): InstanceType {
  if (instance.class === base) return instance;
  return typeParametersOf(base).length === 0 ? instanceOf(base) : climbTo(base, instance);
}

function climbTo(base: ClassDefinition, instance: InstanceType): InstanceType {
  let current = instance;
  while (current.class !== base) {
    const next = basesOf(current.class).find((each) => isSubclass(each.class, base));
    if (!next)
      return instanceOf(
        base,
        typeParametersOf(base).map((each) => anyArgumentFor(each, ANY_UNANNOTATED)),
      );
    const isVariadic =
      next.class.fullName === "builtins.tuple" && unpackIndex(tupleTypeOf(current.class)?.items ?? []) >= 0;
    current = isVariadic ? variadicTupleBase(current, next) : (substituteFromInstance(next, current) as InstanceType);
  }
  return current;
}

/** The items of a `class Shape(tuple[*Ts])` are known only once `Ts` is. */
function variadicTupleBase(instance: InstanceType, base: InstanceType): InstanceType {
  const items = substituteList(
    tupleTypeOf(instance.class)?.items ?? [],
    bindArguments(typeParametersOf(instance.class), instance.args),
  );
  return instanceOf(base.class, [
    unionOf(items.map((item) => (item.kind === "unpack" ? variadicItemType(item) : item))),
  ]);
}

/** A member's type as declared in `base`, in terms of the type parameters of `subclass`. */
export function inheritedType(type: Type, subclass: ClassDefinition, base: ClassDefinition): Type {
  return substituteFromInstance(type, mapToSupertype(ownInstance(subclass), base));
}
