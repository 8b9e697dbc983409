/** What the first assignment to a name defines: a variable, another name for a module, or a special form. */
import { sentinelTypeOf } from "../forms/sentinel.ts";
import { PROTOCOL_MEMBER_UNDECLARED } from "../../diagnostics/messages/names.ts";
import type { AssignStatement, Expression, NameExpression, Span } from "../../syntax/nodes.ts";
import { ANY_SPECIAL, withKnownValue } from "../../types/construct.ts";
import { defineVariable } from "../../types/define.ts";
import type { LiteralValue, Type } from "../../types/model.ts";
import { isEnumClass, isProtocolClass } from "../../types/queries.ts";
import type { Definition, ModuleDefinition, VariableDefinition } from "../../types/symbols.ts";
import { defineSpecialAssignment } from "../annotations/special-assignment.ts";
import { foldWith } from "../constants.ts";
import { isInClassBody, isInFunctionScope, isWalkedOnDemand, type SemanticContext } from "../context.ts";
import type { Declare } from "../declare.ts";
import { findName, lookupDotted, lookupName } from "../lookup.ts";
import { namingOf } from "../naming.ts";
import { createDeclaration, type Publish } from "../resolution.ts";
import { type DeclaredTypes, declaredTypesOf, NOTHING_DECLARED } from "./declared-types.ts";
import { hasSeveralStars, isIdentityAssignment } from "./shapes.ts";

/** Where a target stands. */
export interface TargetSite {
  readonly statement?: AssignStatement;
  readonly isLoopIndex?: boolean;
  readonly span: Span;
  readonly value?: Expression;
}

export function declareAssignment(context: SemanticContext, statement: AssignStatement, declare: Declare): void {
  const site = { statement, span: statement, value: statement.value };
  for (const target of statement.targets) declareTarget(context, target, site, declare);
}

export function declareTarget(context: SemanticContext, target: Expression, site: TargetSite, declare: Declare): void {
  if (target.kind === "starred") {
    declareTarget(context, target.value, site, declare);
  } else if (target.kind === "tuple" || target.kind === "list") {
    if (!hasSeveralStars(target.items)) for (const item of target.items) declareTarget(context, item, site, declare);
  } else if (target.kind === "name") {
    const { span, value } = site;
    const define = (publish: Publish): Definition | undefined => defineTarget(context, target, site, publish);
    declare(createDeclaration({ name: target.name, kind: "variable", site: target, span, value, define }));
  }
}

function defineTarget(
  context: SemanticContext,
  target: NameExpression,
  site: TargetSite,
  publish: Publish,
): Definition | undefined {
  const { statement } = site;
  if (statement?.value) {
    if (isIdentityAssignment(context, statement)) return findName(context, target.name, statement.value)?.definition;
    const definition = defineSpecialAssignment(context, statement, namingOf(context, target.name, statement));
    if (definition) {
      context.facts.assignments.set(statement, { type: undefined, isFinal: false, isSpecialForm: true });
      return definition;
    }
    const module = assignedModule(context, statement, target);
    if (module) return module;
  }
  return defineTargetVariable(context, target, site, publish);
}

/** The module that an unannotated statement assigns to one of its targets: `np, pd = numpy, pandas`. */
export function assignedModule(
  context: SemanticContext,
  statement: AssignStatement,
  target: Expression,
): ModuleDefinition | undefined {
  function valueFor(candidate: Expression, value: Expression): Expression | undefined {
    if (candidate === target) return value;
    if (!isSequence(candidate) || !isSequence(value) || candidate.items.length !== value.items.length) return undefined;
    return candidate.items.map((item, index) => valueFor(item, value.items[index])).find(Boolean);
  }

  const { annotation, value } = statement;
  if (annotation || !value || !(isSequence(value) || value.kind === "name" || value.kind === "attribute"))
    return undefined;
  const assigned = statement.targets.map((each) => valueFor(each, value)).find(Boolean);
  // Swapping two names asks for each while the other is being resolved, which is no cycle of definitions.
  const isWorthAsking = assigned && (assigned === value || !isPendingName(context, assigned));
  const definition = isWorthAsking ? lookupDotted(context, assigned, { silent: true }) : undefined;
  return definition?.kind === "module" ? definition : undefined;
}

