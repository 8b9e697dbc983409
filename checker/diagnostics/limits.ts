/** Stops a check whose work would grow without bound. Each limit is far above what people write. */
import type { Span } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import { childrenOf } from "../types/traverse.ts";
import { typeTooLarge } from "./messages/limits.ts";
import type { Message } from "./reporter.ts";

export class LimitError extends Error {
  readonly complaint: Message;
  readonly at: Span;

  constructor(complaint: Message, at: Span) {
    super(complaint.text);
    this.complaint = complaint;
    this.at = at;
  }
}

/** Each line like `b = (a, a)` doubles a type, so forty of them would outlast the reader. */
const MAX_TYPE_PARTS = 500_000;

/** For a type that is about to get a name, through which it can be repeated. */
export function requireModestSize(type: Type, at: Span, limit = MAX_TYPE_PARTS): void {
  let parts = 0;
  const pending = [type];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (++parts > limit) throw new LimitError(typeTooLarge(limit), at);
    for (const child of childrenOf(part)) pending.push(child);
  }
}
