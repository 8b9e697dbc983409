/** Arithmetic operators: unary, binary and in place. */
import { DIVMOD_NEEDS_POSITIONALS, DIVMOD_NEEDS_TWO } from "../../diagnostics/messages/expressions.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type {
  BinaryExpression,
  BinaryOperator,
  CallExpression,
  Expression,
  Span,
  UnaryExpression,
} from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { findMember, hasMember } from "../../types/classes.ts";
import { literalOf } from "../../types/construct.ts";
import { isLiteralLike } from "../../types/literals.ts";
import type { TupleType, Type } from "../../types/model.ts";
import { mroOf } from "../../types/queries.ts";
import { positionalArgument } from "../calls/arguments.ts";
import { callMethod } from "../calls/method.ts";
import type { InferenceContext } from "../context.ts";
import { inferPercentFormat } from "../formatting/percent.ts";
import { methodOf } from "../operator-methods.ts";
import { recordType } from "../state.ts";
import type { TypedNode } from "../typed-node.ts";
import { callOperator } from "./operands.ts";
import { checkTruthiness } from "./truthiness.ts";
import { concatenateTuples } from "./tuples.ts";

const UNARY_METHODS = { "-": "__neg__", "+": "__pos__", "~": "__invert__" };

export function inferUnary(
  context: InferenceContext,
  { operator, operand, ...at }: UnaryExpression,
  expected: Type | undefined,
): Type {
  const type = context.infer(operand);
  if (operator === "not") {
    checkTruthiness(context, type, operand);
    return context.library.instanceNamed("builtins.bool");
  }
  const { result } = callMethod(context, type, UNARY_METHODS[operator], [], at, { expected });
  return result.kind === "instance" && result.knownValue && isLiteralLike(expected)
    ? literalOf(result.knownValue.value, result.knownValue.fallback)
    : result;
}

/** `a + b + c + ...` nests to the left, and is walked in a loop because generated code makes it very long. */
export function inferBinary(context: InferenceContext, expression: BinaryExpression, expected: Type | undefined): Type {
  const inner: BinaryExpression[] = [];
  for (let left = expression.left; left.kind === "binary" && isChainLink(context, left); left = left.left)
    inner.push(left);
  if (inner.length < LONG_CHAIN) return inferOneOperation(context, expression, undefined, expected);
  let type: Type | undefined;
  for (const link of inner.reverse()) {
    type = inferOneOperation(context, link, type, undefined);
    recordType(context, link, type);
  }
  return inferOneOperation(context, expression, type, expected);
}

/** Shorter chains take the ordinary, recursive way, far from the limit of the stack. */
const LONG_CHAIN = 16;

function isChainLink(context: InferenceContext, expression: BinaryExpression): boolean {
  return !context.facts.specialForms.has(expression);
}

function inferOneOperation(
  context: InferenceContext,
  expression: BinaryExpression,
  knownLeft: Type | undefined,
  expected: Type | undefined,
): Type {
  const { operator, left, right } = expression;
  if (operator === "%" && (left.kind === "string" || left.kind === "bytes"))
    return inferPercentFormat(context, left, right);
  if (operator === "*" && left.kind === "list") return inferRepeatedList(context, expression, expected);

  const leftType = knownLeft ?? context.infer(left);
  const joined = operator === "+" ? tupleSum(context, leftType, right) : undefined;
  if (joined) return joined;
  // `{...} | typed_dict` is tried as a TypedDict first, or else the display would settle for being a `dict`.
  if (operator === "|" && left.kind === "dict") {
    const other = context.reporter.capture(() => context.infer(right)).result;
    if (unalias(other).kind === "typeddict")
      return callMethod(context, context.infer(right), "__ror__", [positionalArgument(left)], expression, {
        expected,
      }).result;
  }
  return callOperator(context, operator, leftType, right, expression, expected);
}

/** Nothing unless both operands are tuples that add as tuples do. */
function tupleSum(context: InferenceContext, leftType: Type, right: Expression | TypedNode): Type | undefined {
  const left = unalias(leftType);
  if (left.kind !== "tuple" || !inheritsFromTuple(left, "__add__")) return undefined;
  const trial = context.reporter.capture(() => unalias(context.infer(right)));
  const other = trial.result;
  const sum =
    other.kind !== "tuple" || inheritsFromTuple(other, "__radd__")
      ? concatenateTuples(context, left, other)
      : undefined;
  if (sum) context.reporter.replay(trial.reports);
  return sum;
}

function inheritsFromTuple(tuple: TupleType, method: string): boolean {
  return (findMember(tuple.fallback.class, method)?.owner.fullName ?? "builtins.tuple") === "builtins.tuple";
}

/** In `[None] * 3` the list is what is expected of the whole. */
function inferRepeatedList(context: InferenceContext, expression: BinaryExpression, expected: Type | undefined): Type {
  const count = context.infer(expression.right);
  const isCount =
    count.kind === "any" ||
    mroOf((count.kind === "literal" ? count.fallback : count.kind === "instance" ? count : undefined)?.class).some(
      ({ fullName }) => fullName === "builtins.int",
    );
  const list = context.infer(expression.left, isCount ? expected : undefined);
  return callMethod(context, list, "__mul__", [positionalArgument(expression.right)], expression, { expected }).result;
}

/** `divmod(a, b)` is checked as an operator. Nothing for any other call. */
export function inferDivmod(
  context: InferenceContext,
  call: CallExpression,
  expected: Type | undefined,
): Type | undefined {
  if (definitionOf(context.facts, call.callee)?.fullName !== "builtins.divmod") return undefined;
  const { args } = call;
  if (args.length === 2 && args.every(({ kind }) => kind === "positional")) {
    return callOperator(context, "divmod", context.infer(args[0].value), args[1].value, call, expected);
  }
  context.reporter.error(args.length === 2 ? DIVMOD_NEEDS_POSITIONALS : DIVMOD_NEEDS_TWO, call);
  return undefined;
}

export interface InPlaceResult {
  readonly result: Type;
  /** An `__iadd__` or its kin was found; otherwise the result is assigned to the target. */
  readonly isInPlace: boolean;
}

export function inferInPlaceOperation(
  context: InferenceContext,
  operator: BinaryOperator,
  target: Type,
  value: Expression | TypedNode,
  at: Span,
): InPlaceResult {
  const proper = unalias(target);
  const instance = proper.kind === "typeddict" ? proper.fallback : proper;
  const inPlace = `__i${methodOf(operator).slice(2)}`;
  if (instance.kind === "instance" && hasMember(instance.class, inPlace)) {
    return { result: callMethod(context, target, inPlace, [positionalArgument(value)], at).result, isInPlace: true };
  }
  const sum = operator === "+" ? tupleSum(context, target, value) : undefined;
  return { result: sum ?? callOperator(context, operator, target, value, at), isInPlace: false };
}
