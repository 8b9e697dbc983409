/** Joins two instances, through their nearest common ancestor or a protocol that one of them is. */
import { unalias } from "../../types/aliases.ts";
import { isSubclass, mapToSupertype } from "../../types/classes.ts";
import { anyFrom, instanceOf, unpackOf } from "../../types/construct.ts";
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

export function joinInstances(context: RelationContext, left: InstanceType, right: InstanceType): InstanceType {
  const nominal = joinNominal(context, right, left);
  const structural = [right, left].find(
    (one, index) => isProtocolClass(one.class) && isSubtype(context, index === 0 ? left : right, one),
  );
  return structural && !isNearer(nominal, structural) ? structural : nominal;
}

/** The deeper in the hierarchy, the more a common ancestor says. */
function isNearer(candidate: InstanceType, other: InstanceType): boolean {
  const isProtocol = isProtocolClass(candidate.class);
  const areBothReal = basesOf(candidate.class).length > 0 && basesOf(other.class).length > 0;
  if (isProtocol !== isProtocolClass(other.class) && areBothReal) return !isProtocol;
  return mroOf(candidate.class).length > mroOf(other.class).length;
}

function joinNominal(context: RelationContext, one: InstanceType, other: InstanceType): InstanceType {
  if (one.class === other.class && typeParametersOf(one.class).length === 0)
    return one.knownValue || one.extraAttributes ? instanceOf(one.class) : one;
  return assuming(context, "joining", one, other, objectType(context), () => {
    if (one.class === other.class) return joinArguments(context, one, other) ?? objectType(context);
    const isBelow =
      basesOf(one.class).length > 0 && (isSubclass(one.class, other.class) || isProperSubtype(context, one, other));
    return isBelow ? joinThroughBases(context, one, other) : joinThroughBases(context, other, one);
  });
}

function joinThroughBases(context: RelationContext, climber: InstanceType, other: InstanceType): InstanceType {
  for (const [promoted, rest] of [
    [climber, other],
    [other, climber],
  ]) {
    const promotion = promotionsOf(context, promoted.class).find((each) => isSubtype(context, each, rest));
    if (promotion) return joinNominal(context, promotion, rest);
  }
  const bases = new Set<ClassDefinition>(basesOf(climber.class).map((base) => base.class));
  for (const base of basesOf(other.class))
    if (isProtocolClass(base.class) && isSubtype(context, climber, base)) bases.add(base.class);
  const steps = [...[...bases].map((base) => mapToSupertype(climber, base)), ...promotionsOf(context, climber.class)];
  const candidates = steps.map((step) => joinNominal(context, step, other));
  return candidates.length === 0
    ? objectType(context)
    : candidates.reduce((best, each) => (isNearer(each, best) ? each : best));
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
