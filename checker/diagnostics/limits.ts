/** Stops a check whose work would grow without bound. Each limit is far above what people write. */
import type { Span } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import { childrenOf } from "../types/traverse.ts";
import { tooManyComparisons, tooManySteps, typeTooLarge } from "./messages/limits.ts";
import type { Message } from "./reporter.ts";

export class LimitError extends Error {
  readonly complaint: Message;
  /** Absent where the statement in hand is to blame. */
  readonly at: Span | undefined;

  constructor(complaint: Message, at?: Span) {
    super(complaint.text);
    this.complaint = complaint;
    this.at = at;
  }
}

/** Each line like `b = (a, a)` doubles a type, so forty of them would outlast the reader. */
const MAX_TYPE_PARTS = 500_000;

/** For a type that is about to get a name, through which it can be repeated. */
export function requireModestSize(type: Type, at: Span, limit = MAX_TYPE_PARTS): void {
  if (type.kind === "instance" && type.args.length === 0) return;
  let parts = 0;
  const pending = [type];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (++parts > limit) throw new LimitError(typeTooLarge(limit), at);
    for (const child of childrenOf(part)) pending.push(child);
  }
}

/** The work that the check of one module may take, trials and repeated passes included. */
export interface Budget {
  readonly steps: number;
  /** In comparisons of two types. */
  left: number;
}

/** Inferring an expression is one step, and so is entering a recursive type. Either costs about this many comparisons. */
export const STEP = 32;

/** Whatever is checked twice doubles the work at each level of nesting. Real code takes about two steps a token. */
const FREE_STEPS = 100_000;
const STEPS_PER_TOKEN = 20;

export function createBudget(tokenCount: number): Budget {
  const steps = FREE_STEPS + STEPS_PER_TOKEN * tokenCount;
  return { steps, left: steps * STEP };
}

export function spendOnExpression(budget: Budget, at: Span): void {
  if ((budget.left -= STEP) < 0) throw new LimitError(tooManySteps(budget.steps), at);
}

export function spendOnTypes(budget: Budget, comparisons: number): void {
  if ((budget.left -= comparisons) < 0) throw new LimitError(tooManyComparisons(budget.steps));
}
