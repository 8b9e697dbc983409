/** `with open(a) as f` and a later `with open(b, "rb") as f` each get a variable of their own, if that is safe. */
import type { NameExpression, Span, WithStatement } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import { entryOf } from "../../types/define.ts";
import type { SemanticContext } from "../context.ts";
import { resolveDeclaration } from "../resolution.ts";

/** Makes the target define a new variable if its name is never used outside the `with` statements that bind it. */
export function separateWithTarget(context: SemanticContext, target: NameExpression): boolean {
  const { scope, enclosingFunction, module } = context;
  const declaration = scope.sites.get(target);
  const declarations = scope.names.declarationsOf(target.name);
  if (!declaration || declarations[0] === declaration || scope.kind === "class") return false;
  const owner = enclosingFunction?.node ?? module.node;
  if (!owner || owner.kind === "lambda") return false;
  const targets = new Set<Span>();
  if (owner.body.statements.some((statement) => isUsedOutside(statement, target.name, targets))) return false;
  if (!declarations.every(({ site }) => targets.has(site))) return false;
  const definition = resolveDeclaration(context.resolution, declaration);
  if (!definition) return false;
  scope.names.set(target.name, entryOf(definition));
  context.facts.references.set(target, {
    definition,
    scope: scope.kind === "module" ? "global" : "local",
    isDefining: true,
  });
  return true;
}

function isUsedOutside(node: SyntaxNode, name: string, targets: Set<Span>): boolean {
  if (node.kind === "name") return node.name === name;
  if (node.kind === "function" && node.parameters.some((parameter) => parameter.name === name)) return false;
  const bound = node.kind === "with" ? targetNamed(node, name) : undefined;
  if (bound && node.kind === "with") {
    targets.add(bound);
    return isUsedOutside(node.items[0].manager, name, targets);
  }
  let isUsed = false;
  forEachChild(node, (child) => void (isUsed ||= isUsedOutside(child, name, targets)));
  return isUsed;
}

function targetNamed({ items }: WithStatement, name: string): Span | undefined {
  return items.find(({ target }) => target?.kind === "name" && target.name === name)?.target;
}
