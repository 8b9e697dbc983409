/** Expressions that branch: `and`, `or` and `a if c else b`. */
import * as messages from "../../diagnostics/messages/expressions.ts";
import { join } from "../../relations/join.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { holds, staticTruth } from "../../semantics/reachability.ts";
import type { BooleanExpression, ConditionalExpression, Expression, Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isObject } from "../../types/classes.ts";
import { NEVER } from "../../types/construct.ts";
import { expandSumType } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { hasAny, someType } from "../../types/traverse.ts";
import { canBeFalse, canBeTrue, falsyPart, truthyPart } from "../../types/truthiness.ts";
import type { InferenceContext, Narrowing, ReportingContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import type { Usage } from "./expression.ts";

export function reportRedundant(context: ReportingContext, subject: string, truth: boolean, at: Span): void {
  if (context.options.enabledErrorCodes.has("redundant-expr"))
    context.reporter.error(messages.redundantCondition(subject, truth), at);
}

/** A branch that cannot be taken is `Never`. */
function inferBranch(
  context: InferenceContext,
  narrowing: Narrowing,
  branch: Expression,
  expected: Type | undefined,
  usage?: Usage,
): Type {
  const infer = (): Type => context.infer(branch, expected, usage);
  if (narrowing) return context.flow.assuming(narrowing, infer);
  context.reporter.capture(() => context.flow.isolated(infer));
  return NEVER;
}

export function inferBooleanOperation(
  context: InferenceContext,
  { operator, left, right }: BooleanExpression,
  expected: Type | undefined,
): Type {
  const isAnd = operator === "and";
  const leftType = context.infer(left, expected);
  const fixed = staticTruth(left, context.options);
  // A test of the version or platform leaves the other side unresolved, and is never worth a warning.
  if (fixed && holds(fixed) !== isAnd) return leftType;
  if (fixed) return context.infer(right, expected);

  const { ifTrue, ifFalse } = context.flow.branchesOf(left);
  const [goesOn, stops] = isAnd ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
  if (!stops) reportRedundant(context, messages.leftOperandOf(operator), isAnd, left);
  if (!goesOn && warnsOfUnreachable(context))
    context.reporter.error(messages.rightOperandNeverEvaluated(operator), right);

  const expanded = expandSumType(leftType, "builtins.bool");
  const hint = hasAny(leftType) || !expected ? leftType : simplifiedUnion(context, [leftType, expected]);
  const rightType = inferBranch(context, goesOn, right, hint);
  if (!goesOn) return stops ? leftType : NEVER;
  if (!stops) return rightType;
  const kept = isAnd ? falsyPart(context, expanded) : truthyPart(expanded);
  if (kept.kind === "never") return rightType;
  return (isAnd ? canBeTrue(expanded) : canBeFalse(expanded)) ? simplifiedUnion(context, [kept, rightType]) : leftType;
}

function warnsOfUnreachable(context: InferenceContext): boolean {
  return (
    context.options.warnUnreachable &&
    isInCheckedCode(context) &&
    !context.isDeferred &&
    !context.flow.suppressesUnreachableWarnings()
  );
}

export function inferConditional(
  context: InferenceContext,
  expression: ConditionalExpression,
  expected: Type | undefined,
  usage: Usage,
): Type {
  context.infer(expression.condition);
  const { ifTrue, ifFalse } = context.flow.branchesOf(expression.condition);
  if (!ifTrue || !ifFalse) reportRedundant(context, messages.IF_CONDITION, ifTrue !== undefined, expression.condition);
  const inferBoth = (hint: Type | undefined): Type[] => [
    inferBranch(context, ifTrue, expression.ifTrue, hint, { value: usage.value }),
    inferBranch(context, ifFalse, expression.ifFalse, hint, { value: usage.value }),
  ];
  const [first, second] = expected ? inferBoth(expected) : inferMutually(context, inferBoth);
  const union = simplifiedUnion(context, [first, second]);
  if (unalias(expected)?.kind === "union" || !someType(union, ({ kind }) => kind === "never")) return union;
  const joined = join(context, first, second);
  return isObject(joined) ? union : joined;
}

/** With nothing expected, each branch guides the other, as in `[1] if c else []`. */
function inferMutually(context: ReportingContext, inferBoth: (hint: Type | undefined) => Type[]): Type[] {
  const { result: branches, reports } = context.reporter.capture(() => inferBoth(undefined));
  if (
    branches
      .flatMap(unionItems)
      .every((item) => item.kind === "none" || (item.kind === "instance" && item.args.length === 0))
  ) {
    context.reporter.replay(reports);
    return branches;
  }
  const settled = branches.filter((branch) => !someType(branch, (part) => part.kind === "never" && part.isAmbiguous));
  return inferBoth(settled.length > 0 ? simplifiedUnion(context, settled) : branches[1]);
}
