/** Adds the members that a class decorator would generate at run time. */
import { ownType } from "../../types/classes.ts";
import { positional } from "../../types/construct.ts";
import { defineVariable, entryOf, memberNaming } from "../../types/define.ts";
import type { Parameter, Type, TypeVarType } from "../../types/model.ts";
import type { ClassDefinition, Library, VariableDefinition } from "../../types/symbols.ts";
import { generateMethod } from "../forms/generated-class.ts";

/** `self` is put in front of the parameters; given a type variable for it, the method is generic in that. */
export function addMethod(
  library: Library,
  owner: ClassDefinition,
  name: string,
  parameters: readonly Parameter[],
  returnType: Type,
  self?: TypeVarType,
): void {
  const receiver = positional(self ?? ownType(owner), "self");
  generateMethod(library, owner, name, [receiver, ...parameters], returnType, { typeVariables: self ? [self] : [] });
}

export function addClassVariable(owner: ClassDefinition, name: string, type: Type): VariableDefinition {
  const variable = defineVariable(memberNaming(owner, name), type, owner);
  owner.members.set(name, entryOf(variable, { isGenerated: true }));
  return variable;
}
