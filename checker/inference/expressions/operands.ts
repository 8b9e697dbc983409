/** Finds the method behind a binary operator as Python does: the left operand's, or the right one's reflected method. */
import type { RelationContext } from "../../relations/context.ts";
import { startOf } from "../../semantics/scopes/positions.ts";
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import type { Report, Trial } from "../../diagnostics/reporter.ts";
import { isAlwaysInstance } from "../../relations/run-time.ts";
import { isSameType } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, anyFrom } from "../../types/construct.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { hasAnyBase } from "../../types/queries.ts";
import { positionalArgument } from "../calls/arguments.ts";
import { callMethod } from "../calls/method.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { accessMember, typeHasMember } from "../members/access.ts";
import { isComparisonMethod, methodOf, reflectedMethod } from "../operator-methods.ts";
import { type TypedNode, typedNode } from "../typed-node.ts";

type Value = Expression | TypedNode;

/** One way to carry out the operation: `receiver.method(argument)`. */
interface Attempt {
  readonly method: string;
  readonly receiver: Type;
  readonly argument: Value;
}

/** Each item of a union on the left is tried on its own; if that fails, so is each item of a union on the right. */
export function callOperator(
  context: InferenceContext,
  operator: string,
  left: Type,
  right: Value,
  at: Span,
  expected?: Type,
): Type {
  const { reporter } = context;
  const method = methodOf(operator);
  const lefts = operandItems(context, left);
  const rightType = context.infer(right);
  const tryAll = (rights: readonly Value[]): Trial<Type> =>
    reporter.capture(() => {
      const results = lefts.flatMap((item) =>
        rights.map((value) => callForOperands(context, method, item, value, at, expected)),
      );
      return results.length === 1 ? results[0] : simplifiedUnion(context, results);
    });

  const whole = tryAll([right]);
  const rights = operandItems(context, rightType);
  const split =
    whole.failed && unionItems(rightType).length > 1
      ? tryAll(rights.map((item) => typedNode(item, startOf(at))))
      : whole;
  reporter.replay(split.reports);
  const place = split.reports.findLast(({ severity }) => severity === "error")?.at ?? at;
  if (split.failed && lefts.length > 1 && rights.length > 1) reporter.note(messages.BOTH_OPERANDS_UNIONS, place);
  else if (split.failed && lefts.length > 1)
    reporter.note(messages.operandIsUnion("Left", formatType(unalias(left))), place);
  else if (split.failed && rights.length > 1)
    reporter.note(messages.operandIsUnion("Right", formatType(unalias(rightType))), place);
  return split.result;
}

function operandItems(context: RelationContext, type: Type): readonly Type[] {
  const items = unionItems(type);
  return context.options.strictOptional || items.length === 1 ? items : items.filter((item) => item.kind !== "none");
}

function callForOperands(
  context: InferenceContext,
  method: string,
  leftType: Type,
  right: Value,
  at: Span,
  expected: Type | undefined,
): Type {
  const left = unalias(leftType);
  if (left.kind === "any") return anyFrom(left);
  const rightType = unalias(context.reporter.capture(() => context.infer(right)).result);
  if (rightType.kind === "any") return anyFrom(rightType);

  const forward: Attempt = { method, receiver: left, argument: right };
  const reflected: Attempt = {
    method: reflectedMethod(method),
    receiver: rightType,
    argument: typedNode(left, startOf(at)),
  };
  const failures: Trial<Type>[] = [];
  for (const attempt of inOrderOfTrial(context, forward, reflected)) {
    if (!hasOperatorMethod(context, attempt, at)) continue;
    const trial = tryCall(context, attempt, at, expected);
    if (!trial.failed) return accept(context, trial.reports, trial.result);
    failures.push(trial);
  }
  if (hasUnknownBase(left) || hasUnknownBase(rightType)) return ANY_SPECIAL;
  if (failures.length === 0) failures.push(tryCall(context, forward, at, expected));
  return accept(context, failures[0].reports, failures.length === 1 ? failures[0].result : ANY_ERROR);
}

function accept(context: ReportingContext, reports: readonly Report[], result: Type): Type {
  context.reporter.replay(reports);
  return result;
}

/** Operands of one class never reflect an arithmetic operator; a subclass on the right that overrides it goes first. */
function inOrderOfTrial(context: RelationContext, forward: Attempt, reflected: Attempt): Attempt[] {
  const [left, right] = [forward.receiver, reflected.receiver];
  if (!isComparisonMethod(forward.method) && isSameType(context, left, right)) return [forward];
  const isOverridden =
    left.kind !== "instance" ||
    right.kind !== "instance" ||
    findMember(left.class, forward.method)?.owner !== findMember(right.class, reflected.method)?.owner;
  return isOverridden && isAlwaysInstance(context, right, left) ? [reflected, forward] : [forward, reflected];
}

function hasOperatorMethod(context: InferenceContext, { receiver, method }: Attempt, at: Span): boolean {
  if (receiver.kind === "instance" && findMember(receiver.class, method)?.entry.definition.kind === "function")
    return true;
  if (!typeHasMember(context, receiver, method)) return false;
  return !context.reporter.capture(() => accessMember(context, receiver, method, at, { isOperator: true })).failed;
}

function tryCall(
  context: InferenceContext,
  { receiver, method, argument }: Attempt,
  at: Span,
  expected: Type | undefined,
): Trial<Type> {
  return context.reporter.capture(
    () => callMethod(context, receiver, method, [positionalArgument(argument)], at, { expected }).result,
  );
}

function hasUnknownBase(type: ProperType): boolean {
  return type.kind === "instance" && hasAnyBase(type.class) === true;
}
