/** Reads a name in a type expression, with its arguments, according to what the name stands for. */
import { makeType } from "../../types/factory.ts";
import { isInClassBody } from "../context.ts";
import { isSentinelName } from "../forms/sentinel.ts";
import * as messages from "../../diagnostics/messages/annotations.ts";
import * as generics from "../../diagnostics/messages/generics.ts";
import { applyAlias, unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_ERROR, ANY_SPECIAL, anyType, NONE } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, isBareClassAlias, isRecursiveAlias, targetOf } from "../../types/queries.ts";
import type {
  AliasDefinition,
  ClassDefinition,
  Definition,
  TypeVariableDefinition,
  VariableDefinition,
} from "../../types/symbols.ts";
import { typeOfClass } from "../aliases/class-references.ts";
import { isPending } from "../aliases/progress.ts";
import { lookupDotted } from "../lookup.ts";
import { formOf, kindOf } from "../type-variables/definition.ts";
import { startOf } from "../scopes/positions.ts";
import { reportUndefinedName } from "../undefined-names.ts";
import { readTypeArguments } from "./arguments.ts";
import { isEnumMember } from "./literals.ts";
import { readType } from "./read.ts";
import { ANY_UNDEFINED, type Reading, reject, peekName, resolveName, type Slot } from "./reading.ts";
import { findBinding } from "./scope.ts";
import { readSpecialForm } from "./special-forms.ts";
import type { NameSyntax, TypeSyntax } from "./type-syntax.ts";
import { checkDeprecationLater } from "./validation.ts";
import { nameNotDefined } from "../../diagnostics/messages/names.ts";

export function readNamedType(reading: Reading, syntax: NameSyntax, slot: Slot): Type {
  if (isComponentName(syntax.name) && paramSpecOwning(reading, syntax)) {
    return reject(reading, messages.COMPONENT_MISPLACED, syntax.at);
  }
  const definition = resolveName(reading, syntax);
  if (!definition) return ANY_UNDEFINED;
  const special = readSpecialForm(reading, syntax, definition, slot);
  if (special) return special;
  switch (definition.kind) {
    case "class":
      return readClass(reading, syntax, definition, slot);
    case "alias":
      return readAlias(reading, syntax, definition, slot);
    case "type-variable":
      return readTypeVariable(reading, syntax, definition, slot);
    default:
      return (
        (definition.kind === "variable" && readVariable(reading, syntax, definition)) ||
        readValue(reading, syntax, definition)
      );
  }
}

function isComponentName(name: string): boolean {
  return name.endsWith(".args") || name.endsWith(".kwargs");
}

/** The `P` of `P.anything`. */
export function paramSpecOwning(
  { context }: Reading,
  { reference, at }: NameSyntax,
): TypeVariableDefinition | undefined {
  if (reference.kind !== "attribute") return undefined;
  const owner = lookupDotted(context, reference.object, { silent: true, at });
  return owner?.kind === "type-variable" && kindOf(owner) === "paramspec" ? owner : undefined;
}

function readClass(reading: Reading, syntax: NameSyntax, definition: ClassDefinition, slot: Slot): Type {
  checkDeprecationLater(reading.context, definition, syntax.at);
  const args = readTypeArguments(reading, syntax, definition, slot);
  if (definition.fullName !== "types.NoneType") return typeOfClass(reading, definition, args);
  reject(reading, messages.NONE_TYPE_AS_TYPE, syntax.at);
  return NONE;
}

function readAlias(reading: Reading, syntax: NameSyntax, alias: AliasDefinition, slot: Slot): Type {
  const target = targetOf(alias);
  if (isBareClassAlias(alias) && target.kind === "instance") return readClass(reading, syntax, target.class, slot);

  // In a class body the name has no value yet, so only a string can hold it.
  const isOwnName = alias === reading.alias?.definition && !alias.isTypeStatement;
  if (isOwnName && isInClassBody(reading.context) && syntax.referenceAt === syntax.reference)
    reportUndefinedName(reading.context, syntax.name, syntax.reference);
  const args = readTypeArguments(reading, syntax, alias, slot);
  return isRecursiveAlias(alias) || isPending(alias)
    ? makeType({ kind: "alias", alias, args })
    : applyAlias(alias, args);
}

