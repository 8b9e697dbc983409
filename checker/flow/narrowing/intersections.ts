/** `isinstance(a, B)` for an `a: A` unrelated to `B` narrows to a made-up subclass of both, if there can be one. */
import { formatDistinctBare } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/narrowing.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { isInCheckedCode } from "../../inference/enclosing.ts";
import { checkMultipleInheritance, haveCompatibleLayouts } from "../../inference/inheritance.ts";
import { isProperSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { linearize } from "../../semantics/classes/mro.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { instanceOf } from "../../types/construct.ts";
import { defineClass } from "../../types/define.ts";
import { listsEqual } from "../../types/equality.ts";
import { changed } from "../../types/factory.ts";
import type { InstanceType, Type } from "../../types/model.ts";
import { basesOf, hasBadMro, metaclassOf, traitsOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import type { FlowContext } from "../context.ts";
import { suppressesUnreachableWarnings } from "../knowledge.ts";

/** Nothing unless both sides are plain classes. */
export function intersect(context: FlowContext, type: Type, targets: readonly Type[], at: Span): Type | undefined {
  const proper = unalias(type);
  const asInstance = (item: Type): InstanceType[] => {
    const each = unalias(item);
    if (each.kind === "none") return [context.library.instanceNamed("types.NoneType")];
    return each.kind === "instance" ? [each] : [];
  };
  const sources = unionItems(proper).filter((item) => context.options.strictOptional || item.kind !== "none");
  const classes = targets.flatMap(asInstance);
  if (!sources.every((item) => item.kind === "instance") || classes.length === 0) return undefined;
  const results = sources.flatMap((source) => classes.flatMap((target) => commonSubclass(context, source, target)));
  const found = results.filter((result) => "kind" in result);
  const warns =
    context.options.warnUnreachable &&
    isInCheckedCode(context) &&
    !context.isDeferred &&
    !suppressesUnreachableWarnings(context);
  for (const result of results) if (found.length === 0 && warns && "text" in result) context.reporter.error(result, at);
  return simplifiedUnion(context, found);
}

export function subclassOf(context: FlowContext, name: string, bases: readonly InstanceType[]): ClassDefinition {
  const { fullName: moduleName, span } = context.module;
  const known = context.narrowing.subclasses.get(name);
  if (known && listsEqual(basesOf(known), bases)) return known;
  const definition = defineClass({ name, fullName: `${moduleName}.${name}`, moduleName, span });
  definition.known.bases = bases;
  definition.known.metaclass = metaclassOf(bases.find((base) => metaclassOf(base.class))?.class);
  linearize(definition);
  context.narrowing.subclasses.set(name, definition);
  return definition;
}

function commonSubclass(
  context: FlowContext,
  source: InstanceType,
  target: InstanceType,
): InstanceType | Message | Message[] {
  const partsOf = (instance: InstanceType): readonly InstanceType[] =>
    instance.class.isIntersection ? basesOf(instance.class) : [instanceOf(instance.class, instance.args)];
  // Through promotion, a `float` may well be an `int`.
  if (isProperSubtype(context, target, source)) return target;
  if (isProperSubtype(context, source, target)) return source;
  const bases = [...partsOf(source), ...partsOf(target)];
  if (source.class === target.class) return [];
  const isNone = isInstanceOf(target, "types.NoneType");
  const names = isNone ? [source.class.name, target.class.name] : formatDistinctBare(...bases);
  if (!haveCompatibleLayouts(bases.map((base) => base.class)))
    return messages.impossibleSubclass(names, messages.DISJOINT_BASES);
  const finals = (isNone ? [target] : bases).filter((base) => traitsOf(base.class).isFinal);
  if (finals.length > 0)
    return finals.map((base) => messages.impossibleSubclass(names, messages.isFinal(base.class.name)));
  for (const order of [bases, [...partsOf(target), ...partsOf(source)]]) {
    const definition = subclassOf(context, messages.subclassName(order), order);
    definition.isIntersection = true;
    if (hasBadMro(definition)) return messages.impossibleSubclass(names, messages.BAD_ORDER);
    if (!context.reporter.capture(() => checkMultipleInheritance(context, definition, definition.span)).failed)
      return changed(instanceOf(definition), { extraAttributes: source.extraAttributes });
  }
  return messages.impossibleSubclass(names, messages.BAD_SIGNATURES);
}
