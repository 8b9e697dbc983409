/** Reads a module's `__all__`, in the forms that can be followed without running it. */
import type { CallExpression, Expression, ImportFromStatement, Statement } from "../../syntax/nodes.ts";
import type { SemanticContext } from "../context.ts";
import { NameTable } from "../scopes/name-table.ts";
import { absoluteModuleName } from "./absolute.ts";

/** The list is read when it is first wanted. */
export function exportListOf(
  context: SemanticContext,
  statements: () => readonly Statement[],
): () => ReadonlySet<string> {
  let names: Set<string> | undefined;
  return () => {
    if (!names) collect(context, statements(), (names = new Set()));
    return names;
  };
}

function collect(context: SemanticContext, statements: readonly Statement[], names: Set<string>): void {
  const add = (added: Iterable<string>): void => [...added].forEach((name) => names.add(name));
  for (const statement of statements) {
    if (statement.kind === "assign" && statement.value && statement.targets.some(isExportList)) {
      add(stringsIn(statement.value));
    } else if (statement.kind === "augmented-assign" && isExportList(statement.target)) {
      add(stringsIn(statement.value));
    } else if (statement.kind === "expression" && statement.value.kind === "call") {
      applyMethod(statement.value, names);
    } else if (statement.kind === "import-from" && statement.names.some(({ name }) => name === "__all__")) {
      add(importedExports(context, statement));
    } else if (statement.kind === "if" || statement.kind === "try") {
      const handlers = statement.kind === "try" ? statement.handlers.map(({ body }) => body) : [];
      for (const block of [statement.body, ...handlers, statement.orElse]) {
        if (block && !context.facts.skippedBlocks.has(block)) collect(context, block.statements, names);
      }
    }
  }
}

function applyMethod({ callee, args }: CallExpression, names: Set<string>): void {
  if (callee.kind !== "attribute" || !isExportList(callee.object) || args.length === 0) return;
  const { value } = args[0];
  if (callee.name === "extend") for (const name of stringsIn(value)) names.add(name);
  else if (callee.name === "append" && value.kind === "string") names.add(value.value);
  else if (callee.name === "remove" && value.kind === "string") names.delete(value.value);
}

function importedExports(context: SemanticContext, statement: ImportFromStatement): Iterable<string> {
  const name = absoluteModuleName(context.module, statement);
  const members = name === undefined ? undefined : context.findModule(name)?.members;
  return (members instanceof NameTable && members.has("__all__") && members.exportList()) || [];
}

function isExportList(expression: Expression): boolean {
  return expression.kind === "name" && expression.name === "__all__";
}

function stringsIn(expression: Expression): string[] {
  const items = expression.kind === "list" || expression.kind === "tuple" ? expression.items : [];
  return items.flatMap((item) => (item.kind === "string" ? item.value : []));
}
