/** Mapping patterns, such as `{"id": key, **others}`. */
import { positionalArgument } from "../../inference/calls/arguments.ts";
import { callMethod } from "../../inference/calls/method.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { keysOf } from "../../inference/special/typeddict/keys.ts";
import type { RelationContext } from "../../relations/context.ts";
import { objectType } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression, MappingPattern } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { hasBase, mapToSupertype } from "../../types/classes.ts";
import { NEVER } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import type { FlowContext } from "../context.ts";
import { splitByClasses } from "../narrowing/instance-tests.ts";
import { capturesOf, isNever, type Match, type MatchPart } from "./match.ts";

export function matchMapping(
  context: FlowContext,
  pattern: MappingPattern,
  subject: Type,
  matchPart: MatchPart,
): Match {
  const { entries, rest } = pattern;
  const parts = entries.map(({ key, pattern: part }) => matchPart(part, valueTypeOf(context, subject, key)));
  const captures = capturesOf(context, parts);
  if (rest) captures.push({ target: rest, type: restTypeOf(context, unalias(subject)) });
  // Only a pattern with no keys tests the subject's class; one with keys is tried on anything.
  if (entries.length > 0)
    return { matched: parts.some(({ matched }) => isNever(matched)) ? NEVER : subject, rest: subject, captures };
  const mapping = { type: context.library.instanceNamed("typing.Mapping"), isUpperBound: false };
  const { yes = subject, no = subject } = splitByClasses(context, subject, [mapping], pattern, "pattern");
  return { matched: unalias(subject).kind === "any" ? subject : yes, rest: no, captures };
}

function restTypeOf(context: RelationContext, subject: Type): Type {
  const isMapping = subject.kind === "instance" && hasBase(subject.class, "typing.Mapping");
  const args = isMapping
    ? mapToSupertype(subject, context.library.classNamed("typing.Mapping")).args
    : [objectType(context), objectType(context)];
  return context.library.instanceNamed("builtins.dict", args);
}

function valueTypeOf(context: InferenceContext, subject: Type, key: Expression): Type {
  const type = unalias(subject);
  inferExpression(context, key);
  if (type.kind === "typeddict") {
    const items = keysOf(context, key)?.map((name) => type.items.get(name)?.type);
    if (items?.every((item) => item !== undefined)) return simplifiedUnion(context, items);
    if (items && type.isClosed) return NEVER;
  }
  const lookup = context.reporter.capture(() =>
    callMethod(context, type, "__getitem__", [positionalArgument(key)], key),
  );
  return lookup.failed && type.kind === "typeddict" ? NEVER : lookup.result.result;
}
