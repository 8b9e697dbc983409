/** Resolves the names in an expression, and reports expressions that stand where Python does not allow them. */
import { resolveAll } from "./dispatch.ts";
import { holds, staticTruth } from "./reachability.ts";
import * as messages from "../diagnostics/messages/names.ts";
import type {
  AttributeExpression,
  AwaitExpression,
  ComprehensionExpression,
  DictComprehensionExpression,
  Expression,
  NamedExpression,
  NameExpression,
  SubscriptExpression,
  YieldExpression,
  YieldFromExpression,
} from "../syntax/nodes.ts";
import { forEachChild } from "../syntax/walk.ts";
import type { ClassDefinition, Definition } from "../types/symbols.ts";
import { readTypeApplication } from "./aliases/application.ts";
import { findBinding } from "./annotations/scope.ts";
import { resolveTarget } from "./assignments/targets.ts";
import { declareTarget } from "./assignments/variables.ts";
import { resolveCall } from "./calls.ts";
import { type SemanticContext, silenced } from "./context.ts";
import { definitionOf } from "./facts.ts";
import { resolveLambda } from "./functions/bodies.ts";
import { moduleMember } from "./imports/module-members.ts";
import { classNamedBy, findName, lookupName, selfAssigned } from "./lookup.ts";
import { addDeclaration, createScope, isOuterName, referenceScope } from "./scopes/scope.ts";

const BLOCKER = { isBlocker: true };

export function resolveByKind(context: SemanticContext, expression: Expression): void {
  switch (expression.kind) {
    case "name":
      return resolveName(context, expression);
    case "attribute":
      return resolveAttribute(context, expression);
    case "call":
      return resolveCall(context, expression);
    case "subscript":
      return resolveSubscript(context, expression);
    case "int":
    case "string":
    case "none":
      return;
    case "binary":
      return resolveOperands(context, expression);
    case "tuple":
    case "list":
    case "set":
      return expression.items.forEach((item) => resolveByKind(context, item.kind === "starred" ? item.value : item));
    case "starred":
      return context.reporter.error(messages.MISPLACED_STAR, expression, BLOCKER);
    case "lambda":
      return resolveLambda(context, expression);
    case "boolean": {
      resolveByKind(context, expression.left);
      // `TYPE_CHECKING or name` never reads the name.
      const truth = staticTruth(expression.left, context.options);
      if (!truth || holds(truth) === (expression.operator === "and")) resolveByKind(context, expression.right);
      return;
    }
    case "named":
      return resolveNamed(context, expression);
    case "comprehension":
    case "dict-comprehension":
      return resolveComprehension(context, expression);
    case "await":
      return resolveAwait(context, expression);
    case "yield":
    case "yield-from":
      return resolveYield(context, expression);
    default:
      return forEachChild(expression, (child) => resolveByKind(context, child as Expression));
  }
}

function resolveName(context: SemanticContext, expression: NameExpression): void {
  const { name } = expression;
  const found = findName(context, name, expression);
  if (!found && context.enclosingFunction && selfAssigned(context, name)) return;
  const definition = found?.definition ?? lookupName(context, name, expression);
  if (!definition) return;
  const isBound =
    definition.kind === "type-variable" && findBinding(context.typeVariables, definition)?.kind === "typevar";
  if (isBound && !context.allowsUnboundVariables) {
    return context.reporter.error(messages.typeVariableAsValue(name), expression);
  }
  context.facts.references.set(expression, { definition, scope: referenceScope(found?.scope), isDefining: false });
}

function resolveAttribute(context: SemanticContext, expression: AttributeExpression): void {
  const { object, name } = expression;
  if (!context.enclosingClass && isBareSuperCall(object))
    context.reporter.error(messages.SUPER_OUTSIDE_CLASS, expression);
  resolveByKind(context, object);
  const container = definitionOf(context.facts, object);
  if (!container) return;
  const isModule = container.kind === "module";
  const definition = isModule
    ? moduleMember(context, container, name)
    : nestedDefinition(classBehind(context, container), name);
  if (definition)
    context.facts.references.set(expression, { definition, scope: isModule ? "global" : "class", isDefining: false });
}

export function isBareSuperCall(expression: Expression): boolean {
  if (expression.kind !== "call" || expression.args.length > 0) return false;
  return expression.callee.kind === "name" && expression.callee.name === "super";
}

function classBehind(context: SemanticContext, container: Definition): ClassDefinition | undefined {
  const isReceiver = container.kind === "variable" && (container.isSelf || container.isCls);
  return isReceiver ? context.enclosingClass : classNamedBy(container);
}

