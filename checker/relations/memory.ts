/** What the relations remember during one check: comparisons in progress, and results worth keeping. */
import { ERASED } from "../types/construct.ts";
import { typesEqual } from "../types/equality.ts";
import { replaceVariables } from "../types/erase.ts";
import type { FunctionType, Type, Variance } from "../types/model.ts";
import type { ClassDefinition } from "../types/symbols.ts";
import { childrenOf } from "../types/traverse.ts";

export type PairStack = [left: Type, right: Type][];

export interface ProtocolVerdict {
  readonly left: Type;
  readonly right: Type;
  readonly mode: string;
  readonly holds: boolean;
}

export interface RelationMemory {
  readonly subtyping: PairStack;
  readonly properSubtyping: PairStack;
  readonly inferring: PairStack;
  readonly joining: PairStack;
  readonly meeting: PairStack;
  readonly overlapping: PairStack;
  /** By the class that was put to a protocol. */
  readonly protocolVerdicts: Map<ClassDefinition, ProtocolVerdict[]>;
  readonly protocolMembers: Map<ClassDefinition, readonly string[]>;
  readonly constructors: Map<ClassDefinition, FunctionType>;
  /** The inferred variance of each type parameter; while it is being worked out, the one on trial. */
  readonly variances: Map<ClassDefinition, Variance[]>;
  /** Under a recursive expected type, lower bounds are united instead of joined. */
  infersUnions: boolean;
  /** The variables of a generic function passed as an argument are solved for, not taken as they stand. */
  infersPolymorphically: boolean;
}

export function createRelationMemory(): RelationMemory {
  return {
    subtyping: [],
    properSubtyping: [],
    inferring: [],
    joining: [],
    meeting: [],
    overlapping: [],
    protocolVerdicts: new Map(),
    protocolMembers: new Map(),
    constructors: new Map(),
    variances: new Map(),
    infersUnions: false,
    infersPolymorphically: true,
  };
}

/** Deeper than any value that is written out by hand, and well within the stack. */
const MAX_NESTED_PAIRS = 100;
/** Types whose arguments grow at each step (`class P[T]: next: P[list[T]]`) never repeat a pair; this many steps stand for all. */
const MAX_GROWING_PAIRS = 3;

function headOf(type: Type): unknown {
  return type.kind === "instance" ? type.class : type.kind === "alias" ? type.alias : type.kind;
}

function sizeOf(type: Type): number {
  return childrenOf(type).reduce((size, child) => size + sizeOf(child), 1);
}

function keepsGrowing(stack: PairStack, left: Type, right: Type): boolean {
  if (stack.length < MAX_GROWING_PAIRS) return false;
  const size = sizeOf(left) + sizeOf(right);
  const smaller = stack.filter(
    ([a, b]) => headOf(a) === headOf(left) && headOf(b) === headOf(right) && sizeOf(a) + sizeOf(b) < size,
  );
  return smaller.length >= MAX_GROWING_PAIRS;
}

/** A generic method's variables are made afresh at each look-up, so they are left out of the comparison. */
function isSameQuestion(earlier: Type, later: Type): boolean {
  if (typesEqual(earlier, later)) return true;
  const blank = (type: Type): Type => replaceVariables(type, (id) => id.owner === "function", ERASED);
  return headOf(earlier) === headOf(later) && typesEqual(blank(earlier), blank(later));
}

/** Compares recursive types: meeting a pair that is already under comparison gives `assumed`. */
export function assuming<T>(stack: PairStack, left: Type, right: Type, assumed: T, compare: () => T): T {
  if (stack.length >= MAX_NESTED_PAIRS || keepsGrowing(stack, left, right)) return assumed;
  if (stack.some((pair) => isSameQuestion(pair[0], left) && isSameQuestion(pair[1], right))) return assumed;
  stack.push([left, right]);
  try {
    return compare();
  } finally {
    stack.pop();
  }
}
