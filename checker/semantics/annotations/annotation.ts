/** Reads the type expressions that stand alone: annotations, the targets of casts, and base classes. */
import { TYPE_STATEMENT_AS_BASE } from "../../diagnostics/messages/generics.ts";
import { createReporter } from "../../diagnostics/reporter.ts";
import type { Expression } from "../../syntax/nodes.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { resolvedNow } from "../aliases/class-references.ts";
import { type SemanticContext, silenced } from "../context.ts";
import { readType } from "../dispatch.ts";
import { peekName, type Reading } from "./reading.ts";
import { OUTERMOST_SLOT, PARAMETERS_SLOT, PLAIN_SLOT } from "./slots.ts";
import { specialName } from "./special-names.ts";
import { partsOf, type TypeSyntax, valueSyntax } from "./type-syntax.ts";

export type Position = "annotation" | "cast" | "target-comment";

/** A type written where a value may stand. Nothing, and no error, if it has not even the shape of one. */
export function readTypeValue(context: SemanticContext, expression: Expression): Type | undefined {
  const reading = { context };
  const syntax = typeShapedSyntax(reading, expression);
  return syntax && readType(reading, syntax, OUTERMOST_SLOT);
}

export function typeShapedSyntax(reading: Reading, expression: Expression): TypeSyntax | undefined {
  const syntax = valueSyntax(expression);
  return isTypeShaped(reading, syntax) ? syntax : undefined;
}

/** Anything may stand in a string, or after the first argument of `Annotated`. */
export function isTypeShaped(reading: Reading, syntax: TypeSyntax): boolean {
  if (syntax.kind === "invalid" || syntax.kind === "quoted") return syntax.kind === "quoted";
  const misshapen = partsOf(syntax).findIndex((part) => !isTypeShaped(reading, part));
  if (misshapen < 0) return true;
  return misshapen > 0 && syntax.kind === "name" && specialName(peekName(reading, syntax)) === "Annotated";
}

/** The type that an expression spells without any error, if there is one. */
export function tryReadType(context: SemanticContext, expression: Expression): Type | undefined {
  const reporter = createReporter();
  const type = readTypeValue({ ...silenced(context), reporter }, expression);
  return reporter.reports.length === 0 ? type : undefined;
}

/** Nothing if the expression has not the shape of a type. */
export function readBaseClass(context: SemanticContext, expression: Expression): ProperType | undefined {
  const reading: Reading = { context, isBase: true, defersShapes: true };
  const syntax = typeShapedSyntax(reading, expression);
  if (!syntax) return undefined;
  const head = syntax.kind === "name" ? peekName(reading, syntax) : undefined;
  if (head?.kind === "alias" && head.isTypeStatement && syntax.kind === "name") {
    context.reporter.error(TYPE_STATEMENT_AS_BASE, syntax.reference);
  }
  return resolvedNow(readType(reading, syntax, head?.kind === "type-variable" ? PARAMETERS_SLOT : PLAIN_SLOT));
}
