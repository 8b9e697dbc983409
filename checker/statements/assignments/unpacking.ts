/** Assignment to several targets at once: `a, b = pair`, `first, *rest = items`. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/assignments.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import type { InferenceContext, ReportingContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { iteratedType } from "../../inference/expressions/iteration.ts";
import { inferReference } from "../../inference/expressions/references.ts";
import { recordType } from "../../inference/state.ts";
import { typedNode, type TypedNode } from "../../inference/typed-node.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import {
  type Expression,
  type ListExpression,
  type Span,
  type TupleExpression,
  UNNUMBERED,
} from "../../syntax/nodes.ts";
import { leafTargets } from "../../syntax/walk.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf, isSubclass, mapToSupertype } from "../../types/classes.ts";
import { ANY_ERROR, anyFrom, tupleOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { dropKnownValues } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import { literalIn } from "../../types/literals.ts";
import type { ProperType, TupleType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { isGradualUnpack, unpackIndex, variadicItemType, withoutIdleUnpack } from "../../types/variadic.ts";
import type { Assigning, StatementContext } from "../context.ts";
import { writableTypeOf } from "./attributes.ts";
import { narrowTarget, variableInferredBy, type Value } from "./targets.ts";

type Targets = readonly Expression[];

function starIndex(targets: Targets): number {
  return targets.findIndex((target) => target.kind === "starred");
}

export function checkUnpacking(context: StatementContext, targets: Targets, value: Value, how: Assigning): void {
  if (value.kind === "tuple" || value.kind === "list") unpackDisplay(context, targets, value, how);
  else unpackType(context, targets, value, unalias(inferExpression(context, value)), how);
}

/** Pairs the targets with the values; a starred target takes what lies between, as a list. */
function assignEach(
  context: StatementContext,
  targets: Targets,
  values: readonly Value[],
  at: Span,
  how: Assigning,
): void {
  const star = starIndex(targets);
  const end = values.length - (targets.length - star - 1);
  const { line, column, endLine, endColumn } = at;
  const rest = (): Value => ({
    kind: "list",
    id: UNNUMBERED,
    items: values.slice(star, end) as Expression[],
    line,
    column,
    endLine,
    endColumn,
  });
  const paired = star < 0 ? values : [...values.slice(0, star), rest(), ...values.slice(end)];
  targets.forEach((target, index) => context.assign(target, paired[index], how));
}

function checkCount(context: ReportingContext, targets: Targets, count: number, at: Span): boolean {
  const hasStar = starIndex(targets) >= 0;
  const needed = targets.length - Number(hasStar);
  if (count === needed || (hasStar && count > needed)) return true;
  context.reporter.error((count < needed ? messages.tooFewValues : messages.tooManyValues)(count, needed), at);
  return false;
}

/** Each item is inferred against its own target, so that `a, b = [], []` can start two partial types. */
function unpackDisplay(
  context: StatementContext,
  targets: Targets,
  display: TupleExpression | ListExpression,
  how: Assigning,
): void {
  if (repack(context, targets, display, how)) return;
  const values: Value[] = [];
  let filler: { readonly index: number; readonly node: TypedNode } | undefined;
  for (const item of display.items) {
    const spread = item.kind === "starred" ? unalias(inferExpression(context, item.value)) : undefined;
    if (!spread) values.push(item);
    else if (spread.kind === "tuple" && unpackIndex(spread.items) < 0)
      values.push(...spread.items.map((type) => typedNode(type, item)));
    else if ((spread.kind !== "instance" && spread.kind !== "tuple") || !isIterable(context, spread))
      context.reporter.error(messages.notSpreadable(revealType(spread)), display);
    else {
      const node = typedNode(iteratedType(context, spread, item).item, item);
      if (!filler) filler = { index: values.length, node };
      else if (!typesEqual(filler.node.type, node.type) || filler.index !== values.length)
        context.reporter.error(messages.MIXED_ITERABLES, display);
    }
  }
  // An iterable of unknown length supplies as many values as are wanted.
  if (filler)
    values.splice(filler.index, 0, ...Array<Value>(Math.max(targets.length - values.length, 0)).fill(filler.node));
  if (!checkCount(context, targets, values.length, display)) return;
  assignEach(context, targets, values, display, how);
}

