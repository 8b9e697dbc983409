/** Checks each name that an import statement binds against what the scope already has under it. */
import type { ImportFromStatement, ImportStatement, Statement } from "../../syntax/nodes.ts";
import type { Definition } from "../../types/symbols.ts";
import { isInClassBody, type SemanticContext } from "../context.ts";
import { type Declaration, resolveDeclaration } from "../resolution.ts";
import { reportRedefinition } from "../scopes/redefinition.ts";
import { starSource } from "./declare.ts";

export function resolveImport(context: SemanticContext, statement: ImportStatement | ImportFromStatement): void {
  const isStar = statement.kind === "import-from" && statement.isStar;
  const declarations = isStar
    ? contestedStarNames(context, statement)
    : statement.names.flatMap((name) => context.scope.sites.get(name) ?? []);
  for (const declaration of declarations) bindImported(context, statement, declaration);
}

/** Of all that a star import brings, only the names that something else binds as well need a look. */
function contestedStarNames(context: SemanticContext, statement: ImportFromStatement): Declaration[] {
  const { names } = context.scope;
  const source = starSource(context, statement);
  // In a class, each function among them is an error.
  const isInClass = isInClassBody(context);
  const candidates = names.starImports.length > 1 || isInClass ? (source?.keys() ?? []) : names.ownNames();
  return [...candidates].flatMap((name) => {
    const declarations = source?.exports(name) ? names.declarationsOf(name) : [];
    return declarations.length > 1 || isInClass ? declarations.filter(({ site }) => site === statement) : [];
  });
}

function bindImported(context: SemanticContext, statement: Statement, declaration: Declaration): void {
  const { name } = declaration;
  const entry = context.scope.names.get(name);
  const imported = resolveDeclaration(context.resolution, declaration);
  declaration.isReached = true;
  if (!entry || !imported) return;
  const existing = entry.definition;
  // The first import alone decides whether the name is exported.
  if (isSameImport(existing, imported)) return;
  if (isAssignable(existing) && !isStandIn(imported)) {
    const earlier = context.facts.importAssignments.get(statement) ?? [];
    context.facts.importAssignments.set(statement, [...earlier, { name, existing, imported, at: statement }]);
  } else {
    reportRedefinition(context, name, existing, statement);
  }
}

function isSameImport(existing: Definition, imported: Definition): boolean {
  return (
    existing === imported || (isStandIn(existing) && isStandIn(imported) && existing.fullName === imported.fullName)
  );
}

function isStandIn(definition: Definition): boolean {
  return definition.kind === "variable" && (definition.isMissingImport || definition.isFromModuleGetattr);
}

function isAssignable({ kind }: Definition): boolean {
  return kind !== "module" && kind !== "type-variable";
}
