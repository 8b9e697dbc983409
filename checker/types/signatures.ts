/** Questions about a signature, and its normal forms. */
import type { ParameterKind } from "../syntax/nodes.ts";
import { unalias } from "./aliases.ts";
import { isMetaclass } from "./classes.ts";
import { functionOf, parameterOf, positional, unpackOf } from "./construct.ts";
import { changed, makeType, withSignature } from "./factory.ts";
import { Flag } from "./flags.ts";
import type {
  CallableType,
  FunctionType,
  Parameter,
  ParameterShape,
  ParamSpecType,
  ProperType,
  SignatureType,
  Type,
} from "./model.ts";
import { definedTypeOf, mroOf } from "./queries.ts";
import type { ClassDefinition, FunctionDefinition, OverloadedDefinition } from "./symbols.ts";
import { unpackIndex } from "./variadic.ts";

export function isFunctionType(type: Type | undefined): type is FunctionType {
  return type?.kind === "callable" || type?.kind === "overloaded";
}

export function signaturesOf(type: FunctionType): readonly CallableType[] {
  return type.kind === "overloaded" ? type.items : [type];
}

export function firstSignature(type: FunctionType): CallableType {
  return type.kind === "overloaded" ? type.items[0] : type;
}

export function mapSignatures<F extends FunctionType>(type: F, transform: (signature: CallableType) => CallableType): F;
export function mapSignatures(type: FunctionType, transform: (signature: CallableType) => CallableType): FunctionType {
  return type.kind === "overloaded"
    ? makeType({ kind: "overloaded", items: type.items.map(transform) })
    : transform(type);
}

export function isVariadicKind(kind: ParameterKind): boolean {
  return kind === "variadic" || kind === "keyword-variadic";
}

export function isRequired(parameter: Parameter): boolean {
  return !parameter.optional && !isVariadicKind(parameter.kind);
}

export function variadicParameter(shape: ParameterShape): Parameter | undefined {
  return shape.parameters.find((parameter) => parameter.kind === "variadic");
}

export function keywordParameter(shape: ParameterShape): Parameter | undefined {
  return shape.parameters.find((parameter) => parameter.kind === "keyword-variadic");
}

/** The `P` of a signature that ends in `*P.args, **P.kwargs`, with the parameters before those as its prefix. */
export function paramSpecOf({ parameters }: ParameterShape): ParamSpecType | undefined {
  const count = parameters.length;
  if (count < 2) return undefined;
  const { kind, type } = parameters[count - 2];
  if (kind !== "variadic" || type.kind !== "paramspec" || parameters[count - 1].kind !== "keyword-variadic")
    return undefined;
  return changed(type, { component: "whole", prefix: parameters.slice(0, -2) });
}

/** How many positional parameters have no default. */
export function requiredCount(shape: ParameterShape): number {
  return shape.parameters.filter((parameter) => parameter.kind === "positional" && !parameter.optional).length;
}

/** Infinite if there is a `*args` or a `**kwargs`. */
export function maxPositionalCount(shape: ParameterShape): number {
  if (shape.parameters.some((parameter) => isVariadicKind(parameter.kind))) return Infinity;
  return shape.parameters.filter((parameter) => parameter.kind === "positional").length;
}

/** Whether it is a class used as a value. */
export function isClassConstructor(type: Type | undefined): boolean {
  const proper = unalias(type);
  if (!isFunctionType(proper)) return false;
  const { fallback, returnType, constructs } = firstSignature(proper);
  if (fallback.class.fullName === "builtins.function") return false;
  return isMetaclass(fallback.class) && (constructs ?? returnType).kind !== "never";
}

/** The type of the instances of a class used as a value. */
export function constructedType(type: FunctionType): ProperType {
  const { constructs, returnType } = firstSignature(type);
  return unalias(constructs ?? returnType);
}

export function constructedClass(type: FunctionType): ClassDefinition {
  const made = constructedType(type);
  const proper = made.kind === "typevar" ? unalias(made.bound) : made;
  if (proper.kind === "instance") return proper.class;
  if (proper.kind === "tuple" || proper.kind === "typeddict" || proper.kind === "literal") return proper.fallback.class;
  const mro = mroOf(firstSignature(type).fallback.class);
  return mro[mro.length - 1];
}

/** Spells `**kwargs: Unpack[TD]` out as keyword-only parameters. */
export function withUnpackedKeywords(type: CallableType): CallableType {
  const keywords = type.unpacksKeywords ? unalias(type.parameters.at(-1)?.type) : undefined;
  if (keywords?.kind !== "typeddict") return type;
  const named = [...keywords.items].map(([name, item]) => parameterOf("keyword-only", name, item.type, !item.required));
  return changed(type, { parameters: [...type.parameters.slice(0, -1), ...named], unpacksKeywords: false });
}

/** Spells the fixed start of `*args: *tuple[A, *Ts]` out as positional parameters. */
export function withNormalizedVariadic<Shape extends SignatureType>(shape: Shape): Shape {
  if (!(shape.flags & Flag.Unpack)) return shape;
  const parameters = normalizedParameters(shape.parameters);
  return parameters === shape.parameters ? shape : withParameters(shape, parameters);
}

export function withParameters<Shape extends SignatureType>(shape: Shape, parameters: readonly Parameter[]): Shape;
export function withParameters(shape: SignatureType, parameters: readonly Parameter[]): SignatureType {
  return shape.kind === "callable" ? withSignature(shape, parameters) : changed(shape, { parameters });
}

export function normalizedParameters(parameters: readonly Parameter[]): readonly Parameter[] {
  const index = parameters.findIndex((parameter) => parameter.type.kind === "unpack");
  const variadic = index < 0 ? undefined : parameters[index];
  if (variadic?.type.kind !== "unpack") return parameters;
  const spread = unalias(variadic.type.type);
  if (spread.kind === "instance") return parameters.with(index, { ...variadic, type: spread.args[0] });
  if (spread.kind !== "tuple") return parameters;
  const found = unpackIndex(spread.items);
  if (found === 0 && spread.items.length > 1) return parameters;
  const fixedCount = found < 0 ? spread.items.length : found;
  const rest = spread.items.slice(fixedCount);
  const fixed = spread.items.slice(0, fixedCount).map((item) => positional(item));
  const restType = rest.length === 1 ? rest[0] : unpackOf(changed(spread, { items: rest }));
  const tail = rest.length === 0 ? [] : normalizedParameters([{ ...variadic, type: restType }]);
  return parameters.toSpliced(index, 1, ...fixed, ...tail);
}

/** Nothing while the decorators of its overloads have yet to be applied. */
export function declaredSignature(method: FunctionDefinition | OverloadedDefinition): FunctionType | undefined {
  if (method.kind === "function" || definedTypeOf(method)) return definedTypeOf(method);
  // Where no decorator but @overload is involved, the signatures need no inference.
  const isPlain = method.items.length > 0 && method.items.every((item) => item.decorators.length === 0);
  return isPlain ? functionOf(method.items.map((item) => definedTypeOf(item.function))) : undefined;
}
