/** List, set and dict displays. */
import { isSubtype } from "../../relations/subtype.ts";
import { isTypeVariable, someType } from "../../types/traverse.ts";
import { joinAll } from "../../relations/join.ts";
import {
  type DictExpression,
  type Expression,
  type ListExpression,
  type SetExpression,
  type Span,
  type TupleExpression,
  UNNUMBERED,
} from "../../syntax/nodes.ts";
import { parameterOf, positional, tupleOf } from "../../types/construct.ts";
import { unalias } from "../../types/aliases.ts";
import { dropKnownValues } from "../../types/erase.ts";
import type { Type } from "../../types/model.ts";
import { type Argument, positionalArgument } from "../calls/arguments.ts";
import type { InferenceContext } from "../context.ts";
import { inferTypedDictDisplay } from "../special/typeddict/displays.ts";
import { type Builder, callBuilder } from "./builders.ts";

export function inferListOrSet(
  context: InferenceContext,
  display: ListExpression | SetExpression | TupleExpression,
  expected: Type | undefined,
): Type {
  const collectionOf = (args: readonly Type[]): Type => context.library.instanceNamed(`builtins.${display.kind}`, args);
  const plain = quickArguments(context, `builtins.${display.kind}`, [display.items], expected);
  if (plain) return collectionOf(plain);
  const builder: Builder = {
    name: `<${display.kind}>`,
    variables: ["T"],
    parameters: ([item]) => [parameterOf("variadic", undefined, item)],
    result: collectionOf,
  };
  const args = display.items.map((item): Argument =>
    item.kind === "starred" ? { kind: "star", value: item.value } : positionalArgument(item),
  );
  return dropKnownValues(callBuilder(context, builder, args, display, expected));
}

type Column = readonly (Expression | undefined)[];

/** The type arguments, one for each column of items, in the common cases that need no call to be solved. */
function quickArguments(
  context: InferenceContext,
  className: string,
  columns: readonly Column[],
  expected: Type | undefined,
): readonly Type[] | undefined {
  const isSingle = (item: Expression | undefined): item is Expression => item !== undefined && item.kind !== "starred";
  const singles = columns.map((column) => column.filter(isSingle));
  if (singles.some((column, index) => column.length < columns[index].length)) return undefined;
  const trial = context.reporter.capture(() =>
    expected ? fittingArguments(context, className, singles, expected) : joinedArguments(context, singles),
  );
  if (trial.result) context.reporter.replay(trial.reports);
  return trial.result?.map(dropKnownValues);
}

/** This very class is expected, with all its arguments known, and every item fits. */
function fittingArguments(
  context: InferenceContext,
  className: string,
  columns: readonly Expression[][],
  expected: Type,
): readonly Type[] | undefined {
  if (expected.kind !== "instance" || expected.class.fullName !== className || someType(expected, needsSolving))
    return undefined;
  const fits = (item: Expression, wanted: Type): boolean => isSubtype(context, context.infer(item, wanted), wanted);
  return columns.every((column, index) => column.every((item) => fits(item, expected.args[index])))
    ? expected.args
    : undefined;
}

/** Unions are simplified by the solver, and class objects need the check against abstract classes that a call has. */
function needsSolving(type: Type): boolean {
  return ["never", "erased", "union", "type"].includes(type.kind) || (isTypeVariable(type) && type.id.isInference);
}

/** Nothing is expected, and the items of each column join to an instance or a tuple. */
function joinedArguments(context: InferenceContext, columns: readonly Expression[][]): Type[] | undefined {
  if (columns[0].length === 0) return undefined;
  const types = columns.map((column) => column.map((item) => context.infer(item)));
  const shared = types.map((column) => sharedType(context, column));
  return shared.every((type) => type !== undefined) ? shared : undefined;
}

/** Nothing where the solver may know better. A recursive union keeps its name only if every item has it. */
function sharedType(context: InferenceContext, types: readonly Type[]): Type | undefined {
  if (types.every((type) => type === types[0])) return types[0];
  const join = joinAll(context, types);
  const losesName =
    join.kind === "alias" && unalias(join).kind === "union" && types.some(({ kind }) => kind !== "alias");
  return isPlain(join) && !losesName ? join : undefined;
}

function isPlain(type: Type): boolean {
  return type.kind === "instance" || type.kind === "alias" || (type.kind === "tuple" && type.items.every(isPlain));
}

export function inferDict(context: InferenceContext, display: DictExpression, expected: Type | undefined): Type {
  const typedDict = expected && inferTypedDictDisplay(context, display, expected);
  if (typedDict) return typedDict;
  const { library } = context;
  const { entries } = display;
  const dictOf = (args: readonly Type[]): Type => library.instanceNamed("builtins.dict", args);
  const plain = quickArguments(
    context,
    "builtins.dict",
    [entries.map(({ key }) => key), entries.map(({ value }) => value)],
    expected,
  );
  if (plain) return dictOf(plain);

  const builder: Builder = {
    name: "<dict>",
    variables: ["KT", "VT"],
    parameters(pair) {
      const [entry, mapping] = [
        tupleOf(library, pair),
        library.instanceNamed("_typeshed.SupportsKeysAndGetItem", pair),
      ];
      return entries.map(({ key }) => positional(key ? entry : mapping));
    },
    result: dictOf,
  };
  const args = entries.map(({ key, value }) => positionalArgument(key ? pairOf(key, value) : value));
  return callBuilder(context, builder, args, display, expected);
}

function pairOf(key: Expression, value: Expression): TupleExpression {
  const span: Span = { line: key.line, column: key.column, endLine: value.endLine, endColumn: value.endColumn };
  return { kind: "tuple", id: UNNUMBERED, items: [key, value], isParenthesized: false, ...span };
}
