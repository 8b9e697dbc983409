/** Infers the value of an assignment against what its target holds. */
import type { InferenceContext, ReportingContext } from "../../inference/context.ts";
import { isLiteralLike } from "../../types/literals.ts";
import * as messages from "../../diagnostics/messages/assignments.ts";
import { checkSubtype, type Claim } from "../../inference/compatibility.ts";
import { isInCheckedCode } from "../../inference/enclosing.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { withScratchTypes } from "../../inference/state.ts";
import { isProperSubtype, isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { forEachChild } from "../../syntax/walk.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import { isInferable } from "./inference.ts";
import type { Value } from "./targets.ts";

/** Gives the value's type. */
export function checkSimpleAssignment(
  context: InferenceContext,
  declared: Type,
  value: Value,
  at: Span,
  claim: Claim = messages.ASSIGNMENT,
): Type {
  const type = inferValue(context, declared, value);
  checkAssignable(context, type, declared, at, claim);
  return type;
}

export function checkAssignable(
  context: ReportingContext,
  type: Type,
  declared: Type,
  at: Span,
  claim: Claim = messages.ASSIGNMENT,
): void {
  if (type.kind === "deleted") context.reporter.error(messages.readsDeleted(type.name), at);
  if (declared.kind === "deleted") context.reporter.error(messages.assignsDeleted(declared.name), at);
  else checkSubtype(context, type, declared, at, claim);
}

const CONTEXT_FREE_KINDS = new Set([
  "typed",
  "int",
  "float",
  "complex",
  "string",
  "bytes",
  "bool",
  "none",
  "name",
  "attribute",
  "f-string",
]);

export function hasNamedExpression(node: Value): boolean {
  let found = node.kind === "named";
  if (node.kind !== "typed") forEachChild(node, (child) => void (found ||= hasNamedExpression(child as Value)));
  return found;
}

/** The type that the value would have under another expectation, if it would be free of errors. */
function tryInferring(context: InferenceContext, value: Value, expected: Type | undefined): Type | undefined {
  const trial = context.reporter.capture(() =>
    withScratchTypes(context, () => inferExpression(context, value, expected)),
  );
  return trial.failed || !isInferable(context, trial.result) ? undefined : trial.result;
}

/** `redefinable` is the variable, if `--allow-redefinition` lets this assignment widen it. */
export function inferValue(
  context: InferenceContext,
  declared: Type,
  value: Value,
  redefinable?: VariableDefinition,
): Type {
  if (value.kind === "ellipsis" && context.module.isStub) return ANY_SPECIAL;
  const infer = (expected: Type | undefined): Type =>
    inferExpression(context, value, expected, { any: unalias(declared).kind === "any" ? "reported" : "exempt" });
  if (CONTEXT_FREE_KINDS.has(value.kind)) return infer(declared);

  const holdsTypedDict = unionItems(declared).some((item) => item.kind === "typeddict");
  if (redefinable && !redefinable.isParameter && !holdsTypedDict) {
    const isSelfEvident = context.reporter.capture(() =>
      withScratchTypes(context, () => isInferable(context, infer(undefined))),
    ).result;
    return infer(isSelfEvident || !tryInferring(context, value, declared) ? undefined : declared);
  }

  const first = context.reporter.capture(() => infer(declared));
  const isRedefinition = redefinable !== undefined && (first.failed || !isSubtype(context, first.result, declared));
  // Expecting `int | None` makes `identity(1)` an `int | None`; on its own it narrows the target further.
  const mayNarrow =
    unalias(declared).kind === "union" &&
    isInCheckedCode(context) &&
    !isLiteralLike(declared) &&
    !hasNamedExpression(value);
  const alone = isRedefinition || mayNarrow ? tryInferring(context, value, undefined) : undefined;
  if (
    alone &&
    (isRedefinition ||
      (unalias(alone).kind !== "any" &&
        !isLiteralLike(alone) &&
        isSubtype(context, alone, declared) &&
        isProperSubtype(context, alone, first.result)))
  )
    return infer(undefined);
  context.reporter.replay(first.reports);
  return first.result;
}
