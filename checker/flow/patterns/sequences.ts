/** Sequence patterns, such as `[first, *others]`. */
import type { ReportingContext } from "../../inference/context.ts";
import type { RelationContext } from "../../relations/context.ts";
import { joinAll } from "../../relations/join.ts";
import { objectType } from "../../relations/fallback.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { SequencePattern } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase, isInstanceOf, isObject, mapToSupertype } from "../../types/classes.ts";
import { anyFrom, NEVER, unpackOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { InstanceType, ProperType, TupleType, Type } from "../../types/model.ts";
import { typeParametersOf } from "../../types/queries.ts";
import { unpackIndex, variadicItemType } from "../../types/variadic.ts";
import { capturesOf, isNever, noMatch, type Match, type MatchPart } from "./match.ts";

/** Sequences that a sequence pattern never matches. */
const TEXT_CLASSES = ["builtins.str", "builtins.bytes", "builtins.bytearray"];

const starIndex = ({ patterns }: SequencePattern): number => patterns.findIndex(({ kind }) => kind === "star-pattern");

export function matchSequence(
  context: ReportingContext,
  pattern: SequencePattern,
  subject: Type,
  matchPart: MatchPart,
): Match {
  const type = unalias(subject);
  if (type.kind === "typevar") {
    if (isObject(type.bound)) return noMatch(subject);
    const match = matchPart(pattern, type.bound);
    const within = (bound: Type): Type => (isNever(bound) ? bound : changed(type, { bound }));
    return { ...match, matched: within(match.matched), rest: subject };
  }
  if (type.kind === "tuple") return matchTuple(context, pattern, type, matchPart);
  const item = itemTypeOf(context, type);
  if (!item) return noMatch(subject);

  const parts = pattern.patterns.map((part) => matchPart(part, item));
  const captures = capturesOf(context, parts);
  if (type.kind !== "instance") return { matched: subject, rest: subject, captures };
  const narrowedItem =
    parts.length === 0
      ? NEVER
      : joinAll(
          context,
          parts.map(({ matched }) => matched),
        );
  const isSequence = hasBase(type.class, "typing.Sequence");
  const narrowed = isSequence
    ? withItemType(context, type, narrowedItem)
    : context.library.instanceNamed("typing.Sequence", [narrowedItem]);
  // Only a sequence that cannot be written to is known by the items that were found in it.
  const isReadOnly = !isSequence || acceptsWiderItems(context, type);
  const isNarrowed = isReadOnly && !isInstanceOf(type, "builtins.tuple") && isSubtype(context, narrowed, type);
  const takesAll = isSequence && parts.length === 1 && starIndex(pattern) === 0;
  return {
    matched: isNarrowed ? narrowed : subject,
    rest: takesAll ? NEVER : subject,
    captures,
  };
}

/** Whether a sequence of this class, holding `int`, may stand for one holding `object`. */
function acceptsWiderItems(context: RelationContext, type: InstanceType): boolean {
  const narrow = withItemType(context, type, context.library.instanceNamed("builtins.int", []));
  return isSubtype(context, narrow, withItemType(context, type, objectType(context)));
}

/** Nothing if the subject cannot be a sequence. */
function itemTypeOf(context: RelationContext, type: ProperType): Type | undefined {
  if (type.kind === "any") return anyFrom(type);
  if (type.kind !== "instance" || TEXT_CLASSES.some((name) => hasBase(type.class, name))) return undefined;
  const sequence = context.library.instanceNamed("typing.Sequence");
  if (!isSubtype(context, type, sequence) && !isSubtype(context, sequence, type)) return undefined;
  return hasBase(type.class, "typing.Iterable")
    ? mapToSupertype(type, context.library.classNamed("typing.Iterable")).args[0]
    : objectType(context);
}

function withItemType(context: RelationContext, sequence: InstanceType, item: Type): InstanceType {
  const own = changed(sequence, { args: typeParametersOf(sequence.class) });
  const [parameter] = mapToSupertype(own, context.library.classNamed("typing.Sequence")).args;
  const index = typeParametersOf(sequence.class).findIndex(
    ({ id }) => parameter.kind === "typevar" && id === parameter.id,
  );
  return index >= 0 && sequence.args.length === own.args.length
    ? changed(sequence, { args: sequence.args.with(index, item) })
    : sequence;
}

function matchTuple(
  context: ReportingContext,
  pattern: SequencePattern,
  tuple: TupleType,
  matchPart: MatchPart,
): Match {
  const star = starIndex(pattern);
  const required = pattern.patterns.length - (star >= 0 ? 1 : 0);
  const items = itemsFor(context, tuple, star, required);
  if (!items) return noMatch(tuple);
  const starred = star >= 0 ? items.slice(star, star + items.length - required) : [];
  const plain = (item: Type): Type => (item.kind === "unpack" ? variadicItemType(item) : item);
  const subjects =
    star >= 0 ? items.toSpliced(star, starred.length, simplifiedUnion(context, starred.map(plain))) : items;
  const parts = pattern.patterns.map((part, index) => matchPart(part, plain(subjects[index])));
  const captures = capturesOf(context, parts);
  const isFixed = unpackIndex(tuple.items) < 0;
  if (isFixed && parts.some(({ matched }, index) => index !== star && isNever(matched)))
    return { ...noMatch(tuple), captures };

  const withParts = (types: readonly Type[]): TupleType =>
    changed(tuple, {
      items: star >= 0 ? types.toSpliced(star, 1, ...starred) : types,
    });
  // A pattern that the fixed items could fill shows nothing of the open part, even where it reaches into it.
  const isInconclusive = star >= 0 && required < tuple.items.length && items.length > tuple.items.length;
  const matched = isInconclusive ? tuple : withParts(parts.map((part) => part.matched));
  const isLengthCertain = isFixed || (star >= 0 && required < tuple.items.length);
  const refutable = parts.flatMap(({ rest }, index) => (isNever(rest) ? [] : index));
  if (!isLengthCertain || refutable.length > 1) return { matched, rest: tuple, captures };
  // If only one part can fail, it is the one that did.
  const rest =
    refutable.length === 0 ? NEVER : isFixed ? withParts(subjects.with(refutable[0], parts[refutable[0]].rest)) : tuple;
  return { matched, rest, captures };
}

/** The tuple's items, with a variadic part drawn out so that each required pattern has an item of its own. */
function itemsFor(
  context: RelationContext,
  tuple: TupleType,
  star: number,
  required: number,
): readonly Type[] | undefined {
  const { items } = tuple;
  const variadic = unpackIndex(items);
  const unpack = items.at(variadic);
  if (unpack?.kind !== "unpack")
    return items.length === required || (star >= 0 && items.length > required) ? items : undefined;
  const repeated = (count: number): Type[] =>
    Array<Type>(Math.max(count, 0)).fill(
      unpack.type.kind === "typevartuple" ? objectType(context) : variadicItemType(unpack),
    );
  if (star < 0)
    return required < items.length - 1
      ? undefined
      : items.toSpliced(variadic, 1, ...repeated(required - items.length + 1));
  const [before, after] = [star - variadic, required - star - (items.length - variadic - 1)];
  // What is left of a `*Ts` that has given items away is no longer `*Ts`.
  const isSplit = unpack.type.kind === "typevartuple" && (before > 0 || after > 0);
  const open = isSplit ? unpackOf(context.library.instanceNamed("builtins.tuple", repeated(1))) : unpack;
  return items.toSpliced(variadic, 1, ...repeated(before), open, ...repeated(after));
}
