/** Finds the type parameters of a class: those in brackets, those that `Generic[...]` lists, or those in its bases. */
import * as messages from "../../diagnostics/messages/generics.ts";
import type { ClassStatement, Expression } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import { changed, complete } from "../../types/factory.ts";
import type { TypeVariable } from "../../types/model.ts";
import type { ClassDefinition, TypeVariableDefinition } from "../../types/symbols.ts";
import { isTypeShaped } from "../annotations/annotation.ts";
import { type Reading, peekName, resolveName } from "../annotations/reading.ts";
import { findBinding, isBoundByOuterClass, nestedScope, type TypeVariableScope } from "../annotations/scope.ts";
import { specialName } from "../annotations/special-names.ts";
import { type NameSyntax, type TypeSyntax, unquoted, valueSyntax } from "../annotations/type-syntax.ts";
import { isUnpack, unpackedSyntax } from "../annotations/unpacks.ts";
import type { SemanticContext } from "../context.ts";
import { bindOutlines, completeBindings } from "./binding.ts";
import { checkDefaultsLater } from "./defaults.ts";
import { kindOf, outlineOf } from "./definition.ts";
import { findOccurrences, freeVariablesOfSignature } from "./occurrences.ts";
import { declaredParameters } from "./parameters.ts";

export interface ClassParameters {
  /** For the bases and the body. */
  readonly typeVariables: TypeVariableScope;
  /** Without `Generic` and `Protocol`. */
  readonly bases: Expression[];
  readonly isProtocol: boolean;
}

interface Listing {
  readonly form: "Generic" | "Protocol";
  readonly syntax: NameSyntax;
}

export function bindClassTypeParameters(
  outer: SemanticContext,
  definition: ClassDefinition,
  node: ClassStatement,
): ClassParameters {
  const scope = nestedScope(outer.typeVariables, "class", definition.fullName);
  const context = { ...outer, typeVariables: scope };
  const reading = { context };
  const bases: Expression[] = [];
  const written: TypeSyntax[] = [];
  const listings: Listing[] = [];
  for (const base of node.bases) {
    const syntax = valueSyntax(base);
    const form = syntax.kind === "name" ? specialName(peekName(reading, syntax)) : undefined;
    if (syntax.kind === "name" && (form === "Generic" || form === "Protocol") && isTypeShaped(reading, syntax)) {
      listings.push({ form, syntax });
    } else {
      bases.push(base);
      if (isTypeShaped(reading, syntax)) written.push(syntax);
    }
  }
  const chosen = chooseParameters(reading, node, listings, freeVariablesOfSignature(reading, written));
  const spellings = findOccurrences(reading, [...listings.map(({ syntax }) => syntax), ...written]).variables;
  const variables = bindOutlines(scope, withOneVariadic(context, node, chosen), spellings);
  definition.known.typeParameters = variables;
  completeBindings(scope, ({ name }) => context.reporter.error(messages.defaultOutOfScope(name), node));
  checkDefaultOrder(context, node, variables);
  checkDefaultsLater(
    context,
    chosen.filter((each) => each.isTypeParameter),
  );
  return { typeVariables: scope, bases, isProtocol: listings.some(({ form }) => form === "Protocol") };
}

function chooseParameters(
  reading: Reading,
  node: ClassStatement,
  listings: readonly Listing[],
  mentioned: readonly TypeVariableDefinition[],
): TypeVariableDefinition[] {
  const { reporter, typeVariables } = reading.context;
  const declared = declaredParameters(reading.context, node.typeParameters);
  const listed = [...declared];
  for (const [index, listing] of listings.filter(({ syntax }) => syntax.args.length > 0).entries()) {
    const redundancy = listing.form === "Generic" ? messages.REDUNDANT_GENERIC : messages.REDUNDANT_PROTOCOL_ARGUMENTS;
    if (declared.length > 0) reporter.error(redundancy, node);
    else if (index > 0) reporter.error(messages.SEVERAL_GENERIC_BASES, node);
    listed.push(...listedVariables(reading, listing).filter((each) => !declared.includes(each)));
  }
  const chosen = [...new Set([...listed, ...mentioned])];
  const unlisted = mentioned.filter((each) => !listed.includes(each));
  if (new Set(listed).size < listed.length) reporter.error(messages.DUPLICATE_CLASS_VARIABLES, node);
  if (listed.length > 0 && unlisted.length > 0) {
    const names = unlisted.map(({ name }) => name);
    reporter.error(declared.length > 0 ? messages.notDeclared(names) : messages.UNLISTED_CLASS_VARIABLES, node);
  }
  for (const variable of chosen) {
    if (!variable.isTypeParameter && isBoundByOuterClass(typeVariables, variable))
      reporter.error(messages.boundByOuterClass(variable.name), node);
  }
  return chosen;
}

function listedVariables(reading: Reading, { form, syntax }: Listing): TypeVariableDefinition[] {
  const { reporter, typeVariables } = reading.context;
  return syntax.args.flatMap((argument) => {
    const isUnpacked = isUnpack(reading, argument);
    const named = unquoted(isUnpacked ? unpackedSyntax(unquoted(argument)) : argument);
    const variable = named.kind === "name" ? resolveName(reading, named) : undefined;
    const isVariable = variable?.kind === "type-variable" && isUnpacked === (kindOf(variable) === "typevartuple");
    if (isVariable && !findBinding(typeVariables, variable) && !isBoundByOuterClass(typeVariables, variable))
      return variable;
    reporter.error(messages.freeVariableExpected(form), syntax.at);
    return [];
  });
}

function withOneVariadic(
  { reporter, typeVariables }: SemanticContext,
  node: ClassStatement,
  variables: readonly TypeVariableDefinition[],
): readonly TypeVariableDefinition[] {
  const extra = variables.filter((variable) => kindOf(variable) === "typevartuple").slice(1);
  if (extra.length > 0) reporter.error(messages.SEVERAL_CLASS_VARIADICS, node.bases.at(0) ?? node);
  const kept = variables.filter((variable) => !extra.includes(variable));
  const variadicAt = kept.findIndex((variable) => kindOf(variable) === "typevartuple");
  const isStranded = (variable: TypeVariableDefinition, index: number): boolean =>
    variadicAt >= 0 && index > variadicAt && kindOf(variable) === "typevar" && Boolean(outlineOf(variable).default);
  if (kept.some(isStranded)) {
    reporter.error(messages.DEFAULT_AFTER_VARIADIC, node);
    typeVariables.refused = kept.filter(isStranded);
  }
  return kept.filter((variable, index) => !isStranded(variable, index));
}

/** A parameter without a default that follows one with a default is given `Any`. */
export function checkDefaultOrder(
  { reporter }: SemanticContext,
  at: ClassStatement | Expression,
  variables: readonly TypeVariable[],
): void {
  let lastWithDefault: string | undefined;
  for (const variable of variables) {
    if (variable.default) {
      lastWithDefault = variable.name;
    } else if (lastWithDefault !== undefined) {
      reporter.error(messages.requiredAfterDefault(variable.name, lastWithDefault), at);
      complete(variable, changed(variable, { default: ANY_ERROR }));
    }
  }
}
