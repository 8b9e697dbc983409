/** The statements that complete an empty collection's type: `append`, `update`, `d[k] = v`, `+=`. */
import type { InferenceContext } from "../../inference/context.ts";
import { currentFunction } from "../../inference/enclosing.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { isEquivalent } from "../../relations/subtype.ts";
import type { CallExpression, Expression, SubscriptExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { instanceOf } from "../../types/construct.ts";
import { dropKnownValues } from "../../types/erase.ts";
import type { InstanceType, PartialType, Type } from "../../types/model.ts";
import { definedTypeOf, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition, VariableDefinition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";
import { isInferable } from "./inference.ts";
import { canComplete, resolvePartialType, withUnknownParts } from "./partial.ts";
import { variableOf, type Value } from "./targets.ts";

/** Methods whose argument is one item. */
const ITEM_METHODS = new Map([
  ["builtins.list", ["append"]],
  ["builtins.set", ["add", "discard"]],
]);

/** Methods whose argument is a collection with the same type arguments, and the classes that it may have. */
const MERGE_METHODS = new Map([
  ["builtins.list", { name: "extend", operator: "+", sources: ["builtins.list"] }],
  ["builtins.set", { name: "update", operator: "|", sources: ["builtins.set", "builtins.list"] }],
  ["builtins.dict", { name: "update", operator: undefined, sources: ["builtins.dict"] }],
  ["collections.OrderedDict", { name: "update", operator: undefined, sources: ["builtins.dict"] }],
]);

const MAPPINGS = new Set(["builtins.dict", "collections.OrderedDict", "collections.defaultdict"]);

type PartialCollection = PartialType & { readonly class: ClassDefinition };

/** Only in the method whose own `self` it is. */
function attributeOfSelf(context: InferenceContext, expression: Expression): VariableDefinition | undefined {
  if (expression.kind !== "attribute") return undefined;
  const [receiver, method] = [variableOf(context, expression.object), currentFunction(context)];
  if (!receiver?.isSelf || method?.parameterVariables[0] !== receiver) return undefined;
  const member = method.owner?.members.get(expression.name)?.definition;
  return member?.kind === "variable" ? member : undefined;
}

/** The variable that a name or `self.name` stands for. */
function variableAt(context: InferenceContext, expression: Expression): VariableDefinition | undefined {
  return variableOf(context, expression) ?? attributeOfSelf(context, expression);
}

function partialCollectionAt(context: StatementContext, expression: Expression): PartialCollection | undefined {
  const variable = variableAt(context, expression);
  const type = definedTypeOf(variable);
  return variable && type?.kind === "partial" && type.class && canComplete(context, variable)
    ? (type as PartialCollection)
    : undefined;
}

function complete(context: StatementContext, partial: PartialCollection, args: readonly Type[]): void {
  if (
    context.isDeferred ||
    definedTypeOf(partial.variable) !== partial ||
    !args.every((each) => isInferable(context, each))
  )
    return;
  resolvePartialType(context, partial.variable, instanceOf(partial.class, args.map(dropKnownValues)));
}

export function completeByExpression(context: StatementContext, expression: Expression): void {
  if (context.assignments.partialScopes.every((scope) => scope.pending.size === 0)) return;
  if (expression.kind === "call") completeByCall(context, expression);
}

/** The type arguments that calling this method with this argument implies. */
function argumentsFromMethod(
  context: InferenceContext,
  receiver: ClassDefinition,
  method: string,
  argument: Value,
): readonly Type[] | undefined {
  if (ITEM_METHODS.get(receiver.fullName)?.includes(method)) return [inferExpression(context, argument)];
  const merge = MERGE_METHODS.get(receiver.fullName);
  const source = merge?.name === method ? unalias(inferExpression(context, argument)) : undefined;
  if (source?.kind === "any") return typeParametersOf(receiver).map(() => source);
  return source?.kind === "instance" && merge?.sources.includes(source.class.fullName) ? source.args : undefined;
}

function completeByCall(context: StatementContext, { callee, args }: CallExpression): void {
  if (callee.kind !== "attribute" || args.length !== 1 || args[0].kind !== "positional") return;
  const { object: receiver, name } = callee;
  if (receiver.kind === "subscript") return completeThroughValue(context, receiver, name, args[0].value);
  const partial = partialCollectionAt(context, receiver.kind === "named" ? receiver.target : receiver);
  const found = partial && argumentsFromMethod(context, partial.class, name, args[0].value);
  if (found) complete(context, partial, found);
}

/** `groups[key].append(item)`, where `groups = defaultdict(list)`. */
function completeThroughValue(
  context: StatementContext,
  entry: SubscriptExpression,
  method: string,
  argument: Value,
): void {
  const partial = partialCollectionAt(context, entry.object);
  const found = partial?.valueType && argumentsFromMethod(context, partial.valueType.class, method, argument);
  if (found && found.every((each) => isInferable(context, each)))
    complete(context, partial, [
      inferExpression(context, entry.index),
      instanceOf((partial.valueType as InstanceType).class, found),
    ]);
}

export function completeByItemAssignment(context: StatementContext, target: SubscriptExpression, value: Value): void {
  const partial = partialCollectionAt(context, target.object);
  if (!partial || !MAPPINGS.has(partial.class.fullName)) return;
  const [key, item] = [inferExpression(context, target.index), inferExpression(context, value)];
  if (!partial.valueType || isEquivalent(context, item, partial.valueType)) complete(context, partial, [key, item]);
}

/** `items = [1]` after `items = []`; with an operator, `items += [1]`. */
export function completeByAssignment(
  context: StatementContext,
  target: Expression,
  value: Value,
  operator?: string,
): void {
  const partial = partialCollectionAt(context, target);
  if (!partial || (operator && MERGE_METHODS.get(partial.class.fullName)?.operator !== operator)) return;
  const type = unalias(inferExpression(context, value));
  if (type.kind === "any") return resolvePartialType(context, partial.variable, withUnknownParts(partial));
  if (type.kind !== "instance" || type.class !== partial.class) return;
  // The value may hold nothing but None, which would not do for the argument of a method.
  if (!context.isDeferred && isInferable(context, type))
    resolvePartialType(context, partial.variable, dropKnownValues(type));
}
