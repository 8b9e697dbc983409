/** Reads `Literal[...]`. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, instanceOf, literalOf, NONE, unionOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { isEnumClass } from "../../types/queries.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import { readType } from "../dispatch.ts";
import { type Reading, reject, resolveName } from "./reading.ts";
import { LITERAL_VALUE_SLOT } from "./slots.ts";
import { specialName } from "./special-names.ts";
import type { NameSyntax, TypeSyntax } from "./type-syntax.ts";

/** The values that one parameter contributes, or why it has none. */
type Outcome = readonly Type[] | "invalid" | "expression" | { readonly wrongType: string };

export function readLiteral(reading: Reading, { args, at }: NameSyntax): Type {
  if (args.length === 0) return reject(reading, messages.LITERAL_NEEDS_ARGUMENT, at);
  const items: Type[] = [];
  for (const [index, argument] of args.entries()) {
    const outcome = readValues(reading, argument);
    if (outcome === "invalid") return reject(reading, messages.invalidLiteral(index + 1), at);
    if (outcome === "expression") return reject(reading, messages.LITERAL_OF_EXPRESSION, at);
    if ("wrongType" in outcome) return reject(reading, messages.literalOfWrongType(index + 1, outcome.wrongType), at);
    if (outcome.includes(ANY_ERROR)) return ANY_ERROR;
    items.push(...outcome);
  }
  return unionOf(items);
}

function readValues(reading: Reading, syntax: TypeSyntax): Outcome {
  const { library } = reading.context;
  switch (syntax.kind) {
    case "none":
      return [NONE];
    case "quoted":
      return [literalOf(syntax.text, library.instanceNamed("builtins.str"))];
    case "constant":
      if (syntax.value === undefined) return { wrongType: syntax.className };
      return [literalOf(syntax.value, library.instanceNamed(`builtins.${syntax.className}`))];
    case "invalid":
      return "expression";
    case "name":
      return readNamedValues(reading, syntax);
    case "union":
      return allValues(syntax.items.map((item) => readValues(reading, item)));
    default:
      return "invalid";
  }
}

function readNamedValues(reading: Reading, syntax: NameSyntax): Outcome {
  const definition = resolveName(reading, syntax);
  if (!definition) return [ANY_ERROR];
  if (definition.kind === "variable" && definition.owner && isEnumMember(definition)) {
    return [literalOf(definition.name, instanceOf(definition.owner))];
  }
  const isValue = definition.kind !== "class" && definition.kind !== "alias" && !specialName(definition);
  if (isValue) for (const argument of syntax.args) readType(reading, argument);
  if (isValue) return definition.kind === "variable" && definition.isMissingImport ? { wrongType: "Any" } : "invalid";
  return valuesIn(readType(reading, syntax, LITERAL_VALUE_SLOT));
}

function valuesIn(type: Type): Outcome {
  const proper = unalias(type);
  switch (proper.kind) {
    case "literal":
    case "none":
      return [proper];
    case "any":
      return proper.origin === "error" ? [ANY_ERROR] : { wrongType: "Any" };
    case "union":
      return allValues(proper.items.map(valuesIn));
    default:
      return "invalid";
  }
}

function allValues(outcomes: readonly Outcome[]): Outcome {
  const values: Type[] = [];
  for (const outcome of outcomes) {
    if (typeof outcome === "string" || "wrongType" in outcome) return outcome;
    values.push(...outcome);
  }
  return values;
}

/** As far as can be told before the type of its value is inferred. */
export function isEnumMember({ owner, name, hasExplicitValue }: VariableDefinition): boolean {
  const isReserved = name.startsWith("__") || (name.length > 1 && name.startsWith("_") && name.endsWith("_"));
  return Boolean(isEnumClass(owner) && hasExplicitValue && !isReserved);
}
