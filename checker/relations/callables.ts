/** Whether one signature accepts every call that another does. */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import { typesEqual } from "../types/equality.ts";
import type { CallableType, Parameter, ParameterShape, Type } from "../types/model.ts";
import {
  isClassConstructor,
  isRequired,
  keywordParameter,
  variadicParameter,
  withNormalizedVariadic,
  withUnpackedKeywords,
} from "../types/signatures.ts";
import { freshenCallable } from "../types/substitute.ts";
import { applyTypeArguments } from "./solving/apply.ts";
import { parameterConstraints, resultConstraints } from "./solving/callable-constraints.ts";
import type { Direction } from "./solving/constraints.ts";
import type { RelationContext } from "./context.ts";
import { solveTogether } from "./solving/network.ts";
import type { Relation } from "./relation.ts";
import { slotByName, slotByPosition, slotFor, slotsOf, type Slot } from "./slots.ts";
import { isSubtype } from "./subtype.ts";

/** How the calls of one signature are held against another. */
export interface CallRule {
  /** Whether each call must be taken, or only one. */
  readonly calls: "every" | "some";
  readonly fits: (given: Type, wanted: Type) => boolean;
  readonly typing: Relation["typing"];
  readonly callers: Relation["callers"];
}

export function everyCall(context: RelationContext, relation: Relation): CallRule {
  const { typing, callers } = relation;
  return { calls: "every", fits: (given, wanted) => isSubtype(context, given, wanted, relation), typing, callers };
}

export function someCall(fits: CallRule["fits"], callers: CallRule["callers"] = "any way"): CallRule {
  return { calls: "some", fits, typing: "gradual", callers };
}

/** Whether `left` takes the calls of `right`, and gives what they expect. */
export function signatureMatches(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  rule: CallRule,
): boolean {
  return match(context, left, right, rule, "subtype");
}

/** Whether `left` takes the calls of `right`, whatever it gives. */
export function takesCallsOf(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  rule: CallRule,
): boolean {
  return match(context, left, right, rule, undefined);
}

function match(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  rule: CallRule,
  result: "subtype" | undefined,
): boolean {
  if (rule.calls === "every" && isClassConstructor(right) && !isClassConstructor(left)) return false;
  const expected = withNormalizedVariadic(withUnpackedKeywords(right));
  const declared = withNormalizedVariadic(withUnpackedKeywords(left));
  const actual = declared.typeVariables.length > 0 ? instantiateFor(context, declared, expected, result) : declared;
  if (!actual || (result && !rule.fits(actual.returnType, expected.returnType))) return false;
  // Nobody means the names of a function without annotations, nor those of the prefix of a `Concatenate`.
  const callers = actual.isImplicit || expected.isImplicit ? "by position" : rule.callers;
  const isConcatenated =
    !context.options.extraChecks && Boolean(actual.isFromConcatenate ?? expected.isFromConcatenate);
  return parametersMatch(actual, expected, callers === rule.callers ? rule : { ...rule, callers }, isConcatenated);
}

/** Chooses the variables so that the signature may take the target's calls, with a result on that side of the target's. */
export function instantiateFor(
  context: RelationContext,
  generic: CallableType,
  target: CallableType,
  result: Direction | undefined,
): CallableType | undefined {
  const fresh = freshenCallable(generic);
  const constraints = parameterConstraints(context, fresh, target, "subtype", { oneWay: true });
  if (result) constraints.push(...resultConstraints(context, fresh, target, result));
  const { solutions } = solveTogether(context, fresh.typeVariables, constraints);
  if (solutions.includes(undefined)) return undefined;
  let isViolated = false;
  const applied = applyTypeArguments(context, fresh, solutions, () => void (isViolated = true));
  return isViolated ? undefined : applied;
}

function isAny(parameter: Parameter | undefined): boolean {
  return unalias(parameter?.type)?.kind === "any";
}

function endsInGradualPair({ parameters }: ParameterShape): boolean {
  const [variadic, keywords] = parameters.slice(-2);
  return variadic?.kind === "variadic" && keywords?.kind === "keyword-variadic" && isAny(variadic) && isAny(keywords);
}

/** `(*Any, **Any)`, which stands for any parameters. */
export function isGradual(shape: ParameterShape): boolean {
  return shape.parameters.length === 2 && endsInGradualPair(shape);
}

/** Both signatures and how they are compared. `left` must accept what `right` accepts. */
interface Pairing {
  readonly left: ParameterShape;
  readonly right: ParameterShape;
  readonly rule: CallRule;
  readonly hasUnnamedPrefix: boolean;
  /** The right side ends in `*Any, **Any`, and so asks nothing of further parameters. */
  readonly isOpenEnded: boolean;
  readonly allowsImpreciseKinds: boolean;
}

