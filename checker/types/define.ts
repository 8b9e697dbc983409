/** Makes definitions with every field at its neutral value. */
import type { Span } from "../syntax/nodes.ts";
import type { CallableType, Type } from "./model.ts";
import type { ClassDefinition, Definition, FunctionDefinition, SymbolEntry, VariableDefinition } from "./symbols.ts";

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
  return { kind: "variable", name, fullName, moduleName, span, type, owner, isInferred: !type, isReady: Boolean(type) };
}

export function defineFunction(naming: Naming, type: CallableType, owner?: ClassDefinition): FunctionDefinition {
  const { name, fullName, moduleName, span } = naming;
  return {
    kind: "function",
    name,
    fullName,
    moduleName,
    span,
    owner,
    node: undefined,
    type,
    isAnnotated: true,
    parameterVariables: [],
    locals: undefined,
    abstractness: "concrete",
  };
}

/** The class has no bases yet, and is alone in its MRO. */
export function defineClass({ name, fullName, moduleName, span }: Naming): ClassDefinition {
  const definition: ClassDefinition = {
    kind: "class",
    name,
    fullName,
    moduleName,
    span,
    node: undefined,
    members: new Map(),
    typeParameters: [],
    bases: [],
    mro: [],
    declaredMetaclass: undefined,
    metaclass: undefined,
    selfType: undefined,
    tupleType: undefined,
    typedDictType: undefined,
    promotions: [],
    abstractMembers: [],
    slots: undefined,
  };
  definition.mro = [definition];
  return definition;
}

export function entryOf(definition: Definition, extra: Partial<Omit<SymbolEntry, "definition">> = {}): SymbolEntry {
  const { isPublic = true, isHidden = false, isImplicit = false, isGenerated = false } = extra;
  return { definition, isPublic, isHidden, isImplicit, isGenerated };
}