/** Other members depend on how they are reached, so they are left to inference. */
function nestedDefinition(owner: ClassDefinition | undefined, name: string): Definition | undefined {
  const member = owner?.members.get(name)?.definition;
  return member?.kind === "class" || member?.kind === "alias" || member?.kind === "module" ? member : undefined;
}

function resolveSubscript(context: SemanticContext, expression: SubscriptExpression): void {
  const { object, index } = expression;
  resolveByKind(context, object);
  const { kind, moduleName } = definitionOf(context.facts, object) ?? {};
  if (kind === "variable" && (moduleName === "typing" || moduleName === "typing_extensions"))
    return resolveFormArgument(context, index);
  if ((kind === "class" || kind === "alias" || kind === "function") && readTypeApplication(context, expression)) return;
  resolveByKind(context, index.kind === "starred" ? index.value : index);
}

/** Inside `Callable[[T], T]` and the like, a type variable is where it belongs. */
function resolveFormArgument(context: SemanticContext, argument: Expression): void {
  if (argument.kind === "tuple" || argument.kind === "list")
    return argument.items.forEach((item) => resolveFormArgument(context, item));
  if (argument.kind === "starred") return resolveFormArgument(context, argument.value);
  const named = argument.kind === "name" ? findName(context, argument.name, argument)?.definition : undefined;
  resolveByKind(named?.kind === "type-variable" ? silenced(context) : context, argument);
}

/** `a + b + c` nests to the left, and may be too long for recursion. */
function resolveOperands(context: SemanticContext, expression: Expression): void {
  const operands: Expression[] = [];
  let first = expression;
  for (; first.kind === "binary"; first = first.left) operands.push(first.right);
  resolveByKind(context, first);
  resolveAll(context, operands.reverse());
}

/** The target is bound outside any comprehension. */
function resolveNamed(context: SemanticContext, expression: NamedExpression): void {
  const { target, value } = expression;
  resolveByKind(context, value);
  let { scope } = context;
  while (scope.kind === "comprehension" && scope.parent) scope = scope.parent;
  if (scope.kind === "class" && scope !== context.scope) {
    return context.reporter.error(messages.NAMED_EXPRESSION_IN_CLASS, expression, BLOCKER);
  }
  const outer = scope === context.scope ? context : { ...context, scope };
  if (!scope.sites.has(target) && !isOuterName(scope, target.name, target)) {
    declareTarget(outer, target, { span: expression, value }, (declaration) => addDeclaration(scope, declaration));
  }
  resolveTarget(outer, target);
}

function resolveComprehension(
  context: SemanticContext,
  expression: ComprehensionExpression | DictComprehensionExpression,
): void {
  const { clauses } = expression;
  const isGenerator = expression.kind === "comprehension" && expression.form === "generator";
  if (
    !isGenerator &&
    clauses.some(({ isAsync }) => isAsync) &&
    (!context.enclosingFunction?.isCoroutine || context.scope.kind === "class")
  ) {
    context.reporter.error(messages.outsideAsyncFunction("async for"), expression);
  }
  const scope = createScope("comprehension", context.scope, context.resolution);
  const inner = { ...context, scope };
  clauses.forEach(({ target, iterable, conditions }, index) => {
    resolveByKind(index === 0 ? context : inner, iterable);
    declareTarget(inner, target, { span: expression, isLoopIndex: true }, (declaration) =>
      addDeclaration(scope, declaration),
    );
    resolveTarget(inner, target);
    resolveAll(inner, conditions);
  });
  const elements = expression.kind === "comprehension" ? [expression.element] : [expression.key, expression.value];
  for (const element of elements) resolveByKind(inner, element.kind === "starred" ? element.value : element);
}

function resolveAwait(context: SemanticContext, expression: AwaitExpression): void {
  const { enclosingFunction, moduleReporter, scope } = context;
  if (!enclosingFunction || scope.kind === "class") moduleReporter.error(messages.AWAIT_OUTSIDE_FUNCTION, expression);
  else if (!enclosingFunction.isCoroutine) moduleReporter.error(messages.AWAIT_OUTSIDE_COROUTINE, expression);
  resolveByKind(context, expression.value);
}

function resolveYield(context: SemanticContext, expression: YieldExpression | YieldFromExpression): void {
  const { reporter, scope } = context;
  const keyword = expression.kind === "yield" ? "yield" : "yield from";
  if (scope.kind === "comprehension") {
    reporter.error(messages.insideComprehension(keyword), expression, BLOCKER);
  } else if (scope.kind !== "function") {
    reporter.error(messages.outsideFunction(keyword), expression, BLOCKER);
  } else if (expression.kind === "yield-from" && context.enclosingFunction?.isCoroutine) {
    reporter.error(messages.YIELD_FROM_IN_ASYNC, expression, BLOCKER);
  }
  resolveAll(context, [expression.value]);
}
