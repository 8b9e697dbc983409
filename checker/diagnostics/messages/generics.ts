/** What is said of type variables, of type arguments and of aliases. */
import type { ErrorCode } from "../codes.ts";
import type { Message } from "../reporter.ts";

function message(text: string, code: ErrorCode = "misc", ...notes: string[]): Message {
  return { text, code, notes };
}

/** How many type arguments something takes. */
export interface Arity {
  readonly least: number;
  readonly most: number;
}

export const declarationLacksName = (form: string): Message => message(`Too few arguments for ${form}()`);
export const declarationNameNotLiteral = (form: string): Message =>
  message(`${form}() expects a string literal as first argument`);
export const declarationNameDiffers = (form: string, given: string, variable: string): Message =>
  message(`String argument 1 "${given}" to ${form}(...) does not match variable name "${variable}"`);
export const DECLARATION_ANNOTATED = message("Cannot declare the type of a TypeVar or similar construct");
export const redefinedAs = (name: string, what: string): Message => message(`Cannot redefine "${name}" as a ${what}`);
export const unexpectedTypeVarArgument = (keyword: string | undefined): Message =>
  message(`Unexpected argument to "TypeVar()"${keyword ? `: "${keyword}"` : ""}`);
export const varianceNotLiteral = (keyword: string): Message =>
  message(`TypeVar "${keyword}" may only be a literal bool`);
export const BOTH_VARIANCES = message("TypeVar cannot be both covariant and contravariant");
export const VALUES_AND_BOUND = message("TypeVar cannot have both values and an upper bound");
export const VALUES_KEYWORD = message('TypeVar "values" argument not supported');
export const VALUES_KEYWORD_ADVICE = message("Use TypeVar('T', t, ...) instead of TypeVar('T', values=(t, ...))");
export const SINGLE_CONSTRAINT = message("Type variable must have at least two constrained types");
export const GENERIC_CONSTRAINT = message("TypeVar constraint type cannot be parametrized by type variables");
export const TYPE_EXPECTED = message("Type expected");
export const argumentNotType = (keyword: string): Message => message(`TypeVar "${keyword}" must be a type`);
export const tooManyPositionals = (form: string): Message => message(`Too many positional arguments for "${form}"`);
export const unexpectedKeyword = (form: string, keyword: string): Message =>
  message(`Unexpected keyword argument "${keyword}" for "${form}"`);
export const PARAM_SPEC_KEYWORD = message(
  "The variance and bound arguments to ParamSpec do not have defined semantics yet",
);
export const PARAM_SPEC_DEFAULT = message(
  "The default argument to ParamSpec must be a list expression, ellipsis, or a ParamSpec",
);
export const paramSpecDefaultItem = (index: number): Message =>
  message(`Argument ${index} of ParamSpec default must be a type`);
export const TYPE_VAR_TUPLE_DEFAULT = message("The default argument to TypeVarTuple must be an Unpacked tuple");
export const DEFAULT_OUTSIDE_BOUND = message("TypeVar default must be a subtype of the bound type");
export const DEFAULT_OUTSIDE_CONSTRAINTS = message("TypeVar default must be one of the constraint types");
export const DEFAULT_AFTER_VARIADIC = message("A type variable with default cannot follow TypeVarTuple", "type-var");
export const defaultOutOfScope = (name: string): Message =>
  message(
    `Type parameter "${name}" has a default type that refers to one or more type variables that are out of scope`,
  );
export const requiredAfterDefault = (name: string, earlier: string): Message =>
  message(`"${name}" cannot appear after "${earlier}" in type parameter list because it has no default type`);

export function unboundTypeVar(fullName: string, name: string): Message {
  return message(
    `Type variable "${fullName}" is unbound`,
    "valid-type",
    `(Hint: Use "Generic[${name}]" or "Protocol[${name}]" base class to bind "${name}" inside a class)`,
    `(Hint: Use "${name}" in function signature to bind "${name}" inside a function)`,
  );
}

export const unbound = (form: string, name: string): Message => message(`${form} "${name}" is unbound`, "valid-type");
export const notInTypeParams = (form: string, name: string): Message =>
  message(`${form} "${name}" is not included in type_params`, "valid-type");
export const notDeclared = (names: readonly string[]): Message =>
  message(
    `All type parameters should be declared (${names.map((name) => `"${name}"`).join(", ")} not declared)`,
    "valid-type",
  );
export const variableWithArguments = (name: string): Message =>
  message(`Type variable "${name}" used with arguments`, "valid-type");
export const needsUnpack = (name: string): Message =>
  message(`TypeVarTuple "${name}" is only valid with an unpack`, "valid-type");
