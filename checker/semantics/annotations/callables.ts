/** Reads `Callable[...]`, `Concatenate[...]`, and the lists of parameters that stand for a ParamSpec. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { ParameterKind } from "../../syntax/nodes.ts";

import {
  ANY_ERROR,
  ANY_EXPLICIT,
  ANY_SPECIAL,
  callableOf,
  gradualCallable,
  gradualParameters,
  parameterListOf,
  parameterOf,
  paramSpecParameters,
  positional,
  tupleOf,
  unpackOf,
} from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, Parameter, ParameterListType, Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { TypeVariableDefinition } from "../../types/symbols.ts";
import { resolvedNow } from "../aliases/class-references.ts";
import { readType } from "../dispatch.ts";
import { bindFreeVariables } from "../type-variables/binding.ts";
import { kindOf } from "../type-variables/definition.ts";
import { startOf } from "../scopes/positions.ts";
import { findOccurrences, reportUnknown, unboundAmong } from "../type-variables/occurrences.ts";
import { paramSpecOwning } from "../type-variables/uses.ts";
import { omittedArgument, readOnlyArgument } from "./arguments.ts";
import { type Reading, reject, peekName, resolveName } from "./reading.ts";
import { nestedScope } from "./scope.ts";
import { PARAMETERS_SLOT, PLAIN_SLOT, VARIADIC_SLOT } from "./slots.ts";
import { specialName } from "./special-names.ts";
import { type ConstructorSyntax, type NameSyntax, type TypeSyntax, unquoted } from "./type-syntax.ts";
import { isUnpack, readTypeList, readUnpackOperand, spread, unpackedSyntax } from "./unpacks.ts";

/** The `...` of a callable is no explicit `Any`. */
export function ellipsisParameters(): ParameterListType {
  return parameterListOf(gradualParameters(ANY_SPECIAL), { isEllipsis: true });
}

export function readCallable(outer: Reading, syntax: NameSyntax): Type {
  const { args, at } = syntax;
  const { library } = outer.context;
  if (args.length === 0) {
    const any = omittedArgument(outer, syntax);
    return gradualCallable(library, any, any);
  }
  if (args.length !== 2)
    return reject(
      outer,
      outer.context.options.disallowAnyGenerics ? messages.USE_FULL_CALLABLE : messages.USE_FULL_OR_BARE_CALLABLE,
      at,
    );
  const occurrences = outer.alias || outer.defaultOf ? undefined : findOccurrences(outer, [args[0]], args[1]);
  const { reading, typeVariables } = withOwnVariables(outer, occurrences ? unboundAmong(outer, occurrences) : []);
  const shape = readCallableParameters(reading, unquoted(args[0]));
  if (shape === "misshapen") return reject(reading, messages.CALLABLE_FIRST_ARGUMENT, at);
  if (!shape) return ANY_ERROR;
  if (occurrences) reportUnknown(outer, occurrences);
  const { returnType, ...guard } = readResult(reading, args[1]);
  return callableOf(library, shape.parameters, returnType, { typeVariables, ...shape, ...guard });
}

/** `Callable[[T], T]` is generic itself if nothing around it has bound `T`. */
function withOwnVariables(
  reading: Reading,
  free: readonly TypeVariableDefinition[],
): { reading: Reading } & Pick<CallableType, "typeVariables"> {
  if (free.length === 0) return { reading, typeVariables: [] };
  const scope = nestedScope(reading.context.typeVariables, "function", "");
  const context = { ...reading.context, typeVariables: scope };
  return { reading: { ...reading, context }, typeVariables: bindFreeVariables(scope, free) };
}

export type Result = Pick<CallableType, "returnType" | "typeGuard" | "typeIs">;

/** A return annotation, which alone gives meaning to `TypeGuard` and `TypeIs`. */
export function readResult(reading: Reading, written: TypeSyntax): Result {
  const syntax = unquoted(written);
  const name = syntax.kind === "name" ? specialName(peekName(reading, syntax)) : undefined;
  if (syntax.kind !== "name" || (name !== "TypeGuard" && name !== "TypeIs"))
    return {
      returnType: readType(
        reading,
        written,
        name === "Concatenate" && endsInEllipsis(syntax) ? PARAMETERS_SLOT : PLAIN_SLOT,
      ),
    };
  const returnType = reading.context.library.instanceNamed("builtins.bool");
  const narrowed = readOnlyArgument(reading, syntax, name);
  return name === "TypeGuard" ? { returnType, typeGuard: narrowed } : { returnType, typeIs: narrowed };
}