export function parametersMatch(
  left: ParameterShape,
  right: ParameterShape,
  rule: CallRule,
  hasUnnamedPrefix = false,
): boolean {
  if (rule.typing === "gradual" && (right.isEllipsis ? right.parameters.length <= 2 : isGradual(right))) return true;
  const [only] = right.parameters;
  const isOnlyVariadicAny = right.parameters.length === 1 && only.kind === "variadic" && isAny(only);
  if (
    isOnlyVariadicAny &&
    rule.typing === "gradual" &&
    left.parameters.every(({ kind }) => kind === "positional" || kind === "variadic")
  )
    return true;
  const endsInVariadicAny = right.parameters.at(-1)?.kind === "variadic" && isAny(right.parameters.at(-1));
  const isOpenEnded =
    rule.typing === "gradual" &&
    (endsInGradualPair(right) ||
      (endsInVariadicAny && left.parameters.every(({ kind }) => kind === "positional") && right.parameters.length > 1));
  const pairing = {
    left,
    right,
    rule,
    hasUnnamedPrefix,
    isOpenEnded,
    allowsImpreciseKinds: Boolean(right.hasImpreciseKinds),
  };
  return (
    variadicsFit(pairing) && expectedSlotsFit(pairing) && surplusSlotsFit(pairing) && requiredSlotsAreFilled(pairing)
  );
}

/** A `*args` or `**kwargs` that callers may use must be there. */
function variadicsFit({ left, right, rule, isOpenEnded }: Pairing): boolean {
  return [variadicParameter, keywordParameter].every((find) => {
    const [actual, expected] = [find(left), find(right)];
    if (!expected) return true;
    if (!actual) return isOpenEnded || rule.calls === "some";
    return rule.fits(expected.type, actual.type) || (rule.calls === "some" && isObject(expected.type));
  });
}

/** Each named or numbered parameter that callers may pass must be accepted. */
function expectedSlotsFit(pairing: Pairing): boolean {
  return slotsOf(pairing.right).every((expected) => {
    const actual = slotFor(pairing.left, expected);
    if (!actual) return pairing.rule.calls === "some" && !expected.isRequired;
    return slotFits(actual, expected, pairing);
  });
}

/** What callers pass through `*args` or `**kwargs` may land on the left side's other parameters. */
function surplusSlotsFit(pairing: Pairing): boolean {
  const { left, right, rule, hasUnnamedPrefix, isOpenEnded } = pairing;
  if (isOpenEnded) return true;
  const [variadic, keywords] = [variadicParameter(right), keywordParameter(right)];
  const takenNames = new Set(right.parameters.map((parameter) => parameter.name));
  const firstSurplus = variadic ? right.parameters.indexOf(variadic) : Infinity;
  return slotsOf(left).every((actual) => {
    if (variadic && actual.position !== undefined && actual.position >= firstSurplus) {
      if (rule.calls === "some" && !actual.isRequired) return true;
      const expected = { name: undefined, position: actual.position, type: variadic.type, isRequired: false };
      if (!slotFits(actual, expected, pairing)) return false;
    }
    if (!keywords || actual.name === undefined || takenNames.has(actual.name) || hasUnnamedPrefix) return true;
    if (rule.calls === "some" && !actual.isRequired) return true;
    return slotFits(
      actual,
      { name: actual.name, position: undefined, type: keywords.type, isRequired: false },
      pairing,
    );
  });
}

/** The left side may require nothing that callers need not pass, nor take two of their arguments as one. */
function requiredSlotsAreFilled({
  left,
  right,
  hasUnnamedPrefix,
  isOpenEnded,
  allowsImpreciseKinds,
}: Pairing): boolean {
  return slotsOf(left).every((actual) => {
    const [byName, byPosition] = [slotByName(right, actual.name), slotByPosition(right, actual.position)];
    if (!byName || !byPosition) return !actual.isRequired || Boolean(byName ?? byPosition) || isOpenEnded;
    const isOneParameter =
      byName.name === byPosition.name &&
      byName.position === byPosition.position &&
      typesEqual(byName.type, byPosition.type);
    return (
      isOneParameter ||
      isOpenEnded ||
      !(byName.isRequired || byPosition.isRequired) ||
      hasUnnamedPrefix ||
      allowsImpreciseKinds
    );
  });
}

function slotFits(actual: Slot, expected: Slot, { rule, allowsImpreciseKinds }: Pairing): boolean {
  const isPartial = rule.calls === "some" && !(actual.isRequired && expected.isRequired);
  const namesMatter = rule.callers === "any way" || expected.position === undefined;
  if (
    namesMatter &&
    expected.name !== undefined &&
    actual.name !== expected.name &&
    !(isPartial && actual.name === undefined)
  )
    return false;
  if (!allowsImpreciseKinds && expected.position !== undefined && actual.position !== expected.position) return false;
  if (rule.calls === "every" && actual.isRequired && !expected.isRequired) return false;
  if (rule.calls === "some" && !actual.isRequired && !expected.isRequired) return true;
  return rule.fits(expected.type, actual.type);
}

/** Whether two lists have the same number of parameters, of which as many are required. */
export function haveSimilarParameters(left: ParameterShape, right: ParameterShape): boolean {
  const summary = ({ parameters }: ParameterShape): string =>
    [
      parameters.length,
      parameters.filter((each) => each.kind === "positional" && isRequired(each)).length,
      parameters.some(({ kind }) => kind === "variadic"),
    ].join();
  return summary(left) === summary(right);
}