/** `first, *rest = *variadic, last` keeps the shape of the variadic tuple. False if the display holds no such thing. */
function repack(
  context: StatementContext,
  targets: Targets,
  display: TupleExpression | ListExpression,
  how: Assigning,
): boolean {
  const starred = display.items.filter((item) => item.kind === "starred");
  const spread = starred.length === 1 ? unalias(inferExpression(context, starred[0].value)) : undefined;
  if (spread?.kind !== "tuple" || unpackIndex(spread.items) < 0) return false;
  const items = display.items.flatMap((item) => (item === starred[0] ? spread.items : inferExpression(context, item)));
  unpackTuple(context, targets, display, tupleOf(context.library, items), how);
  return true;
}

function unpackType(
  context: StatementContext,
  targets: Targets,
  value: Value,
  given: ProperType,
  how: Assigning,
): void {
  const type =
    given.kind === "typevar" || given.kind === "paramspec" || given.kind === "typevartuple"
      ? unalias(given.bound)
      : withoutIdleUnpack(given);
  if (type.kind === "any") {
    for (const target of targets) context.assign(target, typedNode(anyFrom(type), value), how);
  } else if (type.kind === "union") {
    const items = unionItems(type).filter((item) => context.options.strictOptional || item.kind !== "none");
    if (items.length === 1) unpackType(context, targets, value, unalias(items[0]), how);
    else unpackUnion(context, targets, value, items, how);
  } else if (type.kind === "tuple") {
    unpackTuple(context, targets, value, stretchedFor(targets, type), how);
  } else {
    unpackIterable(context, targets, value, type, how);
  }
}

function isIterable(context: RelationContext, type: Type): boolean {
  return isSubtype(context, type, context.library.instanceNamed("typing.Iterable"));
}

function unpackIterable(
  context: StatementContext,
  targets: Targets,
  value: Value,
  type: ProperType,
  how: Assigning,
): void {
  if (!isIterable(context, type)) return context.reporter.error(messages.notIterable(formatType(type)), value);
  const text = literalIn(type)?.value;
  const hasOneForEach = typeof text === "string" && [...text].length === targets.length;
  if (isInstanceOf(type.kind === "literal" ? type.fallback : type, "builtins.str") && !hasOneForEach)
    context.reporter.error(messages.STRING_UNPACKED, value);
  const iterable = context.library.classNamed("typing.Iterable");
  const isNominal = type.kind === "instance" && isSubclass(type.class, iterable);
  const item = isNominal ? mapToSupertype(type, iterable).args[0] : iteratedType(context, type, value).item;
  for (const target of targets) {
    const received = target.kind === "starred" ? context.library.instanceNamed("builtins.list", [item]) : item;
    context.assign(target, typedNode(received, value), how);
  }
}

/** A `*tuple[Any, ...]` gives as many items as the targets need, and a starred target one more. */
function stretchedFor(targets: Targets, tuple: TupleType): TupleType {
  const index = tuple.items.findIndex(isGradualUnpack);
  const unpack = tuple.items[index];
  if (unpack?.kind !== "unpack") return tuple;
  const count = Math.max(targets.length - tuple.items.length + 1, 0) + Number(starIndex(targets) >= 0);
  return changed(tuple, {
    items: tuple.items.toSpliced(index, 1, ...Array<Type>(count).fill(variadicItemType(unpack))),
  });
}