/** mypy objects to `Concatenate[int, ...]` as the type of a parameter, but not as a result. */
function endsInEllipsis(syntax: TypeSyntax): boolean {
  return syntax.kind === "name" && syntax.args.at(-1)?.kind === "ellipsis";
}

type Shape = Pick<CallableType, "parameters" | "isEllipsis" | "isFromConcatenate" | "unpacksKeywords"> &
  Partial<Pick<CallableType, "typeVariables">>;

/** Nothing if an error has been reported. */
function readCallableParameters(reading: Reading, syntax: TypeSyntax): Shape | "misshapen" | undefined {
  if (syntax.kind === "list") return readListedParameters(reading, syntax.items, syntax);
  if (syntax.kind === "ellipsis") return { parameters: gradualParameters(ANY_EXPLICIT), isEllipsis: true };
  if (syntax.kind !== "name" || paramSpecOwning(reading, syntax)) return "misshapen";
  const definition = resolveName(reading, syntax);
  const isFromConcatenate = specialName(definition) === "Concatenate";
  const isParamSpec = definition?.kind === "type-variable" && kindOf(definition) === "paramspec";
  if (!isFromConcatenate && !isParamSpec) return "misshapen";
  const value = readType(reading, syntax, PARAMETERS_SLOT);
  if (value.kind === "paramspec") return { parameters: paramSpecParameters(value), isFromConcatenate };
  if (value.kind === "parameters") return { parameters: value.parameters, isFromConcatenate };
  if (!isParamSpec) return undefined;
  // An alias that does not declare the ParamSpec leaves it to the callable.
  const own = reading.alias?.declaredBy && { typeVariables: [definedTypeOf(definition)] };
  return { parameters: gradualParameters(ANY_ERROR), isEllipsis: true, ...own };
}

/** `[A, B]` as the argument for a ParamSpec. */
export function readParameterList(reading: Reading, items: readonly TypeSyntax[]): Type {
  const shape = readListedParameters(reading, items, undefined);
  return shape ? parameterListOf(shape.parameters) : ANY_ERROR;
}

/** Only the list of a `Callable`, which is then given as `list`, may unpack. */
function readListedParameters(
  reading: Reading,
  items: readonly TypeSyntax[],
  list: TypeSyntax | undefined,
): Shape | undefined {
  const firstUnpack = list ? items.findIndex((item) => isUnpack(reading, item)) : -1;
  // mypy lets a ParamSpec stand in the list that is another's default.
  const slot = !list && reading.defaultOf !== undefined ? PARAMETERS_SLOT : PLAIN_SLOT;
  const parameters: Parameter[] = [];
  for (const item of firstUnpack < 0 ? items : items.slice(0, firstUnpack)) {
    const parameter =
      item.kind === "constructor" ? readConstructor(reading, item) : positional(readType(reading, item, slot));
    if (!parameter) return undefined;
    parameters.push(parameter);
  }
  if (firstUnpack >= 0) return withUnpackedTail(reading, parameters, items.slice(firstUnpack));
  const problem = orderingProblem(parameters) ?? namingProblem(parameters);
  if (problem) reject(reading, problem, (list ?? items[0]).at);
  return { parameters };
}

/** Everything from the first unpack on is one `*args`, but for a last `Unpack[TypedDict]`, which is `**kwargs`. */
function withUnpackedTail(reading: Reading, head: readonly Parameter[], tail: readonly TypeSyntax[]): Shape {
  const last = tail[tail.length - 1];
  const bare = unquoted(last);
  const isWellFormed = isUnpack(reading, last) && (bare.kind !== "name" || bare.args.length === 1);
  const operand = isWellFormed ? unpackedSyntax(bare) : undefined;
  const unpacked = operand && readUnpackOperand(reading, operand);
  const keywords = unpacked && last.kind !== "star" ? resolvedNow(unpacked) : undefined;
  const unpacksKeywords = keywords?.kind === "typeddict";
  const parameters = [...head];
  if (operand && unpacked && tail.length === 1 && !unpacksKeywords) {
    parameters.push(variadicParameterOf(spread(reading, unpacked, operand), undefined));
  } else if (tail.length === 1 && !isWellFormed) {
    parameters.push(variadicParameterOf(readType(reading, last, VARIADIC_SLOT), undefined));
  } else if (tail.length > 1) {
    const items = readTypeList(reading, unpacksKeywords ? tail.slice(0, -1) : tail);
    const [only] = items;
    const type =
      items.length === 1 && only.kind === "unpack" ? only : unpackOf(tupleOf(reading.context.library, items));
    parameters.push(variadicParameterOf(type, undefined));
  }
  if (unpacksKeywords) parameters.push(parameterOf("keyword-variadic", "kwargs", keywords));
  return { parameters, unpacksKeywords };
}

