/** The `return` statement, and the body of a lambda. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/control.ts";
import type { Trial } from "../../diagnostics/reporter.ts";
import type { FlowContext } from "../../flow/context.ts";
import { markUnreachable } from "../../flow/knowledge.ts";
import { reportMismatch } from "../../inference/compatibility.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { currentFunction, isInCheckedCode } from "../../inference/enclosing.ts";
import { inferExpression, type Usage } from "../../inference/expressions/expression.ts";
import { generatorReturnTypeOf } from "../../inference/expressions/generators.ts";
import type { RelationContext } from "../../relations/context.ts";
import { READABLE_AS } from "../../relations/relation.ts";
import { isProperSubtype, isSubtype } from "../../relations/subtype.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { Expression, ReturnStatement, Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf, isObject } from "../../types/classes.ts";
import { ANY_SPECIAL, NONE, unionOf } from "../../types/construct.ts";
import type { ProperType, Type } from "../../types/model.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { hasNamedExpression } from "../assignments/value.ts";

export function checkReturn(context: FlowContext, statement: ReturnStatement): void {
  checkReturnValue(context, statement.value, statement);
  markUnreachable(context);
}

/** What `return` must give, which for a generator or a coroutine is one argument of the function's result. */
export function returnedType(
  context: RelationContext,
  { isGenerator, isCoroutine }: FunctionDefinition,
  declared: Type,
): ProperType {
  const proper = unalias(declared);
  if (isGenerator) return unalias(generatorReturnTypeOf(context, proper, isCoroutine ? "coroutine" : "generator"));
  return isCoroutine && proper.kind === "instance" && isInstanceOf(proper, "typing.Coroutine")
    ? unalias(proper.args[2])
    : proper;
}

/** Gives the value's type. */
export function checkReturnValue(context: InferenceContext, value: Expression | undefined, at: Span): Type {
  const { reporter } = context;
  const owner = currentFunction(context);
  if (!owner) return ANY_SPECIAL;
  const expected = returnedType(context, owner, context.returnTypes.at(-1) ?? ANY_SPECIAL);
  const isLambda = owner.node?.kind === "lambda";
  if (expected.kind === "never" && !isLambda && !expected.isAmbiguous) {
    reporter.error(messages.RETURN_IN_NO_RETURN, at);
    return expected;
  }
  const takesNothing = expected.kind === "none" || expected.kind === "any";
  if (!value) {
    if (!takesNothing && isInCheckedCode(context)) reporter.error(messages.VALUE_EXPECTED, at);
    return NONE;
  }
  const written = inferReturned(context, value, expected, { value: isLambda || takesNothing ? "optional" : "needed" });
  const type = withoutNotImplemented(written);
  if (owner.isGenerator && owner.isCoroutine) reporter.error(messages.RETURN_IN_ASYNC_GENERATOR, at);
  else if (unalias(type).kind === "any") checkReturnedAny(context, owner, expected, value, at);
  else if (expected.kind === "none") {
    if (!isLambda && unalias(type).kind !== "none") reporter.error(messages.NO_VALUE_EXPECTED, at);
  } else if (!isSubtype(context, type, expected)) {
    reportMismatch(context, unalias(written), expected, value, {
      ...messages.RETURN_VALUE,
      lastNotes: () => annotationHint(context, value, type, expected),
    });
  }
  return type;
}

const BINARY_METHOD =
  /^__([ir]?(add|sub|mul|matmul|truediv|floordiv|mod|pow|lshift|rshift|and|or|xor)|r?divmod|eq|ne|lt|le|gt|ge)__$/;

function isOperatorMethod({ name }: FunctionDefinition): boolean {
  return BINARY_METHOD.test(name);
}

/** An expected union can mislead a generic call: `inner(box)` may fit `T | None` only if it is solved on its own. */
function inferReturned(context: InferenceContext, value: Expression, expected: ProperType, usage: Usage): Type {
  const infer = (hint: Type | undefined): Trial<Type> =>
    context.reporter.capture(() => inferExpression(context, value, hint, usage));
  const guided = infer(
    expected.kind === "any" && currentFunction(context)?.node?.kind === "lambda" ? undefined : expected,
  );
  const [isCall, isDisplay] = [
    value.kind === "call" || value.kind === "await",
    value.kind === "tuple" || value.kind === "list",
  ];
  const alone = guided.failed && (isCall || (isDisplay && !hasNamedExpression(value))) ? infer(undefined) : undefined;
  const chosen = alone && !alone.failed && isSubtype(context, alone.result, expected) ? alone : guided;
  context.reporter.replay(chosen.reports);
  return chosen.result;
}

/** `NotImplemented` may be returned in place of anything. */
function withoutNotImplemented(type: Type): Type {
  const items = unionItems(type).filter((item) => !isInstanceOf(item, "types.NotImplementedType"));
  return items.length === unionItems(type).length ? type : items.length === 0 ? ANY_SPECIAL : unionOf(items);
}

function checkReturnedAny(
  context: InferenceContext,
  owner: FunctionDefinition,
  expected: ProperType,
  value: Expression,
  at: Span,
): void {
  const isDeclining =
    isOperatorMethod(owner) && definitionOf(context.facts, value)?.fullName === "builtins.NotImplemented";
  const isExempt =
    isDeclining ||
    owner.node?.kind === "lambda" ||
    isObject(expected) ||
    isProperSubtype(context, ANY_SPECIAL, expected);
  if (context.options.warnReturnAny && !context.isDeferred && !isExempt)
    context.reporter.error(messages.returnsAny(formatType(expected)), at);
}

/** An inferred `list[str]` that is returned as a `list[str | int]` could have been declared as one. */
function annotationHint(context: InferenceContext, value: Expression, actual: Type, expected: Type): string[] {
  const variable = value.kind === "name" ? definitionOf(context.facts, value) : undefined;
  const isFixable =
    variable?.kind === "variable" &&
    variable.isInferred &&
    actual.kind === "instance" &&
    isSubtype(context, actual, expected, READABLE_AS);
  return isFixable ? [messages.suggestAnnotation(variable.name, formatType(expected))] : [];
}
