/** Finds what a name, or a dotted name, stands for at a place in the code. */
import { cannotResolve, RECURSION_IN_FUNCTION } from "../diagnostics/messages/names.ts";
import type { Expression, NameExpression, Span } from "../syntax/nodes.ts";
import { unalias } from "../types/aliases.ts";
import { findMember } from "../types/classes.ts";
import { defineVariable } from "../types/define.ts";
import { definedTypeOf, isBareClassAlias, targetOf } from "../types/queries.ts";
import type { ClassDefinition, Definition } from "../types/symbols.ts";
import { isInFunctionScope, type SemanticContext } from "./context.ts";
import { implicitClassName } from "./implicit-names.ts";
import { moduleMember } from "./imports/module-members.ts";
import type { Declaration } from "./resolution.ts";
import { NameTable } from "./scopes/name-table.ts";
import { compareStarts, startOf, startsAfterEnd, startsWithin } from "./scopes/positions.ts";
import { outerKindOf, type Scope } from "./scopes/scope.ts";
import { reportUndefinedName } from "./undefined-names.ts";

export interface LookupOptions {
  readonly silent?: boolean;
  /** Where to report, if not at the expression. */
  readonly at?: Span;
}

export interface FoundName {
  /** Absent when the name is declared, but is still being resolved or waits for a ring of definitions. */
  readonly definition: Definition | undefined;
  /** Absent for a builtin. */
  readonly scope: Scope | undefined;
}

/**
 * A binding that lies before the place wins, in the innermost scope that has one. Failing that, a later binding will
 * do, which is what lets annotations refer forwards.
 */
export function findName(context: SemanticContext, name: string, at: Span): FoundName | undefined {
  let ahead: Scope[] | undefined;
  let isInsideFunction = false;
  let seesClassBody = true;
  let isGlobal = false;
  let classDepth = 0;
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const { kind } = scope;
    // A class nested directly in another does not see the outer one's type parameters.
    if (kind !== "type-parameters") classDepth = kind === "class" || kind === "class-header" ? classDepth + 1 : 0;
    const declaredAs = seesClassBody ? outerKindOf(scope, name, at) : undefined;
    isGlobal ||= declaredAs === "global";
    const isOwnBody = kind === "class" || kind === "function";
    const isPassedOver = isGlobal || (isOwnBody && declaredAs === "nonlocal");
    const isSearched = kind === "module" || (!isPassedOver && (kind === "class" ? seesClassBody : classDepth < 2));
    if (
      isSearched &&
      scope.names.binds(name) &&
      !(context.hidesLocalsFrom && isHiddenLocal(scope, name, context.hidesLocalsFrom))
    ) {
      const isSettled = kind === "module" && (isInsideFunction || context.module.isStandardLibrary);
      const found = isSettled || isBoundBefore(scope, name, at) ? foundIn(scope, name) : undefined;
      if (found && ahead) noteEarlyRead(context, ahead, at);
      if (found) return isSettled ? found : (ifStillWaiting(context, found, name, at) ?? found);

      (ahead ??= []).push(scope);
    }
    const implicit = kind === "class" && isSearched ? implicitClassName(context, name) : undefined;
    if (implicit) return { definition: implicit, scope };
    isInsideFunction ||= kind === "function";
    seesClassBody &&= kind === "type-parameters" || kind === "class-header";
  }
  const builtin = findBuiltin(context, name);
  const reading = context.resolution.firstReading;
  if (builtin && ahead) noteEarlyRead(context, ahead, at);
  if (!builtin && reading && context.enclosingFunction) reading.isIncomplete = true;
  const later = builtin || !ahead ? undefined : bestAhead(context, ahead, name, at);
  return builtin ?? (later && (unresolvedIn(context, later, name) ?? foundIn(later, name)));
}

function noteEarlyRead({ resolution }: SemanticContext, ahead: readonly Scope[], at: Span): void {
  const scope = ahead.find(({ kind }) => kind === "function");
  if (scope && "kind" in at && at.kind === "name") resolution.firstReading?.earlyReads.set(at as NameExpression, scope);
}

/** A class takes effect only after its bases and fields. And a local type may be read when the walk has long passed. */
function ifStillWaiting(
  context: SemanticContext,
  { definition, scope }: FoundName,
  name: string,
  at: Span,
): FoundName | undefined {
  if (!scope || (definition?.kind !== "class" && definition?.kind !== "alias")) return undefined;
  const isOwn = definition.kind === "class" && context.headerOf !== undefined && definition.node === context.headerOf;
  const isAhead = scope.kind === "function" && compareStarts(at, definition.span) < 0;
  return isOwn || isAhead ? unresolvedIn(context, scope, name) : undefined;
}

