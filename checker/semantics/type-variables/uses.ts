/** Reads a type variable where it stands in a type. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import * as generics from "../../diagnostics/messages/generics.ts";
import { nameNotDefined } from "../../diagnostics/messages/names.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { makeType } from "../../types/factory.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { peekName, type Reading, reject } from "../annotations/reading.ts";
import { findBinding } from "../annotations/scope.ts";
import type { Slot } from "../annotations/slots.ts";
import type { NameSyntax, TypeSyntax } from "../annotations/type-syntax.ts";
import { readType } from "../dispatch.ts";
import { lookupDotted } from "../lookup.ts";
import { startOf } from "../scopes/positions.ts";
import { formOf, kindOf } from "./definition.ts";

/** The `P` of `P.anything`. */
export function paramSpecOwning(
  { context }: Reading,
  { reference, at }: NameSyntax,
): TypeVariableDefinition | undefined {
  if (reference.kind !== "attribute") return undefined;
  const owner = lookupDotted(context, reference.object, { silent: true, at });
  return owner?.kind === "type-variable" && kindOf(owner) === "paramspec" ? owner : undefined;
}

export function readTypeVariable(
  reading: Reading,
  syntax: NameSyntax,
  definition: TypeVariableDefinition,
  slot: Slot,
): Type {
  const variable = boundVariable(reading, syntax, definition);
  if (variable.kind === "typevartuple") return reject(reading, generics.needsUnpack(syntax.name), syntax.at);
  if (variable.kind === "paramspec" && slot.parameters === "none") {
    return reject(reading, messages.paramSpecMisplaced(syntax.name), startOf(syntax.at));
  }
  return variable;
}

/** The operand of an unpack, if it names a TypeVarTuple. */
export function readTypeVarTuple(reading: Reading, syntax: TypeSyntax): Type | undefined {
  if (syntax.kind === "quoted") return readTypeVarTuple(reading, syntax.content);
  if (syntax.kind !== "name") return undefined;
  const definition = peekName(reading, syntax);
  if (definition?.kind !== "type-variable" || kindOf(definition) !== "typevartuple") return undefined;
  return boundVariable(reading, syntax, definition);
}

function boundVariable(reading: Reading, syntax: NameSyntax, definition: TypeVariableDefinition): Type {
  const { name, at } = syntax;
  const { alias, context } = reading;
  const variable = findBinding(context.typeVariables, definition);
  if (alias && !context.typeVariables.bindings.has(definition)) {
    if (alias.declaredBy === "type statement") return reject(reading, generics.notDeclared([name]), at);
    if (variable) return reject(reading, generics.boundVariableInAlias(name), at);
    if (alias.declaredBy) return reject(reading, generics.notInTypeParams(formOf(definition), name), at);
  }
  if (!variable && reading.defaultOf) return definedTypeOf(definition);
  if (!variable && context.typeVariables.refused?.includes(definition)) return ANY_ERROR;
  if (!variable) return rejectUnbound(reading, syntax, definition);
  if (syntax.args.length > 0) reject(reading, generics.variableWithArguments(name), at);
  return variable;
}

function rejectUnbound(reading: Reading, syntax: NameSyntax, definition: TypeVariableDefinition): Type {
  if (reading.context.allowsUnboundVariables)
    return kindOf(definition) === "typevar" ? unresolved(reading, syntax) : ANY_ERROR;
  if (kindOf(definition) !== "typevar")
    return reject(reading, generics.unbound(formOf(definition), syntax.name), syntax.at);
  if (definition.isTypeParameter) return reject(reading, nameNotDefined(syntax.name, []), syntax.at);
  reject(reading, generics.unboundTypeVar(definition.fullName, definition.name), startOf(syntax.at));
  return unresolved(reading, syntax);
}

/** What is shown as `Name?`: a name that is no type. */
export function unresolved(reading: Reading, { name, args }: NameSyntax): Type {
  return makeType({ kind: "unresolved", name, args: args.map((argument) => readType(reading, argument)) });
}
