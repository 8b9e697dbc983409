/** Finds the type variables that type expressions mention, before those are read. */
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { paramSpecOwning } from "../annotations/named.ts";
import { peekName, type Reading, resolveName } from "../annotations/reading.ts";
import { findBinding } from "../annotations/scope.ts";
import { specialName } from "../annotations/special-names.ts";
import { type NameSyntax, partsOf, type TypeSyntax } from "../annotations/type-syntax.ts";

export interface Occurrences {
  /** In order of first mention, whether or not something has bound them, and as they were first written. */
  readonly variables: Map<TypeVariableDefinition, string>;
  mentionsSelf: boolean;
}

/** It also reports undefined names among the arguments of something unknown, which reading passes over. */
export function findOccurrences(reading: Reading, types: readonly TypeSyntax[], result?: TypeSyntax): Occurrences {
  const found: Occurrences = { variables: new Map(), mentionsSelf: false };
  const visit = (
    syntax: TypeSyntax,
    place: "parameter" | "result" | "returned callable",
    { isUnread = false } = {},
  ): void => {
    let parts = partsOf(syntax);
    if (syntax.kind === "name") {
      const find = isUnread && !paramSpecOwning(reading, syntax) ? resolveName : peekName;
      const definition = find(reading, syntax);
      const name = specialName(definition);
      if (definition?.kind === "type-variable" && place !== "returned callable" && !found.variables.has(definition))
        found.variables.set(definition, syntax.name);
      isUnread ||= !definition || name === "Any" || name === "Unpack" || (definition.kind === "variable" && !name);
      found.mentionsSelf ||= name === "Self";
      if (name === "Literal") return;
      if (name === "Annotated") parts = parts.slice(0, 1);
      if (place === "result" && looksLikeCallable(syntax)) place = "returned callable";
    }
    for (const part of parts) visit(part, place, { isUnread });
  };
  for (const syntax of types) visit(syntax, "parameter");
  if (result) visit(result, "result");
  return found;
}

/** A variable that only a returned `Callable[[T], T]` mentions belongs to that callable. */
function looksLikeCallable({ args }: NameSyntax): boolean {
  return args.length > 0 && (args[0].kind === "list" || args[0].kind === "ellipsis");
}

export function unboundAmong({ context }: Reading, { variables }: Occurrences): TypeVariableDefinition[] {
  return [...variables.keys()].filter((definition) => !findBinding(context.typeVariables, definition));
}

export function freeVariablesOfSignature(
  reading: Reading,
  parameters: readonly TypeSyntax[],
  result?: TypeSyntax,
): TypeVariableDefinition[] {
  return unboundAmong(reading, findOccurrences(reading, parameters, result));
}
