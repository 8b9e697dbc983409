/** Resolves an assignment statement: its value, its annotation, then its targets. */
import { ANNOTATED_MEMBER } from "../../diagnostics/messages/class-forms.ts";
import { INVALID_ALIAS_TARGET } from "../../diagnostics/messages/generics.ts";
import { cannotResolve, FINAL_REDEFINES, severalModulesAssigned } from "../../diagnostics/messages/names.ts";
import type { AssignStatement, CallExpression, Expression } from "../../syntax/nodes.ts";
import { mroOf } from "../../types/queries.ts";
import { isAliasAnnotation, resemblesAlias } from "../aliases/assignment.ts";
import {
  type CallForm,
  callFormOf,
  checkSpecialReassignment,
  defineSpecialAssignment,
} from "../annotations/special-assignment.ts";
import type { SemanticContext } from "../context.ts";
import { resolveExpression } from "../dispatch.ts";
import { definitionOf } from "../facts.ts";
import { checkFormAsAttribute } from "../forms/base-call.ts";
import { sentinelTypeOf } from "../forms/sentinel.ts";
import { classNamedBy, lookupDotted, reportCyclicName } from "../lookup.ts";
import { namingOf } from "../naming.ts";
import { resolveDeclaration } from "../resolution.ts";
import { NameTable } from "../scopes/name-table.ts";
import { reportRedefinition } from "../scopes/redefinition.ts";
import { isOuterName } from "../scopes/scope.ts";
import { resolvePossibleType } from "../type-forms.ts";
import { declarationProblems } from "../type-variables/declaration.ts";
import { type DeclaredTypes, declaredTypesOf } from "./declared-types.ts";
import { resolveDefinitionValue } from "./definition-values.ts";
import { initializesFinalAttribute } from "./self-attributes.ts";
import { isIdentityAssignment } from "./shapes.ts";
import { resolveTarget } from "./targets.ts";
import { assignedModule, foldValue, isEnumMemberAssignment } from "./variables.ts";

export function resolveAssignment(context: SemanticContext, statement: AssignStatement): void {
  const { facts, scope } = context;
  const { targets, value } = statement;
  const [first] = targets;
  if (value && isIdentityAssignment(context, statement)) return resolveIdentity(context, statement, value);
  if (value && definesOuterForm(context, statement)) return resolveDefinitionValue(context, value);
  const declaration = scope.sites.get(first);
  const existing = declaration && scope.names.get(declaration.name)?.definition;
  const isDefining = declaration !== undefined && scope.names.definerOf(declaration.name) === declaration;
  if (value?.kind === "call" && existing && !isDefining && redeclaresForm(context, statement, value)) {
    const form = callFormOf(context, value);
    if (form === "NewType") checkSpecialReassignment(context, statement, existing);
    // The call is read for its own faults, though the name keeps its first meaning.
    mroOf(classNamedBy(resolveDeclaration(context.resolution, declaration)));
    resolveDefinitionValue(context, value);
    return reportRedefinition(
      context,
      declaration.name,
      existing,
      form?.toLowerCase() === "namedtuple" || form === "TypedDict" ? value : statement,
    );
  }
  if (value && existing?.kind === "variable" && !isDefining && sentinelTypeOf(context, existing, statement)) {
    facts.assignments.set(statement, { type: undefined, isFinal: false, isSpecialForm: true });
    context.reporter.error(FINAL_REDEFINES, statement);
    return resolveExpression(context, value);
  }
  if (value && facts.assignments.get(statement)?.isSpecialForm) {
    resolveDefinitionValue(context, value);
    return resolveTarget(context, first);
  }

  const mayDefineType = value && resemblesDefinition(context, statement, value);
  if (value) resolvePossibleType(mayDefineType ? { ...context, allowsUnboundVariables: true } : context, value);
  if (value && declaration?.isCyclic && scope.kind !== "class") reportCycle(context, value);

  if (existing && !isDefining) checkSpecialReassignment(context, statement, existing);
  if (!value && statement.annotation && isAliasAnnotation(context, statement.annotation))
    context.reporter.error(INVALID_ALIAS_TARGET, statement);
  checkFormAsAttribute(context, statement);
  const declared = declaredTypesOf(context, statement);
  for (const target of targets) {
    resolveTarget(context, target, declared);
    checkModuleReassignment(context, statement, target);
  }
  if (
    declared.whole &&
    first.kind === "name" &&
    isEnumMemberAssignment(context, statement, first.name) &&
    !first.name.startsWith("__")
  )
    context.reporter.error(ANNOTATED_MEMBER, first);
  const isFinal =
    declared.isFinal || targets.map((target) => isImplicitlyFinal(context, statement, target)).includes(true);
  if (!facts.assignments.has(statement))
    facts.assignments.set(statement, { type: declared.whole, isFinal, isSpecialForm: false });
  if (value) noteValue(context, first, value, declared);
}

