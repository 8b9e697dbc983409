/** Compares types that lead back to themselves, by taking on trust an answer that is already being worked out. */
import { LimitError, spendOnTypes, STEP } from "../diagnostics/limits.ts";
import { comparedTooDeeply } from "../diagnostics/messages/limits.ts";
import { ERASED } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { replaceVariables } from "../types/erase.ts";
import { Flag } from "../types/flags.ts";
import type { Type } from "../types/model.ts";
import { isProtocolClass } from "../types/queries.ts";
import { typeVariablesIn } from "../types/traverse.ts";
import type { RelationContext } from "./context.ts";
import type { PairStack } from "./memory.ts";
import type { Relation } from "./relation.ts";

export type Activity = "subtyping" | "properSubtyping" | "inferring" | "joining" | "meeting" | "overlapping";

/** Deeper than any value that is written out by hand, and well within the stack. */
const MAX_NESTED_PAIRS = 200;

/**
 * A protocol whose arguments grow at each step (`class P[T]: next: P[list[T]]`) never repeats a pair. mypy follows one
 * protocol this deep, and accepts whatever has held so far.
 */
const PROTOCOL_DEPTH = 21;

/** It infers type variables from one level less. */
const INFERENCE_DEPTH = 20;

const COMPARISONS_PER_PAIR = 16;

function headOf(type: Type): unknown {
  return type.kind === "instance" ? type.class : type.kind === "alias" ? type.alias : type.kind;
}

/** A generic method's variables are made afresh at each look-up, so those that only one side has count as alike. */
function isSameQuestion(earlier: Type, later: Type): boolean {
  if (typesEqual(earlier, later)) return true;
  if (!(earlier.flags & later.flags & Flag.Variable) || headOf(earlier) !== headOf(later)) return false;
  const withoutOwn = (type: Type, other: Type): Type => {
    const shared = typeVariablesIn(other);
    return replaceVariables(type, (id) => id.owner === "function" && !shared.some((each) => each.id === id), ERASED);
  };
  return typesEqual(withoutOwn(earlier, later), withoutOwn(later, earlier));
}

function isDeepEnough(stack: PairStack, right: Type, depth: number): boolean {
  if (stack.length < depth || right.kind !== "instance" || !isProtocolClass(right.class)) return false;
  return stack.filter(([, other]) => headOf(other) === right.class).length >= depth;
}

/** Meeting a pair that is already under comparison gives `assumed`. */
export function assuming<T>(
  context: RelationContext,
  activity: Activity,
  left: Type,
  right: Type,
  assumed: T,
  compare: () => T,
): T {
  const stack = context.memory[activity];
  const depth = activity === "inferring" ? INFERENCE_DEPTH : PROTOCOL_DEPTH;
  if (
    isDeepEnough(stack, right, depth) ||
    stack.some(([a, b]) => isSameQuestion(a, left) && isSameQuestion(b, right))
  ) {
    context.memory.guesses++;
    return assumed;
  }
  if (stack.length >= MAX_NESTED_PAIRS) throw new LimitError(comparedTooDeeply(MAX_NESTED_PAIRS));
  // Looking through the stack is most of the work.
  spendOnTypes(context.budget, STEP + COMPARISONS_PER_PAIR * stack.length);
  stack.push([left, right]);
  try {
    return compare();
  } finally {
    stack.pop();
  }
}

export function subtypingUnder(relation: Relation): Activity {
  return relation.typing === "static" ? "properSubtyping" : "subtyping";
}
