/** Changes to a package's source that make the checkers say more about it. None moves a line. */
import { parseModule } from "../../checker/syntax/parser.ts";
import { forEachChild, type SyntaxNode } from "../../checker/syntax/walk.ts";

export function withoutIgnores(source: string) {
  return source.replace(/#\s*type:\s*ignore/g, "# was: ignore");
}

/** In functions, `x = f()` becomes `x = f(); reveal_type(x)`. */
export function withReveals(source: string) {
  const lines = source.split("\n");
  const insertions: { line: number; column: number; name: string }[] = [];
  function visit(node: SyntaxNode, isInFunction: boolean) {
    const target = node.kind === "assign" && node.value ? node.targets[0] : undefined;
    if (isInFunction && target?.kind === "name")
      insertions.push({ line: node.endLine - 1, column: node.endColumn, name: target.name });
    forEachChild(node, (child) => visit(child, node.kind === "function" || (isInFunction && node.kind !== "class")));
  }
  for (const statement of parseModule(source).module.body.statements) visit(statement, false);
  for (const { line, column, name } of insertions.reverse())
    lines[line] = `${lines[line].slice(0, column)}; reveal_type(${name})${lines[line].slice(column)}`;
  return lines.join("\n");
}
