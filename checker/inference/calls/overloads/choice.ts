/** Checks a call of an overloaded function: as a whole, or case by case where that gives the narrower result. */
import type { RelationContext } from "../../../relations/context.ts";
import { changed } from "../../../types/factory.ts";
import * as messages from "../../../diagnostics/messages/calls.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import { simplifiedUnion } from "../../../relations/unions.ts";
import { unalias } from "../../../types/aliases.ts";
import type { OverloadedType, Type } from "../../../types/model.ts";
import type { InferenceContext } from "../../context.ts";
import { warnIfDeprecated } from "../../deprecation.ts";
import { recordType } from "../../state.ts";
import type { Operand } from "../../typed-node.ts";
import { type Call, type CallResult } from "../site.ts";
import { isReveal, reportNoMatch } from "./blame.ts";
import { hasCases, mayMisplaceNone, verdictsByCase } from "./cases.ts";
import { contestOf, verdictOn, type Verdict } from "./contest.ts";

export function checkOverloadedCall(context: InferenceContext, overloaded: OverloadedType, call: Call): CallResult {
  const types = call.args.map(({ value }) => inferAlone(context, value));
  const contest = contestOf(overloaded, call, types);
  const whole = verdictOn(context, contest, types);
  const cases = hasCases(context, types) ? verdictsByCase(context, contest, types) : undefined;
  if (Array.isArray(cases)) {
    const united = unite(context, cases);
    if (!whole || !isAsNarrow(context, whole, united) || mayMisplaceNone(contest, types))
      return accept(context, call, united, cases);
  }
  if (whole) {
    if (whole.reports.length > 0) context.reporter.replay(whole.reports.filter((report) => !isReveal(report)));
    return accept(context, call, whole, [whole]);
  }
  const result = reportNoMatch(context, overloaded, contest, types);
  if (call.calleeNode && result.callee.kind === "any") recordType(context, call.calleeNode, overloaded);
  if (cases === "too many") context.reporter.error(messages.TOO_MANY_UNIONS, call.at);
  return result;
}

/** An argument is revealed as it is on its own. A lambda's errors wait until an overload gives its parameters their types. */
function inferAlone(context: InferenceContext, value: Operand): Type {
  if (value.kind !== "lambda") return context.infer(value);
  const { result, reports } = context.reporter.capture(() => context.infer(value));
  context.reporter.replay(reports.filter(isReveal));
  return result;
}

function unite(context: RelationContext, verdicts: readonly Verdict[]): CallResult {
  const result = simplifiedUnion(
    context,
    verdicts.map((verdict) => verdict.result),
  );
  const [{ callee }] = verdicts;
  return { result, callee: callee.kind === "callable" ? changed(callee, { returnType: result }) : callee };
}

function isAsNarrow(context: RelationContext, one: CallResult, other: CallResult): boolean {
  return unalias(one.result).kind !== "any" && isSubtype(context, one.result, other.result);
}

function accept(context: InferenceContext, call: Call, chosen: CallResult, verdicts: readonly Verdict[]): CallResult {
  for (const { winner } of verdicts) warnIfDeprecated(context, winner?.definition, call.at);
  // Each trial has recorded its own signature, and a type guard must read the one that was chosen.
  if (call.calleeNode && chosen.callee.kind === "callable") recordType(context, call.calleeNode, chosen.callee);
  return chosen;
}
