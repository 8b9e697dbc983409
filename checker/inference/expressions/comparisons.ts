/** Comparisons, which may be chained: order, equality, identity and membership. */
import { dropKnownValues } from "../../types/erase.ts";
import { formatDistinct, formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import { join } from "../../relations/join.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { ComparisonExpression, ComparisonOperator, Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { positionalArgument } from "../calls/arguments.ts";
import { callMethod } from "../calls/method.ts";
import type { InferenceContext } from "../context.ts";
import { iteratedType } from "./iteration.ts";
import { callOperator } from "./operands.ts";
import { cannotBeEqual, containedType, hasCustomEquality } from "./strict-equality.ts";

export function inferComparison(context: InferenceContext, expression: ComparisonExpression): Type {
  context.statements.completePartialType(expression);
  const { operands, operators } = expression;
  return operators
    .map((operator, index) => inferOneComparison(context, operator, operands[index], operands[index + 1], expression))
    .reduce((left, right) => join(context, left, right));
}

function inferOneComparison(
  context: InferenceContext,
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
  at: Expression,
): Type {
  const bool = context.library.instanceNamed("builtins.bool");
  const leftType = context.infer(left);
  if (operator === "in" || operator === "not in") {
    checkMembership(context, left, leftType, right, at);
    return bool;
  }
  if (operator === "is" || operator === "is not") {
    const rightType = context.infer(right);
    // Whatever a test has shown of an untyped sentinel, it may be compared with anything.
    if (!isDeclaredAny(context, left) && !isDeclaredAny(context, right))
      checkOverlap(context, "identity", leftType, rightType, at);
    return bool;
  }
  const { result, failed } = context.reporter.watch(() => callOperator(context, operator, leftType, right, at));
  if (context.options.strictEquality && !failed && (operator === "==" || operator === "!=")) {
    checkOverlap(context, "equality", leftType, context.infer(right), at);
  }
  return result;
}

function isDeclaredAny(context: InferenceContext, operand: Expression): boolean {
  const variable = definitionOf(context.facts, operand);
  return variable?.kind === "variable" && !variable.isInferred && unalias(definedTypeOf(variable))?.kind === "any";
}

function checkOverlap(
  context: InferenceContext,
  kind: "equality" | "identity",
  left: Type,
  right: Type,
  at: Expression,
): void {
  if (!context.options.strictEquality) return;
  if (kind === "equality" && (hasCustomEquality(left) || hasCustomEquality(right))) return;
  const subjects = [left, right].map((type) => (type.kind === "instance" ? (type.knownValue ?? type) : unalias(type)));
  if (!cannotBeEqual(context, subjects[0], subjects[1])) return;
  const [leftText, rightText] = formatDistinct(...subjects);
  context.reporter.error(messages.nonOverlappingOperands(kind, leftText, rightText), at, { subjects });
}

function isPartialCollection(context: InferenceContext, operand: Expression): boolean {
  const variable = definitionOf(context.facts, operand);
  const held = variable?.kind === "variable" ? definedTypeOf(variable) : undefined;
  return held?.kind === "partial" && held.class !== undefined;
}

/** `element in container` uses `__contains__`, or iterates where there is none or it refuses the element. */
function checkMembership(
  context: InferenceContext,
  element: Expression,
  elementType: Type,
  container: Expression,
  at: Expression,
): void {
  if (isPartialCollection(context, container)) return;

  const containerType = context.infer(container);
  const iterated: Type[] = [];
  const contained: Type[] = [];
  let hasFailed = false;
  let answered = 0;
  for (const item of unionItems(containerType)) {
    if (item.kind === "none" && !context.options.strictOptional && item !== containerType) continue;
    const { failed, reports } = context.reporter.capture(() =>
      callMethod(context, item, "__contains__", [positionalArgument(element)], at, { original: containerType }),
    );
    // Reading an element that still needs an annotation is an error, which counts against the method.
    if (
      (failed || isPartialCollection(context, element)) &&
      isSubtype(context, item, context.library.instanceNamed("typing.Iterable"))
    ) {
      iterated.push(iteratedType(context, item, at).item);
      continue;
    }
    answered++;
    context.reporter.replay(
      context.reporter
        .written(reports)
        .map((report) => (report.at === element && report.message.code === "operator" ? { ...report, at } : report)),
    );
    hasFailed ||= failed;
    const held = failed || !context.options.strictEquality ? undefined : containedType(context, unalias(item));
    if (held) contained.push(held);
  }
  if (answered === 0 && iterated.length > 0 && !isSubtype(context, elementType, simplifiedUnion(context, iterated))) {
    context.reporter.error(messages.unsupportedOperands("in", formatType(elementType), formatType(containerType)), at);
  } else if (!hasFailed && contained.length > 0) {
    const held = dropKnownValues(simplifiedUnion(context, [...contained, ...iterated]));
    if (
      hasCustomEquality(elementType) ||
      hasCustomEquality(held) ||
      !cannotBeEqual(context, elementType, held, containerType)
    )
      return;
    const [elementText, heldText] = formatDistinct(elementType, held);
    context.reporter.error(messages.nonOverlappingContainer(elementText, heldText), at, {
      subjects: [elementType, held],
    });
  }
}
