/** Types used as values: an alias, and a class with type arguments such as `list[int]`. */
import * as messages from "../../diagnostics/messages/expressions.ts";

import { definitionOf } from "../../semantics/facts.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { applyAlias, unalias } from "../../types/aliases.ts";
import {
  ANY_ERROR,
  ANY_OMITTED,
  ANY_SPECIAL,
  anyFrom,
  classObjectOf,
  NONE,
  positional,
  tupleOf,
  unionOf,
} from "../../types/construct.ts";
import { anyArgumentFor } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, InstanceType, Type, TypeVariable } from "../../types/model.ts";
import { isBareClassAlias, targetOf, typeParametersOf } from "../../types/queries.ts";
import {
  constructedClass,
  firstSignature,
  isClassConstructor,
  isFunctionType,
  mapSignatures,
} from "../../types/signatures.ts";
import { bindArguments, substitute } from "../../types/substitute.ts";
import type { AliasDefinition } from "../../types/symbols.ts";
import { groupArguments, unpackIndex, variadicParameterIndex } from "../../types/variadic.ts";
import { applyChecked } from "../calls/generics.ts";
import type { InferenceContext, ReportingContext } from "../context.ts";
import { constructorType } from "../members/constructors.ts";
import { typedDictSignature, typedDictConstructor } from "../special/typeddict/construction.ts";
import { notParameterList } from "../../diagnostics/messages/generics.ts";
import { formatType } from "../../diagnostics/format.ts";
import { countingProblem } from "../../semantics/annotations/arguments.ts";

export function aliasAsValue(
  context: ReportingContext,
  alias: AliasDefinition,
  { isDefinition = false, isWrite = false, isCallee = false, at = alias.span } = {},
): Type {
  const { library } = context;
  if (alias.isTypeStatement)
    return library.findClass("typing.TypeAliasType")
      ? library.instanceNamed("typing.TypeAliasType")
      : library.instanceNamed("typing_extensions.TypeAliasType");
  const bare = unalias(targetOf(alias));
  if (isBareClassAlias(alias) && bare.kind === "instance") return constructorType(context, bare.class);
  if (isBareClassAlias(alias) && bare.kind === "typeddict") return typedDictConstructor(context, bare.fallback.class);

  if (context.options.disallowAnyGenerics && isCallee && typeParametersOf(alias).some((each) => !each.default)) {
    context.reporter.error(messages.missingTypeArguments(alias.name), at);
  }
  const target = unalias(applyAlias(alias, completeArguments(typeParametersOf(alias))));
  const constructor = constructorOfType(context, target, at);
  if (constructor) return constructor;
  if (target.kind === "none") return classObjectOf(NONE);
  if (target.kind === "any") return anyFrom(target);
  const isUnionObject = target.kind === "union" && alias.isWrittenWithBar;
  if (isDefinition || (isWrite && !isUnionObject)) return ANY_SPECIAL;
  if (!isUnionObject) return library.instanceNamed("typing._SpecialForm");
  return library.instanceNamed("types.UnionType", [unionOf(target.items.slice(0, -1)), ...target.items.slice(-1)]);
}

/** Fills in what `given` lacks with defaults, or else with `Any`. */
function completeArguments(parameters: readonly TypeVariable[], given: readonly Type[] = []): Type[] {
  const args = [...given];
  for (const parameter of parameters.slice(given.length)) {
    const earlier = bindArguments(parameters.slice(0, args.length), args);
    args.push(parameter.default ? substitute(parameter.default, earlier) : anyArgumentFor(parameter, ANY_OMITTED));
  }
  return args;
}