function unresolvedIn(context: SemanticContext, scope: Scope, name: string): FoundName | undefined {
  // The signature of an outermost function is read again when the top level is finished.
  if (scope.kind !== "function" && context.headerOf?.kind === "function") return undefined;
  const first = scope.names.ownDeclarations(name).at(0);
  return first && context.resolution.isStuck?.(context, scope, first) ? { definition: undefined, scope } : undefined;
}

/** The declaration of a name that cannot be resolved at this place, though it is declared. */
export function awaitedDeclaration(context: SemanticContext, reference: Expression): Declaration | undefined {
  if (reference.kind !== "name") return undefined;
  const found = findName(context, reference.name, reference);
  const first = found?.definition ? undefined : found?.scope?.names.ownDeclarations(reference.name).at(0);
  return first?.isStuck ? first : undefined;
}

function isHiddenLocal({ kind, names }: Scope, name: string, from: Span): boolean {
  const first = names.ownDeclarations(name).at(0);
  return kind !== "module" && first !== undefined && compareStarts(first.span, from) >= 0;
}

function foundIn(scope: Scope, name: string): FoundName | undefined {
  const definition = scope.names.get(name)?.definition;
  const isPending = !definition && scope.names.declarationsOf(name).some((each) => each.state === "resolving");
  return definition || isPending ? { definition, scope } : undefined;
}

function isBoundBefore(scope: Scope, name: string, at: Span): boolean {
  if (scope.kind === "function" && scope.names.isPreset(name)) return true;
  const first = scope.names.declarationsOf(name).at(0);
  if (first) return isInForce(scope, first, at);
  const entry = scope.names.get(name);
  return scope.kind !== "class" || Boolean(entry && !entry.isImplicit && entry.definition.span.line < at.line);
}

export function isInForce(scope: Scope, declaration: Declaration, at: Span): boolean {
  if (declaration.value && startsWithin(at, declaration.value)) return false;
  if (scope.kind === "class" && declaration.kind !== "class") {
    // A class variable can be read only from the next line on.
    const isTooSoon = declaration.kind === "variable" && at.line === declaration.span.line && !scope.sites.has(at);
    return !isTooSoon && startsAfterEnd(at, declaration.span);
  }
  return compareStarts(at, declaration.span) >= 0 || (declaration.isReached && scope.kind === "function");
}

/** An alias in a class may mention itself, but `C: TypeAlias = C` means another `C` if there is one. */
function bestAhead({ readOnce }: SemanticContext, scopes: readonly Scope[], name: string, at: Span): Scope | undefined {
  const isUnread = ({ names }: Scope): boolean =>
    readOnce !== undefined && names.ownDeclarations(name).some(({ span }) => startsWithin(span, readOnce));
  const visible = scopes.filter(
    (scope) => !isUnread(scope) && (scope.kind !== "class" || isVisibleAheadInClass(scope, name)),
  );
  const first = visible.at(0)?.kind === "class" ? visible[0].names.declarationsOf(name).at(0) : undefined;
  const isOwnValue = first?.kind === "variable" && first.value !== undefined && startsWithin(at, first.value);
  return (isOwnValue ? visible.at(1) : undefined) ?? visible.at(0);
}

/** Whether, outside any function, the name is used before the statement that binds it. */
export function isBoundLater(context: SemanticContext, expression: Expression): boolean {
  const name = context.enclosingFunction ? undefined : nameParts(expression)?.[0];
  const scope = name === undefined ? undefined : findName(context, name, expression)?.scope;
  return (
    name !== undefined &&
    scope?.kind === "module" &&
    !context.resolution.onDemand &&
    !isBoundBefore(scope, name, expression)
  );
}

/** In a class body only classes, aliases and modules can be named before they are bound. */
function isVisibleAheadInClass(scope: Scope, name: string): boolean {
  const first = scope.names.declarationsOf(name).at(0);
  if (!first || first.kind === "function") return false;
  if (first.kind === "class") return true;
  if (first.state === "resolving" && !first.definition) return false;
  const kind = scope.names.get(name)?.definition.kind;
  if (first.kind === "import") return kind !== "variable";
  return kind === "class" || kind === "alias";
}

export function findBuiltin(context: Pick<SemanticContext, "library">, name: string): FoundName | undefined {
  if (name.length > 1 && name.startsWith("_") && !name.startsWith("__")) return undefined;
  const builtins = context.library.findModule("builtins");
  const entry = builtins?.members.get(name);
  if (entry && !entry.isHidden) return { definition: entry.definition, scope: undefined };
  return name === "__builtins__" && builtins ? { definition: builtins, scope: undefined } : undefined;
}

