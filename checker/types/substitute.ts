/** Replaces type variables with types. */
import { unalias, unionItems } from "./aliases.ts";
import {
  ANY_ERROR,
  gradualParameters,
  instanceOf,
  NEVER,
  parameterListOf,
  paramSpecParameters,
  unionOf,
  unpackOf,
  withArguments,
  withoutKnownValue,
  withParameterType,
} from "./construct.ts";
import { typesEqual } from "./equality.ts";
import { changed, makeType, withSignature } from "./factory.ts";
import { Flag } from "./flags.ts";
import type {
  CallableType,
  FunctionType,
  InstanceType,
  Parameter,
  ParamSpecType,
  SignatureType,
  TupleType,
  Type,
  TypeVariable,
  TypeVariableId,
  UnpackType,
} from "./model.ts";
import { targetOf, typeParametersOf } from "./queries.ts";
import { normalizedParameters, paramSpecOf, withNormalizedVariadic, withParameters } from "./signatures.ts";
import type { VariableDefinition } from "./symbols.ts";
import { mapChildren, mapParameters, mapResults } from "./traverse.ts";
import { addToIndex, createLiteralIndex, positionsRelatedTo } from "./union-index.ts";
import { flattenUnpacks, groupArguments, unpackIndex, withoutIdleUnpack } from "./variadic.ts";

export { inheritedType } from "./classes.ts";

/** A TypeVarTuple's value is a tuple; a ParamSpec's is a parameter list, another ParamSpec or `Any`. */
export type Substitution = ReadonlyMap<TypeVariableId, Type>;

/** Even where they have no variable, an unpacked tuple is spliced in, and so is an alias of a union. */
const SUBSTITUTABLE = Flag.Variable | Flag.Unpack | Flag.Grouping;

export function bindArguments(parameters: readonly TypeVariable[], args: readonly Type[]): Substitution {
  const grouped = groupArguments(parameters, args);
  const substitution = new Map<TypeVariableId, Type>();
  for (let index = 0; index < parameters.length; index++) {
    substitution.set(parameters[index].id, grouped[index] ?? ANY_ERROR);
  }
  return substitution;
}

/** A type written in terms of a class's parameters, for this instance of the class. */
export function substituteFromInstance(type: Type, instance: InstanceType): Type {
  if (!(type.flags & SUBSTITUTABLE)) return type;
  const typeParameters = typeParametersOf(instance.class);
  return typeParameters.length === 0 ? type : substitute(type, bindArguments(typeParameters, instance.args));
}

/** A variable's type with the `Self` of its class replaced. A property's is bound like a method's instead. */
export function substituteSelf(variable: VariableDefinition, type: Type, self: Type): Type {
  const selfType = variable.owner?.selfType;
  return selfType && !variable.isProperty ? substitute(type, new Map([[selfType.id, self]])) : type;
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (!(type.flags & SUBSTITUTABLE)) return type;
  switch (type.kind) {
    case "typevar": {
      const value = substitution.get(type.id);
      if (value) return value.kind === "instance" && value.knownValue ? withoutKnownValue(value) : value;
      if (type.id.owner !== "self") return type;
      // The bound of Self mentions the class's own parameters.
      const bound = substitute(type.bound, substitution);
      return bound === type.bound ? type : changed(type, { bound });
    }
    case "typevartuple": {
      const value = substitution.get(type.id);
      return value?.kind === "typevartuple" ? value : type;
    }
    case "paramspec":
      return substituteParamSpec(type, substitution);
    case "instance":
      return substituteInstance(type, substitution);
    case "alias": {
      const args = substituteList(type.args, substitution);
      return args === type.args ? type : changed(type, { args });
    }
    case "tuple":
      return substituteTuple(type, substitution);
    case "callable":
      return substituteCallable(type, substitution);
    case "parameters":
      return substituteShape(type, substitution);
    case "union": {
      const items = substituteList(type.items, substitution);
      if (items === type.items) return type.written ? changed(type, { written: undefined }) : type;
      return type.isVerbatim ? verbatim(unionOf(items)) : withoutTrivialItems(items);
    }
    default:
      return substituteChildren(type, substitution);
  }
}

function substituteChildren(type: Type, substitution: Substitution): Type {
  return mapChildren(type, (child) => substitute(child, substitution));
}

function substituteInstance(type: InstanceType, substitution: Substitution): InstanceType {
  const args = substituteList(type.args, substitution);
  if (args === type.args) return type;
  const first = args.at(0);
  if (first?.kind === "unpack" && type.class.fullName === "builtins.tuple") {
    const spread = unalias(first.type);
    if (spread.kind === "instance") return spread;
  }
  return withArguments(type, args);
}

function substituteTuple(type: TupleType, substitution: Substitution): Type {
  const items = substituteList(type.items, substitution);
  const fallback = substituteInstance(type.fallback, substitution);
  if (items === type.items && fallback === type.fallback) return type;
  return withoutIdleUnpack(changed(type, { items, fallback }));
}

