/**
 * Where every type is made. Each kind lists all its fields in one order, so that the engine sees one object shape for it.
 * `construct.ts` has shorthands for the common cases.
 */
import { Flag, flagsOf, flagsOfAll } from "./flags.ts";
import type { CallableType, InstanceType, LiteralType, LiteralValue, Made, Type, TypeVariable } from "./model.ts";
import type { ClassDefinition } from "./symbols.ts";

/** What a type says, without what the factory adds. */
export type Fields<T extends Type> = T extends unknown ? Omit<T, keyof Made> : never;
type OfKind<Kind> = Extract<Type, { kind: Kind }>;
type Draft<T extends Type> = { -readonly [Field in keyof T]: T[Field] };

let lastSerial = 0;

export function makeType<Kind extends Type["kind"]>(fields: { kind: Kind } & Fields<Type>): OfKind<Kind>;
export function makeType(fields: Fields<Type>): Type {
  return finish(draftOf(fields));
}

/** A copy with some fields replaced: what `{ ...type, ...changes }` would be. */
export function changed<T extends Type>(type: T, changes: Partial<Omit<T, keyof Made | "kind">>): T {
  return finish(Object.assign(draftOf(type), changes)) as T;
}

/** An equal type that can be told from all others by identity. */
export function distinctCopy<T extends Type>(type: T): T {
  return withFlags(draftOf(type)) as T;
}

/** Completes, in place, a type that had to be handed out early: a provisional instance, a `distinctCopy`, or a variable without its bound. */
export function complete(early: InstanceType | TypeVariable, final: Type): void {
  Object.assign(early, final, { serial: early.serial });
}

/** One of the few types that exist once, such as `None`. */
export function makeConstant<Kind extends Type["kind"]>(fields: { kind: Kind } & Fields<Type>): OfKind<Kind>;
export function makeConstant(fields: Fields<Type>): Type {
  return withFlags(draftOf(fields), Flag.Interned);
}

/**
 * The interned instances of a class, a level for each argument. The keys are weak: the standard library's `list` outlives
 * every check, and must not keep an example's class alive through `list[Example]`.
 */
export interface InstanceTable {
  instance: InstanceType | undefined;
  byNextArgument: WeakMap<Type, InstanceTable> | undefined;
}

export function createInstanceTable(): InstanceTable {
  return { instance: undefined, byNextArgument: undefined };
}

const NO_ARGUMENTS: readonly Type[] = [];

/** Interned if its arguments are, unless it has a known value. */
export function instanceOf(definition: ClassDefinition, args = NO_ARGUMENTS, knownValue?: LiteralType): InstanceType {
  const table = knownValue ? undefined : args.length === 0 ? definition.instances : tableFor(definition, args);
  if (table?.instance) return table.instance;
  const instance = {
    kind: "instance",
    serial: ++lastSerial,
    flags: flagsOfAll(args) | (knownValue ? Flag.KnownValue : 0) | (table ? Flag.Interned : 0),
    truthiness: undefined,
    class: definition,
    args,
    knownValue,
    extraAttributes: undefined,
    isProvisional: undefined,
  } as InstanceType;
  if (table) table.instance = instance;
  return instance;
}

function tableFor(definition: ClassDefinition, args: readonly Type[]): InstanceTable | undefined {
  for (let index = 0; index < args.length; index++) if (!(args[index].flags & Flag.Interned)) return undefined;
  let table = definition.instances;
  for (let index = 0; index < args.length; index++) {
    const level = (table.byNextArgument ??= new WeakMap<Type, InstanceTable>());
    const known = level.get(args[index]);
    table = known ?? createInstanceTable();
    if (!known) level.set(args[index], table);
  }
  return table;
}

export function literalOf(value: LiteralValue, fallback: InstanceType, truthiness?: Type["truthiness"]): LiteralType {
  const literal = { kind: "literal", serial: ++lastSerial, flags: 0, truthiness, value, fallback };
  return literal satisfies Whole<"literal"> as LiteralType;
}

/** Says no more than its class and arguments do. */
export function isPlainInstance(type: InstanceType): boolean {
  return !type.knownValue && !type.extraAttributes && !type.truthiness && !type.isProvisional;
}

/** `changed` for the parts of a signature that substitution and binding replace, which they do all the time. */
export function withSignature(
  type: CallableType,
  parameters: CallableType["parameters"],
  typeVariables = type.typeVariables,
  returnType = type.returnType,
): CallableType {
  return makeCallable(parameters, typeVariables, returnType, type.fallback, type);
}

function finish(draft: Type): Type {
  return draft.kind === "instance" && isPlainInstance(draft) ? instanceOf(draft.class, draft.args) : withFlags(draft);
}

function withFlags<T extends Type>(draft: T, own = 0): T {
  (draft as Draft<Type>).flags = flagsOf(draft) | own;
  return draft;
}

export function makeCallable(
  parameters: CallableType["parameters"],
  typeVariables: CallableType["typeVariables"],
  returnType: Type,
  fallback: InstanceType,
  rest: Partial<Fields<CallableType>> = {},
): CallableType {
  return withFlags(callableDraft(parameters, typeVariables, returnType, fallback, rest));
}

