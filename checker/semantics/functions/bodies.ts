/** Resolves the body of a function or a lambda, in a scope that starts with its parameters. */
import type { LambdaExpression, ParameterNode } from "../../syntax/nodes.ts";
import { ANY_UNANNOTATED, callableOf, parameterOf } from "../../types/construct.ts";
import { defineFunction, defineVariable, entryOf } from "../../types/define.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { OUTERMOST_BLOCK, type SemanticContext } from "../context.ts";
import { declareStatements, resolveAll, resolveExpression, resolveStatements } from "../dispatch.ts";
import { innerContextOf, type Resolution } from "../resolution.ts";
import { withRereading } from "../scopes/rereading.ts";
import { createScope } from "../scopes/scope.ts";
import { receiverOf } from "./function.ts";

export function resolveBody(resolution: Resolution, definition: FunctionDefinition): void {
  const { node } = definition;
  if (node?.kind !== "function") return;
  const outer = innerContextOf(resolution, definition);
  const context = enterFunction(outer, definition, node.parameters);
  if (context.facts.skippedBlocks.has(node.body)) return;
  const resolve = (): void => {
    declareStatements(context, node.body.statements);
    resolveStatements(context, node.body.statements);
  };
  if (outer.enclosingFunction) resolve();
  else withRereading(outer, resolve);
}

export function resolveLambda(context: SemanticContext, lambda: LambdaExpression): void {
  const name = "<lambda>";
  resolveAll(
    context,
    lambda.parameters.map((parameter) => parameter.default),
  );
  const parameters = lambda.parameters.map((each) =>
    parameterOf(each.kind, each.positionalOnly ? undefined : each.name, ANY_UNANNOTATED, each.default !== undefined),
  );
  const type = callableOf(context.library, parameters, ANY_UNANNOTATED, { name, isImplicit: true });
  const definition = defineFunction({ name, fullName: name, moduleName: context.module.fullName, span: lambda }, type);
  definition.node = lambda;
  definition.isAnnotated = false;
  definition.isGenerator = lambda.isGenerator;
  context.facts.functions.set(lambda, definition);
  resolveExpression(enterFunction(context, definition, lambda.parameters), lambda.body);
}

/** The types of the parameters are set again when the body is checked: once for each value of a type variable. */
function enterFunction(
  outer: SemanticContext,
  definition: FunctionDefinition,
  parameters: readonly ParameterNode[],
): SemanticContext {
  const scope = createScope("function", outer.scope, outer.resolution);
  const receiver = receiverOf(definition);
  definition.locals = scope.names;
  definition.parameterVariables = parameters.map((parameter, index) => {
    const { name } = parameter;
    const variable = defineVariable({ name, fullName: name, moduleName: definition.moduleName, span: parameter });
    if (parameter.kind === "positional" || parameter.kind === "keyword-only")
      variable.knownType = definedTypeOf(definition).parameters.at(index)?.type;
    variable.isInferred = false;
    variable.isReady = true;
    variable.isParameter = true;
    if (index === 0 && receiver !== "none") variable[receiver === "class" ? "isCls" : "isSelf"] = true;
    // mypy takes `cls.name = ...` in `__new__` to define an attribute of instances.
    if (index === 0 && receiver === "class" && definition.name === "__new__") variable.isSelf = true;
    scope.names.set(name, entryOf(variable));
    return variable;
  });
  return { ...outer, scope, enclosingFunction: definition, block: OUTERMOST_BLOCK };
}
