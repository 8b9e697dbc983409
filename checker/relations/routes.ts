/**
 * Compares two parameter lists by trying calls. The one that is promised to callers yields a few sample arguments, which
 * stand for all that they could write. Each is sent to the list that receives the call, and judged where it lands.
 */
import { unalias } from "../types/aliases.ts";
import { isObject } from "../types/classes.ts";
import type { Parameter, ParameterShape, Type } from "../types/model.ts";
import { keywordParameter, variadicParameter } from "../types/signatures.ts";
import type { Relation } from "./relation.ts";
import { slotFor, slotsOf, type Slot } from "./slots.ts";

/** How the calls of one signature are held against another. */
export interface CallRule {
  /** Whether each call must be taken, or only one. */
  readonly calls: "every" | "some";
  readonly fits: (given: Type, wanted: Type) => boolean;
  readonly typing: Relation["typing"];
  readonly callers: Relation["callers"];
  /** Whether what callers put in `**kwargs` may name one of the receiver's own parameters, as it may by default. */
  readonly strayKeywords?: "may hit" | "miss";
}

interface Sample extends Slot {
  /**
   * `declared` is for a parameter of its own. The others go to the promised `*args` or `**kwargs`: a `stray` has the
   * position or name of one of the receiver's parameters, and an `extra` has one that nobody declares.
   */
  readonly origin: "declared" | "stray" | "extra";
}

const FAR_POSITION = Infinity;
const UNHEARD_NAME = "<any other name>";

function samplesOf(promised: ParameterShape, receiving: readonly Slot[]): Sample[] {
  const samples: Sample[] = [];
  const add = (origin: Sample["origin"], type: Type, position?: number, name?: string, isRequired = false): void =>
    void samples.push({ origin, type, position, name, isRequired });
  const declared = slotsOf(promised);
  for (const slot of declared) add("declared", slot.type, slot.position, slot.name, slot.isRequired);
  const [variadic, keywords] = [variadicParameter(promised), keywordParameter(promised)];
  if (variadic) {
    const start = promised.parameters.indexOf(variadic);
    for (const { position } of receiving)
      if (position !== undefined && position >= start) add("stray", variadic.type, position);
    add("extra", variadic.type, FAR_POSITION);
  }
  if (keywords) {
    for (const { name } of receiving)
      if (name !== undefined && !declared.some((slot) => slot.name === name))
        add("stray", keywords.type, undefined, name);
    add("extra", keywords.type, undefined, UNHEARD_NAME);
  }
  return samples;
}

/** The type of each sample argument that finds a place in the receiver, with the type that the place takes. */
export function landingsOf(receiver: ParameterShape, promised: ParameterShape): [given: Type, taken: Type][] {
  return samplesOf(promised, slotsOf(receiver)).flatMap((sample): [Type, Type][] => {
    const slot = sample.origin === "stray" && isOwnName(promised, sample.name) ? undefined : slotFor(receiver, sample);
    return slot ? [[sample.type, slot.type]] : [];
  });
}

/** mypy does not expect `**options` to hold a keyword `options`. */
function isOwnName({ parameters }: ParameterShape, keyword: string | undefined): boolean {
  return keyword !== undefined && parameters.some(({ name }) => name === keyword);
}

function isAny(parameter: Parameter | undefined, kind: Parameter["kind"]): boolean {
  return parameter?.kind === kind && unalias(parameter.type).kind === "any";
}

function endsInGradualPair({ parameters }: ParameterShape): boolean {
  return isAny(parameters.at(-2), "variadic") && isAny(parameters.at(-1), "keyword-variadic");
}

/** `(*Any, **Any)`, which stands for any parameters. */
export function isGradual(shape: ParameterShape): boolean {
  return shape.parameters.length === 2 && endsInGradualPair(shape);
}

/**
 * How much of a promise is left unsaid. `*Any, **Any` stands for whatever else the receiver takes, and so does `*Any`
 * alone if the receiver takes everything by position.
 */
function unsaidPart(promised: ParameterShape, receiver: ParameterShape): "all" | "tail" | "none" {
  const { length } = promised.parameters;
  if (promised.isEllipsis ? length <= 2 : isGradual(promised)) return "all";
  if (endsInGradualPair(promised)) return "tail";
  if (!isAny(promised.parameters.at(-1), "variadic")) return "none";
  const takesOnly = (...kinds: Parameter["kind"][]): boolean =>
    receiver.parameters.every(({ kind }) => kinds.includes(kind));
  if (length === 1) return takesOnly("positional", "variadic") ? "all" : "none";
  return takesOnly("positional") ? "tail" : "none";
}

/** Whether `receiver` takes the calls that `promised` allows. */
export function parametersMatch(receiver: ParameterShape, promised: ParameterShape, rule: CallRule): boolean {
  const unsaid = rule.typing === "gradual" ? unsaidPart(promised, receiver) : "none";
  if (unsaid === "all") return true;
  const slots = slotsOf(receiver);
  const samples = samplesOf(promised, slots);

  const isOverlooked = (keyword: string | undefined): boolean =>
    (keyword !== undefined && rule.strayKeywords === "miss") || isOwnName(promised, keyword);
  const arrives = (sample: Sample): boolean => {
    if (sample.origin === "stray" && (unsaid === "tail" || isOverlooked(sample.name))) return true;
    const slot = slotFor(receiver, sample);
    if (!slot) return rule.calls === "some" ? !sample.isRequired : unsaid === "tail" && sample.origin === "extra";
    const isMoved = sample.position !== undefined && sample.position !== slot.position && !promised.hasImpreciseKinds;
    return !isMoved && keepsName(sample, slot, rule) && isWelcome(sample, slot, rule);
  };

  // In `(x, /, **kwargs)` a caller may write `f(1, x=2)`, which gives the receiver `(x, **kwargs)` two values for `x`.
  const mayCollide = rule.strayKeywords !== "miss" && !promised.hasImpreciseKinds;
  const getsOneValue = (slot: Slot): boolean => {
    const senders = samples.filter((sample) => canReach(sample, slot));
    if (senders.length === 0) return !slot.isRequired;
    return senders.length === 1 || !mayCollide || !senders.some(({ isRequired }) => isRequired);
  };

  return (unsaid === "tail" || slots.every(getsOneValue)) && samples.every(arrives);
}

function canReach({ name, position }: Sample, slot: Slot): boolean {
  return (position !== undefined && position === slot.position) || (name !== undefined && name === slot.name);
}

/** Whether callers who name the argument are still understood. */
function keepsName(sample: Sample, slot: Slot, { calls, callers }: CallRule): boolean {
  if (sample.name === undefined || sample.name === slot.name) return true;
  if (callers === "by position" && sample.position !== undefined) return true;
  return calls === "some" && slot.name === undefined && !(sample.isRequired && slot.isRequired);
}

function isWelcome(sample: Sample, slot: Slot, { calls, fits }: CallRule): boolean {
  if (calls === "every") return (sample.isRequired || !slot.isRequired) && fits(sample.type, slot.type);
  // One call is enough, so what both can do without is left out. Yet `(*int)` and `(*str)` are not said to share `f()`.
  if (sample.origin === "extra") return fits(sample.type, slot.type) || isObject(sample.type);
  return !(sample.isRequired || slot.isRequired) || fits(sample.type, slot.type);
}
