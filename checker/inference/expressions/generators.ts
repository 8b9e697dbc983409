/** `yield` and `yield from`, and what a generator's declared type says of the values that pass through it. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { YieldExpression, YieldFromExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, anyFrom, NONE } from "../../types/construct.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { callMethod } from "../calls/method.ts";
import { checkSubtype } from "../compatibility.ts";
import type { InferenceContext } from "../context.ts";
import { currentFunction, isInCheckedCode } from "../enclosing.ts";
import type { Usage } from "./expression.ts";
import { awaitedType } from "./iteration.ts";

/** What a generator under `@types.coroutine` returns: it can be both awaited and iterated. */
const AWAITABLE_GENERATOR = ["typing.AwaitableGenerator", "_typeshed._type_checker_internals.AwaitableGenerator"];

/** The result of a `coroutine` is awaited, not iterated. */
type Flavor = "generator" | "coroutine";

export function isGeneratorReturnType(context: RelationContext, type: Type, flavor: Flavor): boolean {
  const made = context.library.instanceNamed(flavor === "coroutine" ? "typing.Awaitable" : "typing.Generator");
  return isSubtype(context, made, type) || isInstanceOf(type, ...AWAITABLE_GENERATOR);
}

export function isAsyncGeneratorReturnType(context: RelationContext, type: Type): boolean {
  return isSubtype(context, context.library.instanceNamed("typing.AsyncGenerator"), type);
}

/** Reads a part of each item of the declared type; `Any` where the item is no generator. */
function partOf(
  context: RelationContext,
  declared: Type,
  flavor: Flavor,
  read: (generator: InstanceType) => Type,
): Type {
  const type = unalias(declared);
  if (type.kind === "any") return anyFrom(type);
  if (type.kind === "union")
    return simplifiedUnion(
      context,
      type.items.map((item) => partOf(context, item, flavor, read)),
    );
  if (type.kind !== "instance") return ANY_ERROR;
  return isGeneratorReturnType(context, type, flavor) || isAsyncGeneratorReturnType(context, type)
    ? read(type)
    : ANY_ERROR;
}

export function yieldTypeOf(context: RelationContext, declared: Type, flavor: Flavor = "generator"): Type {
  return partOf(context, declared, flavor, (type) =>
    isInstanceOf(type, "typing.Awaitable") ? ANY_SPECIAL : (type.args.at(0) ?? ANY_SPECIAL),
  );
}

export function sendTypeOf(context: RelationContext, declared: Type, flavor: Flavor = "generator"): Type {
  return partOf(context, declared, flavor, (type) => {
    if (isInstanceOf(type, "typing.Awaitable")) return ANY_SPECIAL;
    return isInstanceOf(type, "typing.Generator", "typing.AsyncGenerator", ...AWAITABLE_GENERATOR)
      ? type.args[1]
      : NONE;
  });
}

export function generatorReturnTypeOf(context: RelationContext, declared: Type, flavor: Flavor): Type {
  return partOf(context, declared, flavor, (type) => {
    if (isInstanceOf(type, "typing.Awaitable")) return type.args[0];
    return isInstanceOf(type, "typing.Generator", ...AWAITABLE_GENERATOR) ? type.args[2] : NONE;
  });
}

export function inferYield(context: InferenceContext, expression: YieldExpression): Type {
  const declared = context.returnTypes.at(-1) ?? ANY_ERROR;
  const expected = yieldTypeOf(context, declared);
  if (expression.value) {
    const claim = { text: messages.incompatibleTypesIn("yield"), ...messages.ACTUAL_AND_EXPECTED };
    checkSubtype(context, context.infer(expression.value, expected), expected, expression, claim);
  } else if (!["none", "any"].includes(unalias(expected).kind) && isInCheckedCode(context)) {
    context.reporter.error(messages.YIELD_VALUE_EXPECTED, expression);
  }
  return sendTypeOf(context, declared);
}

export function inferYieldFrom(context: InferenceContext, expression: YieldFromExpression, usage: Usage): Type {
  const declared = context.returnTypes.at(-1) ?? ANY_ERROR;
  const iterator = delegateOf(context, expression);
  const claim = { text: messages.incompatibleTypesIn("yield from"), ...messages.ACTUAL_AND_EXPECTED };
  checkSubtype(context, yieldTypeOf(context, iterator), yieldTypeOf(context, declared), expression, claim);
  const result = generatorReturnTypeOf(context, iterator, "generator");
  if (usage.value !== "optional" && result.kind === "none")
    context.reporter.error(messages.NO_RETURN_VALUE, expression);
  return result;
}

/** The iterator that `yield from` hands over to. */
function delegateOf(context: InferenceContext, expression: YieldFromExpression): Type {
  const type = unalias(context.infer(expression.value));
  if (type.kind === "any") return anyFrom(type);
  // An `async def` under `@types.coroutine` passes for a generator, but only another such function can yield from it.
  const original = type.kind === "instance" && isInstanceOf(type, ...AWAITABLE_GENERATOR) ? type.args[3] : type;
  const isCoroutine = isInstanceOf(original, "typing.Coroutine");
  if (!isCoroutine && isSubtype(context, type, context.library.instanceNamed("typing.Iterable")))
    return callMethod(context, type, "__iter__", [], expression).result;
  if (isCoroutine && currentFunction(context)?.isAwaitableCoroutine) {
    return context.library.instanceNamed("typing.Generator", [
      ANY_SPECIAL,
      ANY_SPECIAL,
      awaitedType(context, type, expression, messages.incompatibleTypesIn("yield from")),
    ]);
  }
  context.reporter.error(messages.cannotYieldFrom(formatType(type)), expression);
  return ANY_ERROR;
}
