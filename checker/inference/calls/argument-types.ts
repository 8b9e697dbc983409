/** Checks each argument's type against its parameter's. */
import { formatType } from "../../diagnostics/format.ts";
import { readsDeleted } from "../../diagnostics/messages/assignments.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_SPECIAL, NEVER, unpackOf } from "../../types/construct.ts";
import type { Type, UnpackType } from "../../types/model.ts";
import { abstractMembersOf, isProtocolClass } from "../../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { isGradualUnpack, unpackIndex, variadicItemType } from "../../types/variadic.ts";
import type { ReportingContext } from "../context.ts";
import { reportBadArgument } from "./argument-errors.ts";
import { isStarred } from "./arguments.ts";
import { itemsOfUnpack } from "./count.ts";
import type { MatchedCall } from "./site.ts";
import { isOpen, KEYWORDS_PROTOCOL, suppliedType, type Supply } from "./supplies.ts";

/** One value that a call passes, and what its parameter takes. */
export interface Passing {
  readonly index: number;
  readonly position: number;
  readonly actual: Type;
  readonly expected: Type;
}

export function passingsOf(context: RelationContext, call: MatchedCall): Passing[] {
  const passings: Passing[] = [];
  const { parameters } = call.callee;
  for (let position = 0; position < parameters.length; position++) {
    const expected = parameters[position].type;
    const supplies = call.routing.received[position];
    if (expected.kind === "unpack") passings.push(...variadicPassings(context, call, expected, position));
    else
      for (let order = 0; order < supplies.length; order++) {
        const supply = supplies[order];
        passings.push({ index: supply.index, position, actual: suppliedType(context, supply, call.types), expected });
      }
  }
  return passings;
}

/** What reaches `*args: *Ts` amounts to, as the items of a tuple. */
export function variadicItems(context: RelationContext, supplies: readonly Supply[], types: readonly Type[]): Type[] {
  return supplies.map((supply) => {
    const item = supply.part ?? suppliedType(context, supply, types);
    return isOpen(supply) ? unpackOf(context.library.instanceNamed("builtins.tuple", [item])) : item;
  });
}

function variadicPassings(
  context: RelationContext,
  call: MatchedCall,
  unpack: UnpackType,
  position: number,
): Passing[] {
  const reaching = call.routing.received[position];
  const expected = itemsOfUnpack(unpack);
  // Where they cannot be lined up, the number of them has been reported.
  if (reaching.length !== expected.length && expected.some(isTypeVarTuple)) return [];
  const middle = unpackIndex(expected);
  const suffixStart = reaching.length - (expected.length - middle - 1);
  return variadicItems(context, reaching, call.types).map((item, order) => {
    const wanted =
      order >= suffixStart ? expected[middle + 1 + order - suffixStart] : expected[Math.min(order, middle)];
    const isRepeated = wanted.kind === "unpack" && wanted.type.kind !== "typevartuple";
    const actual = item.kind === "unpack" && (wanted.kind !== "unpack" || isRepeated) ? variadicItemType(item) : item;
    return {
      index: reaching[order].index,
      position,
      actual: actual.kind === "any" || isGradualUnpack(actual) ? NEVER : actual,
      expected: isRepeated ? variadicItemType(wanted) : wanted,
    };
  });
}

function isTypeVarTuple(item: Type): boolean {
  return item.kind === "unpack" && item.type.kind === "typevartuple";
}

export function checkArgumentTypes(context: ReportingContext, call: MatchedCall): void {
  if (call.args.some(isStarred)) checkStarredArguments(context, call);
  const passings = passingsOf(context, call);
  for (let order = 0; order < passings.length; order++) checkPassing(context, call, passings[order]);
}

function checkPassing(context: ReportingContext, call: MatchedCall, passing: Passing): void {
  const { reporter } = context;
  const { actual, expected, index } = passing;
  if (actual.kind === "deleted") reporter.error(readsDeleted(actual.name), call.args[index].value);
  else if (passesAbstractClass(actual, expected))
    reporter.error(messages.onlyConcreteClass(formatType(expected)), call.args[index].value);
  else if (!isSubtype(context, actual, expected))
    reporter.errorWhenKept(call.args[index].value, () => reportBadArgument(context, call, passing));
}

export function checkStarredArguments(
  context: ReportingContext,
  { args, types, at }: Pick<MatchedCall, "args" | "types" | "at">,
): void {
  const { library, reporter } = context;
  args.forEach(({ kind }, index) => {
    if (kind !== "star" && kind !== "double-star") return;
    const type = unalias(types[index]);
    if (type.kind === "paramspec") return;
    if (kind === "star") {
      if (!isSubtype(context, type, library.instanceNamed("typing.Iterable")))
        reporter.error(messages.STAR_NOT_ITERABLE, at);
      return;
    }
    const hasKeys = (key: Type): boolean =>
      isSubtype(context, type, library.instanceNamed(KEYWORDS_PROTOCOL, [key, ANY_SPECIAL]));
    if (hasKeys(library.instanceNamed("builtins.str")) || hasKeys(NEVER) || hasStringKeys(context, type)) return;
    reporter.error(hasKeys(ANY_SPECIAL) ? messages.KEYS_NOT_STRINGS : messages.notAMapping(formatType(type)), at);
  });
}

/** Keys of a subtype of `str`, such as literals, will do as well. */
function hasStringKeys(context: RelationContext, type: Type): boolean {
  const proper = unalias(type);
  if (proper.kind === "union") return proper.items.every((item) => hasStringKeys(context, item));
  const isDict = proper.kind === "instance" && proper.class.fullName === "builtins.dict";
  return isDict && isSubtype(context, proper.args[0], context.library.instanceNamed("builtins.str"));
}

export function isAbstract(definition: ClassDefinition): boolean {
  const isProtocol = isProtocolClass(definition);
  const abstractMembers = abstractMembersOf(definition);
  return Boolean(isProtocol) || abstractMembers.length > 0;
}

/** A `type[A]` is there to be called, so an abstract class will not do, even where `A` is abstract. */
function passesAbstractClass(actualType: Type, expectedType: Type): boolean {
  if (actualType.kind === "instance" || expectedType.kind === "instance") return false;
  const actual = unalias(actualType);
  const expected = unalias(expectedType);
  if (actualType.kind === "tuple" && expected.kind === "tuple" && actual.kind === "tuple") {
    return actual.items.some(
      (item, index) => index < expected.items.length && passesAbstractClass(item, expected.items[index]),
    );
  }
  if (expected.kind !== "type" || expected.isTypeForm || !isFunctionType(actual) || !isClassConstructor(actual))
    return false;
  const item = unalias(expected.item);
  return item.kind === "instance" && isAbstract(item.class) && isAbstract(constructedClass(actual));
}
