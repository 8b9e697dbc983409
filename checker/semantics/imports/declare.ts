/** The names that import statements bind, and what each of them stands for. */
import {
  cannotResolve,
  CLASS_SCOPED_IMPORT,
  moduleLacksName,
  nameNotExported,
  NEW_TYPING_NAMES_LINK,
  useTypingExtensions,
} from "../../diagnostics/messages/names.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { similarNames } from "../../diagnostics/spelling.ts";
import type { ImportedName, ImportFromStatement, ImportStatement, Span } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { defineVariable } from "../../types/define.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { Definition, ModuleDefinition } from "../../types/symbols.ts";
import { isAtModuleLevel, isInClassBody, type SemanticContext } from "../context.ts";
import { namingOf } from "../naming.ts";
import { createDeclaration, type Declaration } from "../resolution.ts";
import { NameTable } from "../scopes/name-table.ts";
import { NOWHERE } from "../scopes/positions.ts";
import { absoluteModuleName } from "./absolute.ts";
import { fromModuleGetattr, missingImport } from "./module-members.ts";

/** In a stub, or under `--no-implicit-reexport`, only `import a as a` exports the name again. */
function isPrivateImport(context: SemanticContext, { name, alias }: ImportedName): boolean {
  return isAtModuleLevel(context) && (context.module.isStub || !context.options.implicitReexport) && alias !== name;
}

/** A package exports `from . import mapper as mapperlib`. */
function renamesOwnSubmodule(
  context: SemanticContext,
  statement: ImportFromStatement,
  imported: ImportedName,
): boolean {
  const { module } = context;
  if (!imported.alias || !module.isPackage || module.isStandardLibrary) return false;
  const fullName = `${absoluteModuleName(module, statement)}.${imported.name}`;
  return fullName.startsWith(`${module.fullName}.`) && context.findModule(fullName) !== undefined;
}

function standIn(context: SemanticContext, name: string): Definition {
  const variable = missingImport(namingOf(context, name, NOWHERE));
  if (isInClassBody(context)) variable.owner = context.enclosingClass;
  return variable;
}

export function declareImport(
  context: SemanticContext,
  statement: ImportStatement,
  imported: ImportedName,
): Declaration {
  const moduleName = imported.alias ? imported.name : imported.name.split(".")[0];
  const name = imported.alias ?? moduleName;
  const isPrivate = isPrivateImport(context, imported);
  return createDeclaration({
    name,
    kind: "import",
    site: imported,
    span: statement,
    isPrivate,
    isHidden: isPrivate,
    define() {
      // An installed namespace package is found only after something in it.
      context.findModule(imported.name);
      return context.findModule(moduleName) ?? standIn(context, name);
    },
  });
}

export function declareImportFrom(
  context: SemanticContext,
  statement: ImportFromStatement,
  imported: ImportedName,
): Declaration {
  const name = imported.alias ?? imported.name;
  const isPrivate = isPrivateImport(context, imported) && !renamesOwnSubmodule(context, statement, imported);
  return createDeclaration({
    name,
    kind: "import",
    site: imported,
    span: statement,
    isPrivate,
    isHidden: isPrivate,
    define() {
      const found = importName(context, statement, imported.name);
      return found ? asLocalMember(context, name, found, statement) : standIn(context, name);
    },
  });
}

function importName(context: SemanticContext, statement: ImportFromStatement, name: string): Definition | undefined {
  const moduleName = absoluteModuleName(context.module, statement);
  if (moduleName === undefined) return undefined;
  const module = context.findModule(moduleName);
  const fullName = `${moduleName}.${name}`;
  const findSubmodule = (): Definition | undefined =>
    !module || module.isPackage ? context.findModule(fullName) : undefined;
  const ownSubmodule = module === context.module ? findSubmodule() : undefined;
  if (ownSubmodule) return ownSubmodule;
  const listed = module?.members.get(name);
  // What the stub of `builtins` imports for itself is not there at all.
  const entry = listed?.isHidden && moduleName === "builtins" ? undefined : listed;
  if (entry && !entry.isHidden) return entry.definition;
  const found = findSubmodule() ?? (module && !entry ? fromModuleGetattr(module, name) : undefined);
  if (found || !module) return found;
  if (entry) reportUnavailable(context, nameNotExported(moduleName, name), module, name, statement);
  else if (!context.resolution.isMissingModule(fullName)) reportMissingName(context, module, name, statement);
  return entry?.definition;
}

function reportMissingName(context: SemanticContext, module: ModuleDefinition, name: string, at: Span): void {
  if (context.module.isStandardLibrary) return;
  const others = [...module.members.keys()].filter((other) => other !== name);
  reportUnavailable(context, moduleLacksName(module.fullName, name, similarNames(name, others)), module, name, at);
}

function reportUnavailable(
  { reporter, library }: SemanticContext,
  message: Message,
  module: ModuleDefinition,
  name: string,
  at: Span,
): void {
  reporter.error(message, at);
  if (module.fullName === "typing" && library.findModule("typing_extensions")?.members.has(name)) {
    reporter.note(useTypingExtensions(name), at);
    reporter.note(NEW_TYPING_NAMES_LINK, at);
  }
}

/** A variable that is imported into a class body becomes a member. A function would become a method, so is refused. */
function asLocalMember(context: SemanticContext, name: string, imported: Definition, at: Span): Definition {
  if (!isInClassBody(context) || context.scope.names.declarationsOf(name)[0].span !== at) return imported;
  const isFunction = imported.kind === "function" || imported.kind === "decorated" || imported.kind === "overloaded";
  if (isFunction) context.reporter.error(CLASS_SCOPED_IMPORT, at);
  else if (imported.kind !== "variable") return imported;
  const type = imported.kind === "variable" ? definedTypeOf(imported) : undefined;
  return defineVariable(namingOf(context, name, at), type ?? ANY_ERROR, context.enclosingClass);
}

export function starSource(context: SemanticContext, statement: ImportFromStatement): NameTable | undefined {
  const moduleName = absoluteModuleName(context.module, statement);
  const members = moduleName === undefined ? undefined : context.findModule(moduleName)?.members;
  return members instanceof NameTable ? members : undefined;
}

export function declareStarImport(context: SemanticContext, statement: ImportFromStatement): void {
  let table: NameTable | undefined;
  const source = (): NameTable | undefined => (table ??= starSource(context, statement));

  function define(name: string): Definition | undefined {
    const imported = source()?.get(name)?.definition;
    if (imported) return asLocalMember(context, name, imported, statement);
    // The source imports the name from here, where something else may define it.
    if (context.scope.names.declarationsOf(name).length > 1) return undefined;
    context.reporter.error(cannotResolve("name", name), statement);
    return standIn(context, name);
  }

  context.scope.names.starImports.push({
    source,
    declarationOf: (name) => createDeclaration({ name, kind: "import", span: statement, define: () => define(name) }),
  });
}
