/** Tuple displays, and the operations that keep a tuple's shape. */
import type { RelationContext } from "../../relations/context.ts";
import type { Expression, TupleExpression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { tupleOf, unpackOf } from "../../types/construct.ts";
import type { ProperType, TupleType, Type } from "../../types/model.ts";
import { unpackedInstance, unpackIndex, withoutIdleUnpack } from "../../types/variadic.ts";
import type { InferenceContext } from "../context.ts";
import { inferListOrSet } from "./displays.ts";

/** The classes that a tuple is, and whose one argument says what its items are. */
const TUPLE_LIKE_CLASSES = [
  "builtins.tuple",
  "typing.Iterable",
  "typing.Container",
  "typing.Sequence",
  "typing.Reversible",
];

const isStarred = ({ kind }: Expression): boolean => kind === "starred";

export function inferTuple(context: InferenceContext, display: TupleExpression, expected: Type | undefined): Type {
  const shape = expected && expectedShape(display, expected);
  const hints = shape?.kind === "tuple" ? alignedItems(display, shape) : undefined;
  const keepsVariadic = hasPreciseTuples(context) || (shape?.kind === "tuple" && unpackIndex(shape.items) >= 0);
  const items: Type[] = [];
  for (const item of display.items) {
    if (item.kind !== "starred") {
      items.push(context.infer(item, shape?.kind === "instance" ? shape.args[0] : hints?.at(items.length)));
      continue;
    }
    const hint = hints?.at(items.length);
    const spread = unalias(context.infer(item.value, hint?.kind === "unpack" ? unpackedInstance(hint) : undefined));
    const added =
      spread.kind === "tuple"
        ? spread.items
        : keepsVariadic && isInstanceOf(spread, "builtins.tuple")
          ? [unpackOf(spread)]
          : undefined;
    if (!added || (unpackIndex(added) >= 0 && unpackIndex(items) >= 0))
      return inferListOrSet(context, display, expected);
    items.push(...added);
  }
  return withoutIdleUnpack(tupleOf(context.library, items));
}

function hasPreciseTuples(context: RelationContext): boolean {
  return context.options.enableIncompleteFeature.includes("PreciseTupleTypes");
}

/** The one item of the expected type that the display could be. */
function expectedShape(display: TupleExpression, expected: Type): ProperType | undefined {
  if (expected.kind === "tuple") return fitsShape(display, expected) ? expected : undefined;
  const candidates = unionItems(expected)
    .map((item) => unalias(item))
    .filter((item) => (item.kind === "tuple" ? fitsShape(display, item) : isInstanceOf(item, ...TUPLE_LIKE_CLASSES)));
  return candidates.length === 1 ? candidates[0] : undefined;
}

function fitsShape({ items }: TupleExpression, shape: TupleType): boolean {
  const variadic = unpackIndex(shape.items);
  if (variadic < 0 && items.length <= shape.items.length) return true;
  const stars = items.filter(isStarred).length;
  if (variadic < 0) return items.length - stars <= shape.items.length;
  return stars === 0 ? items.length >= shape.items.length - 1 : stars === 1 && items.findIndex(isStarred) === variadic;
}

function alignedItems({ items }: TupleExpression, shape: TupleType): readonly Type[] | undefined {
  return unpackIndex(shape.items) < 0 || items.some(isStarred) ? shape.items : undefined;
}

/** Nothing if the sum has no shape that can be written. */
export function concatenateTuples(context: RelationContext, left: TupleType, right: ProperType): Type | undefined {
  const isLeftFixed = unpackIndex(left.items) < 0;
  if (right.kind === "tuple")
    return isLeftFixed || unpackIndex(right.items) < 0
      ? tupleOf(context.library, [...left.items, ...right.items])
      : undefined;
  const isPrecise = isLeftFixed && hasPreciseTuples(context) && isInstanceOf(right, "builtins.tuple");
  return isPrecise ? tupleOf(context.library, [...left.items, unpackOf(right)]) : undefined;
}

/** `items[start:stop:step]`; nothing if that depends on the length of a variadic part. */
export function sliceItems(
  items: readonly Type[],
  start: number | undefined,
  stop: number | undefined,
  step = 1,
): readonly Type[] | undefined {
  const variadic = unpackIndex(items);
  if (variadic >= 0) {
    if (start === undefined && stop === undefined)
      return Math.abs(step) === 1 ? sliceFixed(items, start, stop, step) : undefined;
    const inPrefix = (index: number): boolean => index >= 0 && index <= variadic;
    const inSuffix = (index: number): boolean => index < 0 && index >= variadic + 1 - items.length;
    const startsEarly = start === undefined || inPrefix(start);
    const stopsLate = stop === undefined || inSuffix(stop);
    const isWithinPrefix = startsEarly && stop !== undefined && inPrefix(stop);
    const isWithinSuffix = start !== undefined && inSuffix(start) && stopsLate;
    const isAcross =
      (step > 0 && startsEarly && stopsLate) ||
      (start !== undefined && inSuffix(start) && stop !== undefined && inPrefix(stop));
    if (!isWithinPrefix && !isWithinSuffix && !(isAcross && Math.abs(step) === 1)) return undefined;
  }
  return sliceFixed(items, start, stop, step);
}

function sliceFixed(items: readonly Type[], start: number | undefined, stop: number | undefined, step: number): Type[] {
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const clamp = (index: number): number =>
    Math.min(Math.max(index < 0 ? index + items.length : index, lowest), highest);
  const end = stop === undefined ? (step > 0 ? highest : lowest) : clamp(stop);
  const picked: Type[] = [];
  for (
    let index = start === undefined ? (step > 0 ? lowest : highest) : clamp(start);
    (end - index) * step > 0;
    index += step
  )
    picked.push(items[index]);
  return picked;
}
