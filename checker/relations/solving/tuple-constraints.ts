/** Constraints from a template that is a tuple, or any list of types with a TypeVarTuple in it. */
import { unalias } from "../../types/aliases.ts";
import { hasBase, mapToSupertype } from "../../types/classes.ts";
import { makeType } from "../../types/factory.ts";
import type { InstanceType, ProperType, TupleType, Type, UnpackType } from "../../types/model.ts";
import { isNamedTupleClass } from "../../types/queries.ts";
import { splitVariadic, unpackIndex, variadicItemType } from "../../types/variadic.ts";
import { anyConstraints, inferConstraints, type Constraint, type Direction } from "./constraints.ts";
import type { RelationContext } from "../context.ts";
import { isPlainTuple } from "../fallback.ts";

export function tupleConstraints(
  context: RelationContext,
  template: TupleType,
  actual: ProperType,
  direction: Direction,
): Constraint[] {
  if (actual.kind === "any") return anyConstraints(template, actual, direction);
  if (actual.kind === "instance") {
    if (hasBase(actual.class, "builtins.tuple") && unpackIndex(template.items) >= 0) {
      return againstRepeated(
        context,
        template.items,
        mapToSupertype(actual, context.library.classNamed("builtins.tuple")),
        direction,
      );
    }
    // The items of a named tuple learn nothing from being expected as a `Sequence[X]`.
    return isPlainTuple(template) || direction === "subtype"
      ? []
      : inferConstraints(context, template.fallback, actual, direction);
  }
  if (actual.kind !== "tuple") return [];
  const areNamed = !isPlainTuple(template) && !isPlainTuple(actual);
  const fromClass = areNamed ? inferConstraints(context, template.fallback, actual.fallback, direction) : [];
  if (areNamed && isNamedTupleClass(template.fallback.class) && isNamedTupleClass(actual.fallback.class))
    return fromClass;
  return [...listConstraints(context, template.items, actual.items, direction), ...fromClass];
}

/** Against `tuple[X, ...]`, each item meets `X`. */
function againstRepeated(
  context: RelationContext,
  items: readonly Type[],
  actual: InstanceType,
  direction: Direction,
): Constraint[] {
  return items.flatMap((item) => {
    if (item.kind !== "unpack") return inferConstraints(context, item, actual.args[0], direction);
    if (item.type.kind === "typevartuple") return [{ variable: item.type, direction, target: actual }];
    return inferConstraints(context, item.type, actual, direction);
  });
}

function pairwise(
  context: RelationContext,
  templates: readonly Type[],
  actuals: readonly Type[],
  direction: Direction,
): Constraint[] {
  return templates.flatMap((template, index) => {
    const actual = actuals[index];
    return actual && actual.kind !== "unpack" ? inferConstraints(context, template, actual, direction) : [];
  });
}

/** Lines two lists up from both ends; an unpack takes what lies between. */
export function listConstraints(
  context: RelationContext,
  templates: readonly Type[],
  actuals: readonly Type[],
  direction: Direction,
): Constraint[] {
  const index = unpackIndex(templates);
  if (index < 0) return fixedListConstraints(context, templates, actuals, direction);
  // A list that is too short leaves nothing for the unpack, and says nothing of the items around it.
  if (actuals.length < templates.length - 1 && unpackIndex(actuals) < 0)
    return unpackConstraints(context, templates[index] as UnpackType, [], direction);
  const suffixLength = templates.length - index - 1;
  const { prefix, middle, suffix } = splitVariadic(actuals, index, suffixLength);
  // A TypeVarTuple of the actual list cannot be split to fill the template's fixed items.
  const isSplit = unpackIndex(prefix) >= 0 || unpackIndex(suffix) >= 0;
  return [
    ...pairwise(context, templates.slice(0, index), prefix, direction),
    ...(isSplit ? [] : unpackConstraints(context, templates[index] as UnpackType, middle, direction)),
    ...pairwise(context, templates.slice(index + 1), suffix, direction),
  ];
}

function unpackConstraints(
  context: RelationContext,
  unpack: UnpackType,
  items: readonly Type[],
  direction: Direction,
): Constraint[] {
  const spread = unalias(unpack.type);
  if (spread.kind === "typevartuple") {
    return [
      { variable: spread, direction, target: makeType({ kind: "tuple", items, fallback: spread.tupleFallback }) },
    ];
  }
  const repeated = variadicItemType(unpack);
  return items.flatMap((item) => {
    if (item.kind !== "unpack") return inferConstraints(context, repeated, item, direction);
    return item.type.kind === "typevartuple"
      ? []
      : inferConstraints(context, repeated, variadicItemType(item), direction);
  });
}

function fixedListConstraints(
  context: RelationContext,
  templates: readonly Type[],
  actuals: readonly Type[],
  direction: Direction,
): Constraint[] {
  const index = unpackIndex(actuals);
  const unpack = actuals[index];
  if (unpack?.kind !== "unpack")
    return templates.length === actuals.length ? pairwise(context, templates, actuals, direction) : [];
  const count = templates.length - actuals.length + 1;
  if (count < 0) return [];
  const filler = unpack.type.kind === "typevartuple" ? unpack : variadicItemType(unpack);
  return pairwise(context, templates, actuals.toSpliced(index, 1, ...Array<Type>(count).fill(filler)), direction);
}