/** Type arguments or tuple items, in which a TypeVarTuple's value is spliced. */
export function substituteList(types: readonly Type[], substitution: Substitution): readonly Type[] {
  let copy: Type[] | undefined;
  for (let index = 0; index < types.length; index++) {
    if (types[index].kind === "unpack") return substituteSpliced(types, substitution);
    const type = substitute(types[index], substitution);
    if (type !== types[index]) (copy ??= types.slice())[index] = type;
  }
  return copy ?? types;
}

function substituteSpliced(types: readonly Type[], substitution: Substitution): Type[] {
  return types.flatMap((type) =>
    type.kind === "unpack" ? spliced(type, substitution) : substitute(type, substitution),
  );
}

function spliced(unpack: UnpackType, substitution: Substitution): readonly Type[] {
  const inner = unpack.type;
  if (inner.kind !== "typevartuple") return flattenUnpacks([unpackOf(substitute(inner, substitution))]);
  const value = unalias(substitution.get(inner.id));
  if (!value) return [unpack];
  if (value.kind === "tuple") return value.items;
  if (value.kind === "unpack") return [value];
  if (value.kind === "instance" || value.kind === "typevartuple") return [unpackOf(value)];
  return [unpackOf(instanceOf(inner.tupleFallback.class, [value]))];
}

/** Marks the unions in it that have variables, so that substitution leaves them all their items. */
export function verbatim(type: Type): Type {
  if (!(type.flags & Flag.Variable)) return type;
  const marked = mapChildren(type, verbatim);
  return marked.kind === "union" && !marked.isVerbatim ? changed(marked, { isVerbatim: true }) : marked;
}

function isUnionAlias(type: Type): boolean {
  return type.kind === "alias" && targetOf(type.alias).kind === "union";
}

/** Drops what is redundant at a glance; telling more would need subtyping. */
function withoutTrivialItems(members: readonly Type[]): Type {
  const kept: Type[] = [];
  const index = createLiteralIndex();
  const isKept = (item: Type): boolean =>
    item.kind === "literal"
      ? positionsRelatedTo(item, index).some((position) => typesEqual(kept[position], item))
      : kept.some((other) => typesEqual(other, item));
  for (const item of members.flatMap((member) =>
    isUnionAlias(member) || member.kind === "union" ? unionItems(member) : member,
  )) {
    if (item.kind === "instance" && item.class.fullName === "builtins.object") return item;
    if (item.kind !== "never" && !isKept(item)) addToIndex(index, item, kept.push(item) - 1);
  }
  return kept.length === 0 ? NEVER : unionOf(kept);
}

function substituteParamSpec(type: ParamSpecType, substitution: Substitution): Type {
  const prefix = mapParameters(type.prefix, (each) => substitute(each, substitution));
  const value = unalias(substitution.get(type.id));
  if (!value) return prefix === type.prefix ? type : changed(type, { prefix });
  if (value.kind === "paramspec") {
    const isWhole = type.component === "whole";
    return changed(value, { component: type.component, prefix: isWhole ? [...prefix, ...value.prefix] : [] });
  }
  if (value.kind !== "parameters") {
    return prefix.length > 0 && value.kind === "any"
      ? parameterListOf([...prefix, ...gradualParameters(value)])
      : value;
  }
  if (type.component !== "whole")
    return value.typeVariables.length > 0 ? type.bound : componentOf(type, value.parameters);
  return changed(value, { parameters: [...prefix, ...value.parameters], isEllipsis: false });
}

/** The type of an attribute that stores `P.args` or `P.kwargs`, once the parameters are known. */
function componentOf(component: ParamSpecType, parameters: readonly Parameter[]): Type {
  const container = unalias(component.bound);
  if (container.kind !== "instance" || container.args.length === 0) return container;
  return component.component === "args" ? argumentsTuple(container, parameters) : keywordsDict(container, parameters);
}

/** Each way of passing the parameters by position is one member of a union of tuples. */
function argumentsTuple(tuple: InstanceType, parameters: readonly Parameter[]): Type {
  const positionals = parameters.filter((parameter) => parameter.kind === "positional");
  const least = positionals.filter((parameter) => parameter.name === undefined && !parameter.optional).length;
  const all = positionals.map((parameter) => parameter.type);
  const shapes = Array.from({ length: all.length - least + 1 }, (_, more): readonly Type[] =>
    all.slice(0, least + more),
  );
  const rest = parameters.find((parameter) => parameter.kind === "variadic")?.type;
  if (rest) {
    const longest = [
      ...all,
      ...flattenUnpacks([rest.kind === "unpack" ? rest : unpackOf(instanceOf(tuple.class, [rest]))]),
    ];
    // With a fixed number of items for `*args`, nothing before it can be left out.
    if (unpackIndex(longest) < 0) shapes.length = 0;
    shapes.push(longest);
  }
  return unionOf(shapes.map((items) => makeType({ kind: "tuple", items, fallback: tuple })));
}

