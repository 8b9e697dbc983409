/** Shorthands for making the common types. */
import type { ParameterKind } from "../syntax/nodes.ts";
import {
  changed,
  instanceOf,
  isPlainInstance,
  literalOf,
  makeCallable,
  makeConstant,
  makeType,
  type Fields,
} from "./factory.ts";
import type {
  AnyOrigin,
  AnyType,
  CallableType,
  ErasedType,
  FunctionType,
  InstanceType,
  LiteralValue,
  NeverType,
  NoneType,
  Parameter,
  ParameterListType,
  ParamSpecType,
  TupleType,
  Type,
  UnpackType,
} from "./model.ts";
import type { Library } from "./symbols.ts";

export const NONE: NoneType = makeConstant({ kind: "none" });
export const NEVER: NeverType = makeConstant({ kind: "never", isAmbiguous: false });
export const AMBIGUOUS_NEVER: NeverType = makeConstant({ kind: "never", isAmbiguous: true });
export const ERASED: ErasedType = makeType({ kind: "erased" });

export const ANY_UNANNOTATED: AnyType = makeConstant({ kind: "any", origin: "unannotated" });
export const ANY_EXPLICIT: AnyType = makeConstant({ kind: "any", origin: "explicit" });
export const ANY_OMITTED: AnyType = makeConstant({ kind: "any", origin: "omitted-generics" });
export const ANY_ERROR: AnyType = makeConstant({ kind: "any", origin: "error" });
export const ANY_SPECIAL: AnyType = makeConstant({ kind: "any", origin: "special-form" });
export const ANY_IMPLEMENTATION: AnyType = makeConstant({ kind: "any", origin: "implementation" });

export function anyType(origin: AnyOrigin, missingImport?: string): AnyType {
  return makeType({ kind: "any", origin, missingImport });
}

/** The result of an operation on an `Any`. */
export function anyFrom(source: AnyType): AnyType {
  return makeType({
    kind: "any",
    origin: "derived",
    source: source.source ?? source,
    missingImport: source.missingImport,
  });
}

export { instanceOf, literalOf };

export function withArguments(type: InstanceType, args: readonly Type[]): InstanceType {
  return isPlainInstance(type) ? instanceOf(type.class, args) : changed(type, { args });
}

export function withoutKnownValue(type: InstanceType): InstanceType {
  const hasMore = type.extraAttributes ?? type.truthiness ?? type.isProvisional;
  return hasMore ? changed(type, { knownValue: undefined }) : instanceOf(type.class, type.args);
}

/** The type of a literal expression: `Literal[1]?`. */
export function withKnownValue(instance: InstanceType, value: LiteralValue): InstanceType {
  return instanceOf(instance.class, instance.args, literalOf(value, instance));
}

export function tupleOf(library: Library, items: readonly Type[]): TupleType {
  return makeType({ kind: "tuple", items, fallback: library.instanceNamed("builtins.tuple") });
}

export function unpackOf(type: Type): UnpackType {
  return makeType({ kind: "unpack", type });
}

/** Flattens, and neither drops nor reorders; `simplifiedUnion` removes what is redundant. */
export function unionOf(members: readonly Type[]): Type {
  if (members.length === 1) return members[0];
  const items = members.some(isUnion) ? members.flatMap(ownItems) : members.slice();
  return items.length === 0 ? NEVER : makeType({ kind: "union", items });
}

const isUnion = (type: Type): boolean => type.kind === "union";
const ownItems = (type: Type): Type | readonly Type[] => (type.kind === "union" ? type.items : type);

/** `type[A | B]` is `type[A] | type[B]`. */
export function classObjectOf(item: Type): Type {
  if (item.kind === "union") return unionOf(item.items.map(classObjectOf));
  return makeType({ kind: "type", item, isTypeForm: false });
}

export function typeFormOf(item: Type): Type {
  return makeType({ kind: "type", item, isTypeForm: true });
}

export function parameterOf(kind: ParameterKind, name: string | undefined, type: Type, optional = false): Parameter {
  return { kind, name, type, optional };
}

export function withParameterType({ kind, name, optional }: Parameter, type: Type): Parameter {
  return { kind, name, type, optional };
}

/** A required positional parameter; positional-only unless it is named. */
export function positional(type: Type, name?: string): Parameter {
  return parameterOf("positional", name, type);
}

/** `*Any, **Any` */
export function gradualParameters(any: AnyType = ANY_EXPLICIT): Parameter[] {
  return [parameterOf("variadic", undefined, any), parameterOf("keyword-variadic", undefined, any)];
}

/** The prefix, then `*P.args, **P.kwargs`. */
export function paramSpecParameters(paramSpec: ParamSpecType): Parameter[] {
  return [
    ...paramSpec.prefix,
    parameterOf("variadic", undefined, changed(paramSpec, { component: "args", prefix: [] })),
    parameterOf("keyword-variadic", undefined, changed(paramSpec, { component: "kwargs", prefix: [] })),
  ];
}

export function parameterListOf(
  parameters: readonly Parameter[],
  extra?: Partial<Fields<ParameterListType>>,
): ParameterListType {
  return makeType({ kind: "parameters", parameters, typeVariables: [], ...extra });
}

export function callableOf(
  library: Library,
  parameters: readonly Parameter[],
  returnType: Type,
  extra?: Partial<Omit<Fields<CallableType>, "parameters" | "returnType">>,
): CallableType {
  const fallback = extra?.fallback ?? library.instanceNamed("builtins.function");
  return makeCallable(parameters, extra?.typeVariables ?? [], returnType, fallback, extra);
}

/** `Callable[..., returnType]` */
export function gradualCallable(library: Library, returnType: Type, any: AnyType = ANY_EXPLICIT): CallableType {
  return callableOf(library, gradualParameters(any), returnType, { isEllipsis: true });
}

/** One signature stays a plain callable. */
export function functionOf(items: readonly CallableType[]): FunctionType {
  return items.length === 1 ? items[0] : makeType({ kind: "overloaded", items });
}
