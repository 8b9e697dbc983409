/** Checks an assignment statement, and the assignment of one value to one target. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/assignments.ts";
import { forget } from "../../flow/knowledge.ts";
import type { InferenceContext, ReportingContext } from "../../inference/context.ts";
import { currentClassBody, currentFunction, isInCheckedCode } from "../../inference/enclosing.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { inferReference } from "../../inference/expressions/references.ts";
import { recordedType, recordType } from "../../inference/state.ts";
import { typedNode } from "../../inference/typed-node.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { AssignStatement, AttributeExpression, Expression, NameExpression } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_SPECIAL, NONE, unionOf } from "../../types/construct.ts";
import { dropKnownValues } from "../../types/erase.ts";
import type { PartialType, Type } from "../../types/model.ts";
import { abstractMembersOf, dataclassOf, isProtocolClass } from "../../types/queries.ts";
import { constructedClass, isClassConstructor, isFunctionType } from "../../types/signatures.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import { hasExplicitAny, hasUnimportedAny } from "../../types/traverse.ts";
import type { Assigning, StatementContext } from "../context.ts";
import { checkAttributeOverride, inheritedTypeFor } from "../definitions/attribute-overrides.ts";
import { assignAttribute, assignItem, checkSlots, isOfInstance, writableTypeOf } from "./attributes.ts";
import { completeByAssignment } from "./completion.ts";
import { checkFinalDeclaration, checkFinalTargets } from "./final.ts";
import { inferVariableType, isInferable, withAnyForUnsolved } from "./inference.ts";
import { askForAnnotation, canComplete, resolvePartialType, startPartialType } from "./partial.ts";
import { allowNoneFromOtherBranch, redefinableVariable, redefiningType, widen } from "./redefinition.ts";
import { asAlias, checkSpecialAttribute, conventionalTypeOf } from "./special-attributes.ts";
import { narrowTarget, referenceOf, variableInferredBy, variableOf, type Value } from "./targets.ts";
import { checkUnpacking } from "./unpacking.ts";
import { checkAssignable, inferValue } from "./value.ts";

export function checkAssignStatement(context: StatementContext, statement: AssignStatement): void {
  const declared = context.facts.assignments.get(statement);
  if (declared?.isSpecialForm) {
    if (statement.value && !context.module.isStub) inferExpression(context, statement.value);
    return noteIfUnchecked(context, statement);
  }
  if (declared?.type && isInitOnlyField(context, statement.targets[0])) {
    if (statement.value) inferExpression(context, statement.value);
    return noteIfUnchecked(context, statement);
  }
  const value = statement.value ?? typedNode(ANY_SPECIAL, statement);
  const how = declared?.type ? "declaration" : "plain";
  const [last, ...others] = statement.targets.toReversed();
  context.assignments.isDeclaringFinal = Boolean(declared?.isFinal);
  try {
    checkAssignment(context, last, value, how);
    if (others.length > 0) {
      const shared =
        value.kind === "typed"
          ? value
          : typedNode(recordedType(context, value) ?? inferExpression(context, value), statement);
      for (const target of others.reverse()) checkAssignment(context, target, shared, how);
    }
  } finally {
    context.assignments.isDeclaringFinal = false;
  }
  if (declared?.type) checkAnnotation(context, statement, declared.type);
  if (declared?.isFinal) checkFinalDeclaration(context, statement, declared.type);
  checkFinalTargets(context, statement.targets, statement, declared?.isFinal ? "final declaration" : "assignment");
  noteIfUnchecked(context, statement);
}

export function noteIfUnchecked(context: InferenceContext, statement: AssignStatement): void {
  if (statement.annotation && !isInCheckedCode(context))
    context.reporter.note(messages.UNCHECKED_ANNOTATION, statement);
}

/** An `InitVar` is no attribute, and mypy does not hold its default to its type. */
function isInitOnlyField(context: InferenceContext, target: Expression): boolean {
  const fields = dataclassOf(currentClassBody(context))?.fields;
  return target.kind === "name" && Boolean(fields?.some(({ name, isInitVar }) => isInitVar && name === target.name));
}

function checkAnnotation({ options, reporter }: ReportingContext, statement: AssignStatement, type: Type): void {
  if (options.disallowAnyUnimported && hasUnimportedAny(type)) {
    const isSeveral = statement.targets.at(-1)?.kind === "tuple";
    reporter.error(
      isSeveral ? messages.unimportedOnLine(formatType(ANY_SPECIAL)) : messages.unimportedVariable(formatType(type)),
      statement,
    );
  }
  if (options.disallowAnyExplicit && hasExplicitAny(type)) reporter.error(messages.EXPLICIT_ANY, statement);
}

export function checkAssignment(
  context: StatementContext,
  target: Expression,
  value: Value,
  how: Assigning = "plain",
): void {
  switch (target.kind) {
    case "tuple":
    case "list":
      return checkUnpacking(context, target.items, value, how);
    case "starred":
      return checkAssignment(context, target.value, value, how);
    case "subscript":
      return assignItem(context, target, value);
    case "name":
    case "attribute":
      return assignReference(context, target, value, how);
    default:
      inferExpression(context, value);
  }
}

type ReferenceTarget = NameExpression | AttributeExpression;

