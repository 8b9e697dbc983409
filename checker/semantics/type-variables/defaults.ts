/** Reads the bound, the constraints and the default of a type variable, and checks that they agree. */
import * as messages from "../../diagnostics/messages/generics.ts";
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSameType, isSubtype } from "../../relations/subtype.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import type { Type, TypeVariable } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { hasTypeVariables } from "../../types/traverse.ts";
import { isTypeShaped } from "../annotations/annotation.ts";
import { ANY_UNDEFINED, isRejected, type Reading, reject } from "../annotations/reading.ts";
import { PARAMETERS_SLOT, VARIADIC_SLOT } from "../annotations/slots.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import { namesAlias } from "../annotations/unions.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";

/** A bound, or the default of a plain TypeVar. */
export function readKeywordType(outer: Reading, keyword: string, syntax: TypeSyntax, expression: Expression): Type {
  const reading = { ...outer, isQuietOnLiterals: true };
  if (!isTypeShaped(reading, syntax)) return reject(reading, messages.argumentNotType(keyword), expression);
  const type = readType(reading, syntax);
  return type === ANY_ERROR && !namesAlias(reading, syntax)
    ? reject(reading, messages.argumentNotType(keyword), expression)
    : type;
}

export function readConstraint(reading: Reading, syntax: TypeSyntax, expression: Expression): Type {
  const type = readType(reading, syntax);
  return hasTypeVariables(type) ? reject(reading, messages.GENERIC_CONSTRAINT, expression) : type;
}

export function readDefault(
  reading: Reading,
  kind: TypeVariable["kind"],
  syntax: TypeSyntax,
  expression: Expression,
): Type {
  if (kind === "typevar") return readKeywordType(reading, "default", syntax, expression);
  const quiet = { ...reading, isQuietOnLiterals: true };
  if (kind === "typevartuple") {
    const type = isTypeShaped(reading, syntax) ? readType(quiet, syntax, VARIADIC_SLOT) : ANY_ERROR;
    return type.kind === "unpack" ? type : reject(reading, messages.TYPE_VAR_TUPLE_DEFAULT, expression);
  }
  const type =
    syntax.kind === "tuple" || !isTypeShaped(reading, syntax) ? ANY_ERROR : readType(quiet, syntax, PARAMETERS_SLOT);
  if (type.kind === "paramspec" || type.kind === "unresolved" || type === ANY_UNDEFINED) return type;
  if (type.kind !== "parameters") return reject(reading, messages.PARAM_SPEC_DEFAULT, expression);
  type.parameters.forEach((parameter, index) => {
    if (isRejected(parameter.type)) reject(reading, messages.paramSpecDefaultItem(index), expression);
  });
  return type;
}

/** For type parameters in brackets. A call of `TypeVar` is checked where it is reached. */
export function checkDefaultsLater(context: SemanticContext, definitions: readonly TypeVariableDefinition[]): void {
  if (definitions.length === 0) return;
  context.later((relations) => definitions.forEach((each) => checkDefault(relations, context.moduleReporter, each)));
}

export function checkDefault(relations: RelationContext, reporter: Reporter, definition: TypeVariableDefinition): void {
  const type = definedTypeOf(definition);
  const fallback = type.default;
  if (type.kind !== "typevar" || !fallback) return;
  // mypy gives no column for a type parameter.
  const span = definition.isTypeParameter ? { ...definition.span, column: -1 } : definition.span;
  // Where `TypeVar()` is called, the variables in its default stand for nothing yet.
  const comparable = definition.isTypeParameter ? fallback : eraseTypeVariables(fallback);
  if (!isSubtype(relations, comparable, type.bound)) reporter.error(messages.DEFAULT_OUTSIDE_BOUND, span);
  const isListed = type.values.some((value) => isSameType(relations, fallback, value));
  if (type.values.length > 0 && !isListed) reporter.error(messages.DEFAULT_OUTSIDE_CONSTRAINTS, span);
}
