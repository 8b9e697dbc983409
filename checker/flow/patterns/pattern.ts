/** What matching a pattern shows of a subject, and what it captures. */
import type { RelationContext } from "../../relations/context.ts";
import * as messages from "../../diagnostics/messages/patterns.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { CapturePattern, OrPattern, Pattern, SingletonPattern, ValuePattern } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { NEVER } from "../../types/construct.ts";
import { asLiteral, isSingleton } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import type { FlowContext } from "../context.ts";
import type { Split } from "../narrowing/branches.ts";
import { hasCustomEquality, splitByValue } from "../narrowing/values.ts";
import { intersect } from "../narrowing/intersections.ts";
import { matchClass } from "./classes.ts";
import { matchMapping } from "./mappings.ts";
import { isNever, noMatch, type Match, type MatchPart } from "./match.ts";
import { matchSequence } from "./sequences.ts";

export function matchPattern(context: FlowContext, pattern: Pattern, subject: Type): Match {
  const matchPart: MatchPart = (part, type) => matchPattern(context, part, type);
  switch (pattern.kind) {
    case "value-pattern":
    case "singleton-pattern":
      return matchValue(context, pattern, subject);
    case "capture-pattern":
      return matchCapture(context, pattern, subject);
    case "star-pattern": {
      const type = context.library.instanceNamed("builtins.list", [subject]);
      return { matched: subject, rest: NEVER, captures: pattern.target ? [{ target: pattern.target, type }] : [] };
    }
    case "or-pattern":
      return matchAlternatives(context, pattern, subject);
    case "sequence-pattern":
      return matchEachItem(context, subject, (item) => matchSequence(context, pattern, item, matchPart));
    case "mapping-pattern":
      return matchMapping(context, pattern, subject, matchPart);
    case "class-pattern":
      return matchClass(context, pattern, subject, matchPart);
  }
}

function matchValue(context: FlowContext, pattern: ValuePattern | SingletonPattern, subject: Type): Match {
  const value = asLiteral(inferExpression(context, pattern.value));
  const operator = pattern.kind === "singleton-pattern" ? "is" : "==";
  const split =
    isSingleton(value) && hasCustomEquality(context, value)
      ? splitByMember(context, subject, value)
      : splitByValue(context, subject, value, operator);
  // Looking for a common subclass says why `None` is no instance of the subject's classes.
  if (value.kind === "none" && split.yes && isNever(split.yes) && intersect(context, subject, [value], pattern))
    return noMatch(subject);
  const isWritten = subject.kind === "instance" && subject.knownValue !== undefined;
  const keep = (part: Type | undefined): Type => (!part || (isWritten && !isNever(part)) ? subject : part);
  return { matched: keep(split.yes), rest: keep(split.no), captures: [] };
}

/** A member of an enum matches itself, whatever its `__eq__` does. That of the subject may let more match. */
function splitByMember(context: FlowContext, subject: Type, member: Type): Split {
  const isCustom = hasCustomEquality(context, subject);
  const { yes, no } = splitByValue(context, subject, member, "is");
  return { yes: isCustom ? splitByValue(context, subject, member, "==").yes : yes, no };
}

function matchCapture(context: FlowContext, { pattern, target }: CapturePattern, subject: Type): Match {
  const inner = pattern
    ? matchPattern(context, pattern, subject)
    : { matched: target ? simplifiedUnion(context, [subject]) : subject, rest: NEVER, captures: [] };
  return target && !isNever(inner.matched)
    ? { ...inner, captures: [...inner.captures, { target, type: unalias(inner.matched) }] }
    : inner;
}

/** The items of a union are matched one by one, so that each keeps its own shape. */
function matchEachItem(context: RelationContext, subject: Type, match: (item: Type) => Match): Match {
  const items = unionItems(subject);
  if (items.length === 1) return match(subject);
  const matches = items.map(match);
  if (matches.every(({ matched }) => isNever(matched))) return noMatch(subject);
  return {
    ...united(context, matches),
    rest: simplifiedUnion(
      context,
      matches.map(({ rest }) => rest),
    ),
  };
}

function united(context: RelationContext, matches: readonly Match[]): Omit<Match, "rest"> {
  const possible = matches.filter(({ matched }) => !isNever(matched));
  const all = possible.flatMap(({ captures }) => captures);
  const firsts = all.filter(
    ({ target }, index) => all.findIndex((other) => other.target.name === target.name) === index,
  );
  const typesOf = (name: string): Type[] => {
    const types = all.filter(({ target }) => target.name === name).map(({ type }) => type);
    // A star that takes nothing from one item of a union adds nothing to what it takes from the others.
    const filled = types.filter((type) => type.kind !== "instance" || !type.args.some(isNever));
    return filled.length > 0 ? filled : types;
  };
  return {
    matched: simplifiedUnion(
      context,
      possible.map(({ matched }) => matched),
    ),
    captures: firsts.map(({ target }) => ({ target, type: simplifiedUnion(context, typesOf(target.name)) })),
  };
}

function matchAlternatives(context: FlowContext, { patterns }: OrPattern, subject: Type): Match {
  let rest = subject;
  const matches = patterns.map((pattern) => {
    const match = matchPattern(context, pattern, rest);
    if (!isNever(match.matched)) rest = match.rest;
    return match;
  });
  const namesOf = ({ captures }: Match): string =>
    captures
      .map(({ target }) => target.name)
      .sort()
      .join();
  matches.forEach((match, index) => {
    if (namesOf(match) !== namesOf(matches[0])) context.reporter.error(messages.DIFFERENT_NAMES, patterns[index]);
  });
  return { ...united(context, matches), rest };
}
