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
import { applyTypeArguments } from "./apply.ts";
import { parameterConstraints } from "./callable-constraints.ts";
import { inferConstraints, type Direction } from "./constraints.ts";
import type { RelationContext } from "./context.ts";
import { slotByName, slotByPosition, slotFor, slotsOf, type Slot } from "./slots.ts";
import { solveConstraints } from "./solve.ts";

type Compare = (left: Type, right: Type) => boolean;

export interface CallableComparison {
  /** The relation wanted between types: subtyping, or overlap. */
  readonly compare: Compare;
  readonly compareReturn?: Compare;
  readonly isProper?: boolean;
  readonly ignoreReturn?: boolean;
  readonly ignoreParameterNames?: boolean;
  readonly parametersCovariant?: boolean;
  /** Asks whether some call fits both, rather than whether every call does. */
  readonly allowPartialOverlap?: boolean;
  /** The prefix of a `Concatenate` must be positional-only. */
  readonly strictConcatenate?: boolean;
}

export function isCallableCompatible(
  context: RelationContext,
  left: CallableType,
  right: CallableType,
  how: CallableComparison,
): boolean {
  if (isClassConstructor(right) && !isClassConstructor(left) && !how.allowPartialOverlap) return false;
  const expected = withNormalizedVariadic(withUnpackedKeywords(right));
  const declared = withNormalizedVariadic(withUnpackedKeywords(left));
  const actual =
    declared.typeVariables.length > 0
      ? unifyGenericCallable(context, declared, expected, { ignoreReturn: how.ignoreReturn })
      : declared;
  if (!actual) return false;
  if (!how.ignoreReturn && !(how.compareReturn ?? how.compare)(actual.returnType, expected.returnType)) return false;
  const isLenient = !how.strictConcatenate && (actual.isFromConcatenate ?? expected.isFromConcatenate);
  return areParametersCompatible(actual, expected, {
    ...how,
    compare: how.parametersCovariant ? (a, b) => how.compare(b, a) : how.compare,
    ignoreParameterNames: how.ignoreParameterNames || actual.isImplicit || expected.isImplicit,
    allowsUnnamedPrefix: isLenient,
  });
}

interface Unification {
  readonly ignoreReturn?: boolean;
  readonly returnDirection?: Direction;
}

