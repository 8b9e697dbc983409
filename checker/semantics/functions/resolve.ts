/** Resolves a run of `def` statements where it stands: decorators, defaults, signatures, and in time the bodies. */
import { INIT_VARIABLE_REDEFINED } from "../../diagnostics/messages/dataclasses.ts";
import { OVERLOAD_CONDITION_UNKNOWN } from "../../diagnostics/messages/declarations.ts";
import type { Expression, FunctionStatement } from "../../syntax/nodes.ts";
import { entryOf } from "../../types/define.ts";
import { definedTypeOf, isNamedTupleClass, isProtocolClass } from "../../types/queries.ts";
import type { Definition, VariableDefinition } from "../../types/symbols.ts";
import { isInClassBody, type SemanticContext, silenced, withinFunction } from "../context.ts";
import { resolveAll, resolveExpression } from "../dispatch.ts";
import { isInitVariable } from "../forms/dataclass/fields.ts";
import { startOf } from "../scopes/positions.ts";
import { reachDeclaration, reportRedefinition } from "../scopes/redefinition.ts";
import { withTypeParameters } from "../scopes/type-parameters.ts";
import { resolveDefault } from "../type-forms.ts";
import { resolveBody } from "./bodies.ts";
import { accessorRole, innerOf } from "./define.ts";
import type { FunctionRun } from "./runs.ts";

export function resolveFunctionRun(context: SemanticContext, run: FunctionRun): void {
  const { functionStatements } = context.facts;
  const definition = reachRun(context, run);
  for (const { statement, isDecided, isNested } of run.conditions) {
    if (!isDecided && !isNested) context.moduleReporter.error(OVERLOAD_CONDITION_UNKNOWN, startOf(statement));
    resolveExpression(context, statement.condition);
  }

  for (const statement of run.statements)
    if (!functionStatements.has(statement)) functionStatements.set(statement, "absorbed");
  if (definition.kind === "function" || definition.kind === "decorated" || definition.kind === "overloaded") {
    functionStatements.set(run.statements[0], definition);
  }
  for (const node of run.functions) resolveFunction(context, node, decoratorsToResolve(context, definition, run, node));
}

function reachRun(context: SemanticContext, { name, statements }: FunctionRun): Definition {
  const reach = (): ReturnType<typeof reachDeclaration> => reachDeclaration(context, statements[0]);
  // That its name is taken is said before what is wrong with its decorators.
  const mayRepeat = context.scope.names.ownDeclarations(name).length > 1;
  const { result, reports } = mayRepeat ? context.moduleReporter.capture(reach) : { result: reach(), reports: [] };
  if (result.earlier) redefine(context, result.definition, result.earlier);
  context.moduleReporter.replay(reports);
  return result.definition;
}

/** mypy keeps a repeated method as a member of its own, which a protocol then asks for, and which may be abstract. */
function keepRepeat({ scope: { names } }: SemanticContext, definition: Definition): void {
  let name = `${definition.name}-redefinition`;
  for (let count = 2; names.has(name); count++) name = `${definition.name}-redefinition${count}`;
  names.set(name, entryOf(definition));
}

/** A function in a nested block may be an alternative to the earlier one, and is then checked against it. */
function redefine(context: SemanticContext, definition: Definition, earlier: Definition): void {
  const inner = definition.kind === "function" || definition.kind === "decorated" ? innerOf(definition) : undefined;
  const isFunction = earlier.kind === "function" || earlier.kind === "decorated";
  if (inner?.name === "_" && isFunction && earlier.name === "_") return;
  if (context.scope.names.get(definition.name)?.isGenerated && earlier.name.startsWith("_")) {
    return context.scope.names.set(definition.name, entryOf(definition));
  }
  if (earlier.kind === "variable" && isInClassBody(context) && isInitVariable(earlier))
    return replaceInitVariable(context, definition, earlier);
  if (isInClassBody(context) && (isProtocolClass(context.enclosingClass) || inner?.abstractness === "abstract"))
    keepRepeat(context, definition);
  if (inner?.isConditional && (isFunction || earlier.kind === "variable")) return void (inner.redefines = earlier);
  // The fields of a named tuple are taken first, wherever they stand.
  if (
    earlier.moduleName === definition.moduleName &&
    earlier.span.line > definition.span.line &&
    isNamedTupleClass(inner?.owner)
  )
    reportRedefinition(context, definition.name, definition, earlier.span);
  else reportRedefinition(context, definition.name, earlier, definition.span);
}

/** An `InitVar` leaves no attribute behind, so a property may take its name. */
function replaceInitVariable(context: SemanticContext, definition: Definition, variable: VariableDefinition): void {
  if (variable.hasExplicitValue) context.reporter.error(INIT_VARIABLE_REDEFINED, definition.span);
  context.scope.names.set(definition.name, entryOf(definition));
}

/** `@size.setter` names the run itself, which is not yet bound. Of a property's other parts, no decorator is read. */
function decoratorsToResolve(
  context: SemanticContext,
  definition: Definition,
  { name, functions }: FunctionRun,
  node: FunctionStatement,
): readonly Expression[] {
  if (node === functions[0]) return node.decorators;
  if (definition.kind === "overloaded" && definition.isProperty && !accessorRole(node.decorators.at(0), name))
    return [];
  if (!isInClassBody(context) || context.scope.names.get(name)?.definition !== definition) return node.decorators;
  return node.decorators.filter(
    (each) => each.kind !== "attribute" || each.object.kind !== "name" || each.object.name !== name,
  );
}

function resolveFunction(context: SemanticContext, node: FunctionStatement, decorators: readonly Expression[]): void {
  const definition = context.facts.functions.get(node);
  if (!definition) return;
  resolveAll(context, decorators);
  definedTypeOf(definition);

  for (const { default: value } of node.parameters)
    if (value) resolveDefault(definition.isAnnotated ? withinFunction(context, definition) : context, value);
  resolveOwnParametersAsDefaults(context, node, definition.fullName);
  if (context.enclosingFunction) resolveBody(context.resolution, definition);
  else context.resolution.waitingBodies.push(definition);
}

/** In `def f[T](x=T)`, the name has been reported as undefined, and yet mypy gives it the type of a `TypeVar`. */
function resolveOwnParametersAsDefaults(context: SemanticContext, node: FunctionStatement, fullName: string): void {
  if (node.typeParameters.length === 0) return;
  for (const { default: value } of node.parameters) {
    if (value?.kind === "name" && !context.facts.references.has(value))
      resolveExpression(withTypeParameters(silenced(context), node, fullName), value);
  }
}
