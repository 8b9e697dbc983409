/** Reads the bases of an ordinary class, and orders its ancestors. */
import { becomesAny, EXPLICIT_ANY } from "../../diagnostics/messages/annotations.ts";
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/declarations.ts";
import { typeVariableAsValue } from "../../diagnostics/messages/names.ts";
import { isPlainTuple } from "../../relations/fallback.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { ClassStatement, Expression } from "../../syntax/nodes.ts";
import { instanceOf, unionOf } from "../../types/construct.ts";
import { typesEqual } from "../../types/equality.ts";
import { complete, distinctCopy } from "../../types/factory.ts";
import type { InstanceType, ProperType, TupleType } from "../../types/model.ts";
import { basesOf, definedTypeOf, hasBadMro, mroOf, tupleTypeOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { withoutIdleUnpack } from "../../types/variadic.ts";
import { hasExplicitAny, hasUnimportedAny } from "../../types/traverse.ts";
import { variadicItemType } from "../../types/variadic.ts";
import { readTypeApplication } from "../aliases/application.ts";
import { readBaseClass } from "../annotations/annotation.ts";
import { findBinding } from "../annotations/scope.ts";
import type { SemanticContext } from "../context.ts";
import { defineBaseCall } from "../forms/base-call.ts";
import { lookupDotted, reportCyclicName, writtenName } from "../lookup.ts";
import { linearize } from "./mro.ts";

export function readBases(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
  expressions: readonly Expression[],
): void {
  if (definition.fullName === "builtins.object") return;
  const bases: InstanceType[] = [];
  for (const expression of expressions) {
    const type = readBase(context, definition, expression);
    const base = type && asBase(context, definition, node, expression, type);
    if (base && inheritsFrom(base.class, definition, new Set())) {
      reportCyclicName(context, baseName(expression) ?? definition.name, headOf(expression));
    } else if (base) {
      bases.push(base);
      continue;
    }
    definition.known.hasAnyBase = true;
  }
  definition.known.bases = bases.length > 0 ? bases : [context.library.instanceNamed("builtins.object", [])];
}

function headOf(expression: Expression): Expression {
  if (expression.kind === "subscript") return headOf(expression.object);
  return expression.kind === "call" ? headOf(expression.callee) : expression;
}

function baseName(expression: Expression): string | undefined {
  return writtenName(headOf(expression));
}

function readBase(
  context: SemanticContext,
  definition: ClassDefinition,
  expression: Expression,
): ProperType | undefined {
  const { reporter, options } = context;
  const head = headOf(expression);
  const named = head.kind === "name" && expression.kind !== "call" ? lookupDotted(context, head) : undefined;
  if (
    named?.kind === "type-variable" &&
    definedTypeOf(named).kind === "typevar" &&
    findBinding(context.typeVariables, named)
  )
    reporter.error(typeVariableAsValue(named.name), head);
  const isCall = expression.kind === "call";
  const written = isCall || expression.kind === "starred" ? undefined : readBaseClass(context, expression);
  const type = isCall ? defineBaseCall(context, expression, definition) : written;
  if (!type) {
    if (expression.kind === "subscript" && named?.kind !== "variable") readTypeApplication(context, expression);
    reporter.error((isCall ? messages.dynamicBase : messages.invalidBase)(baseName(expression)), expression);
    return undefined;
  }
  const name = expression.kind === "name" || expression.kind === "attribute" ? expression.name : undefined;
  // This follows an undefined name.
  if (type.kind === "any" && options.disallowSubclassingAny)
    context.later(() => reporter.error(messages.anyAsBase(name), expression));
  if (options.disallowAnyUnimported && hasUnimportedAny(type)) {
    reporter.error(becomesAny(name ? `Base type ${name}` : "Base type", formatType(type)), expression);
  }
  if (options.disallowAnyExplicit && hasExplicitAny(type)) reporter.error(EXPLICIT_ANY, expression);
  return type;
}

function asBase(
  context: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
  expression: Expression,
  type: ProperType,
): InstanceType | undefined {
  const { reporter } = context;
  switch (type.kind) {
    case "instance":
      if (type.class.sentinel) return void reporter.error(messages.invalidBase(baseName(expression)), expression);
      if (type.class.isNewType) reporter.error(messages.NEW_TYPE_AS_BASE, node);
      return type;
    case "tuple":
      if (withoutIdleUnpack(type) !== type) return withoutIdleUnpack(type) as InstanceType;
      if (tupleTypeOf(definition)) reporter.error(messages.TWO_TUPLE_BASES, node);
      definition.known.tupleType = type;
      return tupleBase(context, type);
    case "typeddict":
      return type.fallback;
    case "any":
      return undefined;
    default:
      reporter.error(messages.invalidBase(baseName(expression)), expression);
      return undefined;
  }
}

/** `tuple[int | str, ...]` for `tuple[int, str]`. The union cannot be simplified until all classes are resolved. */
function tupleBase(context: SemanticContext, tuple: TupleType): InstanceType {
  if (!isPlainTuple(tuple)) return tuple.fallback;
  const items = tuple.items.map((item) => (item.kind === "unpack" ? variadicItemType(item) : item));
  const args = [unionOf(items.filter((item, index) => items.findIndex((each) => typesEqual(each, item)) === index))];
  const base = distinctCopy(instanceOf(tuple.fallback.class, args));
  context.later((relations) => complete(base, instanceOf(base.class, [simplifiedUnion(relations, items)])));
  return base;
}

/** A class whose bases are being read has none yet, so of the classes in a cycle it is the first that sees it. */
function inheritsFrom(candidate: ClassDefinition, ancestor: ClassDefinition, seen: Set<ClassDefinition>): boolean {
  if (candidate === ancestor) return true;
  if (seen.has(candidate)) return false;
  seen.add(candidate);
  return basesOf(candidate).some((base) => inheritsFrom(base.class, ancestor, seen));
}

export function readMro({ reporter }: SemanticContext, definition: ClassDefinition, node: ClassStatement): void {
  const bases = basesOf(definition).map((base) => base.class);
  const repeated = bases.find((base, index) => bases.indexOf(base) !== index);
  if (repeated) {
    reporter.error(messages.duplicateBase(repeated.name), node);
    definition.known.mro = [definition, ...mroOf(repeated).slice(-1)];
    definition.known.hasAnyBase = true;
    return;
  }
  linearize(definition);
  if (hasBadMro(definition)) reporter.error(messages.inconsistentMro(definition.name), node);
}