/** The constructor whose result is this type, for the kinds of type that have a class. */
function constructorOfType(context: ReportingContext, target: Type, at: Span): Type | undefined {
  const construct = (instance: InstanceType): Type => {
    const constructor = constructorType(context, instance.class);
    return typeParametersOf(instance.class).length > 0
      ? applyToConstructor(context, constructor, instance.args, at)
      : constructor;
  };
  if (target.kind === "instance") return construct(target);
  if (target.kind === "typeddict") return typedDictSignature(context, target);
  return target.kind === "tuple" && target.fallback.class.fullName !== "builtins.tuple"
    ? construct(target.fallback)
    : undefined;
}

export function inferTypeApplication(
  context: InferenceContext,
  base: Expression,
  args: readonly Type[],
  at: Span,
): Type {
  const definition = definitionOf(context.facts, base);
  if (definition?.kind === "alias" && definition.isTypeStatement) return aliasAsValue(context, definition);
  if (definition?.kind === "alias" && !isBareClassAlias(definition)) {
    const count = typeParametersOf(definition).length;
    const problem = countingProblem(definition, args);
    if (problem) context.reporter.error(problem, at);
    const isWhole = args.length >= count || variadicParameterIndex(typeParametersOf(definition)) >= 0;
    const all = isWhole ? args : completeArguments(typeParametersOf(definition), args);
    const target = unalias(applyAlias(definition, all));
    const constructor = constructorOfType(context, target, at);
    if (!constructor) context.reporter.error(messages.NOT_GENERIC_CLASS, at);
    return constructor ?? ANY_ERROR;
  }
  const type = unalias(context.infer(base));
  if (type.kind === "any") return anyFrom(type);
  if (!isFunctionType(type)) return ANY_SPECIAL;
  if (!isClassConstructor(type)) context.reporter.error(messages.NOT_GENERIC_CLASS, at);
  return applyToConstructor(context, type, args, at);
}

function applyToConstructor(context: ReportingContext, constructor: Type, args: readonly Type[], at: Span): Type {
  if (!isFunctionType(constructor)) return ANY_SPECIAL;
  const definition = isClassConstructor(constructor) ? constructedClass(constructor) : undefined;
  if (definition?.fullName === "builtins.tuple" && args.length !== 1) {
    const tuple = tupleOf(context.library, args);
    return changed(firstSignature(constructor), {
      parameters: [positional(tuple)],
      returnType: tuple,
      constructs: tuple,
      typeVariables: [],
    });
  }
  const parameters = (definition && typeParametersOf(definition)) ?? firstSignature(constructor).typeVariables;
  const isVariadic = variadicParameterIndex(parameters) >= 0;
  const least = parameters.filter((parameter) => !parameter.default && parameter.kind !== "typevartuple").length;
  const isOpenEnded = unpackIndex(args) >= 0;
  if ((args.length < least && !isOpenEnded) || (args.length > parameters.length && !isVariadic)) {
    const message = isVariadic
      ? messages.tooFewForVariadic(least, args.length)
      : messages.typeApplicationCount(least, parameters.length, args.length);
    context.reporter.error(message, at);
    return isVariadic ? applyToConstructor(context, constructor, completeArguments(parameters), at) : ANY_ERROR;
  }
  const given = isVariadic ? groupArguments(parameters, args) : completeArguments(parameters, args);
  // mypy holds each argument against the parameter in the same place, however many a TypeVarTuple before it takes.
  const stray = args.find(
    ({ kind }, index) =>
      parameters.at(index)?.kind === "paramspec" && !["parameters", "paramspec", "any"].includes(kind),
  );
  if (stray) {
    context.reporter.error({ ...notParameterList(formatType(stray)), code: "misc" }, at);
    return applyToConstructor(
      context,
      constructor,
      parameters.map((each) => anyArgumentFor(each, ANY_ERROR)),
      at,
    );
  }
  const apply = (signature: CallableType): CallableType => {
    const types = signature.typeVariables.map(
      (variable) => given[parameters.findIndex(({ id }) => id === variable.id)] as Type | undefined,
    );
    return applyChecked(context, signature, types, at);
  };
  return mapSignatures(constructor, apply);
}
