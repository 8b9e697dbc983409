/** Finds the type variables that type expressions mention, before those are read. */
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { peekName, type Reading, resolveName } from "../annotations/reading.ts";
import { findBinding } from "../annotations/scope.ts";
import { specialName } from "../annotations/special-names.ts";
import { type NameSyntax, partsOf, type TypeSyntax } from "../annotations/type-syntax.ts";
import { paramSpecOwning } from "./uses.ts";

export interface Occurrences {
  /** In order of first mention, whether or not something has bound them, and as they were first written. */
  readonly variables: Map<TypeVariableDefinition, string>;
  /** The names that stand for nothing. */
  readonly unknown: NameSyntax[];
  mentionsSelf: boolean;
}

export function findOccurrences(reading: Reading, types: readonly TypeSyntax[], result?: TypeSyntax): Occurrences {
  const found: Occurrences = { variables: new Map(), unknown: [], mentionsSelf: false };
  const visit = (syntax: TypeSyntax, place: "parameter" | "result" | "returned callable"): void => {
    let parts = partsOf(syntax);
    if (syntax.kind === "name") {
      const definition = peekName(reading, syntax);
      const name = specialName(definition);
      if (place !== "returned callable") {
        if (!definition && !paramSpecOwning(reading, syntax)) found.unknown.push(syntax);
        if (definition?.kind === "type-variable" && !found.variables.has(definition))
          found.variables.set(definition, syntax.name);
      }
      found.mentionsSelf ||= name === "Self";
      if (name === "Literal") return;
      if (name === "Annotated") parts = parts.slice(0, 1);
      if (place === "result" && looksLikeCallable(syntax)) place = "returned callable";
    }
    for (const part of parts) visit(part, place);
  };
  for (const syntax of types) visit(syntax, "parameter");
  if (result) visit(result, "result");
  return found;
}

/** Reading a type passes over the arguments of what is undefined or malformed, but the search does not. */
export function reportUnknown(reading: Reading, { unknown }: Occurrences): void {
  for (const syntax of unknown) resolveName(reading, syntax);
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
  const occurrences = findOccurrences(reading, parameters, result);
  reportUnknown(reading, occurrences);
  return unboundAmong(reading, occurrences);
}
