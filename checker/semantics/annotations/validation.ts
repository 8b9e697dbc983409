/** Checks type arguments against the bounds and constraints of their parameters, once every class is known. */
import { formatType } from "../../diagnostics/format.ts";
import { becomesAny, EXPLICIT_ANY, paramSpecMisplaced } from "../../diagnostics/messages/annotations.ts";
import * as messages from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSameType, isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { isObject } from "../../types/classes.ts";
import type { Type, TypeVariable, TypeVarType } from "../../types/model.ts";
import { targetOf, traitsOf, typeParametersOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { childrenOf, hasExplicitAny, hasUnimportedAny } from "../../types/traverse.ts";
import { groupArguments, variadicParameterIndex } from "../../types/variadic.ts";
import type { SemanticContext } from "../context.ts";
import { startOf } from "../scopes/positions.ts";
import type { Generic } from "./arguments.ts";
import type { NameSyntax } from "./type-syntax.ts";

export function checkArgumentsLater(
  context: SemanticContext,
  generic: Generic,
  given: readonly Type[],
  syntax: NameSyntax,
): void {
  if (context.resolution.onDemand) return;
  context.later((relations) => {
    const parameters = typeParametersOf(generic);
    const variadicAt = variadicParameterIndex(parameters);
    const isComplete = variadicAt >= 0 && given.length >= parameters.length - 1;
    (isComplete ? groupArguments(parameters, given) : given).forEach((argument, index) => {
      const parameter = parameters[index];
      const written =
        variadicAt >= 0 && index > variadicAt ? syntax.args.at(index - parameters.length) : syntax.args[index];
      // `None` and `...` are not marked, and nor is a whole run of arguments.
      const isMarked = index !== variadicAt && written && written.kind !== "none" && written.kind !== "ellipsis";
      const problem =
        argumentProblem(relations, generic.name, parameter, argument) ??
        (generic.kind === "alias" ? problemInside(relations, targetOf(generic), parameter, argument) : undefined);
      if (problem) context.moduleReporter.error(problem, startOf((isMarked ? written : syntax).at));
    });
  });
}

/** What the classes in an alias's target say of the argument that the alias passes on to them. */
function problemInside(
  relations: RelationContext,
  type: Type,
  variable: TypeVariable,
  given: Type,
): Message | undefined {
  if (type.kind === "instance" && variadicParameterIndex(typeParametersOf(type.class)) < 0) {
    const parameter = typeParametersOf(type.class)[
      type.args.findIndex((each) => each.kind === "typevar" && each.id === variable.id)
    ];
    const problem = parameter && argumentProblem(relations, type.class.name, parameter, given);
    if (problem) return problem;
  }
  return childrenOf(type)
    .map((child) => problemInside(relations, child, variable, given))
    .find(Boolean);
}

function argumentProblem(
  relations: RelationContext,
  name: string,
  parameter: TypeVariable,
  given: Type,
): Message | undefined {
  const argument = unalias(given);
  if (argument.kind === "any" || argument.kind === "unresolved") return undefined;
  const isParameters = argument.kind === "parameters" || argument.kind === "paramspec";
  if (parameter.kind === "paramspec") return isParameters ? undefined : messages.notParameterList(formatType(given));
  if (parameter.kind === "typevartuple") {
    const list = argument.kind === "tuple" ? argument.items.find((item) => item.kind === "parameters") : undefined;
    return list && messages.onlyForParamSpec(formatType(list), "TypeVarTuple");
  }
  if (argument.kind === "paramspec") return paramSpecMisplaced(argument.name);
  if (argument.kind === "parameters") {
    return messages.onlyForParamSpec(formatType(argument), "regular type variable");
  }
  // An alias's own variable is held to the bound when the alias is given its arguments.
  if (argument.kind === "typevar" && argument.id.owner === "alias") return undefined;
  if (parameter.values.length > 0) return valueProblem(relations, name, parameter, given);
  if (isObject(parameter.bound) || isSubtype(relations, given, parameter.bound)) return undefined;
  return messages.argumentOutsideBound(formatType(given), name, formatType(parameter.bound));
}

function valueProblem(
  relations: RelationContext,
  name: string,
  parameter: TypeVarType,
  given: Type,
): Message | undefined {
  const argument = unalias(given);
  const choices = argument.kind === "typevar" ? argument.values : [given];
  if (argument.kind === "typevar" && choices.length === 0) return messages.variableOutsideValues(argument.name, name);
  const isAllowed = (choice: Type): boolean =>
    choice.kind === "any" || parameter.values.some((value) => isSameType(relations, choice, value));
  if (choices.every(isAllowed)) return undefined;
  if (choices.length > 1 || unalias(choices[0]).kind !== "instance") return messages.invalidArgumentValue(name);
  return messages.argumentOutsideValues(parameter.name, name, formatType(choices[0]));
}

/** What `--disallow-any-explicit` and `--disallow-any-unimported` say of a type in a definition. */
export function checkForAny(context: SemanticContext, type: Type, subject: string, at: Span): void {
  const { options, moduleReporter: reporter } = context;
  if (options.disallowAnyExplicit && hasExplicitAny(type)) reporter.error(EXPLICIT_ANY, at);
  if (!options.disallowAnyUnimported) return;
  context.later(() => {
    if (hasUnimportedAny(type)) reporter.error(becomesAny(subject, formatType(type)), at);
  });
}

/** A class may name itself, and one imported by name has been reported at the import. */
export function checkDeprecationLater(context: SemanticContext, definition: ClassDefinition, at: Span): void {
  const { options, module, reporter, enclosingClass } = context;
  if (!options.enabledErrorCodes.has("deprecated") || definition === enclosingClass) return;
  context.later(() => {
    const { fullName, name, moduleName } = definition;
    const deprecation = traitsOf(definition).deprecation;
    if (!deprecation) return;
    const isExcluded = options.deprecatedCallsExclude.some((prefix) => `${fullName}.`.startsWith(`${prefix}.`));
    const isImported = moduleName !== module.fullName && module.members.get(name)?.definition === definition;
    if (isExcluded || isImported) return;
    reporter[options.reportDeprecatedAsNote ? "note" : "error"]({ text: deprecation, code: "deprecated" }, at);
  });
}
