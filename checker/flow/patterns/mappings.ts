/** Mapping patterns, such as `{"id": key, **others}`. */
import { positionalArgument } from "../../inference/calls/arguments.ts";
import { callMethod } from "../../inference/calls/method.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { keysOf } from "../../inference/special/typeddict/keys.ts";
import { instanceFallback, objectType } from "../../relations/fallback.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression, MappingPattern } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase, mapToSupertype } from "../../types/classes.ts";
import { NEVER } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import type { FlowContext } from "../context.ts";
import { capturesOf, isNever, type Match, matchPattern } from "./pattern.ts";

export function matchMapping(context: FlowContext, { entries, rest }: MappingPattern, subject: Type): Match {
  const { library } = context;
  const values = entries.map(({ key }) => valueTypeOf(context, subject, key));
  const parts = entries.map(({ pattern }, index) =>
    matchPattern(context, pattern, values[index] ?? objectType(context)),
  );
  const captures = capturesOf(context, parts);
  const instance = instanceFallback(context, subject);
  const isMapping = instance !== undefined && hasBase(instance.class, "typing.Mapping");
  if (rest) {
    const args =
      isMapping && subject.kind === "instance"
        ? mapToSupertype(instance, library.classNamed("typing.Mapping")).args
        : [objectType(context), objectType(context)];
    captures.push({ target: rest, type: library.instanceNamed("builtins.dict", args) });
  }
  const mayBeMapping =
    isMapping ||
    isSubtype(context, library.instanceNamed("typing.Mapping"), subject) ||
    instance?.class.hasAnyBase === true;
  const canMatch =
    (mayBeMapping || values.length > 0) &&
    !values.includes(undefined) &&
    !parts.some(({ matched }) => isNever(matched));
  return { matched: canMatch ? subject : NEVER, rest: isMapping && entries.length === 0 ? NEVER : subject, captures };
}

/** Nothing if the subject cannot be looked up by this key. */
function valueTypeOf(context: FlowContext, subject: Type, key: Expression): Type | undefined {
  const type = unalias(subject);
  inferExpression(context, key);
  if (type.kind === "typeddict") {
    const items = keysOf(context, key)?.map((name) => type.items.get(name)?.type);
    if (items?.every((item) => item !== undefined)) return simplifiedUnion(context, items);
    if (items && type.isClosed) return undefined;
  }
  const receiver = type.kind === "typeddict" ? type.fallback : type;
  const lookup = context.reporter.capture(
    () => callMethod(context, receiver, "__getitem__", [positionalArgument(key)], key).result,
  );
  return lookup.failed ? undefined : lookup.result;
}
