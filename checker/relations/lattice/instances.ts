/** Joins two instances, through their nearest common ancestor or a protocol that one of them is. */
import { unalias } from "../../types/aliases.ts";
import { isSubclass, mapToSupertype } from "../../types/classes.ts";
import { anyFrom, instanceOf, unpackOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { basesOf, isProtocolClass, mroOf, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { groupArguments } from "../../types/variadic.ts";
import type { RelationContext } from "../context.ts";
import { objectType } from "../fallback.ts";
import { promotionsOf } from "../subtyping/instances.ts";
import { join } from "../join.ts";
import { assuming } from "../recursion.ts";
import { isEquivalent, isProperSubtype, isSubtype } from "../subtype.ts";
import { varianceOf } from "../variance.ts";

type Pair = readonly [InstanceType, InstanceType];

/** Of all that the two have in common, what says most. Among equals, the first that is found. */
export function joinInstances(context: RelationContext, left: InstanceType, right: InstanceType): InstanceType {
  const isPlain = left.class === right.class && typeParametersOf(left.class).length === 0;
  if (isPlain) return bare(right);
  const object = objectType(context);
  const meetingPoints = (): InstanceType[] =>
    meetingsAbove(context, [right, left]).map(([one, other]) => joinWithinClass(context, one, other) ?? object);
  const candidates =
    left.class === right.class ? meetingPoints() : assuming(context, "joining", right, left, [], meetingPoints);
  const protocol = [right, left].find(
    (one, index) => isProtocolClass(one.class) && isSubtype(context, index === 0 ? left : right, one),
  );
  if (protocol) candidates.unshift(protocol);
  return candidates.reduce((best, each) => (saysMore(each.class, best.class) ? each : best), object);
}

/** A class says more than a protocol, and that more than `object`. Within each sort, the one with more ancestors does. */
function saysMore(one: ClassDefinition, other: ClassDefinition): boolean {
  const sort = (each: ClassDefinition): number => (basesOf(each).length === 0 ? 0 : isProtocolClass(each) ? 1 : 2);
  return (sort(one) - sort(other) || mroOf(one).length - mroOf(other).length) > 0;
}

/** Widens the pair in every way, depth first, and gives the places at which both sides have come to one class. */
function meetingsAbove(context: RelationContext, start: Pair): Pair[] {
  const meetings: Pair[] = [];
  const visited: Pair[] = [];
  const waiting = [start];
  for (let pair = waiting.pop(); pair; pair = waiting.pop()) {
    const [one, other] = pair;
    if (visited.some(([first, second]) => typesEqual(first, one) && typesEqual(second, other))) continue;
    visited.push(pair);
    if (one.class === other.class) meetings.push(pair);
    else waiting.push(...widenings(context, pair).reverse());
  }
  return meetings;
}

/** The pairs that are one step wider on one side. */
function widenings(context: RelationContext, [one, other]: Pair): Pair[] {
  // Widening the upper of two would pass over the answer.
  const isLower =
    basesOf(one.class).length > 0 && (isSubclass(one.class, other.class) || isProperSubtype(context, one, other));
  const [moving, resting] = isLower ? [one, other] : [other, one];
  const promoted = (from: InstanceType, to: InstanceType): Pair[] =>
    promotionsOf(context, from.class).map((promotion) => [promotion, to]);
  // `int` and `float` meet in `float`, whatever else they share.
  const shortcut = [...promoted(moving, resting), ...promoted(resting, moving)].find(([promotion, target]) =>
    isSubtype(context, promotion, target),
  );
  if (shortcut) return [shortcut];
  // A protocol that one side inherits is a base of the other too, if that has the members.
  const adopted = basesOf(resting.class).filter(
    (base) => isProtocolClass(base.class) && isSubtype(context, moving, base),
  );
  const inherited = [...basesOf(moving.class), ...adopted].map((base): Pair => [
    mapToSupertype(moving, base.class),
    resting,
  ]);
  return [...inherited, ...promoted(moving, resting)];
}

/** What is known of one value does not hold of the other. */
function bare(instance: InstanceType): InstanceType {
  return instance.knownValue || instance.extraAttributes ? instanceOf(instance.class) : instance;
}

function joinWithinClass(context: RelationContext, one: InstanceType, other: InstanceType): InstanceType | undefined {
  if (typeParametersOf(one.class).length === 0) return bare(one);
  return assuming(context, "joining", one, other, undefined, () => joinArguments(context, one, other));
}

/** Both are of one class. Nothing if an argument has no join that the class can take. */
function joinArguments(context: RelationContext, one: InstanceType, other: InstanceType): InstanceType | undefined {
  const parameters = typeParametersOf(one.class);
  const [first, second] = [groupArguments(parameters, one.args), groupArguments(parameters, other.args)];
  const args: Type[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const joined = joinArgument(context, one.class, index, first[index], second[index]);
    if (!joined) return undefined;
    const spread = unalias(joined);
    if (parameter.kind !== "typevartuple") args.push(joined);
    else if (spread.kind === "tuple") args.push(...spread.items);
    else args.push(unpackOf(spread.kind === "instance" ? spread : instanceOf(parameter.tupleFallback.class, [spread])));
  }
  return instanceOf(one.class, args);
}

function joinArgument(
  context: RelationContext,
  definition: ClassDefinition,
  index: number,
  left: Type,
  right: Type,
): Type | undefined {
  for (const side of [unalias(left), unalias(right)]) if (side.kind === "any") return anyFrom(side);
  const parameter = typeParametersOf(definition)[index];
  if (parameter.kind === "typevartuple") return join(context, left, right);
  if (parameter.kind === "typevar" && varianceOf(context, definition, index) === "covariant") {
    const joined = join(context, left, right);
    if (parameter.values.length > 0 && !parameter.values.some((value) => isEquivalent(context, value, joined)))
      return undefined;
    return isSubtype(context, joined, parameter.bound) ? joined : undefined;
  }
  if (left.kind === "never" && left.isAmbiguous) return right;
  if (right.kind === "never" && right.isAmbiguous) return left;
  return isEquivalent(context, left, right) ? join(context, left, right) : undefined;
}
