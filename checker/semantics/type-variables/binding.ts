/** Binds type variables in a class, function or alias: each gets a copy with an identity of its own. */
import { ANY_ERROR } from "../../types/construct.ts";
import { changed, complete } from "../../types/factory.ts";
import type { Type, TypeVariable, TypeVariableId } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { substitute } from "../../types/substitute.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { typeVariablesIn } from "../../types/traverse.ts";
import { findBindingWhere, newTypeVariableId, type TypeVariableScope } from "../annotations/scope.ts";
import { outlineOf, whenDetailed } from "./definition.ts";

/** Messages call a variable what its owner calls it, such as `t.AnyStr`. */
type Spellings = ReadonlyMap<TypeVariableDefinition, string>;

/** Reads no bound or default, so that a class can have its parameters before one of them mentions it. */
export function bindOutlines(
  scope: TypeVariableScope,
  definitions: readonly TypeVariableDefinition[],
  spellings?: Spellings,
): TypeVariable[] {
  return definitions.map((definition) => {
    const variable = changed(outlineOf(definition), {
      id: newTypeVariableId(scope),
      name: spellings?.get(definition) ?? definition.name,
    });
    scope.bindings.set(definition, variable);
    return variable;
  });
}

/** Fills in bounds and defaults. A default that mentions a variable not bound before it becomes `Any`. */
export function completeBindings(scope: TypeVariableScope, onOutOfScope?: (variable: TypeVariable) => void): void {
  const earlier = new Set<TypeVariableId>();
  for (const [definition, variable] of scope.bindings) {
    const visible = new Set(earlier);
    earlier.add(variable.id);
    whenDetailed(definition, () => {
      const { id, name } = variable;
      const declared = definedTypeOf(definition);
      const fallback = declared.default && rebound(scope, declared.default, visible);
      if (declared.default && !fallback) onOutOfScope?.(variable);
      complete(variable, changed(declared, { id, name, default: declared.default && (fallback ?? ANY_ERROR) }));
    });
  }
}

export function bindFreeVariables(
  scope: TypeVariableScope,
  definitions: readonly TypeVariableDefinition[],
  spellings?: Spellings,
): TypeVariable[] {
  const variables = bindOutlines(scope, definitions, spellings);
  completeBindings(scope);
  return variables;
}

function rebound(scope: TypeVariableScope, fallback: Type, earlier: ReadonlySet<TypeVariableId>): Type | undefined {
  const substitution = new Map<TypeVariableId, Type>();
  for (const { id } of typeVariablesIn(fallback)) {
    const bound = findBindingWhere(scope, (definition) => outlineOf(definition).id === id);
    const isOwn = bound && [...scope.bindings.values()].includes(bound);
    if (bound && (!isOwn || earlier.has(bound.id))) substitution.set(id, bound);
    else if (id.scope === "") return undefined;
  }
  return substitution.size === 0 ? fallback : substitute(fallback, substitution);
}