function unpackTuple(
  context: StatementContext,
  targets: Targets,
  value: Value,
  tuple: TupleType,
  how: Assigning,
): void {
  const variadic = unpackIndex(tuple.items);
  const fits =
    variadic < 0
      ? checkCount(context, targets, tuple.items.length, value)
      : checkVariadicCount(context, targets, tuple, value);
  if (!fits) {
    const anyList = context.library.instanceNamed("builtins.list", [ANY_ERROR]);
    for (const target of targets.filter((each) =>
      variableInferredBy(context, each.kind === "starred" ? each.value : each),
    ))
      context.assign(target, typedNode(target.kind === "starred" ? anyList : ANY_ERROR, value), how);
    return;
  }
  const isLoopTarget = targets.flatMap(leafTargets).some((leaf) => variableInferredBy(context, leaf)?.isLoopIndex);
  const informed = variadic < 0 && value.kind === "call" ? inferAgainstTargets(context, targets, value, tuple) : tuple;
  // A plain target that reaches into the open part has been reported, and is given that part whole.
  const [star, spare] = [starIndex(targets), tuple.items.length - targets.length];
  const itemOf = (item: Type): Type =>
    item.kind === "unpack" && variadic >= star && variadic <= star + spare ? variadicItemType(item) : item;
  const values = (informed.kind === "tuple" ? informed : tuple).items.map((item) =>
    typedNode(isLoopTarget ? dropKnownValues(itemOf(item)) : itemOf(item), value),
  );
  if (variadic >= 0 || checkCount(context, targets, values.length, value))
    assignEach(context, targets, values, value, how);
}

/** A generic call is inferred again, now that the targets can say what is expected of it. */
function inferAgainstTargets(context: InferenceContext, targets: Targets, value: Value, tuple: TupleType): ProperType {
  if (starIndex(targets) >= 0) return tuple;
  const declared = targets.map((target) => {
    if (variableInferredBy(context, target) || (target.kind !== "name" && target.kind !== "attribute"))
      return undefined;
    const read = (): Type =>
      target.kind === "name"
        ? inferReference(context, target, { isWrite: true })
        : writableTypeOf(context, target, value);
    const { result } = context.reporter.capture(read);
    return result.kind === "partial" ? undefined : result;
  });
  if (declared.every((type) => !type)) return tuple;
  return unalias(
    inferExpression(
      context,
      value,
      tupleOf(
        context.library,
        declared.map((type, index) => type ?? tuple.items[index]),
      ),
    ),
  );
}

function checkVariadicCount(context: ReportingContext, targets: Targets, { items }: TupleType, at: Span): boolean {
  const [star, variadic] = [starIndex(targets), unpackIndex(items)];
  const overreaches = star > variadic || targets.length - star > items.length - variadic;
  if (star >= 0 && !overreaches) return true;
  context.reporter.error(star < 0 ? messages.VARIADIC_NEEDS_STAR : messages.TOO_MANY_VARIADIC_TARGETS, at);
  return star >= 0 && targets.length <= items.length;
}

/** Unpacks each item of the union in turn; each target gets the union of what it received. */
function unpackUnion(
  context: StatementContext,
  targets: Targets,
  value: Value,
  items: readonly Type[],
  how: Assigning,
): void {
  const { assignments } = context;
  const leaves = targets.flatMap(leafTargets);
  const variables = leaves.map((leaf) => (context.isDeferred ? undefined : variableInferredBy(context, leaf)));
  const inferred = leaves.map((): Type[] => []);
  const outer = assignments.gathered;
  const gathered: NonNullable<typeof outer> = new Map();
  assignments.gathered = gathered;
  try {
    for (const item of items) {
      // A target that this item does not reach is `Any` for it.
      for (const variable of variables) if (variable) variable.knownType = undefined;
      unpackType(context, targets, typedNode(item, value), unalias(item), how);
      variables.forEach((variable, index) => {
        if (variable) inferred[index].push(definedTypeOf(variable) ?? ANY_ERROR);
      });
    }
  } finally {
    assignments.gathered = outer;
  }
  leaves.forEach((leaf, index) => {
    const variable = variables[index];
    // An attribute is looked up even if no item could be unpacked into it.
    if (!variable && leaf.kind === "attribute" && !gathered.has(leaf)) inferExpression(context, leaf);
    if (!variable) return;
    variable.knownType = simplifiedUnion(context, inferred[index]);
    recordType(context, leaf, variable.knownType);
  });
  for (const [target, received] of gathered) {
    const unite = (key: "assigned" | "declared"): Type =>
      simplifiedUnion(
        context,
        received.map((each) => each[key]),
      );
    narrowTarget(context, target, unite("assigned"), unite("declared"));
  }
}
