/** The types of literal expressions. */
import type { RelationContext } from "../../relations/context.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unionItems } from "../../types/aliases.ts";
import { literalOf, withKnownValue } from "../../types/construct.ts";
import { isLiteralLike, literalValuesOf } from "../../types/literals.ts";
import type { LiteralValue, Type } from "../../types/model.ts";
import type { InferenceContext } from "../context.ts";

/** `Literal[1]` where a literal type is expected, and elsewhere an `int` that remembers its value. */
export function literalType(
  context: RelationContext,
  className: string,
  value: LiteralValue,
  expected: Type | undefined,
): Type {
  const instance = context.library.instanceNamed(className);
  return isLiteralLike(expected) ? literalOf(value, instance) : withKnownValue(instance, value);
}

export function inferEllipsis(context: RelationContext): Type {
  return context.library.instanceNamed("types.EllipsisType");
}

/** The integers that an index may be, if its type is made of literals alone. */
export function integerValuesOf(context: InferenceContext, expression: Expression): number[] | undefined {
  const type = context.infer(expression);
  const values = unionItems(type).map(
    (item) => literalValuesOf(item, "builtins.int") ?? literalValuesOf(item, "builtins.bool"),
  );
  return values.every((each) => each !== undefined) ? values.flat().map(Number) : undefined;
}
