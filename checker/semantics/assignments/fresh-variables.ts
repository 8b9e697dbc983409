/**
 * Targets that get a variable of their own though their name is taken. Under `--allow-redefinition-old` these are the
 * assignments that stand in the same block as the last definition, and come after a read of it.
 */
import type { Block, Expression, NameExpression } from "../../syntax/nodes.ts";
import { blocksOf, forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { entryOf } from "../../types/define.ts";
import type { SemanticContext } from "../context.ts";
import { resolveDeclaration } from "../resolution.ts";
import { referenceScope } from "../scopes/scope.ts";

/** From here on, the name stands for what this target defines. Gives whether it defines anything. */
export function bindAfresh({ scope, resolution, facts }: SemanticContext, target: NameExpression): boolean {
  const declaration = scope.sites.get(target);
  const definition = declaration && resolveDeclaration(resolution, declaration);
  if (!definition) return false;
  scope.names.set(target.name, entryOf(definition));
  facts.references.set(target, { definition, scope: referenceScope(scope), isDefining: true });
  return true;
}

/** The body of the module, class or `def` whose scope this is. */
export function bodyOfScope({ scope, enclosingClass, enclosingFunction, module }: SemanticContext): Block | undefined {
  const owner = scope.kind === "class" ? enclosingClass?.node : (enclosingFunction?.node ?? module.node);
  return owner?.kind === "lambda" ? undefined : owner?.body;
}

export function namesIn(target: Expression | undefined): NameExpression[] {
  if (target?.kind === "tuple" || target?.kind === "list") return target.items.flatMap(namesIn);
  if (target?.kind === "starred") return namesIn(target.value);
  return target?.kind === "name" ? [target] : [];
}

const redefinitionsByBody = new WeakMap<Block, ReadonlySet<NameExpression>>();

export function isOldStyleRedefinition(context: SemanticContext, target: NameExpression): boolean {
  const body = context.options.allowRedefinitionOld ? bodyOfScope(context) : undefined;
  if (!body) return false;
  const parameters = context.scope.kind === "function" ? (context.enclosingFunction?.parameterVariables ?? []) : [];
  const names = parameters.flatMap(({ name, isSelf }) => (isSelf ? [] : name));
  const redefinitions = redefinitionsByBody.get(body) ?? findRedefinitions(body, names);
  redefinitionsByBody.set(body, redefinitions);
  return redefinitions.has(target);
}

function findRedefinitions(body: Block, parameters: readonly string[]): Set<NameExpression> {
  const found = new Set<NameExpression>();
  /** The block in which each variable may be redefined; none for one that may not be. */
  const homes = new Map<string, Block | undefined>(parameters.map((name) => [name, body]));
  const read = new Set<string>();

  function noteReads(node: SyntaxNode): void {
    if (node.kind === "name") read.add(node.name);
    else forEachChild(node, noteReads);
  }

  function assign(target: Expression, home: Block | undefined): void {
    if (target.kind === "attribute" || target.kind === "subscript") noteReads(target);
    for (const each of namesIn(target)) {
      const isNew = !homes.has(each.name);
      if (!isNew && !(home && homes.get(each.name) === home && read.has(each.name))) continue;
      if (!isNew) found.add(each);
      homes.set(each.name, home);
      read.delete(each.name);
    }
  }

  function visit(block: Block, region: "plain" | "try"): void {
    // An exception may leave a `try` at any point, with either variable in force.
    const home = region === "try" ? undefined : block;
    for (const statement of block.statements) {
      if (statement.kind === "function" || statement.kind === "class") {
        // Its body may use the variables at any later time.
        for (const name of [...homes.keys(), statement.name]) homes.set(name, undefined);
      } else if (statement.kind === "import" || statement.kind === "import-from") {
        for (const { alias, name } of statement.names) homes.set(alias ?? name.split(".")[0], undefined);
      } else if (statement.kind === "assign") {
        if (statement.value) noteReads(statement.value);
        for (const target of statement.targets) assign(target, home);
      } else if (statement.kind === "for") {
        noteReads(statement.iterable);
        assign(statement.target, home);
        noteReads(statement.target);
      } else if (statement.kind === "with") {
        for (const { manager, target } of statement.items) {
          noteReads(manager);
          if (target) assign(target, home);
        }
      } else if (statement.kind === "if" || statement.kind === "while") {
        noteReads(statement.condition);
      } else if (statement.kind !== "try") {
        noteReads(statement.kind === "match" ? statement.subject : statement);
      }
      if (statement.kind === "function" || statement.kind === "class") continue;
      for (const inner of blocksOf(statement)) visit(inner, statement.kind === "try" ? "try" : region);
    }
  }

  visit(body, "plain");
  return found;
}
