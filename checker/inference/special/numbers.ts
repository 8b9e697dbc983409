/** Arithmetic whose result depends on a literal: `2 ** -1`, `-1` and `(a, b) * 2`. */
import type { RelationContext } from "../../relations/context.ts";
import { unalias } from "../../types/aliases.ts";
import { literalOf, tupleOf, withKnownValue } from "../../types/construct.ts";
import { isLiteralLike, literalIn } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import type { InferenceContext } from "../context.ts";
import { recordedType } from "../state.ts";
import type { SpecialCall } from "./registry.ts";

export function powerResult(context: RelationContext, { args }: SpecialCall, result: Type): Type {
  const exponent = args.length === 1 ? args[0].value : undefined;
  if (exponent?.kind === "int") return context.library.instanceNamed("builtins.int");
  if (exponent?.kind !== "unary" || exponent.operator !== "-" || exponent.operand.kind !== "int") return result;
  return context.library.instanceNamed(exponent.operand.value === 0n ? "builtins.int" : "builtins.float");
}

export function signResult(sign: bigint): (context: InferenceContext, call: SpecialCall, result: Type) => Type {
  return (_context, { receiver, expected }, result) => {
    const literal = receiver && literalIn(receiver);
    if (typeof literal?.value !== "bigint") return result;
    const value = literal.value * sign;
    return receiver?.kind === "literal" || isLiteralLike(expected)
      ? literalOf(value, literal.fallback)
      : withKnownValue(literal.fallback, value);
  };
}

/** A longer tuple is of no use to a reader, and would make every later step slow. */
const LONGEST_REPEATED_TUPLE = 10_000;

export function repeatedTuple(context: InferenceContext, { receiver, args }: SpecialCall, result: Type): Type {
  const [tuple, count] = [unalias(receiver), args.at(0)?.value];
  const countType = count?.kind === "typed" ? count.type : count && recordedType(context, count);
  const value = countType && literalIn(countType)?.value;
  if (tuple?.kind !== "tuple" || (typeof value !== "bigint" && typeof value !== "boolean")) return result;
  const times = Math.max(Number(value), 0);
  if (times * Math.max(tuple.items.length, 1) > LONGEST_REPEATED_TUPLE) return result;
  return tupleOf(context.library, Array.from({ length: times }, () => tuple.items).flat());
}
