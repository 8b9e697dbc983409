/** The scope that holds the PEP 695 type parameters of a class, a function or an alias. */
import { repeatedTypeParameter } from "../../diagnostics/messages/names.ts";
import type { ClassStatement, FunctionStatement, TypeAliasStatement } from "../../syntax/nodes.ts";
import { entryOf } from "../../types/define.ts";
import type { SemanticContext } from "../context.ts";
import { declareTypeParameters } from "../type-variables/parameters.ts";
import { createScope, type Scope } from "./scope.ts";

export function withTypeParameters(
  context: SemanticContext,
  owner: FunctionStatement | ClassStatement | TypeAliasStatement,
  ownerName: string,
): SemanticContext {
  if (owner.typeParameters.length === 0) return context;
  const scope = createScope("type-parameters", context.scope, context.resolution);
  const inner = { ...context, scope };
  const inBrackets = owner.kind === "class" && context.enclosingFunction ? { ...inner, hidesLocalsFrom: owner } : inner;

  for (const definition of declareTypeParameters(inBrackets, owner.typeParameters, ownerName, owner.kind)) {
    if (isTypeParameter(scope, definition.name)) context.reporter.error(repeatedTypeParameter(definition.name), owner);
    if (!scope.names.has(definition.name)) scope.names.set(definition.name, entryOf(definition));
  }
  return inner;
}

function isTypeParameter(innermost: Scope, name: string): boolean {
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) {
    if (scope.kind === "type-parameters" && scope.names.has(name)) return true;
  }
  return false;
}
