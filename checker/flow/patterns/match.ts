/** What a pattern shows of a subject, and how the results of its parts are put together. */
import * as messages from "../../diagnostics/messages/patterns.ts";
import type { ReportingContext } from "../../inference/context.ts";
import type { NameExpression, Pattern } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { NEVER } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";

export interface Capture {
  readonly target: NameExpression;
  readonly type: Type;
}

export interface Match {
  /** The subject's type if the pattern matches, and if it does not. */
  readonly matched: Type;
  readonly rest: Type;
  readonly captures: readonly Capture[];
}

export const isNever = (type: Type): boolean => unalias(type).kind === "never";

export const noMatch = (subject: Type): Match => ({ matched: NEVER, rest: subject, captures: [] });

/** How a pattern that holds others has them matched. */
export type MatchPart = (pattern: Pattern, subject: Type) => Match;

/** What the parts of one pattern capture between them. */
export function capturesOf(context: ReportingContext, parts: readonly Match[]): Capture[] {
  const captures: Capture[] = [];
  for (const capture of parts.flatMap((part) => part.captures)) {
    const { target } = capture;
    if (captures.some((other) => other.target.name === target.name))
      context.reporter.error(messages.capturedTwice(target.name), target);
    else captures.push(capture);
  }
  return captures;
}
