/** Tells which assignments define something other than a variable: a type variable, an alias or a class. */
import { aliasReassigned, redefinedAs } from "../../diagnostics/messages/generics.ts";
import type { AssignStatement, CallExpression } from "../../syntax/nodes.ts";
import type { Naming } from "../../types/define.ts";
import type { Definition } from "../../types/symbols.ts";
import { defineAliasAssignment, isAliasAnnotation } from "../aliases/assignment.ts";
import { checkRepeatedAliasCall, defineAliasCall } from "../aliases/declared.ts";
import type { SemanticContext } from "../context.ts";
import { defineEnumCall, isEnumFactory } from "../forms/enum-call.ts";
import { defineNamedTupleCall } from "../forms/named-tuple-call.ts";
import { defineNewType } from "../forms/new-type.ts";
import { defineTypedDictCall } from "../forms/typeddict-call.ts";
import { classNamedBy, lookupDotted } from "../lookup.ts";
import { classNamingOf } from "../naming.ts";
import { checkRedeclaration, declareTypeVariable } from "../type-variables/declaration.ts";
import { specialName } from "./special-names.ts";

const CALL_FORMS = [
  "TypeVar",
  "ParamSpec",
  "TypeVarTuple",
  "NewType",
  "NamedTuple",
  "TypedDict",
  "TypeAliasType",
] as const;

export type CallForm = (typeof CALL_FORMS)[number] | "namedtuple" | "Enum";

export function callFormOf(context: SemanticContext, { callee }: CallExpression): CallForm | undefined {
  const named = lookupDotted(context, callee, { silent: true });
  const definition = classNamedBy(named) ?? named;
  if (definition?.fullName === "collections.namedtuple") return "namedtuple";
  if (definition && isEnumFactory(definition)) return "Enum";
  const name = specialName(definition);
  return CALL_FORMS.find((form) => form === name);
}

/**
 * For the first assignment to a name; nothing if it makes an ordinary variable. What is returned has looked up only
 * the outermost name of the value, and reads the rest when it is first needed.
 */
export function defineSpecialAssignment(
  context: SemanticContext,
  statement: AssignStatement,
  naming: Naming,
): Definition | undefined {
  const { value, targets } = statement;
  if (targets.length !== 1 || targets[0].kind !== "name") return undefined;
  const form = value?.kind === "call" ? callFormOf(context, value) : undefined;
  if (value?.kind !== "call" || !form) return defineAliasAssignment(context, statement, naming);
  const classNaming = classNamingOf(context, naming.name, statement);
  switch (form) {
    case "TypeVar":
    case "ParamSpec":
    case "TypeVarTuple":
      return declareTypeVariable(context, statement, value, form, naming);
    case "TypeAliasType":
      return defineAliasCall(context, statement, value, naming);
    case "NewType":
      return defineNewType(context, statement, value, classNaming);
    case "NamedTuple":
    case "namedtuple":
      return defineNamedTupleCall(context, value, form, classNaming, naming.name);
    case "TypedDict":
      return defineTypedDictCall(context, value, classNaming, naming.name);
    case "Enum":
      return defineEnumCall(context, value, classNaming);
  }
}

/** Reports an assignment that would make something special of a name which is already defined. */
export function checkSpecialReassignment(
  context: SemanticContext,
  statement: AssignStatement,
  existing: Definition,
): void {
  const { value, targets, annotation } = statement;
  const [target] = targets;
  if (targets.length !== 1 || target.kind !== "name" || !value) return;
  const form = value.kind === "call" ? callFormOf(context, value) : undefined;
  if (value.kind === "call" && (form === "TypeVar" || form === "ParamSpec" || form === "TypeVarTuple")) {
    checkRedeclaration(context, statement, value, form, target.name);
  } else if (form === "NewType") {
    context.reporter.error(redefinedAs(target.name, "NewType"), statement);
  } else if (existing.kind === "alias" && (!annotation || isAliasAnnotation(context, annotation))) {
    context.reporter.error(aliasReassigned(target.name), target);
  }
  if (value.kind === "call" && form === "TypeAliasType") checkRepeatedAliasCall(context, value, target.name);
}