function readTypeVariable(reading: Reading, syntax: NameSyntax, definition: TypeVariableDefinition, slot: Slot): Type {
  const variable = boundVariable(reading, syntax, definition);
  if (variable.kind === "typevartuple") return reject(reading, generics.needsUnpack(syntax.name), syntax.at);
  if (variable.kind === "paramspec" && !slot.allowsParameters && !slot.allowsParamSpec) {
    return reject(reading, messages.paramSpecMisplaced(syntax.name), startOf(syntax.at));
  }
  return variable;
}

/** The operand of an unpack, if it names a TypeVarTuple. */
export function readTypeVarTuple(reading: Reading, syntax: TypeSyntax): Type | undefined {
  if (syntax.kind === "quoted") return readTypeVarTuple(reading, syntax.content);
  if (syntax.kind !== "name") return undefined;
  const definition = peekName(reading, syntax);
  if (definition?.kind !== "type-variable" || kindOf(definition) !== "typevartuple") return undefined;
  return boundVariable(reading, syntax, definition);
}

function boundVariable(reading: Reading, syntax: NameSyntax, definition: TypeVariableDefinition): Type {
  const { name, at } = syntax;
  const { alias, context } = reading;
  const variable = findBinding(context.typeVariables, definition);
  if (alias && !context.typeVariables.bindings.has(definition)) {
    if (alias.declaredBy === "type statement") return reject(reading, generics.notDeclared([name]), at);
    if (variable) return reject(reading, generics.boundVariableInAlias(name), at);
    if (alias.declaredBy) return reject(reading, generics.notInTypeParams(formOf(definition), name), at);
  }
  if (!variable && reading.defaultOf) return definedTypeOf(definition);
  if (!variable && context.typeVariables.refused?.includes(definition)) return ANY_ERROR;
  if (!variable) return rejectUnbound(reading, syntax, definition);
  if (syntax.args.length > 0) reject(reading, generics.variableWithArguments(name), at);
  return variable;
}

function rejectUnbound(reading: Reading, syntax: NameSyntax, definition: TypeVariableDefinition): Type {
  if (reading.context.allowsUnboundVariables)
    return kindOf(definition) === "typevar" ? unresolved(reading, syntax) : ANY_ERROR;
  if (kindOf(definition) !== "typevar")
    return reject(reading, generics.unbound(formOf(definition), syntax.name), syntax.at);
  if (definition.isTypeParameter) return reject(reading, nameNotDefined(syntax.name, []), syntax.at);
  reject(reading, generics.unboundTypeVar(definition.fullName, definition.name), startOf(syntax.at));
  return unresolved(reading, syntax);
}

/** A variable of type `Any`, such as one from a missing import, is a type. One that may hold any class is a base. */
function readVariable(reading: Reading, syntax: NameSyntax, variable: VariableDefinition): Type | undefined {
  if (variable.owner && isEnumMember(variable)) {
    return reject(reading, messages.tryLiteral(`${variable.owner.name}.${variable.name}`), syntax.at);
  }
  if (!variable.isInferred && isSentinelName(variable)) return definedTypeOf(variable);
  // An inferred type counts once its module has been checked.
  const isKnown =
    !variable.isInferred || variable.isMissingImport || variable.moduleName !== reading.context.module.fullName;
  const type = isKnown ? unalias(definedTypeOf(variable)) : undefined;
  if (type?.kind === "any") return anyType("unimported", type.missingImport);
  if (!reading.isBase) return undefined;
  const isAnyClass = isInstanceOf(type, "builtins.type") || (type?.kind === "type" && type.item.kind === "any");
  return isAnyClass ? ANY_SPECIAL : undefined;
}

function readValue(reading: Reading, syntax: NameSyntax, { kind, fullName }: Definition): Type {
  const describe =
    kind === "variable" ? messages.variableAsType : kind === "module" ? messages.moduleAsType : messages.functionAsType;
  const type = unresolved(reading, syntax);
  reject(reading, describe(fullName), startOf(syntax.at));
  return type;
}

function unresolved(reading: Reading, { name, args }: NameSyntax): Type {
  return makeType({ kind: "unresolved", name, args: args.map((argument) => readType(reading, argument)) });
}