/** Chooses the generic signature's variables so that it may match the target. */
export function unifyGenericCallable(
  context: RelationContext,
  generic: CallableType,
  target: CallableType,
  how: Unification,
): CallableType | undefined {
  const fresh = freshenCallable(generic);
  const constraints = parameterConstraints(context, fresh, target, "subtype", { oneWay: true });
  if (!how.ignoreReturn) {
    const guard =
      fresh.typeGuard && target.typeGuard ? "typeGuard" : fresh.typeIs && target.typeIs ? "typeIs" : "returnType";
    const [template = fresh.returnType, actual = target.returnType] = [fresh[guard], target[guard]];
    constraints.push(...inferConstraints(context, template, actual, how.returnDirection ?? "subtype"));
  }
  const { solutions } = solveConstraints(context, fresh.typeVariables, constraints, { polymorphic: true });
  if (solutions.includes(undefined)) return undefined;
  let isViolated = false;
  const applied = applyTypeArguments(context, fresh, solutions, () => (isViolated = true));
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

interface ParameterComparison extends CallableComparison {
  readonly allowsUnnamedPrefix?: boolean;
}

/** Both signatures and how they are compared. `left` must accept what `right` accepts. */
interface Pairing {
  readonly left: ParameterShape;
  readonly right: ParameterShape;
  readonly how: ParameterComparison;
  /** The right side ends in `*Any, **Any`, and so asks nothing of further parameters. */
  readonly isOpenEnded: boolean;
  readonly allowsImpreciseKinds: boolean;
}

export function areParametersCompatible(
  left: ParameterShape,
  right: ParameterShape,
  how: ParameterComparison,
): boolean {
  if (!how.isProper && (right.isEllipsis ? right.parameters.length <= 2 : isGradual(right))) return true;
  const [only] = right.parameters;
  const isOnlyVariadicAny = right.parameters.length === 1 && only.kind === "variadic" && isAny(only);
  if (
    isOnlyVariadicAny &&
    !how.isProper &&
    left.parameters.every(({ kind }) => kind === "positional" || kind === "variadic")
  )
    return true;
  const endsInVariadicAny = right.parameters.at(-1)?.kind === "variadic" && isAny(right.parameters.at(-1));
  const isOpenEnded =
    !how.isProper &&
    (endsInGradualPair(right) ||
      (endsInVariadicAny && left.parameters.every(({ kind }) => kind === "positional") && right.parameters.length > 1));
  const pairing = { left, right, how, isOpenEnded, allowsImpreciseKinds: Boolean(right.hasImpreciseKinds) };
  return (
    variadicsFit(pairing) && expectedSlotsFit(pairing) && surplusSlotsFit(pairing) && requiredSlotsAreFilled(pairing)
  );
}

/** A `*args` or `**kwargs` that callers may use must be there. */
function variadicsFit({ left, right, how, isOpenEnded }: Pairing): boolean {
  return [variadicParameter, keywordParameter].every((find) => {
    const [actual, expected] = [find(left), find(right)];
    if (!expected) return true;
    if (!actual) return isOpenEnded || Boolean(how.allowPartialOverlap);
    return how.compare(expected.type, actual.type) || (Boolean(how.allowPartialOverlap) && isObject(expected.type));
  });
}

/** Each named or numbered parameter that callers may pass must be accepted. */
function expectedSlotsFit(pairing: Pairing): boolean {
  return slotsOf(pairing.right).every((expected) => {
    const actual = slotFor(pairing.left, expected);
    if (!actual) return Boolean(pairing.how.allowPartialOverlap) && !expected.isRequired;
    return slotFits(actual, expected, pairing);
  });
}

/** What callers pass through `*args` or `**kwargs` may land on the left side's other parameters. */
function surplusSlotsFit(pairing: Pairing): boolean {
  const { left, right, how, isOpenEnded } = pairing;
  if (isOpenEnded) return true;
  const [variadic, keywords] = [variadicParameter(right), keywordParameter(right)];
  const takenNames = new Set(right.parameters.map((parameter) => parameter.name));
  const firstSurplus = variadic ? right.parameters.indexOf(variadic) : Infinity;
  return slotsOf(left).every((actual) => {
    if (variadic && actual.position !== undefined && actual.position >= firstSurplus) {
      if (how.allowPartialOverlap && !actual.isRequired) return true;
      const expected = { name: undefined, position: actual.position, type: variadic.type, isRequired: false };
      if (!slotFits(actual, expected, pairing)) return false;
    }
    if (!keywords || actual.name === undefined || takenNames.has(actual.name) || how.allowsUnnamedPrefix) return true;
    if (how.allowPartialOverlap && !actual.isRequired) return true;
    return slotFits(
      actual,
      { name: actual.name, position: undefined, type: keywords.type, isRequired: false },
      pairing,
    );
  });
}

/** The left side may require nothing that callers need not pass, nor take two of their arguments as one. */
function requiredSlotsAreFilled({ left, right, how, isOpenEnded, allowsImpreciseKinds }: Pairing): boolean {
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
      Boolean(how.allowsUnnamedPrefix) ||
      allowsImpreciseKinds
    );
  });
}

function slotFits(actual: Slot, expected: Slot, { how, allowsImpreciseKinds }: Pairing): boolean {
  const isPartial = Boolean(how.allowPartialOverlap) && !(actual.isRequired && expected.isRequired);
  const differs = <T>(mine: T | undefined, wanted: T | undefined, isLoose: boolean): boolean =>
    wanted !== undefined && mine !== wanted && !(isLoose && mine === undefined);
  const namesMatter = !how.ignoreParameterNames || expected.position === undefined;
  if (namesMatter && differs(actual.name, expected.name, isPartial)) return false;
  if (!allowsImpreciseKinds && differs(actual.position, expected.position, false)) return false;
  if (!how.allowPartialOverlap && actual.isRequired && !expected.isRequired) return false;
  if (how.allowPartialOverlap && !actual.isRequired && !expected.isRequired) return true;
  return how.compare(expected.type, actual.type);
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
