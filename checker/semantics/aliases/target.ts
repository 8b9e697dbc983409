/** Reads what an alias stands for, when that is first needed. */
import { requireModestSize } from "../../diagnostics/limits.ts";
import {
  boundByOuterClass,
  DEFAULT_AFTER_VARIADIC,
  INVALID_ALIAS_TARGET,
} from "../../diagnostics/messages/generics.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import type { Type } from "../../types/model.ts";
import { isBareClassAlias, targetOf, typeParametersOf } from "../../types/queries.ts";
import { verbatim } from "../../types/substitute.ts";
import type { AliasDefinition, TypeVariableDefinition } from "../../types/symbols.ts";
import { hasExplicitAny, hasUnimportedAny, mapChildren } from "../../types/traverse.ts";
import { variadicParameterIndex } from "../../types/variadic.ts";
import { type AliasReading, type Reading, peekName } from "../annotations/reading.ts";
import { isBoundByOuterClass, nestedScope } from "../annotations/scope.ts";
import { ALIAS_TARGET_SLOT } from "../annotations/slots.ts";
import { specialName } from "../annotations/special-names.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import { checkForAny } from "../annotations/validation.ts";
import { bindingScope, type SemanticContext, silenced } from "../context.ts";
import { readType } from "../dispatch.ts";
import { reportCyclicName } from "../lookup.ts";
import { mentionsStuck } from "../scopes/waiting.ts";
import { defer } from "../steps.ts";
import { bindOutlines, completeBindings } from "../type-variables/binding.ts";
import { checkDefaultOrder } from "../type-variables/class-parameters.ts";
import { freeVariablesOfSignature } from "../type-variables/occurrences.ts";
import { createAlias, finishAlias, startAlias, type TrackedAlias } from "./progress.ts";
import { soundTarget } from "./recursion.ts";

export interface AliasSource {
  readonly statement: Span;
  readonly value: Expression;
  readonly syntax: TypeSyntax;
  /** Absent if its type parameters are just those that it mentions. */
  readonly declared?: {
    readonly by: NonNullable<AliasReading["declaredBy"]>;
    readonly parameters: () => readonly TypeVariableDefinition[];
  };
}

export function defineAlias(context: SemanticContext, naming: Naming, source: AliasSource): AliasDefinition {
  const alias = createAlias({ ...naming, span: source.statement });
  alias.isTypeStatement = source.declared !== undefined;
  defer(context, alias.pending, ["parameters", "target"], () => fillAlias(context, alias, source));
  context.later(() => targetOf(alias));
  return alias;
}

function fillAlias(
  outer: SemanticContext,
  alias: TrackedAlias,
  { statement, value, syntax, declared }: AliasSource,
): void {
  const scope = nestedScope(outer.typeVariables, "alias", alias.fullName);
  const context = { ...outer, typeVariables: scope };
  const reading: Reading = {
    context,
    within: "type alias",
    alias: { definition: alias, declaredBy: declared?.by },
  };

  startAlias(alias, () => readType({ ...reading, context: silenced(context) }, syntax, ALIAS_TARGET_SLOT));
  const mentioned = freeVariablesOfSignature(reading, [syntax]);
  alias.known.typeParameters = bindOutlines(scope, declared?.parameters() ?? mentioned);
  completeBindings(scope);
  for (const variable of declared ? [] : mentioned)
    if (isBoundByOuterClass(outer.typeVariables, variable))
      context.reporter.error(boundByOuterClass(variable.name), value);
  checkDefaultOrder(context, value, typeParametersOf(alias));
  const variadicAt = declared ? variadicParameterIndex(typeParametersOf(alias)) : -1;
  if (
    variadicAt >= 0 &&
    typeParametersOf(alias).some((each, index) => index > variadicAt && each.kind === "typevar" && each.default)
  )
    context.reporter.error(DEFAULT_AFTER_VARIADIC, value);

  const read = readType(reading, syntax, ALIAS_TARGET_SLOT);
  requireModestSize(read, statement);
  const isFirst = (): boolean => bindingScope(outer).names.get(alias.name)?.definition === alias;
  if (context.resolution.hasRing && isFirst() && mentionsStuck(outer, syntax))
    reportCyclicName(context, alias.name, statement);
  alias.origin = { reporter: context.reporter, value, syntax };
  const target = verbatim(soundTarget(alias, alias.origin, read));
  alias.known.isBareClass = !declared && target.kind === "instance" && namesClass(reading, syntax);
  checkForAny(context, target, "Type alias target", statement);
  // A second TypeVarTuple has been reported where it was unpacked, and takes no arguments.
  const variadic = typeParametersOf(alias).find(({ kind }) => kind === "typevartuple");
  alias.known.typeParameters = typeParametersOf(alias).filter(
    (each) => each.kind !== "typevartuple" || each === variadic,
  );
  finishAlias(context, alias, hasExplicitAny(target) || hasUnimportedAny(target) ? withExcusedAny(target) : target);
}

function namesClass(reading: Reading, syntax: TypeSyntax): boolean {
  if (syntax.kind === "quoted") return namesClass(reading, syntax.content);
  const named = syntax.kind === "name" && !syntax.isSubscripted ? peekName(reading, syntax) : undefined;
  if (named?.kind === "alias") return isBareClassAlias(named);
  return named?.kind === "class" && named.fullName !== "builtins.tuple" && specialName(named) !== "Tuple";
}

/** An `Any` is reported where the alias is defined, and not again wherever it is used. */
function withExcusedAny(type: Type): Type {
  if (type.kind !== "any") return mapChildren(type, withExcusedAny);
  return type.origin === "explicit" || type.origin === "unimported" ? ANY_SPECIAL : type;
}

/** It comes after all that is said of the value as an expression, of which an undefined name is the last. */
export function reportInvalidTarget({ later, reporter }: SemanticContext, at: Span): undefined {
  later(() => later(() => reporter.error(INVALID_ALIAS_TARGET, at)));
}
