/** What a run of `def` statements defines: a function, a set of overloads, or a property with its accessors. */
import * as messages from "../../diagnostics/messages/declarations.ts";
import { SINGLE_OVERLOAD } from "../../diagnostics/messages/functions.ts";
import type { Expression, FunctionStatement } from "../../syntax/nodes.ts";
import { defineOverloaded } from "../../types/define.ts";
import { makeType } from "../../types/factory.ts";
import { definedTypeOf, isProtocolClass } from "../../types/queries.ts";
import type { DecoratedDefinition, Definition, FunctionDefinition, OverloadedDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { deferInference, deferType } from "../steps.ts";
import { createDeclaration, type Declaration, type Publish } from "../resolution.ts";
import { spanBetween, startOf } from "../scopes/positions.ts";
import { reportRedefinition } from "../scopes/redefinition.ts";
import { defineDecorated } from "./decorators.ts";
import { definePlainFunction } from "./function.ts";
import type { FunctionRun } from "./runs.ts";

type Part = FunctionDefinition | DecoratedDefinition;

export function declareFunctionRun(context: SemanticContext, run: FunctionRun): Declaration {
  const { name, functions, statements } = run;
  const [first] = functions;
  return createDeclaration({
    name,
    kind: "function",
    site: statements[0],
    span: spanBetween(first, functions[functions.length - 1]),
    define(publish) {
      if (functions.length > 1) return defineRun(context, functions, publish);
      const part = definePart(context, first, publish);
      markIfLeftToImplementers(context, part);
      return part;
    },
  });
}

function definePart(context: SemanticContext, node: FunctionStatement, publish?: Publish): Part {
  return node.decorators.length > 0 ? defineDecorated(context, node, publish) : definePlainFunction(context, node);
}

export function innerOf(part: Part): FunctionDefinition {
  return part.kind === "decorated" ? part.function : part;
}

/** A protocol's method with an empty body is abstract without saying so. */
function markIfLeftToImplementers(context: SemanticContext, part: Part): void {
  const inner = innerOf(part);
  if (context.module.isStub || !inner.hasTrivialBody || inner.abstractness !== "concrete") return;
  if (isProtocolClass(inner.owner)) inner.abstractness = "implicitly-abstract";
}

function defineRun(context: SemanticContext, nodes: readonly FunctionStatement[], publish: Publish): Definition {
  const first = definePart(context, nodes[0], publish);
  const { name, fullName, moduleName, owner } = innerOf(first);
  const naming = { name, fullName, moduleName, span: startOf(first.span) };
  const run = defineOverloaded(naming, owner);
  if (first.kind === "decorated" && first.function.isProperty) {
    collectAccessors(context, run, first, nodes.slice(1));
  } else {
    const parts = [first, ...nodes.slice(1).map((node) => definePart(context, node))];
    if (!parts.some((part) => innerOf(part).isOverload)) {
      // The name is left without a type, and only the last body is checked.
      for (const part of parts.slice(1)) reportRedefinition(context, name, first, part.span);
      context.facts.functionStatements.set(nodes[nodes.length - 1], innerOf(parts[parts.length - 1]));
      run.dataclassTransform = innerOf(first).dataclassTransform;
      return run;
    }
    collectOverloads(context, run, parts);
  }
  shareTraits(context, run);
  typeWhenRead(context, run);
  return run;
}

function collectAccessors(
  context: SemanticContext,
  property: OverloadedDefinition,
  getter: DecoratedDefinition,
  nodes: readonly FunctionStatement[],
): void {
  const { name } = property;
  property.isProperty = true;
  property.items.push(getter);
  markIfLeftToImplementers(context, getter);
  for (const node of nodes) {
    const top = node.decorators.at(0);
    const role = accessorRole(top, name);
    if (!top) context.reporter.error(messages.unexpectedPropertyPart(name), node);
    else if (!role) context.reporter.error(messages.unsupportedPropertyDecorator(name), top);
    if (!top) continue;
    const accessor = defineDecorated(context, node, undefined, role ? 1 : node.decorators.length);

    // Any other part only has its body checked, which may be empty.
    if (role) accessor.function.abstractness = getter.function.abstractness;
    else accessor.function.isOverload = true;
    property.items.push(accessor);
    if (role === "setter") addSetter(context, property, accessor);
  }
  if (property.items.length === 1 && !getter.function.isOverload)
    context.reporter.error(SINGLE_OVERLOAD, property.span);
}

export function accessorRole(decorator: Expression | undefined, property: string): string | undefined {
  if (decorator?.kind !== "attribute" || decorator.object.kind !== "name" || decorator.object.name !== property)
    return undefined;
  return decorator.name === "setter" || decorator.name === "deleter" ? decorator.name : undefined;
}

function addSetter(context: SemanticContext, property: OverloadedDefinition, setter: DecoratedDefinition): void {
  const [{ variable }] = property.items;
  const { onDemand } = context.resolution;
  variable.isSettableProperty = true;
  variable.pendingSetterType = () => {
    variable.pendingSetterType = undefined;
    if (setter.decorators.length === 0) variable.knownSetterType = definedTypeOf(setter.function);
    else onDemand?.applyDecorators(context, property);
  };
}

function collectOverloads(context: SemanticContext, run: OverloadedDefinition, parts: readonly Part[]): void {
  const { reporter, module } = context;
  let isWellFormed = true;
  for (const part of parts) {
    if (part.kind === "decorated" && part.function.isOverload) {
      if (part.function.isProperty) reporter.error(messages.OVERLOAD_IS_PROPERTY, part.span);
      run.items.push(part);
    } else if (part === parts.at(-1) && !module.isStub) {
      run.implementation = part;
      markIfLeftToImplementers(context, part);
    } else {
      reporter.error(module.isStub ? messages.IMPLEMENTATION_IN_STUB : messages.IMPLEMENTATION_NOT_LAST, part.span);
      isWellFormed = false;
      run.isExplicitOverride ||= innerOf(part).isExplicitOverride;
    }
  }
  const isLeftToImplementers = run.implementation && innerOf(run.implementation).abstractness === "implicitly-abstract";
  if (isLeftToImplementers) markAllImplicitlyAbstract(run);
  if (!run.implementation && isWellFormed && !module.isStub) excuseMissingImplementation(context, run);
}

function markAllImplicitlyAbstract({ items }: OverloadedDefinition): void {
  for (const { function: inner } of items)
    if (inner.abstractness === "concrete") inner.abstractness = "implicitly-abstract";
}

function excuseMissingImplementation(context: SemanticContext, run: OverloadedDefinition): void {
  if (isProtocolClass(run.owner)) return markAllImplicitlyAbstract(run);
  const isExcused = run.items.every((item) => item.function.abstractness === "abstract");
  if (!isExcused) context.later(() => context.reporter.error(messages.IMPLEMENTATION_MISSING, run.span));
}

/** What the decorators of the parts say of the whole. */
function shareTraits(context: SemanticContext, run: OverloadedDefinition): void {
  const { reporter, module } = context;
  const implementation = run.implementation && innerOf(run.implementation);
  const parts = [...run.items.map(innerOf), ...(implementation ? [implementation] : [])];
  for (const [trait, decorator] of [
    ["isClassMethod", "classmethod"],
    ["isStaticMethod", "staticmethod"],
  ] as const) {
    const isMixed = parts.some((part) => part[trait] !== parts[0][trait]);
    if (isMixed) {
      reporter.error(messages.inconsistentOverloads(decorator), run.span);
      break;
    }
    run[trait] = parts[0][trait];
  }
  const misplaced = run.items.slice(module.isStub ? 1 : 0).find((item) => item.function.isFinal);
  const message = module.isStub ? messages.FINAL_ON_LATER_OVERLOAD : messages.FINAL_ON_OVERLOAD;
  if (misplaced) context.later(() => reporter.error(message, misplaced.span));
  run.isFinal = parts.some(({ isFinal }) => isFinal);
  run.isExplicitOverride ||= parts.some(({ isExplicitOverride }) => isExplicitOverride);
  run.deprecation = implementation?.deprecation;
  run.dataclassTransform = parts.find(({ dataclassTransform }) => dataclassTransform)?.dataclassTransform;
}

function typeWhenRead(context: SemanticContext, run: OverloadedDefinition): void {
  const { onDemand } = context.resolution;
  const items = run.isProperty ? run.items.slice(0, 1) : run.items;
  if (items.every(({ decorators }) => decorators.length === 0)) {
    deferType(context, run, () =>
      makeType({ kind: "overloaded", items: items.map((item) => definedTypeOf(item.function)) }),
    );
  } else if (onDemand) {
    deferInference(run, () => onDemand.applyDecorators(context, run));
  }
}
