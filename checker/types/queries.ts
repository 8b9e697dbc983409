/**
 * What is worked out about a definition when it is first asked for, so that definitions can refer to each other in any
 * order. Each query runs its step once. While the step runs, the query gives what is known so far, so a definition that
 * depends on itself does not loop.
 */
import type { CallableType, InstanceType, TupleType, Type, TypedDictType, TypeVariable } from "./model.ts";
import type {
  AbstractMember,
  AliasDefinition,
  ClassDefinition,
  ClassTraits,
  DataclassShape,
  TypedDefinition,
  VariableDefinition,
} from "./symbols.ts";

/** A variable has none until its first assignment is checked, nor have overloads until their decorators are applied. */
export function definedTypeOf<Typed extends TypedDefinition>(definition: Typed): Typed["knownType"];
export function definedTypeOf<Typed extends TypedDefinition>(
  definition: Typed | undefined,
): Typed["knownType"] | undefined;
export function definedTypeOf(definition: TypedDefinition | undefined): Type | undefined {
  definition?.pendingType?.();
  return definition?.knownType;
}

/** The signature of a property's setter. */
export function setterTypeOf(variable: VariableDefinition): CallableType | undefined {
  variable.pendingSetterType?.();
  return variable.knownSetterType;
}

export function typeParametersOf({ pending, known }: ClassDefinition | AliasDefinition): readonly TypeVariable[] {
  pending.parameters?.();
  return known.typeParameters;
}

export function targetOf({ pending, known }: AliasDefinition): Type {
  pending.target?.();
  return known.target;
}

/** `A = list`: another name for the class, whose arguments are given where it is used. */
export function isBareClassAlias({ pending, known }: AliasDefinition): boolean {
  pending.target?.();
  return known.isBareClass;
}

export function isRecursiveAlias({ pending, known }: AliasDefinition): boolean {
  pending.target?.();
  return known.isRecursive;
}

export function isProtocolClass(definition: ClassDefinition | undefined): boolean {
  definition?.pending.parameters?.();
  return definition !== undefined && definition.known.isProtocol;
}

/** Without `Generic` and `Protocol`; `[object]` if there is no other. */
export function basesOf({ pending, known }: ClassDefinition): readonly InstanceType[] {
  pending.bases?.();
  return known.bases;
}

/** For named tuples and subclasses of fixed tuples, whose instances have this type. */
export function tupleTypeOf({ pending, known }: ClassDefinition): TupleType | undefined {
  pending.bases?.();
  return known.tupleType;
}

export function typedDictTypeOf({ pending, known }: ClassDefinition): TypedDictType | undefined {
  pending.bases?.();
  return known.typedDictType;
}

export function isNamedTupleClass(definition: ClassDefinition | undefined): boolean {
  definition?.pending.bases?.();
  return definition !== undefined && definition.known.isNamedTuple;
}

/** Starts with the class itself. */
export function mroOf(definition: ClassDefinition | undefined): readonly ClassDefinition[] {
  definition?.pending.mro?.();
  return definition ? definition.known.mro : [];
}

/** It or an ancestor has a base of type `Any`, and so may have any member. */
export function hasAnyBase(definition: ClassDefinition | undefined): boolean {
  definition?.pending.mro?.();
  return definition !== undefined && definition.known.hasAnyBase;
}

export function hasBadMro({ pending, known }: ClassDefinition): boolean {
  pending.mro?.();
  return known.hasBadMro;
}

export function declaredMetaclassOf({ pending, known }: ClassDefinition): InstanceType | undefined {
  pending.metaclass?.();
  return known.declaredMetaclass;
}

/** Declared or inherited; absent when it is plain `type`. */
export function metaclassOf(definition: ClassDefinition | undefined): InstanceType | undefined {
  definition?.pending.metaclass?.();
  return definition?.known.metaclass;
}

export function hasAnyMetaclass(definition: ClassDefinition | undefined): boolean {
  definition?.pending.metaclass?.();
  return definition !== undefined && definition.known.hasAnyMetaclass;
}

export function isEnumClass(definition: ClassDefinition | undefined): boolean {
  definition?.pending.metaclass?.();
  return definition !== undefined && definition.known.isEnum;
}

/** The names in `__slots__`, with those of its bases; absent when any attribute may be set. */
export function slotNamesOf({ pending, known }: ClassDefinition): ReadonlySet<string> | undefined {
  // A dataclass may have slots made for it.
  pending.members?.();
  pending.generatedMembers?.();
  pending.slots?.();
  return known.slots;
}

export function dataclassOf(definition: ClassDefinition | undefined): DataclassShape | undefined {
  definition?.pending.members?.();
  definition?.pending.generatedMembers?.();
  return definition?.known.dataclass;
}

/** For a class made by the attrs library. The alias of a field is its name in `__init__`. */
export function attrsOf({ pending, known }: ClassDefinition): DataclassShape | undefined {
  pending.members?.();
  pending.generatedMembers?.();
  return known.attrs;
}

/** Sorted by name; inherited ones included. */
export function abstractMembersOf({ pending, known }: ClassDefinition): readonly AbstractMember[] {
  pending.abstractMembers?.();
  return known.abstractMembers;
}

/** What it is accepted as without being a subclass: `float` for `int`. */
export function ownPromotionsOf({ pending, known }: ClassDefinition): readonly InstanceType[] {
  pending.promotions?.();
  return known.promotions;
}

export function traitsOf({ pending, known }: ClassDefinition): Readonly<ClassTraits> {
  pending.traits?.();
  return known;
}
