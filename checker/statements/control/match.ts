/** The `match` statement: each case narrows the subject, and leaves the rest to the cases below it. */
import { formatType } from "../../diagnostics/format.ts";
import { readsDeleted } from "../../diagnostics/messages/assignments.ts";
import * as messages from "../../diagnostics/messages/patterns.ts";
import type { FlowContext } from "../../flow/context.ts";
import { readThrough } from "../../flow/hooks.ts";
import { arriveAt, branchTo, leaveJunction, openJunction, type Junction } from "../../flow/junctions.ts";
import { referenceKey } from "../../flow/keys.ts";
import { assume, isUnreachable, suppressUnreachableWarnings } from "../../flow/knowledge.ts";
import { both, either, narrowingOf, NOTHING_NEW, typeOf } from "../../flow/narrowing/branches.ts";
import { withParents } from "../../flow/narrowing/parents.ts";
import { type Capture, isNever } from "../../flow/patterns/match.ts";
import { matchPattern } from "../../flow/patterns/pattern.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import type { Narrowing } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { inferReference } from "../../inference/expressions/references.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression, MatchCase, MatchStatement } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { unionOf } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { Definition } from "../../types/symbols.ts";
import { checkFinalTargets } from "../assignments/final.ts";
import { inferVariableType } from "../assignments/inference.ts";
import { referenceOf, variableOf } from "../assignments/targets.ts";
import type { StatementContext } from "../context.ts";
import { checkCondition } from "./if.ts";

export function checkMatch(context: StatementContext, statement: MatchStatement): void {
  const { subject, cases } = statement;
  const after = openJunction(context);
  const whole = inferExpression(context, subject);
  if (whole.kind === "deleted") context.reporter.error(readsDeleted(whole.name), statement);
  declareCaptures(
    context,
    cases.flatMap(({ pattern }) => matchPattern(context, pattern, whole).captures),
  );
  let unhandled = whole;
  for (const each of cases) {
    const left = checkCase(context, each, subject, unhandled, after);
    // Cases that nothing can reach are tried on what was last left.
    if (!isNever(left)) unhandled = readThrough(context, whole, left);
    // Those after a bare name are a syntax error to Python, and no dead code worth a warning.
    if (each.pattern.kind === "capture-pattern" && !each.pattern.pattern && !each.guard)
      suppressUnreachableWarnings(context);
  }
  if (isUnreachable(context)) context.inference.exhaustive.add(subject);
  else if (!context.isDeferred) reportUnhandled(context, statement, unhandled);
  arriveAt(context, after);
  leaveJunction(context, after);
}

function reportUnhandled(context: FlowContext, statement: MatchStatement, unhandled: Type): void {
  const narrowed = [...(narrowSubject(context, statement.subject, unhandled) ?? [])];
  const parents = statement.subject.kind === "tuple" ? [] : narrowed.slice(1).map(([, type]) => type);
  [...parents, unhandled].forEach((type, index) => {
    const message = messages.unhandledCase(formatType(type));
    context.reporter.error(index === 0 ? message : { ...message, notes: [] }, statement);
  });
}

/** A new name that several cases capture is declared once, with all that they could give it side by side. */
function declareCaptures(context: StatementContext, captures: readonly Capture[]): void {
  const declared = new Set<Definition>();
  for (const { target } of captures) {
    checkFinalTargets(context, [target], target);
    const variable = variableOf(context, target);
    if (!variable || declared.has(variable)) continue;
    const group = captures.filter((each) => variableOf(context, each.target) === variable);
    if (definedTypeOf(variable) && !group.some((each) => referenceOf(context, each.target)?.isDefining)) continue;
    declared.add(variable);
    inferVariableType(context, variable, target, unionOf(group.map(({ type }) => type)), target);
  }
}

/** Gives what is left of the subject for the next case. */
function checkCase(
  context: StatementContext,
  { pattern, guard, body }: MatchCase,
  subject: Expression,
  remaining: Type,
  after: Junction,
): Type {
  const { matched, rest, captures } = matchPattern(context, pattern, remaining);
  const ifMatched = narrowSubject(context, subject, matched);
  let otherwise = narrowSubject(context, subject, rest);
  let left = rest;
  branchTo(context, after, () => {
    assume(context, ifMatched);
    for (const { target, type } of captures) {
      const declared = inferReference(context, target, { isWrite: true });
      if (declared.kind === "partial" && type.kind === "none") continue;
      if (checkSubtype(context, type, declared, target, messages.CAPTURE))
        assume(context, new Map([[target, type]]), "assignment");
    }
    // A guard is checked even where its pattern cannot match.
    const branches = guard && checkCondition(context, guard);
    if (branches && ifMatched) {
      const { ifTrue, ifFalse } = branches;
      const alias =
        pattern.kind === "capture-pattern" && !pattern.pattern && guard.kind !== "named" ? pattern.target : undefined;
      const failed = ifFalse && subjectIn(context, ifFalse, [subject, alias]);
      if (ifFalse) left = failed ? simplifiedUnion(context, [rest, failed]) : remaining;
      otherwise = both(
        context,
        either(context, otherwise, both(context, ifMatched, ifFalse)),
        narrowSubject(context, subject, left),
      );
      assume(context, ifTrue);
      assume(
        context,
        narrowSubject(context, subject, (ifTrue && subjectIn(context, ifTrue, [subject, alias])) ?? matched),
      );
    }
    context.checkBlock(body);
  });
  assume(context, otherwise);
  return left;
}

/** What a guard shows of the subject, under its own name or the one that captures it. */
function subjectIn(
  context: FlowContext,
  narrowing: ReadonlyMap<Expression, Type>,
  names: readonly (Expression | undefined)[],
): Type | undefined {
  const keys = names.flatMap((name) => (name && referenceKey(context, name)) ?? []);
  return [...narrowing].find(([expression]) => keys.some((key) => key === referenceKey(context, expression)))?.[1];
}

/** In `match a, b:` the names themselves are narrowed too. */
function narrowSubject(context: FlowContext, subject: Expression, type: Type): Narrowing {
  if (isNever(type)) return undefined;
  if (subject.kind !== "tuple")
    return referenceKey(context, subject) === undefined
      ? NOTHING_NEW
      : withParents(context, narrowingOf(subject, type));
  const tuples = unionItems(type).map((item) => unalias(item));
  return subject.items.reduce<Narrowing>((all, item, index) => {
    const parts = tuples.map((tuple) =>
      tuple.kind === "tuple" && tuple.items.length === subject.items.length
        ? tuple.items[index]
        : typeOf(context, item),
    );
    return both(context, all, narrowSubject(context, item, simplifiedUnion(context, parts)));
  }, NOTHING_NEW);
}