/** `*args: *tuple[X, ...]` is `*args: X`. */
function variadicParameterOf(type: Type, name: string | undefined): Parameter {
  const inner = type.kind === "unpack" ? type.type : undefined;
  if (inner?.kind === "instance") return parameterOf("variadic", name, inner.args[0]);
  return parameterOf("variadic", name ?? (inner?.kind === "tuple" ? "args" : undefined), type);
}

const CONSTRUCTORS = new Map<string | undefined, readonly [kind: ParameterKind, optional: boolean]>([
  ["Arg", ["positional", false]],
  ["DefaultArg", ["positional", true]],
  ["NamedArg", ["keyword-only", false]],
  ["DefaultNamedArg", ["keyword-only", true]],
  ["VarArg", ["variadic", false]],
  ["KwArg", ["keyword-variadic", false]],
]);

/** `Arg(int, "x")` and its kin, from `mypy_extensions`. */
function readConstructor(reading: Reading, { callee, name, type, at }: ConstructorSyntax): Parameter | undefined {
  const definition = resolveName(reading, callee);
  if (!definition) return undefined;
  const constructor = CONSTRUCTORS.get(specialName(definition));
  if (!constructor) return void reject(reading, messages.invalidArgumentConstructor(definition.fullName), at);
  const [kind, optional] = constructor;
  if (name !== undefined && kind.endsWith("variadic")) {
    return void reject(reading, messages.starConstructorWithName(callee.name), at);
  }
  const read = type ? readType(reading, type, kind === "variadic" ? VARIADIC_SLOT : PLAIN_SLOT) : ANY_SPECIAL;
  return parameterOf(kind, name, read, optional);
}

function orderingProblem(parameters: readonly Parameter[]): Message | undefined {
  const seen = new Set<ParameterKind | "default">();
  for (const { kind, optional } of parameters) {
    const isPastPositionals = seen.has("variadic") || seen.has("keyword-only") || seen.has("keyword-variadic");
    if (kind === "positional" && !optional && (isPastPositionals || seen.has("default")))
      return messages.REQUIRED_TOO_LATE;
    if (kind === "positional" && isPastPositionals) return messages.DEFAULT_TOO_LATE;
    if (kind === "variadic" && isPastPositionals) return messages.VARIADIC_TOO_LATE;
    if (seen.has("keyword-variadic"))
      return kind === "keyword-only" ? messages.KEYWORDS_NOT_LAST : messages.KEYWORDS_REPEATED;
    seen.add(kind === "positional" && optional ? "default" : kind);
  }
  return undefined;
}

function namingProblem(parameters: readonly Parameter[]): Message | undefined {
  const names = parameters.flatMap(({ name }) => name ?? []);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  return repeated === undefined ? undefined : messages.duplicateCallableParameter(repeated);
}

export function readConcatenate(reading: Reading, { args, at }: NameSyntax): Type {
  if (args.length === 0) return reject(reading, messages.CONCATENATE_NEEDS_ARGUMENTS, at);
  const last = args[args.length - 1];
  const rest = readType(reading, last, PARAMETERS_SLOT);
  if (rest.kind !== "paramspec" && !(rest.kind === "parameters" && last.kind !== "list")) {
    return reject(reading, messages.CONCATENATE_NEEDS_PARAM_SPEC, at);
  }
  if (rest.kind === "paramspec" && rest.prefix.length > 0) reject(reading, messages.NESTED_CONCATENATE, startOf(at));
  const prefix = args.slice(0, -1).map((argument) => positional(readType(reading, argument)));
  return rest.kind === "paramspec" ? changed(rest, { prefix }) : parameterListOf([...prefix, ...rest.parameters]);
}
