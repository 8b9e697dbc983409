/** Picks out the functions of a library that can give a variable its type, reading as few of them as it can. */
import type { FunctionStatement, Statement } from "../../syntax/nodes.ts";
import { blocksOf, leafTargets, targetsOf } from "../../syntax/walk.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { resolveBody } from "../functions/bodies.ts";
import { readInFull } from "../outlines.ts";
import { innerContextOf, resolveDeclaration, runStep } from "../resolution.ts";

function liveBlocksOf({ facts }: SemanticContext, statement: Statement): (readonly Statement[])[] {
  return blocksOf(statement).flatMap((block) => (facts.skippedBlocks.has(block) ? [] : [block.statements]));
}

/** The `def`s of one scope, at any depth of `if` and `try`. */
export function functionsIn(context: SemanticContext, statements: readonly Statement[]): FunctionStatement[] {
  return statements.flatMap((statement) => {
    if (statement.kind === "function") return statement;
    return statement.kind === "class"
      ? []
      : liveBlocksOf(context, statement).flatMap((block) => functionsIn(context, block));
  });
}

/** Whether the statement holds one that passes the test. Nothing is read unless its text has the `clue`. */
function holds(
  context: SemanticContext,
  statement: Statement,
  clue: string,
  test: (inner: Statement) => boolean,
): boolean {
  if (statement.kind === "function" || statement.kind === "class") {
    if (statement.unread?.text.includes(clue) === false) return false;
    readInFull(context, statement);
  }
  const passes = (inner: Statement): boolean => test(inner) || holds(context, inner, clue, test);
  return blocksOf(statement).some((block) => !context.facts.skippedBlocks.has(block) && block.statements.some(passes));
}

export function setsAttribute(context: SemanticContext, method: FunctionStatement, name?: string): boolean {
  return holds(context, method, `.${name ?? ""}`, (statement) =>
    targetsOf(statement)
      .flatMap(leafTargets)
      .some((target) => target.kind === "attribute" && (name ?? target.name) === target.name),
  );
}

/** Gives the function with its body resolved, or nothing if the body is never looked at. */
export function resolveFunctionAt(context: SemanticContext, node: FunctionStatement): FunctionDefinition | undefined {
  const { resolution, scope, facts } = context;
  for (const declaration of scope.names.declarationsOf(node.name)) resolveDeclaration(resolution, declaration);
  const definition = facts.functions.get(node);
  if (!definition || definition.isNoTypeCheck) return undefined;
  definedTypeOf(definition);
  if (!definition.locals) runStep(resolution, () => resolveBody(resolution, definition));
  return definition;
}

/** The methods under these statements that declare the name `global`. mypy reads only those that also set an attribute. */
export function methodsSettingGlobal(
  context: SemanticContext,
  statements: readonly Statement[],
  name: string,
): FunctionDefinition[] {
  const declaresIt = (statement: Statement): boolean => statement.kind === "global" && statement.names.includes(name);
  return statements.flatMap((statement) => {
    if (!holds(context, statement, "global", declaresIt)) return [];
    if (statement.kind === "function")
      return (
        (context.enclosingClass && setsAttribute(context, statement) && resolveFunctionAt(context, statement)) || []
      );
    if (statement.kind !== "class")
      return liveBlocksOf(context, statement).flatMap((block) => methodsSettingGlobal(context, block, name));
    const declaration = context.scope.sites.get(statement);
    const owner = declaration && resolveDeclaration(context.resolution, declaration);
    if (owner?.kind !== "class") return [];
    // Its methods define its attributes in their own order.
    owner.members.keys();
    return methodsSettingGlobal(innerContextOf(context.resolution, owner), statement.body.statements, name);
  });
}
