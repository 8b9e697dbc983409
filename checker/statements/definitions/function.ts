/** Checks a `def` statement: plain, decorated, overloaded, or a property with its setter. */
import { SINGLE_OVERLOAD } from "../../diagnostics/messages/functions.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { DecoratedDefinition, FunctionDefinition, OverloadedDefinition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";
import { scheduleBody } from "../deferral.ts";
import { checkFunctionBody } from "./body.ts";
import { applyDecorators, checkDecoratedResult } from "./decorators.ts";
import { checkMethodOverride } from "./method-overrides.ts";
import { checkInPlaceOperator, checkReverseOperator } from "./operator-methods.ts";
import { checkOverloads, collectOverloads } from "./overloads.ts";
import { functionsOf, placeOf, type FunctionLike } from "./places.ts";
import { checkGetter, declareSetter } from "./properties.ts";
import { checkRedefinition } from "./redefinition.ts";

export function checkFunctionStatement(context: StatementContext, definition: FunctionLike): void {
  if (definition.kind === "overloaded") return checkOverloaded(context, definition);
  if (definition.kind === "function") return checkPlain(context, definition);
  checkAlone(context, definition);
  if (definition.function.isNoTypeCheck) return;
  checkMethodOverride(context, definition);
  checkRedefinition(context, definition.function, definedTypeOf(definition.variable) ?? ANY_ERROR);
}

/** An overload on its own is an ordinary function, which needs a body. */
function checkAlone(context: StatementContext, definition: DecoratedDefinition): void {
  const { isOverload, isNoTypeCheck } = definition.function;
  definition.function.isOverload = false;
  const isLone = isOverload && !isNoTypeCheck;
  // It is met in its turn among the decorators, from the inside out.
  const isInner = definition.variable.isProperty || definition.decorators.at(0)?.line === definition.span.line;
  if (isLone && isInner) context.reporter.error(SINGLE_OVERLOAD, placeOf(definition));
  checkDecorated(context, definition, "signature");
  if (isLone && !isInner) context.reporter.error(SINGLE_OVERLOAD, placeOf(definition));
}

function checkPlain(context: StatementContext, definition: FunctionDefinition): void {
  checkRedefinition(context, definition, definedTypeOf(definition));
  scheduleBody(context, definition, () => {
    checkReverseOperator(context, definition);
    checkFunctionBody(context, definition);
    checkMethodOverride(context, definition);
    if (definition.isAnnotated) checkInPlaceOperator(context, definition, placeOf(definition));
  });
}

/** Callers see a `signature`, and never the `implementation` of overloads. */
function checkDecorated(
  context: StatementContext,
  definition: DecoratedDefinition,
  role: "signature" | "implementation",
): void {
  const inner = definition.function;
  if (!inner.isNoTypeCheck) {
    scheduleBody(context, inner, () => {
      if (role === "signature") checkReverseOperator(context, inner);
      checkFunctionBody(context, inner);
    });
  }
  const type = applyDecorators(context, definition);
  if (inner.isNoTypeCheck) return;
  checkDecoratedResult(context, definition, type);
  if (definition.variable.isProperty) checkGetter(context, definition);
}

function checkOverloaded(context: StatementContext, definition: OverloadedDefinition): void {
  const { items, implementation, isProperty } = definition;
  if (items.length === 0) return;
  if (items.length === 1 && !isProperty) context.reporter.error(SINGLE_OVERLOAD, definition.span);
  for (const item of items) {
    if (isProperty && item === items[0]) checkAlone(context, item);
    else checkDecorated(context, item, "signature");
  }
  if (implementation?.kind === "decorated") {
    checkDecorated(context, implementation, "implementation");
  } else if (implementation) {
    scheduleBody(context, implementation, () => checkFunctionBody(context, implementation));
  }
  if (isProperty) declareSetter(context, definition);
  else collectOverloads(context, definition);
  checkOverloads(context, definition);
  if (!functionsOf(definition)[0].owner) return;
  checkMethodOverride(context, definition);
  checkInPlaceOperator(context, definition, placeOf(definition));
}

/** Gives a decorated function of a library its type. Nothing else about it is checked. */
export function inferDecoratedType(
  context: InferenceContext,
  definition: DecoratedDefinition | OverloadedDefinition,
): void {
  if (definition.kind === "decorated") return void applyDecorators(context, definition);
  for (const item of definition.items) applyDecorators(context, item);
  if (definition.isProperty) declareSetter(context, definition);
  else collectOverloads(context, definition);
}
