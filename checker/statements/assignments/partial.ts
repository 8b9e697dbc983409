/** Partial types: `x = None` and `x = []` wait for a later statement to say what else they hold. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import { isInUnannotatedFunction } from "../../inference/enclosing.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_UNANNOTATED, instanceOf, NONE, unionOf } from "../../types/construct.ts";
import { eraseType } from "../../types/erase.ts";
import { makeType } from "../../types/factory.ts";
import type { InstanceType, PartialType, Type } from "../../types/model.ts";
import { definedTypeOf, typeParametersOf } from "../../types/queries.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";
import type { PartialScope } from "./state.ts";
import { narrowVariable } from "./targets.ts";

const COLLECTIONS = new Set(["builtins.list", "builtins.dict", "builtins.set", "collections.OrderedDict"]);

export function withPartialScope<T>(context: StatementContext, kind: "module" | "class" | "function", run: () => T): T {
  const scopes = context.assignments.partialScopes;
  const isFunction = kind === "function";
  const scope: PartialScope = {
    pending: new Map(),
    asked: [],
    isFunction,
    isLocal: isFunction || Boolean(scopes.at(-1)?.isLocal),
  };
  scopes.push(scope);
  try {
    const result = run();
    context.reporter.replay(scope.asked);
    if (!context.isDeferred) for (const [variable, at] of scope.pending) giveUp(context, variable, at, scope);
    return result;
  } finally {
    scopes.pop();
  }
}

export function partialVariableCount(context: StatementContext): number {
  return context.assignments.partialScopes.reduce((count, scope) => count + scope.pending.size, 0);
}

function giveUp(context: StatementContext, variable: VariableDefinition, at: Span, scope: PartialScope): void {
  const { options } = context;
  const type = definedTypeOf(variable);
  if (type?.kind === "deleted") return askForAnnotation(context, variable, at);
  if (type?.kind !== "partial") return;
  const isExcused =
    (options.allowUntypedGlobals && !scope.isLocal) || (options.checkUntypedDefs && isInUnannotatedFunction(context));
  if (!type.class && !isExcused) {
    variable.knownType = NONE;
    return;
  }
  if (!isExcused) askForAnnotation(context, variable, at);
  variable.knownType = withUnknownParts(type);
  variable.hasInvalidPartialType = true;
}

/** The best that can be said of a type that was never completed. */
export function withUnknownParts(type: Type): Type {
  if (type.kind !== "partial") return type;
  return type.class
    ? instanceOf(
        type.class,
        typeParametersOf(type.class).map(() => ANY_UNANNOTATED),
      )
    : unionOf([ANY_UNANNOTATED, NONE]);
}

export function askForAnnotation(context: StatementContext, variable: VariableDefinition, at: Span): void {
  const { reported } = context.assignments;
  if (definedTypeOf(variable)?.kind === "partial") {
    if (reported.has(variable)) return;
    reported.add(variable);
  }
  context.reporter.error(messages.needsAnnotation(variable.name, annotationHint(definedTypeOf(variable))), at);
}

function annotationHint(type: Type | undefined): string | undefined {
  if (type?.kind !== "partial") return undefined;
  if (!type.class) return "<type> | None";
  return type.class.moduleName === "builtins"
    ? `${type.class.name}[${typeParametersOf(type.class)
        .map(() => "<type>")
        .join(", ")}]`
    : undefined;
}

function isUnknown(type: Type): boolean {
  const { kind } = unalias(type);
  return kind === "never" || kind === "none";
}

/** The `list` of `defaultdict(list)`: a class whose own arguments are yet to be found. */
function unfinishedValue(type: Type): InstanceType | undefined {
  const proper = unalias(type);
  if (proper.kind !== "instance" || proper.args.length > 1) return undefined;
  return proper.args.every((argument) => isUnknown(argument) || argument.kind === "typevar")
    ? (eraseType(proper) as InstanceType)
    : undefined;
}

function partialTypeFor(variable: VariableDefinition, value: Type): PartialType | undefined {
  const type = unalias(value);
  if (type.kind === "none") return makeType({ kind: "partial", class: undefined, variable, valueType: undefined });
  if (type.kind !== "instance") return undefined;
  if (COLLECTIONS.has(type.class.fullName) && type.args.every(isUnknown))
    return makeType({ kind: "partial", class: type.class, variable, valueType: undefined });
  const valueType =
    type.class.fullName === "collections.defaultdict" && isUnknown(type.args[0])
      ? unfinishedValue(type.args[1])
      : undefined;
  return valueType && makeType({ kind: "partial", class: type.class, variable, valueType });
}

/** Makes the variable's type partial, if this value is one that later statements can complete. */
export function startPartialType(
  context: StatementContext,
  variable: VariableDefinition,
  value: Type,
  at: Span,
): boolean {
  const partial = partialTypeFor(variable, value);
  if (!partial) return false;
  if (context.isDeferred) return true;
  if (!definedTypeOf(variable)) context.assignments.birthplaces.set(variable, context.knowledge.checkpoint);
  variable.knownType = partial;
  variable.isReady = true;
  (scopeOf(context, variable) ?? context.assignments.partialScopes.at(-1))?.pending.set(variable, at);
  return true;
}

function scopeOf(context: StatementContext, variable: VariableDefinition): PartialScope | undefined {
  return context.assignments.partialScopes.findLast((scope) => scope.pending.has(variable));
}

/** Whether the code in hand may complete the variable. An empty collection must be completed in its own scope. */
export function canComplete(context: StatementContext, variable: VariableDefinition): boolean {
  const scope = scopeOf(context, variable);
  const { owner } = variable;
  const type = definedTypeOf(variable);
  if (!scope || type?.kind !== "partial") return false;
  const isConfined = type.class !== undefined && (context.options.localPartialTypes || owner !== undefined);
  const current = context.assignments.partialScopes.at(-1);
  return !isConfined || Boolean(scope.isLocal ? current?.isLocal : !current?.isFunction);
}

export function resolvePartialType(context: StatementContext, variable: VariableDefinition, type: Type): void {
  variable.knownType = type;
  scopeOf(context, variable)?.pending.delete(variable);
  if (context.options.allowRedefinition && !variable.owner) narrowVariable(context, variable, type, variable.span);
}

export function usePartialType(
  context: StatementContext,
  variable: VariableDefinition,
  use: "read" | "write",
  at: Span,
): Type {
  const type = definedTypeOf(variable) ?? ANY_UNANNOTATED;
  if (type.kind !== "partial") return type;
  const scope = scopeOf(context, variable);
  const isInScope = canComplete(context, variable);
  if (!type.class && isInScope) return use === "write" ? type : NONE;
  if (scope && !context.isDeferred) {
    if (!isInScope) context.statements.deferOrReport(variable.name, at);
    else if (scope.isLocal || !context.options.allowUntypedGlobals) {
      const ask = (): void => askForAnnotation(context, variable, scope.pending.get(variable) ?? at);
      scope.asked.push(...context.reporter.capture(ask).reports);
      // The scope prints that once, yet every read fails the overload or operator that is being tried.
      context.reporter.errorWhenKept(at, () => undefined);
    }
  }
  return withUnknownParts(type);
}
