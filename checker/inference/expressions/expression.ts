/** The way in to inference: gives any expression its type, and sends each kind to the file that knows it. */
import { formatType } from "../../diagnostics/format.ts";
import { LimitError, spendOnExpression } from "../../diagnostics/limits.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import { nestedTooDeeply } from "../../diagnostics/messages/limits.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { CallExpression, Expression, Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { ANY_UNANNOTATED, NONE, typeFormOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { hasAny } from "../../types/traverse.ts";
import { inferCall } from "../calls/call-expression.ts";
import type { InferenceContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { inferFormattedString } from "../formatting/f-strings.ts";
import { recordType, withTypeOverrides } from "../state.ts";
import type { TypedNode } from "../typed-node.ts";
import { inferAttribute } from "./attribute.ts";
import { inferComparison } from "./comparisons.ts";
import { inferComprehension, inferDictComprehension } from "./comprehensions.ts";
import { inferBooleanOperation, inferConditional } from "./conditions.ts";
import { asDictDisplay } from "./dict-call.ts";
import { inferDict, inferListOrSet } from "./displays.ts";
import { inferYield, inferYieldFrom } from "./generators.ts";
import { inferAwait } from "./iteration.ts";
import { inferLambda, signatureForArguments } from "./lambdas.ts";
import { inferEllipsis, literalType } from "./literals.ts";
import { inferBinary, inferDivmod, inferUnary } from "./operators.ts";
import { isWorthRemembering, remembering } from "./outcomes.ts";
import { inferName } from "./references.ts";
import { inferSpecialForm } from "./special-forms.ts";
import { inferSlice, inferSubscript } from "./subscript.ts";
import { inferTuple } from "./tuples.ts";

export interface Usage {
  /** A call to a function that only returns `None` is a mistake, unless the value is `optional` here. */
  readonly value?: "needed" | "optional";
  /** Whether `--disallow-any-expr` applies. */
  readonly any?: "reported" | "exempt";
  readonly isCallee?: boolean;
}

const PLAIN_USE: Usage = {};

export function inferExpression(
  context: InferenceContext,
  expression: Expression | TypedNode,
  expected?: Type,
  usage: Usage = PLAIN_USE,
): Type {
  const state = context.inference;
  const override = state.overrides?.get(expression);
  if (override) return override;
  if (expression.kind === "typed")
    return isInCheckedCode(context) && !context.isDeferred ? expression.type : ANY_UNANNOTATED;

  let type: Type;
  state.depth++;
  try {
    type =
      (expected && asTypeForm(context, expression, expected)) ?? inferWithinLimit(context, expression, expected, usage);
  } finally {
    if (--state.depth === 0 && state.outcomes.size > 0) state.outcomes.clear();
  }
  recordType(context, expression, type);
  if (context.isDeferred || !isInCheckedCode(context)) return ANY_UNANNOTATED;
  if (context.options.disallowAnyExpr && usage.any !== "exempt") rejectAny(context, type, expression);
  return type;
}

/** What `--disallow-any-expr` asks of every value. */
export function rejectAny({ module, reporter }: InferenceContext, type: Type, at: Span): void {
  if (module.isStub || !hasAny(type)) return;
  reporter.error(type.kind === "any" ? messages.ANY_EXPRESSION : messages.expressionContainsAny(formatType(type)), at);
}

/** Where a `TypeForm` is expected, `int | None` is read as a type rather than as a value. */
function asTypeForm(context: InferenceContext, expression: Expression, expected: Type): Type | undefined {
  if (expected.kind !== "type" && expected.kind !== "union" && expected.kind !== "alias") return undefined;
  if (!unionItems(expected).some((item) => item.kind === "type" && item.isTypeForm)) return undefined;
  const read = context.facts.typeForms.get(expression);
  const denoted = !read && expression.kind === "string" ? "unrecognized" : read?.();
  if (denoted === "unrecognized") return void context.reporter.error(messages.STRING_AS_TYPE_FORM, expression);
  const form = denoted && typeFormOf(denoted);
  return form && (unalias(expected).kind === "type" || isSubtype(context, form, expected)) ? form : undefined;
}

/** Twice as deep as Python's parser lets brackets nest, and well within the stack of a browser. */
const MAX_DEPTH = 400;

function inferWithinLimit(
  context: InferenceContext,
  expression: Expression,
  expected: Type | undefined,
  usage: Usage,
): Type {
  if (context.inference.depth > MAX_DEPTH) throw new LimitError(nestedTooDeeply(MAX_DEPTH), expression);
  spendOnExpression(context.budget, expression);
  return isWorthRemembering(context, expression)
    ? remembering(context, expression, expected, usage, inferByKind)
    : inferByKind(context, expression, expected, usage);
}

function inferByKind(
  context: InferenceContext,
  expression: Expression,
  expected: Type | undefined,
  usage: Usage,
): Type {
  switch (expression.kind) {
    case "name":
      return inferName(context, expression, { expected, isCallee: usage.isCallee });
    case "attribute":
      return inferAttribute(context, expression, { expected, isCallee: usage.isCallee });
    case "call":
      return inferSpecialForm(context, expression, expected) ?? inferOrdinaryCall(context, expression, expected, usage);
    case "subscript":
      return inferSpecialForm(context, expression, expected) ?? inferSubscript(context, expression, expected);
    case "binary":
      return inferSpecialForm(context, expression, expected) ?? inferBinary(context, expression, expected);
    case "int":
      return literalType(context, "builtins.int", expression.value, expected);
    case "string":
      return literalType(context, "builtins.str", expression.value, expected);
    case "bytes":
      return literalType(context, "builtins.bytes", expression.value, expected);
    case "bool":
      return literalType(context, "builtins.bool", expression.value, expected);
    case "float":
      return context.library.instanceNamed("builtins.float");
    case "complex":
      return context.library.instanceNamed("builtins.complex");
    case "none":
      return NONE;
    case "ellipsis":
      return inferEllipsis(context);
    case "f-string":
      return inferFormattedString(context, expression);
    case "slice":
      return inferSlice(context, expression);
    case "unary":
      return inferUnary(context, expression, expected);
    case "boolean":
      return inferBooleanOperation(context, expression, expected);
    case "comparison":
      return inferComparison(context, expression);
    case "conditional":
      return inferConditional(context, expression, expected, usage);
    case "lambda":
      return inferLambda(context, expression, expected);
    case "named":
      return context.statements.assignNamed(expression.target, expression.value);
    case "starred":
      return inferExpression(context, expression.value);
    case "tuple":
      return inferTuple(context, expression, expected);
    case "list":
    case "set":
      return inferListOrSet(context, expression, expected);
    case "dict":
      return inferDict(context, expression, expected);
    case "comprehension":
      return inferComprehension(context, expression, expected);
    case "dict-comprehension":
      return inferDictComprehension(context, expression, expected);
    case "await":
      return inferAwait(context, expression, expected, usage);
    case "yield":
      return inferYield(context, expression);
    case "yield-from":
      return inferYieldFrom(context, expression, usage);
  }
}

function inferOrdinaryCall(
  context: InferenceContext,
  call: CallExpression,
  expected: Type | undefined,
  usage: Usage,
): Type {
  const { callee } = call;
  if (callee.kind === "lambda") {
    const type = inferExpression(context, callee, signatureForArguments(context, callee, call));
    return withTypeOverrides(context, new Map([[callee, type]]), () => inferCall(context, call, expected, usage));
  }
  const display = asDictDisplay(context, call);
  return display
    ? inferDict(context, display, expected)
    : (inferDivmod(context, call, expected) ?? inferCall(context, call, expected, usage));
}
