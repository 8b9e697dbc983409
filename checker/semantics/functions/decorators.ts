/** Reads the decorators of a `def` that only say what kind of function it is, and leaves the others to be applied. */
import * as messages from "../../diagnostics/messages/declarations.ts";
import { FINAL_IN_PROTOCOL } from "../../diagnostics/messages/names.ts";
import type { Expression, FunctionStatement } from "../../syntax/nodes.ts";
import { defineVariable } from "../../types/define.ts";
import { definedTypeOf, isProtocolClass } from "../../types/queries.ts";
import type { DecoratedDefinition, FunctionDefinition, OverloadedDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { resolveAll } from "../dispatch.ts";
import { readDataclassTransform } from "../forms/dataclass/transform.ts";
import { deferInference, deferType } from "../steps.ts";
import { canonicalName, fullNameOf } from "../lookup.ts";
import type { Publish } from "../resolution.ts";
import { spanBetween } from "../scopes/positions.ts";
import { evidentType } from "./evident-types.ts";
import { definePlainFunction } from "./function.ts";

const PROPERTIES = new Set([
  "builtins.property",
  "abc.abstractproperty",
  "functools.cached_property",
  "enum.property",
  "types.DynamicClassAttribute",
]);
/** Under `@size.setter` these are called like any other decorator. */
const NO_TRAITS_OF_ACCESSORS = new Set<string | undefined>([
  ...PROPERTIES,
  "builtins.staticmethod",
  "builtins.classmethod",
  "typing.final",
]);

const DEPRECATED = new Set<string | undefined>(["warnings.deprecated", "typing.deprecated"]);

/** `skipped` is the number of leading decorators that the caller has understood, such as `@size.setter`. */
export function defineDecorated(
  context: SemanticContext,
  node: FunctionStatement,
  publish?: Publish,
  skipped = 0,
): DecoratedDefinition {
  const inner = definePlainFunction(context, node);
  const { name, fullName, moduleName, owner } = inner;
  const naming = { name, fullName, moduleName, span: spanBetween(node.decorators[0], node) };
  const variable = defineVariable(naming, undefined, owner);
  const decorated: DecoratedDefinition = { kind: "decorated", ...naming, function: inner, variable, decorators: [] };
  publish?.(decorated);
  inner.isDecorated = true;
  variable.isInClassBody = owner !== undefined;
  for (const decorator of node.decorators.slice(skipped)) {
    const isPlainCall = skipped > 0 && NO_TRAITS_OF_ACCESSORS.has(canonicalName(fullNameOf(context, decorator)));
    if (isPlainCall || !applyTrait(context, decorated, decorator)) decorated.decorators.push(decorator);
  }
  checkTraits(context, decorated);
  typeWhenRead(context, decorated);
  return decorated;
}

/** Whether nothing is left of the decorator to apply. */
function applyTrait(context: SemanticContext, decorated: DecoratedDefinition, decorator: Expression): boolean {
  const { function: inner, variable } = decorated;
  if (decorator.kind === "call") return applyCalledTrait(context, inner, decorator);
  const name = canonicalName(fullNameOf(context, decorator)) ?? "";
  switch (PROPERTIES.has(name) ? "property" : name) {
    case "property":
      inner.isProperty = variable.isProperty = true;
      if (name === "abc.abstractproperty") inner.abstractness = "abstract";
      if (name === "functools.cached_property") variable.isSettableProperty = true;
      requireMethod(context, decorated, "property");
      if (inner.isOverload || decorated.decorators.some((each) => changesFunction(context, each)))
        context.reporter.error(messages.DECORATED_PROPERTY, decorated.span);
      return true;
    case "abc.abstractmethod":
      inner.abstractness = "abstract";
      return requireMethod(context, decorated, "abstractmethod");
    case "builtins.staticmethod":
      inner.isStaticMethod = variable.isStaticMethod = true;
      return requireMethod(context, decorated, "staticmethod");
    case "builtins.classmethod":
      inner.isClassMethod = variable.isClassMethod = true;
      return requireMethod(context, decorated, "classmethod");
    case "typing.override":
      inner.isExplicitOverride = true;
      return requireMethod(context, decorated, "override");
    case "typing.overload":
      return (inner.isOverload = true);
    case "types.coroutine":
      return (inner.isAwaitableCoroutine = true);
    case "typing.no_type_check":
      inner.isAnnotated = false;
      return (inner.isNoTypeCheck = true);
    case "typing.final":
      return applyFinal(context, decorated, decorator);
    default:
      return name === "typing.type_check_only";
  }
}

/** These return the function as it is, so in the standard library, where calls are not checked, they are dropped. */
function applyCalledTrait(context: SemanticContext, inner: FunctionDefinition, decorator: Expression): boolean {
  const reason = deprecationReason(context, decorator);
  if (reason !== undefined) inner.deprecation = `function ${inner.fullName} is deprecated: ${reason}`;
  const transform = readDataclassTransform(context, decorator);
  if (transform) inner.dataclassTransform = transform;
  return context.module.isStandardLibrary && (reason !== undefined || transform !== undefined);
}

/** The text of `@deprecated("text")`. */
export function deprecationReason(context: SemanticContext, decorator: Expression): string | undefined {
  const reason = decorator.kind === "call" ? decorator.args.at(0)?.value : undefined;
  if (decorator.kind !== "call" || reason?.kind !== "string") return undefined;
  return DEPRECATED.has(canonicalName(fullNameOf(context, decorator.callee))) ? reason.value : undefined;
}

function changesFunction(context: SemanticContext, decorator: Expression): boolean {
  return (
    deprecationReason(context, decorator) === undefined &&
    canonicalName(fullNameOf(context, decorator)) !== "typing.final"
  );
}

function requireMethod({ reporter }: SemanticContext, decorated: DecoratedDefinition, decorator: string): true {
  if (!decorated.function.owner) reporter.error(messages.usedWithNonMethod(decorator), decorated.span);
  return true;
}

function applyFinal(
  { reporter }: SemanticContext,
  { function: inner, variable }: DecoratedDefinition,
  at: Expression,
): boolean {
  if (!inner.owner) reporter.error(messages.FINAL_FUNCTION, at);
  else if (isProtocolClass(inner.owner)) reporter.error(FINAL_IN_PROTOCOL, at);
  else inner.isFinal = variable.isFinal = true;
  return inner.owner !== undefined;
}

function checkTraits(
  { reporter }: SemanticContext,
  { function: inner, variable, name, span }: DecoratedDefinition,
): void {
  if (inner.isProperty && (variable.isClassMethod || variable.isStaticMethod))
    reporter.error(messages.PROPERTY_NOT_INSTANCE_METHOD, span);
  if (variable.isClassMethod && variable.isStaticMethod) reporter.error(messages.CLASS_AND_STATIC_METHOD, span);
  if (inner.abstractness === "abstract" && inner.isFinal) reporter.error(messages.abstractAndFinal(name), span);
}

/** With no decorator left the type is the signature. Otherwise it is inferred where the `def` is checked, if not evident. */
function typeWhenRead(context: SemanticContext, decorated: DecoratedDefinition): void {
  const { variable } = decorated;
  const { onDemand } = context.resolution;
  const isRetyped = decorated.function.isAwaitableCoroutine || decorated.function.isNoTypeCheck;
  if (decorated.decorators.length === 0 && !(onDemand && isRetyped)) {
    variable.isReady = true;
    deferType(context, variable, () => definedTypeOf(decorated.function));
  } else if (onDemand) {
    variable.isReady = true;
    deferInference(variable, () => onDemand.applyDecorators(context, decorated));
  } else {
    deferType(context, variable, () => evidentType(context, decorated));
  }
}

/** Resolves the names in the decorators that are left to apply. */
export function resolveDecorators(
  context: SemanticContext,
  definition: DecoratedDefinition | OverloadedDefinition,
): void {
  for (const item of definition.kind === "overloaded" ? definition.items : [definition])
    resolveAll(context, item.decorators);
}