function callableDraft(
  parameters: CallableType["parameters"],
  typeVariables: CallableType["typeVariables"],
  returnType: Type,
  fallback: InstanceType,
  type: Partial<Fields<CallableType>>,
): CallableType {
  return {
    kind: "callable" as const,
    serial: ++lastSerial,
    flags: 0,
    truthiness: type.truthiness,
    parameters,
    typeVariables,
    returnType,
    fallback,
    name: type.name,
    definition: type.definition,
    constructs: type.constructs,
    typeGuard: type.typeGuard,
    typeIs: type.typeIs,
    isEllipsis: type.isEllipsis,
    hasImpreciseKinds: type.hasImpreciseKinds,
    isImplicit: type.isImplicit,
    isBound: type.isBound,
    isFromClassObject: type.isFromClassObject,
    isFromConcatenate: type.isFromConcatenate,
    unpacksKeywords: type.unpacksKeywords,
    specialSignature: type.specialSignature,
  } satisfies Whole<"callable"> as CallableType;
}

/** Every field of a kind, the optional ones too. */
type Whole<Kind> = Record<keyof OfKind<Kind>, unknown>;

function draftOf(type: Fields<Type>): Type {
  if (type.kind !== "callable") return otherDraft(type) as Type;
  return callableDraft(type.parameters, type.typeVariables, type.returnType, type.fallback, type);
}

function otherDraft(type: Exclude<Fields<Type>, { kind: "callable" }>): object {
  const { kind, truthiness } = type;
  const serial = ++lastSerial;
  const flags = 0;
  switch (kind) {
    case "any":
      return {
        kind,
        serial,
        flags,
        truthiness,
        origin: type.origin,
        source: type.source,
        missingImport: type.missingImport,
      } satisfies Whole<typeof kind>;
    case "none":
    case "erased":
      return { kind, serial, flags, truthiness } satisfies Whole<typeof kind>;
    case "never":
      return { kind, serial, flags, truthiness, isAmbiguous: type.isAmbiguous } satisfies Whole<typeof kind>;
    case "instance":
      return {
        kind,
        serial,
        flags,
        truthiness,
        class: type.class,
        args: type.args,
        knownValue: type.knownValue,
        extraAttributes: type.extraAttributes,
        isProvisional: type.isProvisional,
      } satisfies Whole<typeof kind>;
    case "literal":
      return literalOf(type.value, type.fallback, truthiness);
    case "tuple":
      return {
        kind,
        serial,
        flags,
        truthiness,
        items: type.items,
        fallback: type.fallback,
        isImplicit: type.isImplicit,
      } satisfies Whole<typeof kind>;
    case "typeddict":
      return {
        kind,
        serial,
        flags,
        truthiness,
        items: type.items,
        fallback: type.fallback,
        isClosed: type.isClosed,
      } satisfies Whole<typeof kind>;
    case "overloaded":
      return { kind, serial, flags, truthiness, items: type.items } satisfies Whole<typeof kind>;
    case "union":
      return {
        kind,
        serial,
        flags,
        truthiness,
        items: type.items,
        written: type.written,
        isVerbatim: type.isVerbatim,
      } satisfies Whole<typeof kind>;
    case "type":
      return { kind, serial, flags, truthiness, item: type.item, isTypeForm: type.isTypeForm } satisfies Whole<
        typeof kind
      >;
    case "typevar":
      return {
        kind,
        serial,
        flags,
        truthiness,
        id: type.id,
        name: type.name,
        fullName: type.fullName,
        bound: type.bound,
        default: type.default,
        values: type.values,
        variance: type.variance,
      } satisfies Whole<typeof kind>;
    case "paramspec":
      return {
        kind,
        serial,
        flags,
        truthiness,
        id: type.id,
        name: type.name,
        fullName: type.fullName,
        bound: type.bound,
        default: type.default,
        component: type.component,
        prefix: type.prefix,
      } satisfies Whole<typeof kind>;
    case "typevartuple":
      return {
        kind,
        serial,
        flags,
        truthiness,
        id: type.id,
        name: type.name,
        fullName: type.fullName,
        bound: type.bound,
        default: type.default,
        tupleFallback: type.tupleFallback,
        minLength: type.minLength,
      } satisfies Whole<typeof kind>;
    case "unpack":
      return { kind, serial, flags, truthiness, type: type.type } satisfies Whole<typeof kind>;
    case "parameters":
      return {
        kind,
        serial,
        flags,
        truthiness,
        parameters: type.parameters,
        typeVariables: type.typeVariables,
        isEllipsis: type.isEllipsis,
        hasImpreciseKinds: type.hasImpreciseKinds,
      } satisfies Whole<typeof kind>;
    case "alias":
      return { kind, serial, flags, truthiness, alias: type.alias, args: type.args } satisfies Whole<typeof kind>;
    case "deleted":
      return { kind, serial, flags, truthiness, name: type.name } satisfies Whole<typeof kind>;
    case "partial":
      return {
        kind,
        serial,
        flags,
        truthiness,
        class: type.class,
        variable: type.variable,
        valueType: type.valueType,
      } satisfies Whole<typeof kind>;
    case "unresolved":
      return { kind, serial, flags, truthiness, name: type.name, args: type.args } satisfies Whole<typeof kind>;
  }
}
