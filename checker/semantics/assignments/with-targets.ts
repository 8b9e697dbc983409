/** `with open(a) as f` and a later `with open(b, "rb") as f` each get a variable of their own, if that is safe. */
import { bindAfresh, bodyOfScope, namesIn } from "./fresh-variables.ts";
import { resolveTarget } from "./targets.ts";
import type { Expression, NameExpression, Span } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import type { SemanticContext } from "../context.ts";

/** Each name in the target gets a new variable if it is never used outside the `with` statements that bind it. */
export function resolveWithTarget(context: SemanticContext, target: Expression): void {
  if (target.kind === "tuple" || target.kind === "list")
    target.items.forEach((item) => resolveWithTarget(context, item));
  else if (target.kind !== "name" || !separate(context, target)) resolveTarget(context, target);
}

function separate(context: SemanticContext, target: NameExpression): boolean {
  const { scope } = context;
  const declaration = scope.sites.get(target);
  const declarations = scope.names.declarationsOf(target.name);
  if (!declaration || declarations[0] === declaration) return false;
  const body = bodyOfScope(context);
  if (!body) return false;
  const outermost = new Set<Span>();
  if (body.statements.some((statement) => mayEscape(statement, target.name, outermost))) return false;
  return outermost.has(target) && outermost.has(declarations[0].site) && bindAfresh(context, target);
}

/** A function, a class or a star import may use any name. Adds the targets that no other of that name encloses. */
function mayEscape(node: SyntaxNode, name: string, outermost: Set<Span>, isBound = false): boolean {
  if (node.kind === "name") return node.name === name && !isBound;
  if (node.kind === "function" || node.kind === "class") return true;
  if (node.kind === "import" || node.kind === "import-from") {
    return node.names.length === 0 || node.names.some((each) => (each.alias ?? each.name) === name);
  }
  const bound =
    node.kind === "with" && !isBound
      ? node.items.flatMap(({ target }) => namesIn(target)).find((each) => each.name === name)
      : undefined;
  if (bound) outermost.add(bound);
  let escapes = node.kind === "with" && mayEscape(node.items[0].manager, name, outermost, isBound);
  forEachChild(node, (child) => void (escapes ||= mayEscape(child, name, outermost, isBound || bound !== undefined)));
  return escapes;
}