function isPendingName({ resolution }: SemanticContext, expression: Expression): boolean {
  return expression.kind === "name" && resolution.stack.some(({ name }) => name === expression.name);
}

function isSequence(expression: Expression): expression is Extract<Expression, { kind: "tuple" | "list" }> {
  return expression.kind === "tuple" || expression.kind === "list";
}

function defineTargetVariable(
  context: SemanticContext,
  target: NameExpression,
  site: TargetSite,
  publish: Publish,
): VariableDefinition {
  const { statement } = site;
  const owner = isInClassBody(context) ? context.enclosingClass : undefined;
  const variable = defineVariable(namingOf(context, target.name, target), undefined, owner);
  publish(variable);
  const declared = statement ? declaredTypesOf(context, statement) : NOTHING_DECLARED;
  const isThrowaway = target.name === "_" && isInFunctionScope(context);
  declareType(variable, declared.byTarget.get(target) ?? (isThrowaway ? ANY_SPECIAL : undefined));
  const sentinel = statement && sentinelTypeOf(context, variable, statement);
  if (statement && sentinel) {
    declareType(variable, sentinel);
    variable.isFinal = true;
    context.facts.assignments.set(statement, { type: undefined, isFinal: false, isSpecialForm: true });
  }
  variable.isInClassBody = owner !== undefined;
  variable.hasExplicitValue = statement?.value !== undefined;
  if (site.isLoopIndex) variable.isLoopIndex = true;
  if (statement) describeAssigned(context, variable, statement, declared);
  if (variable.isInferred && isWalkedOnDemand(context))
    context.resolution.onDemand?.awaitValue(context, variable, statement?.value);
  return variable;
}

function declareType(variable: VariableDefinition, type: Type | undefined): void {
  if (!type) return;
  variable.knownType = type;
  variable.isInferred = false;
  variable.isReady = true;
}

function describeAssigned(
  context: SemanticContext,
  variable: VariableDefinition,
  statement: AssignStatement,
  declared: DeclaredTypes,
): void {
  const { owner } = variable;
  const { value, targets } = statement;
  const isWhole = targets.every(({ kind }) => kind === "name");
  if (declared.isClassVar) variable.isClassVar = true;
  if (declared.isFinal || isEnumMemberAssignment(context, statement, variable.name)) variable.isFinal = true;
  if (owner && !value && declared.isFinal) variable.isFinalUnsetInClass = true;
  if (isProtocolClass(owner) && !value) variable.isAbstract = true;
  if (isProtocolClass(owner) && isWhole && !declared.whole && variable.name !== "__slots__") {
    context.reporter.error(PROTOCOL_MEMBER_UNDECLARED, statement);
  }
  if (!value) return;
  const isTypedEarly =
    variable.isInferred &&
    !context.enclosingFunction &&
    (variable.isFinal || !context.options.allowRedefinition || !variable.knownType);
  const constant = isWhole && (isTypedEarly || declared.isFinal) ? foldValue(context, value) : undefined;
  if (declared.isFinal) variable.finalValue = constant;
  if (isTypedEarly && constant !== undefined) {
    variable.knownType = constantType(context, constant, variable);
    variable.isReady = true;
  }
}

/** Members of an enum are final without saying so. */
export function isEnumMemberAssignment(context: SemanticContext, statement: AssignStatement, name: string): boolean {
  const isSpecial = name.startsWith("__") && name.endsWith("__");
  return statement.value !== undefined && !isSpecial && isInClassBody(context) && isEnumClass(context.enclosingClass);
}

export function foldValue(context: SemanticContext, value: Expression): LiteralValue | undefined {
  return foldWith(value, (name) => {
    const definition = lookupName(context, name.name, name, { silent: true });
    return definition?.moduleName === context.module.fullName ? definition : undefined;
  });
}

const CONSTANT_CLASSES = {
  bigint: "builtins.int",
  number: "builtins.float",
  string: "builtins.str",
  boolean: "builtins.bool",
};

/** A name that is given a constant has its type before anything is checked, so that import cycles can use it. */
function constantType(context: SemanticContext, constant: LiteralValue, { isFinal }: VariableDefinition): Type {
  const instance = context.library.instanceNamed(CONSTANT_CLASSES[typeof constant as keyof typeof CONSTANT_CLASSES]);
  return isFinal ? withKnownValue(instance, constant) : instance;
}
