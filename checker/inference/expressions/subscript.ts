/** `object[index]`, with the exact answers that tuples, TypedDicts and enums allow. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/expressions.ts";
import type { RelationContext } from "../../relations/context.ts";
import { objectType } from "../../relations/fallback.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion, unionKeepingLiterals } from "../../relations/unions.ts";
import type { SliceExpression, SubscriptExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasMember, isInstanceOf } from "../../types/classes.ts";
import { ANY_ERROR, instanceOf, NONE, tupleOf } from "../../types/construct.ts";
import { dropKnownValues } from "../../types/erase.ts";
import { isLiteralLike } from "../../types/literals.ts";
import type { FunctionType, TupleType, Type, UnpackType } from "../../types/model.ts";
import { isEnumClass, metaclassOf, typeParametersOf } from "../../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import { isGradualUnpack, unpackIndex, variadicItemType, withoutIdleUnpack } from "../../types/variadic.ts";
import { positionalArgument } from "../calls/arguments.ts";
import { callMethod } from "../calls/method.ts";
import type { InferenceContext } from "../context.ts";
import { isInCheckedCode } from "../enclosing.ts";
import { typeHasMember } from "../members/access.ts";
import { inferTypedDictItem } from "../special/typeddict/keys.ts";
import { integerValuesOf } from "./literals.ts";
import { sliceItems } from "./tuples.ts";

export function inferSubscript(context: InferenceContext, subscript: SubscriptExpression, expected?: Type): Type {
  const object = context.infer(subscript.object);
  const type = context.flow.narrow(subscript, itemOf(context, object, subscript, { original: object, expected }));
  return type.kind === "instance" && type.knownValue && isLiteralLike(expected) ? type.knownValue : type;
}

interface Site {
  /** The whole type, when `object` is one item of a union. */
  readonly original: Type;
  readonly expected: Type | undefined;
}

function itemOf(context: InferenceContext, objectType: Type, subscript: SubscriptExpression, site: Site): Type {
  const object = withoutIdleUnpack(unalias(objectType));
  if (object.kind === "union") {
    const items = object.items.filter((item) => item.kind !== "none" || context.options.strictOptional);
    return unionKeepingLiterals(
      context,
      items.map((item) => itemOf(context, item, subscript, site)),
    );
  }
  if (
    object.kind === "typevar" &&
    (!typeHasMember(context, object.bound, "__getitem__") ||
      ["tuple", "typeddict", "union"].includes(unalias(object.bound).kind))
  ) {
    return itemOf(
      context,
      object.bound,
      subscript,
      site.original === objectType ? { ...site, original: object.bound } : site,
    );
  }
  if (isInstanceOf(object, "typing._SpecialForm", "typing_extensions._SpecialForm")) {
    context.infer(subscript.index);
    return object;
  }
  if (object.kind === "typeddict") return unalias(inferTypedDictItem(context, object, subscript.index).type);
  const exact =
    object.kind === "tuple" && isInCheckedCode(context)
      ? tupleItem(context, object, subscript)
      : isFunctionType(object) && isClassConstructor(object)
        ? classItem(context, object, subscript)
        : undefined;
  if (exact) return unalias(exact);
  const { index } = subscript;
  const isItem = object.kind === "tuple" && index.kind !== "slice";
  const { result } = callMethod(
    context,
    object,
    "__getitem__",
    [positionalArgument(index)],
    isItem ? index : subscript,
    site,
  );
  // Whatever is not written as a slice is taken to give one of a tuple's items, even a wrong index.
  return isItem
    ? simplifiedUnion(
        context,
        object.items.map((item) => (item.kind === "unpack" ? variadicItemType(item) : item)),
      )
    : result;
}

