/** How a rule hands a part of its code back to the dispatcher for that kind of part, without importing it. */
import type { Expression, Statement } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import type { Reading } from "./annotations/reading.ts";
import { PLAIN_SLOT, type Slot } from "./annotations/slots.ts";
import type { TypeSyntax } from "./annotations/type-syntax.ts";
import type { SemanticContext } from "./context.ts";

export interface Dispatchers {
  readonly declare: (context: SemanticContext, statements: readonly Statement[], only?: string) => void;
  readonly statements: (context: SemanticContext, statements: readonly Statement[]) => void;
  readonly expression: (context: SemanticContext, expression: Expression) => void;
  readonly type: (reading: Reading, syntax: TypeSyntax, slot: Slot) => Type;
}

/** Given `only`, the statements' other names are left out; star imports go by the name `*`. */
export function declareStatements(context: SemanticContext, statements: readonly Statement[], only?: string): void {
  context.resolution.dispatch.declare(context, statements, only);
}

export function resolveStatements(context: SemanticContext, statements: readonly Statement[]): void {
  context.resolution.dispatch.statements(context, statements);
}

export function resolveExpression(context: SemanticContext, expression: Expression): void {
  context.resolution.dispatch.expression(context, expression);
}

export function resolveAll(context: SemanticContext, expressions: readonly (Expression | undefined)[]): void {
  for (const expression of expressions) if (expression) resolveExpression(context, expression);
}

export function readType(reading: Reading, syntax: TypeSyntax, slot: Slot = PLAIN_SLOT): Type {
  return reading.context.resolution.dispatch.type(reading, syntax, slot);
}
