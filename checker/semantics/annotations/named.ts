/** Reads a name in a type expression, with its arguments, according to what the name stands for. */
import { makeType } from "../../types/factory.ts";
import { isInFunctionOrSignature } from "../context.ts";
import { isSentinelName } from "../forms/sentinel.ts";
import * as messages from "../../diagnostics/messages/annotations.ts";
import { applyAlias, unalias } from "../../types/aliases.ts";
import { isInstanceOf } from "../../types/classes.ts";
import { ANY_SPECIAL, anyType, NONE } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf, isBareClassAlias, isRecursiveAlias, targetOf } from "../../types/queries.ts";
import type { AliasDefinition, ClassDefinition, Definition, VariableDefinition } from "../../types/symbols.ts";
import { typeOfClass } from "../aliases/class-references.ts";
import { isPending } from "../aliases/progress.ts";
import { startOf, startsWithin } from "../scopes/positions.ts";
import { paramSpecOwning, readTypeVariable, unresolved } from "../type-variables/uses.ts";
import { reportUndefinedName } from "../undefined-names.ts";
import { readTypeArguments } from "./arguments.ts";
import { isEnumMember } from "./literals.ts";
import { ANY_UNDEFINED, type Reading, reject, resolveName } from "./reading.ts";
import type { Slot } from "./slots.ts";
import { readSpecialForm } from "./special-forms.ts";
import type { NameSyntax } from "./type-syntax.ts";
import { checkDeprecationLater } from "./validation.ts";

export function readNamedType(reading: Reading, syntax: NameSyntax, slot: Slot): Type {
  if (isComponentName(syntax.name) && paramSpecOwning(reading, syntax)) {
    return reject(reading, messages.COMPONENT_MISPLACED, syntax.at);
  }
  const definition = resolveName(reading, syntax);
  if (!definition) return ANY_UNDEFINED;
  if (isOwnNameInClass(reading, syntax, definition))
    reportUndefinedName(reading.context, syntax.name, syntax.reference);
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

/** In a class body, an assignment has yet to bind its name while its value is evaluated, so only a string can hold it. */
function isOwnNameInClass({ context }: Reading, syntax: NameSyntax, definition: Definition): boolean {
  if (context.scope.kind !== "class" || !syntax.isEvaluated) return false;
  const isAssigned =
    definition.kind === "alias" ? !definition.isTypeStatement : definition.kind === "class" && !definition.node;
  return (
    isAssigned && definition.moduleName === context.module.fullName && startsWithin(syntax.reference, definition.span)
  );
}

function isComponentName(name: string): boolean {
  return name.endsWith(".args") || name.endsWith(".kwargs");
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

  const args = readTypeArguments(reading, syntax, alias, slot);
  if (isRecursiveAlias(alias) || isPending(alias)) return makeType({ kind: "alias", alias, args });
  const type = applyAlias(alias, args);
  // Its first argument is there only so that an alias may have type variables which it does not use.
  const isFlexible =
    args.length > 0 && type.kind === "instance" && type.class.fullName === "mypy_extensions.FlexibleAlias";
  return isFlexible ? type.args[1] : type;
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
  // Outside functions, a variable whose annotation is undefined has no type until all else has been read.
  if (
    type === ANY_UNDEFINED &&
    variable.moduleName === reading.context.module.fullName &&
    !isInFunctionOrSignature(reading.context)
  ) {
    const value = readValue(reading, syntax, variable);
    return reading.isBase ? value : type;
  }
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