function classItem(
  context: InferenceContext,
  constructor: FunctionType,
  subscript: SubscriptExpression,
): Type | undefined {
  const definition = constructedClass(constructor);
  if (isEnumClass(definition)) {
    const name = context.infer(subscript.index);
    if (!isSubtype(context, name, context.library.instanceNamed("builtins.str")))
      context.reporter.error(messages.enumIndex(formatType(name)), subscript);
    return instanceOf(definition);
  }
  const isGeneric = typeParametersOf(definition).length > 0 || definition.fullName === "builtins.type";
  const metaclass = metaclassOf(definition);
  const isIndexable = metaclass !== undefined && hasMember(metaclass.class, "__getitem__");
  if (!isGeneric || isIndexable) return undefined;
  context.infer(subscript.index);
  return context.library.instanceNamed("types.GenericAlias");
}

/** Nothing if the index is not made of literals. */
function tupleItem(context: InferenceContext, tuple: TupleType, subscript: SubscriptExpression): Type | undefined {
  const { index } = subscript;
  if (index.kind === "slice") return tupleSlice(context, tuple, index);
  const items = integerValuesOf(context, index)?.map((position) => itemAt(context, tuple, position));
  if (!items) return undefined;
  if (items.every((item) => item !== undefined)) return items.length === 1 ? items[0] : simplifiedUnion(context, items);
  context.reporter.error(messages.TUPLE_INDEX_OUT_OF_RANGE, subscript);
  const variadic = tuple.items.find((item) => item.kind === "unpack");
  if (variadic)
    context.reporter.note(messages.variadicTupleLength(tuple.items.length - 1 + leastLength(variadic)), subscript);
  return ANY_ERROR;
}

function leastLength({ type }: UnpackType): number {
  return type.kind === "typevartuple" ? type.minLength : 0;
}

function itemAt(context: RelationContext, { items }: TupleType, position: number): Type | undefined {
  if (unpackIndex(items) < 0) return items.at(position);
  const [fromEdge, distance] = position >= 0 ? [items, position] : [items.toReversed(), -position - 1];
  const variadic = unpackIndex(fromEdge);
  if (distance < variadic) return fromEdge[distance];
  const unpack = fromEdge[variadic] as UnpackType;
  const least = leastLength(unpack);
  if (distance >= items.length - 1 + least && !isGradualUnpack(unpack)) return undefined;
  // The variadic part may be short, so any fixed item that could slide into the position counts too.
  const sliding = fromEdge.slice(variadic + 1, Math.max(distance - least + 2, variadic + 1));
  const middle = unpack.type.kind === "typevartuple" ? objectType(context) : variadicItemType(unpack);
  return simplifiedUnion(context, position >= 0 ? [middle, ...sliding] : [...sliding.reverse(), middle]);
}

function tupleSlice(context: InferenceContext, tuple: TupleType, slice: SliceExpression): Type | undefined {
  const [starts, stops, steps] = [slice.lower, slice.upper, slice.step].map((bound) =>
    bound ? integerValuesOf(context, bound) : [undefined],
  );
  if (!starts || !stops || !steps) return undefined;
  const slices = starts.flatMap((start) =>
    stops.flatMap((stop) => steps.map((step) => (step === 0 ? undefined : sliceItems(tuple.items, start, stop, step)))),
  );
  if (slices.every((items) => items !== undefined)) {
    return simplifiedUnion(
      context,
      slices.map((items) => tupleOf(context.library, items)),
    );
  }
  if (tuple.items.some(isGradualUnpack) && steps.every((step) => step !== 0)) return undefined;
  context.reporter.error(steps.some((step) => step === 0) ? messages.ZERO_SLICE_STEP : messages.AMBIGUOUS_SLICE, slice);
  return ANY_ERROR;
}

export function inferSlice(context: InferenceContext, slice: SliceExpression): Type {
  const args = [slice.lower, slice.upper, slice.step].map((bound) =>
    bound ? dropKnownValues(context.infer(bound)) : NONE,
  );
  return context.library.instanceNamed("builtins.slice", args);
}
