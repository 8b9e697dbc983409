/** Reads the arguments of a generic class or alias: counts them, and fills in those that are left out. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import * as generics from "../../diagnostics/messages/generics.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { ANY_ERROR, ANY_OMITTED, parameterListOf, positional } from "../../types/construct.ts";
import { anyArgumentFor } from "../../types/erase.ts";
import type { AnyType, Type, TypeVariable, TypeVariableId } from "../../types/model.ts";
import { typeParametersOf } from "../../types/queries.ts";
import { substitute } from "../../types/substitute.ts";
import type { AliasDefinition, ClassDefinition } from "../../types/symbols.ts";
import { hasTypeVariables, someType } from "../../types/traverse.ts";
import {
  flattenUnpacks,
  groupArguments,
  unpackIndex,
  variadicItemType,
  variadicParameterIndex,
} from "../../types/variadic.ts";
import { readType } from "../dispatch.ts";
import { startOf } from "../scopes/positions.ts";
import { isRejected, type Reading, reject } from "./reading.ts";
import { argumentSlot, type Slot } from "./slots.ts";
import type { NameSyntax } from "./type-syntax.ts";
import { isUnpack, readTypeList } from "./unpacks.ts";
import { checkArgumentsLater } from "./validation.ts";

export type Generic = ClassDefinition | AliasDefinition;

const NO_ARGUMENTS: readonly Type[] = [];

/** One argument for each type parameter, however many were written. */
export function readTypeArguments(reading: Reading, syntax: NameSyntax, generic: Generic, slot: Slot): readonly Type[] {
  const parameters = typeParametersOf(generic);
  if (!syntax.isSubscripted) {
    if (parameters.length === 0) return NO_ARGUMENTS;
    const isComplete = slot.takesBareClass && generic.kind === "class";
    const lacksArgument = !isComplete && parameters.some((parameter) => !parameter.default);
    const at = generic.kind === "alias" ? startOf(syntax.at) : syntax.at;
    // Only an alias, such as `typing.List`, is named as it was written.
    const name = generic.kind === "class" && syntax.name.endsWith(`.${generic.name}`) ? generic.name : syntax.name;
    const any = lacksArgument ? omittedArgument(reading, { ...syntax, name, at }) : ANY_OMITTED;
    return withDefaults(parameters, [], any, reading.defaultOf);
  }
  const given = readGivenArguments(
    isMiscounted(reading, syntax, parameters) ? { ...reading, skipsBounds: true } : reading,
    syntax,
    parameters,
  );
  const problem = countingProblem(generic, given);
  if (problem) {
    const isMisplaced = (type: Type, index: number): boolean =>
      isRejected(type) && given.length === syntax.args.length && isUnpack(reading, syntax.args[index]);
    if (!given.some(isFailedUnpack) && !given.some(isMisplaced)) reject(reading, problem, syntax.at);
    const isShort = generic.kind === "class" && !reading.alias && given.length < requiredCount(parameters);
    if (given.length === 0 || isShort) omittedArgument(reading, syntax);
    return withDefaults(parameters, [], ANY_ERROR, reading.defaultOf);
  }
  if (!reading.skipsBounds) checkArgumentsLater(reading.context, generic, given, syntax);
  if (mixesKinds(parameters, given)) return parameters.map((parameter) => anyArgumentFor(parameter, ANY_ERROR));
  return variadicParameterIndex(parameters) >= 0 && (given.length >= parameters.length - 1 || unpackIndex(given) >= 0)
    ? given
    : withDefaults(parameters, given, ANY_OMITTED, reading.defaultOf);
}

/** Whether it can be seen from the text that the arguments will be thrown away. */
function isMiscounted(reading: Reading, { args }: NameSyntax, parameters: readonly TypeVariable[]): boolean {
  if (args.length === parameters.length || parameters.some(({ kind }) => kind !== "typevar")) return false;
  const isOutOfRange = args.length > parameters.length || args.length < requiredCount(parameters);
  return isOutOfRange && !args.some((argument) => isUnpack(reading, argument));
}

function requiredCount(parameters: readonly TypeVariable[]): number {
  return parameters.filter((parameter) => !parameter.default && parameter.kind !== "typevartuple").length;
}

function isFailedUnpack(type: Type): boolean {
  return type.kind === "unpack" && variadicItemType(type) === ANY_ERROR && type.type.kind === "instance";
}

/** The `Any` that stands for arguments which are not written. */
export function omittedArgument(reading: Reading, { name, at }: NameSyntax): AnyType {
  if (!reading.context.options.disallowAnyGenerics) return ANY_OMITTED;
  return reject(reading, generics.missingTypeArguments(name), at);
}

