/** Makes types. */
import type { ParameterKind } from "../syntax/nodes.ts";
import { draftOf } from "./copy.ts";
import type {
  AnyOrigin,
  AnyType,
  CallableType,
  ErasedType,
  FunctionType,
  InstanceType,
  LiteralType,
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
import type { ClassDefinition, Library } from "./symbols.ts";

export const NONE: NoneType = { kind: "none" };
export const NEVER: NeverType = { kind: "never", isAmbiguous: false };
export const AMBIGUOUS_NEVER: NeverType = { kind: "never", isAmbiguous: true };
export const ERASED: ErasedType = { kind: "erased" };

export const ANY_UNANNOTATED: AnyType = { kind: "any", origin: "unannotated" };
export const ANY_EXPLICIT: AnyType = { kind: "any", origin: "explicit" };
export const ANY_OMITTED: AnyType = { kind: "any", origin: "omitted-generics" };
export const ANY_ERROR: AnyType = { kind: "any", origin: "error" };
export const ANY_SPECIAL: AnyType = { kind: "any", origin: "special-form" };
export const ANY_IMPLEMENTATION: AnyType = { kind: "any", origin: "implementation" };

export function anyType(origin: AnyOrigin, missingImport?: string): AnyType {
  return { kind: "any", origin, missingImport };
}

/** The result of an operation on an `Any`. */
export function anyFrom(source: AnyType): AnyType {
  return { kind: "any", origin: "derived", source: source.source ?? source, missingImport: source.missingImport };
}

export function instanceOf(
  definition: ClassDefinition,
  args: readonly Type[] = [],
  knownValue?: LiteralType,
): InstanceType {
  return {
    kind: "instance",
    class: definition,
    args,
    knownValue,
    extraAttributes: undefined,
    truthiness: undefined,
    isProvisional: undefined,
  };
}

export function literalOf(value: LiteralValue, fallback: InstanceType): LiteralType {
  return { kind: "literal", value, fallback };
}

/** The type of a literal expression: `Literal[1]?`. */
export function withKnownValue(instance: InstanceType, value: LiteralValue): InstanceType {
  return instanceOf(instance.class, instance.args, literalOf(value, instance));
}

export function tupleOf(library: Library, items: readonly Type[]): TupleType {
  return { kind: "tuple", items, fallback: library.instanceNamed("builtins.tuple") };
}

export function unpackOf(type: Type): UnpackType {
  return { kind: "unpack", type };
}

/** Flattens, and neither drops nor reorders; `simplifiedUnion` removes what is redundant. */
export function unionOf(members: readonly Type[]): Type {
  if (members.length === 1) return members[0];
  const isFlat = members.every(({ kind }) => kind !== "union");
  const items = isFlat
    ? members.slice()
    : members.flatMap((member) => (member.kind === "union" ? member.items : member));
  return items.length === 0 ? NEVER : { kind: "union", items };
}

/** `type[A | B]` is `type[A] | type[B]`. */
export function classObjectOf(item: Type): Type {
  if (item.kind === "union") return unionOf(item.items.map(classObjectOf));
  return { kind: "type", item, isTypeForm: false };
}

export function typeFormOf(item: Type): Type {
  return { kind: "type", item, isTypeForm: true };
}

export function parameterOf(kind: ParameterKind, name: string | undefined, type: Type, optional = false): Parameter {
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
    parameterOf("variadic", undefined, { ...paramSpec, component: "args", prefix: [] }),
    parameterOf("keyword-variadic", undefined, { ...paramSpec, component: "kwargs", prefix: [] }),
  ];
}

export function parameterListOf(
  parameters: readonly Parameter[],
  extra?: Partial<ParameterListType>,
): ParameterListType {
  return { kind: "parameters", parameters, typeVariables: [], ...extra };
}

export function callableOf(
  library: Library,
  parameters: readonly Parameter[],
  returnType: Type,
  extra?: Partial<CallableType>,
): CallableType {
  const fallback = extra?.fallback ?? library.instanceNamed("builtins.function");
  return draftOf(Object.assign({ parameters, returnType, typeVariables: [] }, extra, { fallback }));
}

/** `Callable[..., returnType]` */
export function gradualCallable(library: Library, returnType: Type, any: AnyType = ANY_EXPLICIT): CallableType {
  return callableOf(library, gradualParameters(any), returnType, { isEllipsis: true });
}

/** One signature stays a plain callable. */
export function functionOf(items: readonly CallableType[]): FunctionType {
  return items.length === 1 ? items[0] : { kind: "overloaded", items };
}