export const boundByOuterClass = (name: string): Message =>
  message(`Type variable "${name}" is bound by an outer class`, "valid-type");

export const freeVariableExpected = (base: string): Message => message(`Free type variable expected in ${base}[...]`);
export const SEVERAL_GENERIC_BASES = message("Only single Generic[...] or Protocol[...] can be in bases");
export const DUPLICATE_CLASS_VARIABLES = message("Duplicate type variables in Generic[...] or Protocol[...]");
export const UNLISTED_CLASS_VARIABLES = message(
  "If Generic[...] or Protocol[...] is present it should list all type variables",
);
export const REDUNDANT_GENERIC = message("Generic[...] base class is redundant");
export const REDUNDANT_PROTOCOL_ARGUMENTS = message('No arguments expected for "Protocol" base class');
export const SEVERAL_CLASS_VARIADICS = message("Can only use one type var tuple in a class def");

export function wrongArgumentCount(name: string, { least, most }: Arity, given: number): Message {
  const exactly = least === 0 ? "no type arguments" : `${least} type argument${least === 1 ? "" : "s"}`;
  const expected = least === most ? exactly : `between ${least} and ${most} type arguments`;
  return message(`"${name}" expects ${expected}, but ${given === 0 ? "none" : given} given`, "type-arg");
}

export function wrongAliasArgumentCount({ least, most }: Arity, given: number): Message {
  const bounded = least === most ? `${least}` : `between ${least} and ${most}`;
  const expected = most === Infinity ? `at least ${least}` : bounded;
  return message(`Bad number of arguments for type alias, expected ${expected}, given ${given}`, "type-arg");
}

export const tooFewVariadicArguments = (least: number, given: number): Message =>
  given === 0
    ? message(`At least ${least} type argument(s) expected, none given`, "type-arg")
    : message(`Bad number of arguments, expected: at least ${least}, given: ${given}`, "type-arg");
export const VARIADIC_SPLIT = message("TypeVarTuple cannot be split", "type-arg");
export const missingTypeArguments = (name: string): Message =>
  message(`Missing type arguments for generic type "${name}"`, "type-arg");
export const argumentOutsideBound = (argument: string, name: string, bound: string): Message =>
  message(`Type argument ${argument} of "${name}" must be a subtype of ${bound}`, "type-var");
export const argumentOutsideValues = (variable: string, name: string, argument: string): Message =>
  message(`Value of type variable "${variable}" of "${name}" cannot be ${argument}`, "type-var");
export const invalidArgumentValue = (name: string): Message =>
  message(`Invalid type argument value for "${name}"`, "type-var");
export const variableOutsideValues = (variable: string, name: string): Message =>
  message(`Type variable "${variable}" not valid as type argument value for "${name}"`, "type-var");
export const onlyForParamSpec = (argument: string, parameter: string): Message =>
  message(`Cannot use ${argument} for ${parameter}, only for ParamSpec`, "valid-type");
export const notParameterList = (argument: string): Message =>
  message(`Can only replace ParamSpec with a parameter types list or another ParamSpec, got ${argument}`, "valid-type");

export const INVALID_ALIAS_TARGET = message("Invalid type alias: expression is not a valid type", "valid-type");
export const variableAsAliasTarget = (fullName: string): Message =>
  message(`Type variable "${fullName}" is invalid as target for type alias`);
export const boundVariableInAlias = (name: string): Message =>
  message(`Can't use bound type variable "${name}" to define generic alias`, "valid-type");
export const aliasReassigned = (name: string): Message =>
  message(`Cannot assign multiple types to name "${name}" without an explicit "type[...]" annotation`);
export const invalidRecursion = (reason: string): Message => message(`Invalid recursive alias: ${reason}`);
export const TYPE_STATEMENT_AS_BASE = message('Type alias defined using "type" statement not valid as base class');
export const TYPE_PARAMS_NOT_TUPLE = message("Tuple literal expected as the type_params argument to TypeAliasType");
export const duplicateInTypeParams = (name: string): Message =>
  message(`Duplicate type variable "${name}" in type_params argument to TypeAliasType`, "type-var");
export const SEVERAL_ALIAS_VARIADICS = message(
  "Can only use one TypeVarTuple in type_params argument to TypeAliasType",
  "type-var",
);
export const STARRED_TYPE_PARAM = message("can't use starred expression here");

export const TYPE_PARAM_NOT_VARIABLE = message(
  "Free type variable expected in type_params argument to TypeAliasType",
  "type-var",
);
export const TYPE_PARAM_UNPACKED = message(
  TYPE_PARAM_NOT_VARIABLE.text,
  "type-var",
  "Don't Unpack type variables in type_params",
);
