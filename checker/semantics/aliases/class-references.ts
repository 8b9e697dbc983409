/** The type that a class stands for in an annotation: an instance, a tuple or a TypedDict. */
import { applyAlias } from "../../types/aliases.ts";
import { ownInstance } from "../../types/classes.ts";
import { instanceOf } from "../../types/construct.ts";
import { changed, complete, makeType } from "../../types/factory.ts";
import type { InstanceType, ProperType, TupleType, Type, TypedDictType } from "../../types/model.ts";
import { basesOf, isRecursiveAlias, tupleTypeOf, typedDictTypeOf, typeParametersOf } from "../../types/queries.ts";
import { bindArguments, substitute, substituteFromInstance } from "../../types/substitute.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { someType } from "../../types/traverse.ts";
import { unpackIndex } from "../../types/variadic.ts";
import type { Reading } from "../annotations/reading.ts";
import type { SemanticContext } from "../context.ts";
import { createAlias, isPending, mentionsItself, type TrackedAlias } from "./progress.ts";

export function typeOfClass(
  { context, defersShapes }: Reading,
  definition: ClassDefinition,
  args: readonly Type[],
): Type {
  const instance = instanceOf(definition, args);
  if (definition.node?.bases.length === 0) return instance;
  const canWait = !context.module.isStandardLibrary && !context.findModule(definition.moduleName)?.isStandardLibrary;
  if (canWait && defersShapes) return provisionally(context, instance);
  const shape = shapeOf(instance);
  if (shape === instance)
    return canWait && basesOf(definition).length === 0 ? provisionally(context, instance) : instance;
  const alias = definition.ownAlias;
  if (alias && (isRecursiveAlias(alias) || isPending(alias))) return makeType({ kind: "alias", alias, args });
  const isUnsettled = canWait && someType(shape, isProvisional);
  return isUnsettled ? provisionally(context, instance) : shape;
}

function provisionally(context: SemanticContext, instance: InstanceType): InstanceType {
  const provisional: InstanceType = changed(instance, { isProvisional: true });
  context.later(() => settle(context, provisional));
  return provisional;
}

function isProvisional(type: Type): boolean {
  return type.kind === "instance" && type.isProvisional === true;
}

export function shapeOf(instance: InstanceType): InstanceType | TupleType | TypedDictType {
  const shape = tupleTypeOf(instance.class) ?? typedDictTypeOf(instance.class);
  if (!shape) return instance;
  const applied = substituteFromInstance(shape, instance);
  // An open run of arguments is shown as it has been shared out among the parameters.
  if (applied.kind === "tuple" && unpackIndex(instance.args) >= 0 && applied.fallback.class === instance.class)
    return applied;
  return applied.kind === "tuple" || applied.kind === "typeddict" ? changed(applied, { fallback: instance }) : instance;
}

function settle(context: SemanticContext, provisional: InstanceType): void {
  const definition = provisional.class;
  const shape = shapeOf(instanceOf(definition, provisional.args));
  const mayLoop =
    shape.kind !== "instance" &&
    someType(shape, (part) => isProvisional(part) || (part.kind === "alias" && part.alias === definition.ownAlias));
  complete(provisional, instanceOf(definition, provisional.args));
  if (!mayLoop) return complete(provisional, shape);
  const alias = ownAliasOf(definition);
  complete(provisional, makeType({ kind: "alias", alias, args: provisional.args }));
  alias.known.isRecursive = true;
  context.later(() => void (alias.known.isRecursive = mentionsItself(alias)));
}

export function ownAliasOf(definition: ClassDefinition): TrackedAlias {
  return (definition.ownAlias ??= createAlias(
    definition,
    shapeOf(ownInstance(definition)),
    typeParametersOf(definition),
  ));
}

/** What a type is, for a base class or an unpack that cannot wait for an alias or a class to be finished. */
export function resolvedNow(type: Type): ProperType {
  const seen = new Set<TrackedAlias>();
  let current = type;
  while (current.kind === "alias") {
    const alias: TrackedAlias = current.alias;
    const target = seen.has(alias) ? undefined : alias.progress?.preview?.();
    seen.add(alias);
    current = target
      ? substitute(target, bindArguments(typeParametersOf(alias), current.args))
      : applyAlias(alias, current.args);
  }
  return current.kind === "instance" && isProvisional(current)
    ? shapeOf(instanceOf(current.class, current.args))
    : current;
}
