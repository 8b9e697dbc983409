/** What iterating over a value gives, and what awaiting it gives. */
import * as messages from "../../diagnostics/messages/expressions.ts";
import { tupleFallback } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { AwaitExpression, Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, mapToSupertype } from "../../types/classes.ts";
import { ANY_SPECIAL, anyFrom } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { callMethod } from "../calls/method.ts";
import { checkSubtype } from "../compatibility.ts";
import type { InferenceContext } from "../context.ts";
import type { Usage } from "./expression.ts";
import { generatorReturnTypeOf } from "./generators.ts";

export interface Iteration {
  readonly iterator: Type;
  readonly item: Type;
}

export function iteratedType(context: InferenceContext, iterable: Type, at: Span, { isAsync = false } = {}): Iteration {
  const iterator = callMethod(context, iterable, isAsync ? "__aiter__" : "__iter__", [], at).result;
  const proper = unalias(iterable);
  if (
    !isAsync &&
    proper.kind === "tuple" &&
    findMember(proper.fallback.class, "__iter__")?.owner.fullName === "builtins.tuple"
  ) {
    return {
      iterator,
      item: mapToSupertype(tupleFallback(context, proper), context.library.classNamed("builtins.tuple")).args[0],
    };
  }
  // The call of `__next__` is not the one that may stand at this place, whose arguments would be counted.
  const { line, column, endLine, endColumn } = at;
  const next = callMethod(context, iterator, isAsync ? "__anext__" : "__next__", [], {
    line,
    column,
    endLine,
    endColumn,
  }).result;
  return {
    iterator,
    item: isAsync ? awaitedType(context, next, at, messages.incompatibleTypesIn("async for")) : unalias(next),
  };
}

/** `text` opens the message if the value cannot be awaited. */
export function awaitedType(context: InferenceContext, type: Type, at: Span, text: string): Type {
  const awaitable = context.library.instanceNamed("typing.Awaitable");
  if (!checkSubtype(context, type, awaitable, at, { text, ...messages.ACTUAL_AND_EXPECTED })) return ANY_SPECIAL;
  const generator = callMethod(context, type, "__await__", [], at).result;
  const result = simplifiedUnion(
    context,
    unionItems(generator).map((item) => generatorReturnTypeOf(context, item, "generator")),
  );
  if (result.kind === "never" && !result.isAmbiguous) context.flow.assume(undefined);
  return result;
}

export function inferAwait(
  context: InferenceContext,
  expression: AwaitExpression,
  expected: Type | undefined,
  usage: Usage,
): Type {
  const awaitable = expected && context.library.instanceNamed("typing.Awaitable", [expected]);
  const type = unalias(context.infer(expression.value, awaitable));
  if (type.kind === "any") return anyFrom(type);
  const result = awaitedType(context, type, expression, messages.incompatibleTypesIn("await"));
  if (usage.value !== "optional" && result.kind === "none")
    context.reporter.error(messages.NO_RETURN_VALUE, expression);
  return result;
}
