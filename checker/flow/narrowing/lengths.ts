/** Narrowing of tuples by `len`. */
import type { Branches } from "../../inference/context.ts";
import type { RelationContext } from "../../relations/context.ts";
import { instanceFallback } from "../../relations/fallback.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { findMember, mapToSupertype } from "../../types/classes.ts";
import { NEVER, tupleOf, unpackOf } from "../../types/construct.ts";
import { changed, makeType } from "../../types/factory.ts";
import { literalValuesOf } from "../../types/literals.ts";
import type { LiteralValue, TupleType, Type } from "../../types/model.ts";
import { mroOf } from "../../types/queries.ts";
import { unpackIndex, variadicItemType } from "../../types/variadic.ts";
import type { FlowContext } from "../context.ts";
import { isTestable } from "../keys.ts";
import { branchesFrom, negated, splitEach, typeOf, type Split } from "./branches.ts";
import { builtinCalled } from "./calls.ts";

/** mypy does not spell out tuples longer than this. */
const MAX_PRECISE_LENGTH = 8;

const MIRRORED: Partial<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** Every comparison comes down to one of these two, or its negation. */
interface LengthTest {
  readonly relation: "equal" | "below";
  readonly length: number;
}

function isMeasurable(type: Type): boolean {
  const proper = unalias(type);
  const instance = proper.kind === "tuple" ? proper.fallback : proper;
  return instance.kind === "instance" && findMember(instance.class, "__len__")?.owner.fullName === "builtins.tuple";
}

export function lengthBranches(
  context: FlowContext,
  left: Expression,
  operator: string,
  right: Expression,
): Branches | undefined {
  if (builtinCalled(context, right) === "len" && builtinCalled(context, left) !== "len") {
    return lengthBranches(context, right, MIRRORED[operator] ?? operator, left);
  }
  const subject =
    left.kind === "call" && left.args.length === 1 && builtinCalled(context, left) === "len"
      ? left.args[0].value
      : undefined;
  if (!subject || !isTestable(context, subject) || operator.endsWith("in")) return undefined;
  const type = typeOf(context, subject);
  if (unionItems(type).some(({ kind }) => kind === "any")) return undefined;
  const valuesOf = (bound: Type): LiteralValue[] | undefined =>
    literalValuesOf(bound, "builtins.int") ?? literalValuesOf(bound, "builtins.bool");
  const lengths = valuesOf(typeOf(context, right))?.map(Number);
  if (lengths?.length !== 1 || lengths[0] > MAX_PRECISE_LENGTH || !unionItems(type).some(isMeasurable))
    return undefined;
  const relation = MIRRORED[operator] ? "below" : "equal";
  const length = lengths[0] + Number(operator === "<=" || operator === ">");
  const branches = branchesFrom(subject, splitByLength(context, type, { relation, length }));
  return ["!=", "is not", ">", ">="].includes(operator) ? negated(branches) : branches;
}

/** For a truth test of tuples; `yes` is what is not empty. */
export function splitByEmptiness(context: RelationContext, type: Type): Split | undefined {
  const hasOwnTruth = (item: Type): boolean =>
    mroOf(instanceFallback(context, item)?.class).some(({ members }) => members.has("__bool__"));
  const tuples = unionItems(type).filter(isMeasurable);
  if (tuples.length === 0 || tuples.some(hasOwnTruth)) return undefined;
  const { yes, no } = splitByLength(context, type, { relation: "below", length: 1 });
  return { yes: no, no: yes };
}

function splitByLength(context: RelationContext, type: Type, test: LengthTest): Split {
  // The tuples come first, and whatever else it may be goes both ways.
  const items = unionItems(type).toSorted((one, other) => Number(isMeasurable(other)) - Number(isMeasurable(one)));
  return splitEach(context, items, (item) => {
    const proper = unalias(item);
    if (proper.kind === "tuple" && isMeasurable(proper)) return splitTuple(proper, test);
    const isPrecise = context.options.enableIncompleteFeature.includes("PreciseTupleTypes");
    if (proper.kind !== "instance" || !isMeasurable(proper) || (test.relation === "below" && !isPrecise))
      return { yes: item, no: item };
    const plain = mapToSupertype(proper, context.library.classNamed("builtins.tuple"));
    const open = tupleOf(context.library, [unpackOf(plain)]);
    const { yes, no } = splitTuple(plain.class === proper.class ? open : changed(open, { fallback: proper }), test);
    return { yes, no: test.relation === "equal" ? item : no };
  });
}

function splitTuple(tuple: TupleType, { relation, length }: LengthTest): Split {
  const { items } = tuple;
  const index = unpackIndex(items);
  const unpack = items[index];
  if (unpack?.kind !== "unpack")
    return (relation === "equal" ? items.length === length : items.length < length)
      ? { yes: tuple, no: NEVER }
      : { yes: NEVER, no: tuple };
  const variable = unpack.type.kind === "typevartuple" ? unpack.type : undefined;
  const spare = length - (items.length - 1);
  if (spare < (variable?.minLength ?? 0) + Number(relation === "below")) return { yes: NEVER, no: tuple };
  const replaced = (...middle: Type[]): Type => changed(tuple, { items: items.toSpliced(index, 1, ...middle) });
  if (variable)
    return {
      yes: tuple,
      no: relation === "equal" ? tuple : replaced(unpackOf(changed(variable, { minLength: spare }))),
    };
  // An open part of `Any` may stand for an unknown `*Ts`, and is not spelled out.
  if (tuple.items.length > 1 && variadicItemType(unpack).kind === "any") return { yes: tuple, no: tuple };
  const repeated = (count: number): Type[] => Array<Type>(count).fill(variadicItemType(unpack));
  if (relation === "equal") return { yes: replaced(...repeated(spare)), no: tuple };
  const shorter = Array.from({ length: spare }, (_, count) => replaced(...repeated(count)));
  return {
    yes: shorter.length === 1 ? shorter[0] : makeType({ kind: "union", items: shorter }),
    no: replaced(...repeated(spare), unpack),
  };
}
