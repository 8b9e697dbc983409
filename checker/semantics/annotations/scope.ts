/** Which type variables the enclosing classes, functions and aliases have bound. */
import type { TypeVariable, TypeVariableId } from "../../types/model.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";

export interface TypeVariableScope {
  readonly parent: TypeVariableScope | undefined;
  readonly owner: "module" | "class" | "function" | "alias";
  /** The full name of what binds the variables. */
  readonly name: string;
  readonly bindings: Map<TypeVariableDefinition, TypeVariable>;
  /** Listed by a class that cannot take them. That has been reported, and they stand for `Any`. */
  refused?: readonly TypeVariableDefinition[];
}

/** The scope of a module's top level, where nothing is bound. */
export function createTypeVariableScope(): TypeVariableScope {
  return { parent: undefined, owner: "module", name: "", bindings: new Map() };
}

export function nestedScope(
  parent: TypeVariableScope,
  owner: "class" | "function" | "alias",
  name: string,
): TypeVariableScope {
  return { parent, owner, name, bindings: new Map() };
}

/** A class sees the variables of the functions around it, but not those of a class that it stands in directly. */
export function findBinding(scope: TypeVariableScope, definition: TypeVariableDefinition): TypeVariable | undefined {
  let hidesClasses = false;
  for (let current: TypeVariableScope | undefined = scope; current; current = current.parent) {
    const isClass = current.owner === "class";
    const bound = isClass && hidesClasses ? undefined : current.bindings.get(definition);
    if (bound) return bound;
    hidesClasses = isClass;
  }
  return undefined;
}

/** Whether a class around this scope has bound the variable, even one whose variables cannot be seen from here. */
export function isBoundByOuterClass(scope: TypeVariableScope, definition: TypeVariableDefinition): boolean {
  for (let current: TypeVariableScope | undefined = scope; current; current = current.parent) {
    if (current.owner === "class" && current.bindings.has(definition)) return true;
  }
  return false;
}

export function newTypeVariableId(scope: TypeVariableScope): TypeVariableId {
  return { scope: scope.name, owner: scope.owner === "module" ? "alias" : scope.owner, isInference: false };
}

export function findBindingWhere(
  scope: TypeVariableScope,
  test: (definition: TypeVariableDefinition) => boolean,
): TypeVariable | undefined {
  for (const [definition, variable] of scope.bindings) if (test(definition)) return variable;
  return scope.parent && findBindingWhere(scope.parent, test);
}