export function lookupName(
  context: SemanticContext,
  name: string,
  at: Span,
  options?: LookupOptions,
): Definition | undefined {
  const found = findName(context, name, at);
  if (found?.definition || options?.silent) return found?.definition;
  if (found) reportCyclicName(context, name, at);
  else reportUndefinedName(context, name, at);
  return undefined;
}

/** Looks through modules and classes. Whatever follows something of type `Any` is that same thing. */
export function lookupDotted(
  context: SemanticContext,
  expression: Expression,
  options?: LookupOptions,
): Definition | undefined {
  const at = options?.at ?? expression;
  const found =
    expression.kind === "name"
      ? lookupName(context, expression.name, at, options)
      : lookupParts(context, expression, at, options);
  const { mentions } = context.facts;
  if (mentions && found && (expression.kind === "name" || expression.kind === "attribute")) {
    mentions.set(expression, found);
    if (expression.kind === "attribute") lookupDotted(context, expression.object, { at, silent: true });
  }
  return found;
}

function lookupParts(
  context: SemanticContext,
  expression: Expression,
  at: Span,
  options?: LookupOptions,
): Definition | undefined {
  const parts = nameParts(expression);
  if (!parts) return undefined;
  let current = lookupName(context, parts[0], at, options);
  for (let index = 1; current && index < parts.length; index++) {
    current = staticMember(context, current, parts[index]);
    if (!current && !options?.silent) reportUndefinedName(context, parts.join("."), at);
  }
  return current;
}

function staticMember(context: SemanticContext, container: Definition, name: string): Definition | undefined {
  if (container.kind === "module") return moduleMember(context, container, name);
  if (container.kind === "variable") {
    const type = container.isInferred ? undefined : unalias(definedTypeOf(container));
    const held = type?.kind === "type" ? type.item : type;
    return held?.kind === "any" ? container : undefined;
  }
  const owner = classNamedBy(container);
  if (!owner) return undefined;
  // The class's own members come first so that its bases can name them.
  return (owner.members.get(name) ?? findMember(owner, name)?.entry)?.definition;
}

/** The class itself, or the one that a bare alias such as `Base = Widget` is another name for. */
export function classNamedBy(definition: Definition | undefined): ClassDefinition | undefined {
  if (definition?.kind === "class") return definition;
  if (definition?.kind !== "alias" || !isBareClassAlias(definition)) return undefined;
  const target = targetOf(definition);
  return target.kind === "instance" ? target.class : undefined;
}

/** The full name of what an expression names, seen through bare aliases. It reports nothing. */
export function fullNameOf(context: SemanticContext, expression: Expression): string | undefined {
  const definition = lookupDotted(context, expression, { silent: true });
  return (classNamedBy(definition) ?? definition)?.fullName;
}

/** Takes `typing_extensions.final` for `typing.final`; any other full name stays as it is. */
export function canonicalName(fullName: string | undefined): string | undefined {
  return fullName?.replace(/^typing(?:_extensions)?\./, "typing.");
}

function nameParts(expression: Expression): string[] | undefined {
  const parts: string[] = [];
  let current = expression;
  for (; current.kind === "attribute"; current = current.object) parts.unshift(current.name);
  return current.kind === "name" ? [current.name, ...parts] : undefined;
}

export function dottedName(expression: Expression): string | undefined {
  return nameParts(expression)?.join(".");
}

/** As `dottedName`, but `None`, `True` and `False` count as names. */
export function writtenName(expression: Expression): string | undefined {
  if (expression.kind === "bool") return expression.value ? "True" : "False";
  return expression.kind === "none" ? "None" : dottedName(expression);
}

export function reportCyclicName(context: SemanticContext, name: string, at: Span): void {
  context.reporter.error(cannotResolve("name", name), at);
  if (isInFunctionScope(context)) context.reporter.note(RECURSION_IN_FUNCTION, startOf(at));
}

/** After `name = name` and nothing else, the name has no value, but passes for a variable in a function and its signature. */
export function selfAssigned(context: SemanticContext, name: string): Definition | undefined {
  const { members, fullName } = context.module;
  const declaration = members instanceof NameTable ? members.ownDeclarations(name).at(0) : undefined;
  if (declaration?.kind !== "variable" || declaration.state !== "resolved" || declaration.definition) return undefined;
  return defineVariable({ name, fullName: `${fullName}.${name}`, moduleName: fullName, span: declaration.span });
}
