/** Reports a truth test of a value that is always true, such as a function that was not called. */
import { definitionOf } from "../../semantics/facts.ts";
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasMember, isInstanceOf, isObject } from "../../types/classes.ts";
import type { Type } from "../../types/model.ts";
import { hasAnyBase } from "../../types/queries.ts";
import { isFunctionType } from "../../types/signatures.ts";
import type { InferenceContext } from "../context.ts";

export function checkTruthiness(context: InferenceContext, tested: Type, expression: Expression): void {
  const { options, reporter, library } = context;
  const type = unalias(tested);
  if (!options.strictOptional || !isAlwaysTrue(type)) return;
  if (isFunctionType(type)) {
    reporter.error(
      messages.functionAlwaysTrue("name" in expression ? `"${expression.name}"` : formatType(type)),
      expression,
    );
  } else if (type.kind === "instance" && isInstanceOf(type, "typing.Iterable")) {
    const collection = formatType(library.instanceNamed("typing.Collection", type.args));
    if (options.enabledErrorCodes.has("truthy-iterable"))
      reporter.error(messages.iterableAlwaysTrue(describe(context, expression, type), collection), expression);
  } else if (options.enabledErrorCodes.has("truthy-bool")) {
    const message = type.kind === "union" ? messages.unionAlwaysTrue : messages.instanceAlwaysTrue;
    reporter.error(message(describe(context, expression, type)), expression);
  }
}

function isAlwaysTrue(tested: Type): boolean {
  const type = unalias(tested);
  if (type.kind === "union") return type.items.every(isAlwaysTrue);
  if (type.kind !== "instance") return isFunctionType(type);
  return (
    !isObject(type) &&
    !hasAnyBase(type.class) &&
    !hasMember(type.class, "__bool__") &&
    !hasMember(type.class, "__len__")
  );
}

function describe(context: InferenceContext, expression: Expression, type: Type): string {
  const text = formatType(type);
  if (expression.kind === "attribute") return messages.memberValue(expression.name, text);
  if (expression.kind === "name")
    return messages.namedValue(definitionOf(context.facts, expression)?.fullName ?? expression.name, text);
  if (expression.kind !== "call") return messages.otherValue(text);
  return messages.callValue(
    expression.callee.kind === "attribute"
      ? expression.callee.name
      : definitionOf(context.facts, expression.callee)?.fullName,
    text,
  );
}
