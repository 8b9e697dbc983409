/** The aliases that list their type parameters: `type Name[T] = ...` and `TypeAliasType("Name", ...)`. */
import * as messages from "../../diagnostics/messages/generics.ts";
import type { AssignStatement, CallExpression, TypeAliasStatement } from "../../syntax/nodes.ts";
import type { Naming } from "../../types/define.ts";
import type { AliasDefinition, TypeVariableDefinition } from "../../types/symbols.ts";
import { typeShapedSyntax } from "../annotations/annotation.ts";
import { resolveMetadata } from "../annotations/metadata.ts";
import { resolveName } from "../annotations/reading.ts";
import { findBinding } from "../annotations/scope.ts";
import { specialNameOf } from "../annotations/special-names.ts";
import { unquoted, valueSyntax } from "../annotations/type-syntax.ts";
import type { SemanticContext } from "../context.ts";
import { lookupDotted } from "../lookup.ts";
import { startOf } from "../scopes/positions.ts";
import { checkDefaultsLater } from "../type-variables/defaults.ts";
import { kindOf } from "../type-variables/definition.ts";
import { declaredParameters } from "../type-variables/parameters.ts";
import { createAlias } from "./progress.ts";
import { type AliasSource, defineAlias, reportInvalidTarget } from "./target.ts";

export function defineTypeStatement(
  context: SemanticContext,
  statement: TypeAliasStatement,
  naming: Naming,
): AliasDefinition {
  const parameters = declaredParameters(context, statement.typeParameters);
  checkDefaultsLater(context, parameters);
  context.later(() => resolveMetadata(context, statement.value));
  const declared = { by: "type statement", parameters: () => parameters } as const;
  const alias = defineDeclaredAlias(context, naming, { statement, value: statement.value, declared });
  if (!alias && statement.value.kind === "subscript") lookupDotted(context, statement.value.object);
  return alias ?? { ...createAlias(naming), isTypeStatement: true };
}

function defineDeclaredAlias(
  context: SemanticContext,
  naming: Naming,
  source: Omit<AliasSource, "syntax">,
): AliasDefinition | undefined {
  const syntax = typeShapedSyntax({ context }, source.value);
  if (syntax) return defineAlias(context, naming, { ...source, syntax });
  return reportInvalidTarget(context, source.value);
}

/** Nothing if the call is malformed, so that it is checked as any other call. */
export function defineAliasCall(
  context: SemanticContext,
  statement: AssignStatement,
  call: CallExpression,
  naming: Naming,
): AliasDefinition | undefined {
  const positionals = call.args.filter(({ kind }) => kind === "positional");
  const value = positionals.at(1)?.value ?? call.args.find((argument) => argument.name === "value")?.value;

  if (!isNamedRightly(context, call, naming.name)) return undefined;
  if (!value || positionals.length > 2) return undefined;
  const declared = { by: "type_params", parameters: () => listedParameters(context, call) } as const;
  const definition = defineDeclaredAlias(context, naming, { statement, value, declared });
  if (definition) context.facts.specialForms.set(call, { kind: "alias", definition });
  return definition;
}

/** For a name that is taken: the call is checked as if it were free, but for its value. */
export function checkRepeatedAliasCall(context: SemanticContext, call: CallExpression, variable: string): void {
  if (isNamedRightly(context, call, variable)) listedParameters(context, call);
}

function isNamedRightly({ reporter }: SemanticContext, call: CallExpression, variable: string): boolean {
  const name = call.args.at(0)?.value;
  if (name?.kind !== "string") reporter.error(messages.declarationNameNotLiteral("TypeAliasType"), call);
  else if (name.value !== variable)
    reporter.error(messages.declarationNameDiffers("TypeAliasType", name.value, variable), call);
  return name?.kind === "string" && name.value === variable;
}

function listedParameters(context: SemanticContext, call: CallExpression): TypeVariableDefinition[] {
  const { reporter } = context;
  const listed = call.args.find(({ name }) => name === "type_params")?.value;
  const parameters: TypeVariableDefinition[] = [];
  if (listed && listed.kind !== "tuple") reporter.error(messages.TYPE_PARAMS_NOT_TUPLE, listed);
  for (const item of listed?.kind === "tuple" ? listed.items : []) {
    const syntax = unquoted(valueSyntax(item));
    const variable = syntax.kind === "name" && !syntax.isSubscripted ? resolveName({ context }, syntax) : undefined;
    const at = startOf(item);
    if (variable?.kind !== "type-variable") {
      const isUnpacked = item.kind === "subscript" && specialNameOf(context, item.object) === "Unpack";
      if (item.kind === "starred") reporter.error(messages.STARRED_TYPE_PARAM, item, { isBlocker: true });
      // It follows the report that a quoted name is undefined.
      else
        context.later(() =>
          reporter.error(isUnpacked ? messages.TYPE_PARAM_UNPACKED : messages.TYPE_PARAM_NOT_VARIABLE, at),
        );
    } else if (parameters.includes(variable)) {
      reporter.error(messages.duplicateInTypeParams(variable.name), at);
    } else if (kindOf(variable) === "typevartuple" && parameters.some((other) => kindOf(other) === "typevartuple")) {
      reporter.error(messages.SEVERAL_ALIAS_VARIADICS, at);
    } else if (!findBinding(context.typeVariables, variable)) {
      parameters.push(variable);
    }
  }
  return parameters;
}
