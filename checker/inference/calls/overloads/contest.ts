/** Holds a contest among the overloads for arguments of given types. The first to accept them wins, unless `Any` decided it. */
import type { RelationContext } from "../../../relations/context.ts";
import type { Report } from "../../../diagnostics/reporter.ts";
import { isSameType } from "../../../relations/subtype.ts";
import { ANY_IMPLEMENTATION, ANY_SPECIAL } from "../../../types/construct.ts";
import { eraseType } from "../../../types/erase.ts";
import type { CallableType, OverloadedType, Type } from "../../../types/model.ts";
import {
  isClassConstructor,
  keywordParameter,
  variadicParameter,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../../../types/signatures.ts";
import { childrenOf } from "../../../types/traverse.ts";
import type { InferenceContext } from "../../context.ts";
import { checkSignatureCall } from "../signature.ts";
import { fitsArgumentCount } from "../count.ts";
import { route } from "../routing.ts";
import { type Call, type CallResult, type MatchedCall, matchedCallOf } from "../site.ts";
import { isByPosition, isOpen, suppliesOf, type Supply } from "../supplies.ts";

export interface Contest {
  readonly call: Call;
  readonly supplies: readonly Supply[];
  /** The overloads that take this many arguments by these names, in the order in which they are tried. */
  readonly entrants: readonly MatchedCall[];
}

export interface Verdict extends CallResult {
  /** Absent where several have an equal claim. */
  readonly winner: CallableType | undefined;
  /** What its trial found short of an error, such as the types for hovers. */
  readonly reports: readonly Report[];
}

export function contestOf(overloaded: OverloadedType, call: Call, types: readonly Type[]): Contest {
  const supplies = suppliesOf(call.args, types);
  const entrants: MatchedCall[] = [];
  for (const item of overloaded.items) {
    const callee = withNormalizedVariadic(withUnpackedKeywords(item));
    const entrant = matchedCallOf(call, callee, route(supplies, callee.parameters), types);
    // How many arguments a ParamSpec takes is only known once it is solved.
    if (callee.parameters.at(-1)?.type.kind === "paramspec" || fitsArgumentCount(entrant)) entrants.push(entrant);
  }
  if (supplies.some(isOpen)) entrants.sort((a, b) => Number(hasRoomFor(supplies, b)) - Number(hasRoomFor(supplies, a)));
  return { call, supplies, entrants };
}

/** An overload that would take all of an open supply goes before one that only might. */
function hasRoomFor(supplies: readonly Supply[], { callee }: MatchedCall): boolean {
  return supplies.some(
    (supply) => isOpen(supply) && (isByPosition(supply) ? variadicParameter : keywordParameter)(callee),
  );
}

/** Nothing if no overload accepts the arguments. */
export function verdictOn(context: InferenceContext, contest: Contest, types: readonly Type[]): Verdict | undefined {
  const accepted: Verdict[] = [];
  const hearsAll = types.some(containsAny);
  for (const entrant of contest.entrants) {
    const { failed, result, reports } = context.reporter.capture(() =>
      checkSignatureCall(context, entrant.callee, entrant),
    );
    if (failed) continue;
    accepted.push({ result: result.result, callee: result.callee, winner: entrant.callee, reports });
    if (!hearsAll) break;
  }
  if (accepted.length < 2 || !isDecidedByAny(context, contest, accepted, types)) return accepted.at(0);
  // All that can be said is the class that their results share.
  const classes = accepted.map(({ result }) => eraseType(result));
  return {
    result: areAlike(context, classes) ? classes[0] : ANY_IMPLEMENTATION,
    callee: ANY_SPECIAL,
    winner: undefined,
    reports: [],
  };
}

/** The `Any` in a class's own signature is no doubt about which class it is. */
function containsAny(type: Type): boolean {
  if (type.kind === "any") return type.origin !== "special-form";
  return !isClassConstructor(type) && childrenOf(type).some(containsAny);
}

/** The results differ, and so does what the overloads expect of an argument that has `Any` in it. */
function isDecidedByAny(
  context: RelationContext,
  { supplies }: Contest,
  accepted: readonly Verdict[],
  types: readonly Type[],
): boolean {
  if (
    areAlike(
      context,
      accepted.map(({ result }) => result),
    )
  )
    return false;
  const expectations = types.map((): Type[] => []);
  for (const { callee } of accepted) {
    // These are the solved parameters, in which `list[T]` and `T` are the same for a `list[Any]`.
    const parameters = callee.kind === "callable" ? callee.parameters : [];
    route(supplies, parameters).received.forEach((reaching, position) => {
      for (const { index } of reaching) expectations[index].push(parameters[position].type);
    });
  }
  return types.some((type, index) => containsAny(type) && !areAlike(context, expectations[index]));
}

function areAlike(context: RelationContext, types: readonly Type[]): boolean {
  return types.every((type) => isSameType(context, type, types[0]));
}