function assignReference(context: StatementContext, target: ReferenceTarget, value: Value, how: Assigning): void {
  completeByAssignment(context, target, value);
  const redefinable = redefinableVariable(context, target);
  const inferred = redefinable ? undefined : variableInferredBy(context, target);
  let assigned: Type;
  if (inferred) {
    if (target.kind === "attribute") inferExpression(context, target.object);
    assigned = defineVariable(context, inferred, target, value);
  } else {
    assigned = assignDeclared(context, target, value, how, redefinable);
  }
  const variable = variableOf(context, target);
  const reference = referenceOf(context, target);
  if (
    variable?.owner &&
    (reference?.scope === "class" || reference?.isDefining) &&
    (reference.isDefining || (target.kind === "name" && variable.isInferred))
  ) {
    checkAttributeOverride(context, target, variable, value);
  }
  checkSpecialAttribute(context, target, value, assigned);
  if (target.kind === "attribute") checkSlots(context, target);
}

function defineVariable(
  context: StatementContext,
  variable: VariableDefinition,
  target: ReferenceTarget,
  value: Value,
): Type {
  const type = asAlias(
    context,
    variable,
    value,
    inferExpression(
      context,
      value,
      conventionalTypeOf(context, variable) ?? inheritedTypeFor(context, variable, value),
    ),
  );
  const keepsLiteral =
    variable.isFinal || variable.isLoopIndex || (variable.owner && variable.name === "__match_args__");
  // A final name keeps the constant that its value folds to.
  const early = variable.isFinal && !currentFunction(context) ? variable.knownType : undefined;
  const inferred =
    early?.kind === "instance" && type.kind === "instance" && early.class === type.class
      ? early
      : keepsLiteral
        ? type
        : dropKnownValues(type);
  inferVariableType(context, variable, target, inferred, value);
  // The value of an attribute that needs an annotation is looked at again, for the type that stands in.
  const standIn = variable.owner && !isInferable(context, inferred) ? variable.knownType : undefined;
  if (standIn?.kind === "instance") inferExpression(context, value, standIn);

  return type;
}

function assignDeclared(
  context: StatementContext,
  target: ReferenceTarget,
  value: Value,
  how: Assigning,
  redefinable?: VariableDefinition,
): Type {
  const declared =
    target.kind === "name"
      ? inferReference(context, target, { isWrite: true })
      : writableTypeOf(context, target, value);
  recordType(context, target, declared);
  if (declared.kind === "partial")
    return declared.class ? inferExpression(context, value) : completeNone(context, declared, target, value);

  let assigned: Type;
  let narrowedWithin: Type | undefined = declared;
  const isMember = target.kind === "attribute" && isOfInstance(context, target);
  if (isMember) {
    ({ assigned, narrowedWithin } = assignAttribute(context, target, declared, value));
    // After a value that it does not take, an attribute may hold anything that it does.
    if (narrowedWithin && !isSubtype(context, assigned, declared))
      narrowTarget(context, target, narrowedWithin, narrowedWithin);
  } else {
    assigned = inferValue(context, declared, value, redefinable);
    if (redefinable) assigned = redefiningType(context, redefinable, target, assigned);
    narrowedWithin = redefinable
      ? widen(context, redefinable, target, assigned)
      : ((value.kind === "none" ? allowNoneFromOtherBranch(context, target) : undefined) ?? declared);
    checkAssignable(context, assigned, narrowedWithin ?? declared, value);
  }
  if (isAbstractClassFor(assigned, declared))
    context.reporter.error(messages.abstractClassAssigned(formatType(declared)), value);
  else if (narrowedWithin && (how === "plain" || isMember)) narrowTarget(context, target, assigned, narrowedWithin);
  else if (context.options.allowRedefinition && target.kind === "name")
    narrowTarget(context, target, declared, declared);
  return assigned;
}

/** `x = 1` after `x = None` makes `x` an `int | None`. */
function completeNone(
  context: StatementContext,
  { variable }: PartialType,
  target: ReferenceTarget,
  value: Value,
): Type {
  const type = inferExpression(context, value);
  if (unalias(type).kind === "none" || context.isDeferred || !canComplete(context, variable)) return type;
  if (isInferable(context, type, variable)) {
    const declared = simplifiedUnion(context, [dropKnownValues(type), NONE]);
    resolvePartialType(context, variable, declared);
    narrowTarget(context, target, type, declared);
  } else if (startPartialType(context, variable, type, target)) {
    forget(context, target);
  } else {
    const known = withAnyForUnsolved(type);
    resolvePartialType(context, variable, simplifiedUnion(context, [known, NONE]));
    askForAnnotation(context, variable, variable.span);
    narrowTarget(context, target, known, unionOf([known, NONE]));
  }
  return type;
}

/** A `type[A]` is there to be called, so an abstract class will not do. */
function isAbstractClassFor(assigned: Type, declared: Type): boolean {
  const [value, holder] = [unalias(assigned), unalias(declared)];
  if (holder.kind !== "type" || !isFunctionType(value) || !isClassConstructor(value)) return false;
  const item = unalias(holder.item);
  const classes = [constructedClass(value), item.kind === "instance" ? item.class : undefined];
  return classes.every((each) => each && (isProtocolClass(each) || abstractMembersOf(each).length > 0));
}
