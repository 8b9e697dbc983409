/** Notes which values could be read as types, for where a `TypeForm` turns out to be expected. */
import type { Expression } from "../syntax/nodes.ts";
import { forEachChild } from "../syntax/walk.ts";
import { tryReadType } from "./annotations/annotation.ts";
import type { SemanticContext } from "./context.ts";
import { resolveExpression } from "./dispatch.ts";

const TYPE_SHAPES = new Set<Expression["kind"]>(["name", "attribute", "subscript", "binary", "string", "none"]);

/** For a value that is passed, assigned or returned, and so may be wanted as a `TypeForm`. */
export function resolvePossibleType(context: SemanticContext, expression: Expression): void {
  resolveExpression(context, expression);
  if (TYPE_SHAPES.has(expression.kind)) context.facts.typeForms.set(expression, () => tryReadType(context, expression));
  else noteLesserTypes(context, valuesWithin(expression));
}

export function resolveDefault(context: SemanticContext, value: Expression): void {
  resolveExpression(context, value);
  noteLesserTypes(context, [value]);
}

/** A default, an item of a display or a branch may be one too, unless it holds a string. */
function noteLesserTypes(context: SemanticContext, parts: readonly Expression[]): void {
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part.kind === "int" || part.kind === "string") continue;
    if (TYPE_SHAPES.has(part.kind)) noteLesserType(context, part);
    else noteLesserTypes(context, valuesWithin(part));
  }
}

function noteLesserType(context: SemanticContext, part: Expression): void {
  context.facts.typeForms.set(part, () => {
    const type = tryReadType(context, part);
    return type && holdsString(part) ? "unrecognized" : type;
  });
}

function valuesWithin(expression: Expression): readonly Expression[] {
  if (expression.kind === "dict") return expression.entries.map(({ value }) => value);
  if (expression.kind === "conditional") return [expression.ifTrue, expression.ifFalse];
  if (expression.kind === "boolean") return [expression.left, expression.right];
  return "items" in expression ? expression.items : [];
}

function holdsString(expression: Expression): boolean {
  let found = expression.kind === "string";
  forEachChild(expression, (child) => void (found ||= holdsString(child as Expression)));
  return found;
}