/** What would define an alias or a type variable if it were well formed, and its name were free. */
function resemblesDefinition(
  context: SemanticContext,
  { targets, annotation }: AssignStatement,
  value: Expression,
): boolean {
  if (targets.length !== 1 || targets[0].kind !== "name") return false;
  if (annotation) return value.kind !== "call" && isAliasAnnotation(context, annotation);
  if (value.kind !== "call") return resemblesAlias(context, value);
  return value.args.at(0)?.value.kind === "string" && callFormOf(context, value) === "TypeVar";
}

/** Under `global` or `nonlocal` such a call still defines its type, which nothing can name. */
function definesOuterForm(context: SemanticContext, statement: AssignStatement): boolean {
  const {
    targets: [target],
    value,
  } = statement;
  if (target.kind !== "name" || value?.kind !== "call" || !isOuterName(context.scope, target.name, target))
    return false;
  return defineSpecialAssignment(context, statement, namingOf(context, target.name, statement)) !== undefined;
}

const CLASS_CALLS = new Set<CallForm | undefined>(["NamedTuple", "namedtuple", "TypedDict", "NewType", "Enum"]);

/** Whether the call makes a class, a ParamSpec or a TypeVarTuple, none of which is checked as an assignment. */
function redeclaresForm(context: SemanticContext, statement: AssignStatement, value: CallExpression): boolean {
  if (statement.targets.length !== 1) return false;
  const form = callFormOf(context, value);
  if (form === "ParamSpec" || form === "TypeVarTuple") return declarationProblems(statement, value, form).length === 0;
  return CLASS_CALLS.has(form);
}

function resolveIdentity(context: SemanticContext, statement: AssignStatement, value: Expression): void {
  const [target] = statement.targets;
  resolveExpression(context, target);
  resolveExpression(context, value);
  declaredTypesOf(context, statement);
  const isVariable = definitionOf(context.facts, target)?.kind === "variable";
  context.facts.assignments.set(statement, { type: undefined, isFinal: false, isSpecialForm: !isVariable });
}

/** For a ring through several modules, or through `|`. Of `a = b | c; b = a | c`, the first is reported, as it names something that still has no meaning. */
function reportCycle(context: SemanticContext, value: Expression): void {
  if (value.kind === "subscript") return reportCycle(context, value.object);
  if (value.kind === "binary") return [value.left, value.right].forEach((operand) => reportCycle(context, operand));
  if (value.kind === "name") {
    if (!isUnreachedCycle(context.scope.names, value.name)) return;
    reportCyclicName(context, value.name, value);
    context.facts.references.delete(value);
  } else if (value.kind === "attribute") {
    const module = lookupDotted(context, value.object, { silent: true });
    const members = module?.kind === "module" ? module.members : undefined;
    if (members instanceof NameTable && isUnreachedCycle(members, value.name)) {
      context.reporter.error(cannotResolve("attribute", value.name), value);
      context.facts.references.delete(value);
    }
  }
}

function isUnreachedCycle(names: NameTable, name: string): boolean {
  const definer = names.definerOf(name);
  return definer !== undefined && definer.isCyclic && !definer.isReached;
}

function isImplicitlyFinal(context: SemanticContext, statement: AssignStatement, target: Expression): boolean {
  if (target.kind === "attribute") return initializesFinalAttribute(context, target);
  if (target.kind === "name") return isEnumMemberAssignment(context, statement, target.name);
  return "items" in target && target.items.map((item) => isImplicitlyFinal(context, statement, item)).includes(true);
}

function checkModuleReassignment(context: SemanticContext, statement: AssignStatement, target: Expression): void {
  if ("items" in target) return target.items.forEach((item) => checkModuleReassignment(context, statement, item));
  const existing = definitionOf(context.facts, target);
  if (existing?.kind !== "module" || target.kind !== "name") return;
  const assigned = assignedModule(context, statement, target);
  if (assigned && assigned !== existing) context.reporter.error(severalModulesAssigned(target.name), statement);
}

function noteValue(context: SemanticContext, target: Expression, value: Expression, { isFinal }: DeclaredTypes): void {
  const variable = definitionOf(context.facts, target);
  if (variable?.kind !== "variable" || variable.moduleName !== context.module.fullName) return;
  variable.hasExplicitValue = true;
  if (isFinal && target.kind === "attribute") variable.finalValue = foldValue(context, value);
}
