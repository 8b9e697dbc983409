/** Reads the annotation or type comment of an assignment, and shares its type out among the targets. */
import * as messages from "../../diagnostics/messages/names.ts";
import type { AssignStatement, Expression } from "../../syntax/nodes.ts";
import { ANY_ERROR, ANY_OMITTED } from "../../types/construct.ts";
import type { Type } from "../../types/model.ts";
import { isProtocolClass, typeParametersOf } from "../../types/queries.ts";
import { someType } from "../../types/traverse.ts";
import { ANY_UNDEFINED } from "../annotations/reading.ts";
import { PLAIN_SLOT, TARGETS_SLOT } from "../annotations/slots.ts";
import { readVariableAnnotation } from "../annotations/variable.ts";
import { isInClassBody, type SemanticContext } from "../context.ts";
import { isBoundLater } from "../lookup.ts";
import { isSelfAttribute } from "./self-attributes.ts";

export interface DeclaredTypes {
  /** Without qualifiers. Absent where the value is to give the type. */
  readonly whole: Type | undefined;
  readonly byTarget: ReadonlyMap<Expression, Type>;
  readonly isFinal: boolean;
  /** `Final` is written, even if not where it may be. */
  readonly saysFinal: boolean;
  readonly isClassVar: boolean;
}

export const NOTHING_DECLARED: DeclaredTypes = {
  whole: undefined,
  byTarget: new Map(),
  isFinal: false,
  saysFinal: false,
  isClassVar: false,
};

export function declaredTypesOf(context: SemanticContext, statement: AssignStatement): DeclaredTypes {
  const { annotation } = statement;
  if (!annotation) return NOTHING_DECLARED;
  const { declaredTypes } = context.resolution;
  const declared = declaredTypes.get(statement) ?? readAssignment(context, statement, annotation);
  declaredTypes.set(statement, declared);
  return declared;
}

function readAssignment(context: SemanticContext, statement: AssignStatement, annotation: Expression): DeclaredTypes {
  const { reporter } = context;
  const { targets, value } = statement;
  const slot = targets.some(({ kind }) => kind === "tuple" || kind === "list") ? TARGETS_SLOT : PLAIN_SLOT;
  const { type, qualifiers } = readVariableAnnotation(context, annotation, slot);
  const isFinal = qualifiers.has("Final") && checkFinal(context, statement, type);
  const isClassVar = qualifiers.has("ClassVar") && checkClassVariable(context, statement, type);
  const mayBeBoth = context.options.pythonVersion[1] >= 13 || isProtocolClass(context.enclosingClass);
  if (isFinal && isClassVar && !mayBeBoth) reporter.error(messages.FINAL_AND_CLASS_VARIABLE, statement);
  // An `Any` that is imported further down counts as one that is undefined.
  const isLate =
    type?.kind === "any" && isBoundLater(context, annotation.kind === "subscript" ? annotation.object : annotation);
  const whole =
    (isLate ? ANY_UNDEFINED : type) ?? (value ? undefined : qualifiers.has("Final") ? ANY_ERROR : ANY_OMITTED);
  const byTarget = new Map<Expression, Type>();
  if (whole) for (const target of targets) shareOut(context, target, whole, byTarget);
  return { whole, byTarget, isFinal, saysFinal: qualifiers.has("Final"), isClassVar };
}

function shareOut(context: SemanticContext, target: Expression, type: Type, byTarget: Map<Expression, Type>): void {
  if (target.kind === "starred") return shareOut(context, target.value, type, byTarget);
  if (target.kind !== "tuple" && target.kind !== "list") return void byTarget.set(target, type);
  if (type.kind !== "tuple") return context.reporter.error(messages.TUPLE_TYPE_EXPECTED, target);
  if (type.items.length !== target.items.length) return context.reporter.error(messages.TUPLE_LENGTH_DIFFERS, target);
  target.items.forEach((item, index) => shareOut(context, item, type.items[index], byTarget));
}

/** Whether the statement does declare something final. */
function checkFinal(context: SemanticContext, statement: AssignStatement, type: Type | undefined): boolean {
  const { reporter } = context;
  const [target] = statement.targets;
  const isMember = isInClassBody(context);
  if (!type && !statement.value) reporter.error(messages.FINAL_LACKS_TYPE_AND_VALUE, statement);
  if (statement.targets.length > 1 || (target.kind !== "name" && target.kind !== "attribute")) {
    reporter.error(messages.INVALID_FINAL, statement);
    return false;
  }
  if (context.block.isInLoop) reporter.error(messages.FINAL_IN_LOOP, statement);
  if (isMember && isProtocolClass(context.enclosingClass)) reporter.error(messages.FINAL_IN_PROTOCOL, statement);
  if (type && !statement.value && !isMember && !context.module.isStub)
    context.moduleReporter.error(messages.FINAL_LACKS_VALUE, statement);
  if (target.kind === "name") return true;
  const isOnSelf = isSelfAttribute(context, target);
  if (isOnSelf && context.enclosingFunction?.name === "__init__") return true;
  // It comes after what is said of the target.
  context.later(() =>
    reporter.error(isOnSelf ? messages.FINAL_OUTSIDE_INIT : messages.FINAL_ON_OTHER_OBJECT, statement),
  );
  return false;
}

/** Whether the statement does declare a class variable. */
function checkClassVariable(context: SemanticContext, statement: AssignStatement, type: Type | undefined): boolean {
  const { reporter, enclosingClass, options } = context;
  const [target] = statement.targets;
  if (statement.targets.length > 1 || (target.kind !== "name" && target.kind !== "attribute")) return false;
  if (target.kind === "attribute" && !isSelfAttribute(context, target)) return false;
  const isMember = target.kind === "name" && enclosingClass !== undefined && isInClassBody(context);
  if (!isMember) reporter.error(messages.CLASS_VARIABLE_OUTSIDE_CLASS, target);
  if (!type && !statement.value && options.disallowAnyGenerics) reporter.error(messages.BARE_CLASS_VARIABLE, statement);
  if (!isMember) return false;

  const isGeneric = typeParametersOf(enclosingClass).length > 0;
  if (type && isGeneric && someType(type, (part) => part.kind === "typevar" && part.id.owner === "self")) {
    reporter.error(messages.CLASS_VARIABLE_WITH_SELF, statement);
  }
  return true;
}
