/** `dataclasses.replace(value, **changes)`, whose keywords are the fields of the value's dataclass. */
import { formatBare } from "../../diagnostics/format.ts";
import type { RelationContext } from "../../relations/context.ts";
import { meet } from "../../relations/meet.ts";
import { replaceParameters } from "../../semantics/forms/dataclass/dataclass.ts";
import { unalias } from "../../types/aliases.ts";
import { mapToSupertype } from "../../types/classes.ts";
import { callableOf, NEVER, parameterOf, positional } from "../../types/construct.ts";
import type { FunctionType, Parameter, Type } from "../../types/model.ts";
import { dataclassOf, mroOf } from "../../types/queries.ts";
import { substituteFromInstance } from "../../types/substitute.ts";
import type { InferenceContext } from "../context.ts";
import type { SpecialCall } from "./registry.ts";

/** Nothing if the first argument is not known to be a dataclass, so that the stub's signature has its say. */
export function replaceSignature(context: InferenceContext, { args }: SpecialCall): FunctionType | undefined {
  const first = args.at(0);
  if (first?.kind !== "positional") return undefined;
  const original = context.reporter.capture(() => context.infer(first.value)).result;
  const alternatives = changeableFields(original);
  if (!alternatives) return undefined;
  const parameters = alternatives.reduce((left, right) => commonFields(context, left, right));
  return callableOf(context.library, [positional(original), ...parameters], original, {
    name: `replace of ${formatBare(original)}`,
  });
}

/** One list for each dataclass that the value may be. */
function changeableFields(type: Type): Parameter[][] | undefined {
  const proper = unalias(type);
  if (proper.kind === "typevar") return changeableFields(proper.bound);
  if (proper.kind === "union") {
    const lists = proper.items.map(changeableFields);
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  const owner = proper.kind === "instance" ? mroOf(proper.class).find((each) => dataclassOf(each)) : undefined;
  if (!owner || proper.kind !== "instance") return undefined;
  const instance = mapToSupertype(proper, owner);
  return [
    replaceParameters(owner).map((parameter) => ({
      ...parameter,
      type: substituteFromInstance(parameter.type, instance),
    })),
  ];
}

/** A change must suit both, so a field that one of them lacks can take no value at all. */
export function commonFields(
  context: RelationContext,
  left: readonly Parameter[],
  right: readonly Parameter[],
): Parameter[] {
  return [...new Set([...left, ...right].map(({ name }) => name))].map((name) => {
    const [inLeft, inRight] = [left, right].map((list) => list.find((parameter) => parameter.name === name));
    const type = inLeft && inRight ? meet(context, inLeft.type, inRight.type) : NEVER;
    return parameterOf("keyword-only", name, type, (inLeft?.optional ?? true) && (inRight?.optional ?? true));
  });
}