/** The arguments as written. A lone ParamSpec takes them all: `Z[int, str]` is `Z[[int, str]]`. */
export function readGivenArguments(
  reading: Reading,
  syntax: NameSyntax,
  parameters: readonly TypeVariable[],
  place: "annotation" | "expression" = "annotation",
): Type[] {
  const slot = argumentSlot(parameters, reading.skipsBounds ? "skipped" : "checked");
  // In an expression, even a tuple of fixed length can be unpacked only for a TypeVarTuple.
  const isRefused = place === "expression" && slot.unpacks === "fixed length";
  const args = readTypeList(reading, syntax.args, isRefused ? { ...slot, unpacks: "none" } : slot);
  if (parameters.length !== 1 || parameters[0].kind !== "paramspec") return args;
  if (args.length === 1 && (args[0].kind === "any" || isParameters(args[0]))) return args;
  const nested = args.findIndex(isParameters);
  if (nested < 0) return [parameterListOf(args.map((argument) => positional(argument)))];
  if (place === "expression") return args;
  return [reject(reading, messages.NESTED_PARAMETER_LISTS, startOf((syntax.args[nested] ?? syntax).at))];
}

function isParameters(type: Type): boolean {
  return type.kind === "parameters" || type.kind === "paramspec";
}

/** Whether a ParamSpec is given a plain type, or another variable a list of parameters. */
function mixesKinds(parameters: readonly TypeVariable[], given: readonly Type[]): boolean {
  const isComplete = given.length >= parameters.length - 1;
  return (isComplete ? groupArguments(parameters, given) : given).some((argument, index) => {
    const { kind } = parameters[index];
    if (kind === "typevartuple") return argument.kind === "tuple" && argument.items.some(isParameters);
    return argument.kind !== "any" && isParameters(argument) !== (kind === "paramspec");
  });
}

/** Why these arguments cannot be those of the class or alias, going by their number. */
export function countingProblem(generic: Generic, given: readonly Type[]): Message | undefined {
  const parameters = typeParametersOf(generic);
  const variadicAt = variadicParameterIndex(parameters);
  const unpackAt = unpackIndex(given);
  const least = requiredCount(parameters);
  if (variadicAt < 0) {
    if (unpackAt >= 0) return messages.UNPACK_MISPLACED;
    const arity = { least, most: parameters.length };
    if (given.length >= least && given.length <= arity.most) return undefined;
    return generic.kind === "class"
      ? generics.wrongArgumentCount(generic.name, arity, given.length)
      : generics.wrongAliasArgumentCount(arity, given.length);
  }
  const unpack = given[unpackAt];
  if (unpack?.kind === "unpack" && unpack.type.kind !== "typevartuple") return undefined;
  if (given.length < least) {
    return generic.kind === "class"
      ? generics.tooFewVariadicArguments(least, given.length)
      : generics.wrongAliasArgumentCount({ least, most: Infinity }, given.length);
  }
  const isSplit = unpackAt >= 0 && (unpackAt < variadicAt || given.length - unpackAt < parameters.length - variadicAt);
  return isSplit ? generics.VARIADIC_SPLIT : undefined;
}

/** Completes the arguments. A default may mention the parameters before it. */
function withDefaults(
  parameters: readonly TypeVariable[],
  given: readonly Type[],
  any: AnyType,
  defaultOf?: string,
): readonly Type[] {
  if (given.length >= parameters.length) return given;
  const args = [...given];
  for (const parameter of parameters.slice(given.length)) {
    const fallback = parameter.default;
    if (!fallback) args.push(anyArgumentFor(parameter, any));
    else if (defaultOf && leadsBackTo(fallback, defaultOf)) args.push(anyArgumentFor(parameter, ANY_ERROR));
    else args.push(hasTypeVariables(fallback) ? substitute(fallback, earlierArguments(parameters, args)) : fallback);
  }
  return flattenUnpacks(args);
}

function earlierArguments(parameters: readonly TypeVariable[], args: readonly Type[]): Map<TypeVariableId, Type> {
  return new Map(args.map((argument, index) => [parameters[index].id, argument]));
}

/** `class C[T = D]` and `class D[S = C]`: neither default is spelled out inside the other. */
function leadsBackTo(type: Type, variableName: string): boolean {
  return someType(
    type,
    (part) =>
      part.kind === "instance" && typeParametersOf(part.class).some(({ fullName }) => fullName === variableName),
  );
}

export function readOnlyArgument(reading: Reading, { args, at }: NameSyntax, form: string): Type {
  return args.length === 1 ? readType(reading, args[0]) : reject(reading, messages.needsOneArgument(form), at);
}
