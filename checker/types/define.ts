/** Makes definitions with every field at its neutral value. */
import type { Span } from "../syntax/nodes.ts";
import { createInstanceTable } from "./factory.ts";
import type { CallableType, Type } from "./model.ts";
import type {
  ClassDefinition,
  Definition,
  FunctionDefinition,
  OverloadedDefinition,
  SymbolEntry,
  SymbolTable,
  VariableDefinition,
} from "./symbols.ts";

export interface Naming {
  readonly name: string;
  readonly fullName: string;
  readonly moduleName: string;
  readonly span: Span;
}

export function memberNaming(owner: ClassDefinition, name: string, span: Span = owner.span): Naming {
  return { name, fullName: `${owner.fullName}.${name}`, moduleName: owner.moduleName, span };
}

/** Without a type, the variable waits for inference. */
export function defineVariable(naming: Naming, type?: Type, owner?: ClassDefinition): VariableDefinition {
  const { name, fullName, moduleName, span } = naming;
  return {
    kind: "variable",
    name,
    fullName,
    moduleName,
    span,
    knownType: type,
    pendingType: undefined,
    owner,
    isInferred: !type,
    isReady: Boolean(type),
    knownSetterType: undefined,
    pendingSetterType: undefined,
    isInClassBody: false,
    hasExplicitValue: false,
    isFinal: false,
    finalValue: undefined,
    isFinalUnsetInClass: false,
    finalInitializer: undefined,
    isClassVar: false,
    isAbstract: false,
    isProperty: false,
    isSettableProperty: false,
    isClassMethod: false,
    isStaticMethod: false,
    isParameter: false,
    isSelf: false,
    isCls: false,
    isLoopIndex: false,
    isMissingImport: false,
    isFromModuleGetattr: false,
    isExplicitSelfAttribute: false,
    hasInvalidPartialType: false,
  };
}

export function defineFunction(naming: Naming, type: CallableType, owner?: ClassDefinition): FunctionDefinition {
  const { name, fullName, moduleName, span } = naming;
  return {
    kind: "function",
    name,
    fullName,
    moduleName,
    span,
    knownType: type,
    pendingType: undefined,
    owner,
    isProperty: false,
    isClassMethod: false,
    isStaticMethod: false,
    isFinal: false,
    isExplicitOverride: false,
    deprecation: undefined,
    dataclassTransform: undefined,
    node: undefined,
    isAnnotated: true,
    parameterVariables: [],
    locals: undefined,
    abstractness: "concrete",
    isOverload: false,
    isDecorated: false,
    isGenerator: false,
    isCoroutine: false,
    isAwaitableCoroutine: false,
    hasTrivialBody: false,
    isTypeCheckingOnly: false,
    isConditional: false,
    isNoTypeCheck: false,
    isStandardLibrary: false,
    redefines: undefined,
  };
}

export function defineOverloaded(
  { name, fullName, moduleName, span }: Naming,
  owner?: ClassDefinition,
): OverloadedDefinition {
  return {
    kind: "overloaded",
    name,
    fullName,
    moduleName,
    span,
    knownType: undefined,
    pendingType: undefined,
    owner,
    isProperty: false,
    isClassMethod: false,
    isStaticMethod: false,
    isFinal: false,
    isExplicitOverride: false,
    deprecation: undefined,
    dataclassTransform: undefined,
    items: [],
    implementation: undefined,
  };
}

/** The class has no bases yet, and is alone in its MRO. */
export function defineClass(
  { name, fullName, moduleName, span }: Naming,
  members: SymbolTable = new Map(),
): ClassDefinition {
  const definition: ClassDefinition = {
    kind: "class",
    name,
    fullName,
    moduleName,
    span,
    node: undefined,
    instances: createInstanceTable(),
    members,
    known: {
      typeParameters: [],
      isProtocol: false,
      bases: [],
      tupleType: undefined,
      typedDictType: undefined,
      isNamedTuple: false,
      mro: [],
      hasAnyBase: false,
      hasBadMro: false,
      declaredMetaclass: undefined,
      metaclass: undefined,
      hasAnyMetaclass: false,
      isEnum: false,
      slots: undefined,
      dataclass: undefined,
      attrs: undefined,
      abstractMembers: [],
      promotions: [],
      isFinal: false,
      isRuntimeCheckable: false,
      isDisjointBase: false,
      isTypeCheckOnly: false,
      deprecation: undefined,
      dataclassTransform: undefined,
    },
    pending: {
      parameters: undefined,
      bases: undefined,
      mro: undefined,
      metaclass: undefined,
      slots: undefined,
      members: undefined,
      generatedMembers: undefined,
      abstractMembers: undefined,
      promotions: undefined,
      traits: undefined,
    },
    selfType: undefined,
    isNewType: false,
    isIntersection: false,
    isCallableSubtype: false,
    sentinel: undefined,
    ownAlias: undefined,
  };
  definition.known.mro = [definition];
  return definition;
}

export function entryOf(definition: Definition, extra?: Partial<Omit<SymbolEntry, "definition">>): SymbolEntry {
  if (!extra) return { definition, isPublic: true, isHidden: false, isImplicit: false, isGenerated: false };
  const { isPublic = true, isHidden = false, isImplicit = false, isGenerated = false } = extra;
  return { definition, isPublic, isHidden, isImplicit, isGenerated };
}