function keywordsDict(dict: InstanceType, parameters: readonly Parameter[]): Type {
  const rest = parameters.find((parameter) => parameter.kind === "keyword-variadic");
  const named = parameters.filter(({ kind, name }) => name && (kind === "positional" || kind === "keyword-only"));
  if (rest && named.length === 0) return instanceOf(dict.class, [dict.args[0], rest.type]);
  const items = new Map(
    named.map(({ name = "", type, kind, optional }) => [
      name,
      { type, required: kind === "keyword-only" && !optional, readOnly: false },
    ]),
  );
  return makeType({ kind: "typeddict", items, fallback: dict, isClosed: !rest });
}

export function substituteCallable(type: CallableType, substitution: Substitution): CallableType {
  if (!(type.flags & SUBSTITUTABLE)) return type;
  const shaped = substituteShape(type, substitution);
  return mapResults(shaped, shaped.parameters, (result) => substitute(result, substitution));
}

function substituteShape<Shape extends SignatureType>(shape: Shape, substitution: Substitution): Shape {
  const each = (type: Type): Type => substitute(type, substitution);
  const paramSpec = paramSpecOf(shape);
  const value = paramSpec && unalias(substitution.get(paramSpec.id));
  if (value) return withParamSpecValue(shape, mapParameters(shape.parameters.slice(0, -2), each), value);
  const parameters = mapParameters(shape.parameters, (type) =>
    type.kind === "unpack" ? substituteVariadicParameter(type, substitution) : substitute(type, substitution),
  );
  return parameters === shape.parameters ? shape : withNormalizedVariadic(withParameters(shape, parameters));
}

function withParamSpecValue<Shape extends SignatureType>(shape: Shape, head: readonly Parameter[], value: Type): Shape {
  if (value.kind === "paramspec") {
    const tail = paramSpecParameters(value).map((each, index, all) =>
      index < all.length - 2 ? each : { ...each, name: shape.parameters.at(index - all.length)?.name },
    );
    const result: SignatureType = withParameters(shape, [...head, ...tail]);
    const isConcatenated = result.kind === "callable" && value.prefix.length > 0;
    return (isConcatenated ? changed(result, { isFromConcatenate: true }) : result) as Shape;
  }
  if (value.kind !== "parameters") {
    const rest = shape.parameters.slice(-2).map((parameter) => withParameterType(parameter, value));
    return withParameters(shape, [...head, ...rest]);
  }
  return changed<SignatureType>(shape, {
    parameters: normalizedParameters([...head, ...value.parameters]),
    typeVariables: [...value.typeVariables, ...shape.typeVariables],
    hasImpreciseKinds: shape.hasImpreciseKinds || value.hasImpreciseKinds,
  }) as Shape;
}

function substituteVariadicParameter(unpack: UnpackType, substitution: Substitution): Type {
  const inner = unalias(unpack.type);
  if (inner.kind === "tuple") return unpackOf(changed(inner, { items: substituteList(inner.items, substitution) }));
  if (inner.kind !== "typevartuple") return unpackOf(substitute(inner, substitution));
  if (!substitution.has(inner.id)) return unpack;
  return unpackOf(makeType({ kind: "tuple", items: spliced(unpack, substitution), fallback: inner.tupleFallback }));
}

/** Gives the signature's own variables new ids, rewriting defaults that mention earlier ones. */
export function renameVariables(
  type: CallableType,
  rename: (id: TypeVariableId) => TypeVariableId | undefined,
): CallableType {
  if (type.typeVariables.length === 0) return type;
  const substitution = new Map<TypeVariableId, Type>();
  const typeVariables = type.typeVariables.map((variable): TypeVariable => {
    const id = rename(variable.id);
    if (!id) return variable;
    const renamed = changed(variable, { id, default: variable.default && substitute(variable.default, substitution) });
    substitution.set(variable.id, renamed);
    return renamed;
  });
  if (substitution.size === 0) return type;
  const renamed = substituteCallable(type, substitution);
  return withSignature(renamed, renamed.parameters, typeVariables);
}

/** Makes the function's own variables into fresh ones to solve for, so that a recursive call cannot confuse them. No function is named as their home. */
export function freshenCallable<F extends FunctionType>(type: F): F;
export function freshenCallable(type: FunctionType): FunctionType {
  if (type.kind === "overloaded")
    return mapChildren(type, (item) => freshenCallable(item as CallableType)) as FunctionType;
  return renameVariables(type, ({ owner }) => ({ scope: "", owner, isInference: true }));
}

/** Freshens every generic callable inside a type. */
export function freshenNested(type: Type): Type {
  if (!(type.flags & Flag.GenericSignature)) return type;
  const inner = mapChildren(type, freshenNested);
  return inner.kind === "callable" ? freshenCallable(inner) : inner;
}

/** Undoes freshening: the variables that callables inside the type bind become ordinary ones again. */
export function freezeInferenceVariables(type: Type): Type {
  if (!(type.flags & Flag.InferenceVariable)) return type;
  const inner = mapChildren(type, freezeInferenceVariables);
  if (inner.kind !== "callable") return inner;
  return renameVariables(inner, ({ scope, owner, isInference }) =>
    isInference ? { scope, owner, isInference: false } : undefined,
  );
}
