/** What a module offers under a name: a member, a submodule, the result of its `__getattr__`, or a stand-in. */
import type { Span } from "../../syntax/nodes.ts";
import { ANY_ERROR, anyType } from "../../types/construct.ts";
import { defineVariable, type Naming } from "../../types/define.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { Definition, ModuleDefinition, VariableDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { NOWHERE } from "../scopes/positions.ts";

/** What `module.name` stands for. A name that the module does not export is not found. */
export function moduleMember(context: SemanticContext, module: ModuleDefinition, name: string): Definition | undefined {
  const entry = module.members.get(name);
  if (entry && !entry.isHidden) return entry.definition;
  const naming = memberNamingIn(module, name);
  const submodule = module.isPackage ? context.resolution.findSubmodule(naming.fullName, context.module) : undefined;
  if (submodule || entry) return submodule;
  return (
    fromModuleGetattr(module, name) ??
    (context.resolution.isMissingModule(naming.fullName) ? missingImport(naming) : undefined)
  );
}

export function fromModuleGetattr(module: ModuleDefinition, name: string): VariableDefinition | undefined {
  const getattr = module.members.get("__getattr__")?.definition;
  if (!getattr) return undefined;
  const type =
    getattr.kind === "function"
      ? definedTypeOf(getattr)
      : getattr.kind === "variable"
        ? definedTypeOf(getattr)
        : undefined;
  const variable = defineVariable(
    memberNamingIn(module, name),
    type?.kind === "callable" ? type.returnType : ANY_ERROR,
  );
  variable.isFromModuleGetattr = true;
  return variable;
}

/** Stands in for what could not be imported. */
export function missingImport(naming: Naming): VariableDefinition {
  const variable = defineVariable(naming, anyType("unimported", naming.fullName));
  variable.isMissingImport = true;
  return variable;
}

function memberNamingIn({ fullName }: Pick<ModuleDefinition, "fullName">, name: string, span: Span = NOWHERE): Naming {
  return { name, fullName: `${fullName}.${name}`, moduleName: fullName, span };
}
