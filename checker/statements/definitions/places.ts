/** The three forms that a `def` takes, and where messages about each are reported. */
import type { Span } from "../../syntax/nodes.ts";
import type { DecoratedDefinition, FunctionDefinition, OverloadedDefinition } from "../../types/symbols.ts";

export type FunctionLike = FunctionDefinition | DecoratedDefinition | OverloadedDefinition;

/** Each `def` that it is made of, the implementation of overloads last. */
export function functionsOf(definition: FunctionLike): FunctionDefinition[] {
  if (definition.kind === "function") return [definition];
  if (definition.kind === "decorated") return [definition.function];
  const { items, implementation } = definition;
  return [...items, ...(implementation ? [implementation] : [])].flatMap(functionsOf);
}

/** The whole definition, from its first decorator. */
export function placeOf(definition: FunctionLike): Span {
  return (definition.kind === "function" ? definition.node : undefined) ?? definition.span;
}

/** As `placeOf`, but from `def` if the definition has only one. */
export function signaturePlaceOf(definition: FunctionLike): Span {
  return placeOf(definition.kind === "decorated" ? definition.function : definition);
}

/** A decorated method that is repeated at once leaves its name without a signature. Only its last body is checked. */
export function isVoided({ owner, name }: FunctionDefinition): boolean {
  const member = owner?.members.get(name)?.definition;
  return member?.kind === "overloaded" && member.items.length === 0;
}
