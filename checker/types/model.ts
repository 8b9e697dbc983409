/** What a Python type is: plain, immutable, tagged data. Build values with `construct.ts` or `factory.ts`. */
import type { ParameterKind } from "../syntax/nodes.ts";
import type { AliasDefinition, ClassDefinition, FunctionDefinition, VariableDefinition } from "./symbols.ts";

export type Type = ProperType | AliasType;

/** A type whose outermost layer is no recursive alias. `unalias` gives one. */
export type ProperType =
  | AnyType
  | NoneType
  | NeverType
  | InstanceType
  | LiteralType
  | TupleType
  | TypedDictType
  | CallableType
  | OverloadedType
  | UnionType
  | ClassObjectType
  | TypeVarType
  | ParamSpecType
  | TypeVarTupleType
  | UnpackType
  | ParameterListType
  | ErasedType
  | DeletedType
  | PartialType
  | UnresolvedType;

export type TypeVariable = TypeVarType | ParamSpecType | TypeVarTupleType;
export type FunctionType = CallableType | OverloadedType;
export type SignatureType = CallableType | ParameterListType;

/** What `factory.ts` adds. Neither a literal nor a spread has the private member, so no type can be made elsewhere. */
export declare class Made {
  private readonly comesFromMakeTypeOrChanged: true;
  /** Its id: no other type has the same, so caches can be keyed by it without holding the type. */
  readonly serial: number;
  /** See `flags.ts`. */
  readonly flags: number;
}

interface Narrowable extends Made {
  /** Set where a truth test has ruled out the other outcome. It is neither printed nor compared. */
  readonly truthiness?: "truthy" | "falsy";
}

/** Where an `Any` comes from; the `--disallow-any-*` flags tell these apart. */
export type AnyOrigin =
  | "unannotated"
  | "explicit"
  | "unimported"
  | "omitted-generics"
  | "error"
  | "special-form"
  | "implementation"
  /** The result of an operation on another `Any`, which is its `source`. */
  | "derived";

export interface AnyType extends Narrowable {
  readonly kind: "any";
  readonly origin: AnyOrigin;
  readonly source?: AnyType;
  /** The full name of the import that could not be followed. */
  readonly missingImport?: string;
}

export interface NoneType extends Narrowable {
  readonly kind: "none";
}

export interface NeverType extends Narrowable {
  readonly kind: "never";
  /** Stands for a type variable about which inference learned nothing. */
  readonly isAmbiguous: boolean;
}

/** Attributes that one value has beyond those of its class: a module's, or those found by `hasattr`. */
export interface ExtraAttributes {
  readonly types: ReadonlyMap<string, Type>;
  readonly moduleName?: string;
}

/** `C[args]`. `tuple[X, ...]` is an instance; the arguments for a TypeVarTuple are spliced in flat. */
export interface InstanceType extends Narrowable {
  readonly kind: "instance";
  readonly class: ClassDefinition;
  readonly args: readonly Type[];
  /** The literal that this value came from, printed `Literal[1]?`. */
  readonly knownValue?: LiteralType;
  readonly extraAttributes?: ExtraAttributes;
  /** Written before its class was complete, so it may yet turn out to be a named tuple or a TypedDict. */
  readonly isProvisional?: boolean;
}

/** An int, a bool, a float, or the text of a str, of a bytes or of an enum member's name: see `fallback`. */
export type LiteralValue = bigint | boolean | number | string;

export interface LiteralType extends Narrowable {
  readonly kind: "literal";
  readonly value: LiteralValue;
  readonly fallback: InstanceType;
}

/** A tuple of known shape. At most one item is an `UnpackType`. */
export interface TupleType extends Narrowable {
  readonly kind: "tuple";
  readonly items: readonly Type[];
  /** The named tuple or subclass, or else `tuple[Any, ...]`; `tupleFallback` gives the precise item type. */
  readonly fallback: InstanceType;
  /** Written as `a, b` in a type comment. */
  readonly isImplicit?: boolean;
}

export interface TypedDictItem {
  readonly type: Type;
  readonly required: boolean;
  readonly readOnly: boolean;
}

export interface TypedDictType extends Narrowable {
  readonly kind: "typeddict";
  readonly items: ReadonlyMap<string, TypedDictItem>;
  /** The TypedDict's class; `typing._TypedDict` for an anonymous one. */
  readonly fallback: InstanceType;
  readonly isClosed: boolean;
}

export interface Parameter {
  readonly kind: ParameterKind;
  /** Absent for a positional-only parameter. */
  readonly name: string | undefined;
  /** For `*args` and `**kwargs`: one item's type, an `UnpackType`, or a ParamSpec's component. */
  readonly type: Type;
  /** Has a default. False for `*args` and `**kwargs`. */
  readonly optional: boolean;
}

/** What callables and ParamSpec values share. A ParamSpec is the last two: `*P.args, **P.kwargs`. */
export interface ParameterShape {
  readonly parameters: readonly Parameter[];
  /** The variables that this signature itself binds. */
  readonly typeVariables: readonly TypeVariable[];
  /** Written with `...`; the parameters end in `*Any, **Any`. */
  readonly isEllipsis?: boolean;
  /** Inferred for a ParamSpec from a source that did not settle the parameters' kinds. */
  readonly hasImpreciseKinds?: boolean;
}

export interface CallableType extends ParameterShape, Narrowable {
  readonly kind: "callable";
  readonly returnType: Type;
  /** `builtins.function`, or the metaclass when this is a class used as a value. */
  readonly fallback: InstanceType;
  /** As messages name it: `f`, `C`, or `method of C`. */
  readonly name?: string;
  readonly definition?: FunctionDefinition;
  /** For a class used as a value: its instance type, which `__new__` need not return. */
  readonly constructs?: Type;
  /** Stands for a function with no annotations at all. */
  readonly isImplicit?: boolean;
  /** The first parameter of `definition` has been bound. */
  readonly isBound?: boolean;
  /** Came from calling a `type[C]`, so that an abstract `C` is no error. */
  readonly isFromClassObject?: boolean;
  readonly isFromConcatenate?: boolean;
  /** `**kwargs: Unpack[TD]`: the last parameter's type is the TypedDict itself. */
  readonly unpacksKeywords?: boolean;
  /** The `T` of `TypeGuard[T]` or `TypeIs[T]`; `returnType` is then `bool`. */
  readonly typeGuard?: Type;
  readonly typeIs?: Type;
  readonly specialSignature?: "dict" | "tuple" | "partial";
}

export interface OverloadedType extends Narrowable {
  readonly kind: "overloaded";
  readonly items: readonly CallableType[];
}

/** Flat, and in the order written. */
export interface UnionType extends Narrowable {
  readonly kind: "union";
  readonly items: readonly Type[];
  /** The items before flattening, where one was an alias of a union: messages keep that grouping. */
  readonly written?: readonly Type[];
  /** It is part of a generic alias, whose arguments are put in as they are: `T | None` may become `Never | None`. */
  readonly isVerbatim?: boolean;
}

/** `type[item]` or `TypeForm[item]`. A class named in an expression is its constructor's `FunctionType` instead. */
export interface ClassObjectType extends Narrowable {
  readonly kind: "type";
  readonly item: Type;
  readonly isTypeForm: boolean;
}

/** Compared by identity. Each class, function or alias that binds a variable has an id of its own for it. */
export interface TypeVariableId {
  /** The full name of what binds it; messages use it to tell `T@f` from `T@g`. */
  readonly scope: string;
  readonly owner: "class" | "function" | "alias" | "self";
  /** A fresh copy that a call in progress is solving for. */
  readonly isInference: boolean;
}

interface TypeVariableBase extends Narrowable {
  readonly id: TypeVariableId;
  readonly name: string;
  readonly fullName: string;
  /** `object` when none is declared; `tuple[object, ...]` for a TypeVarTuple. Narrowing may tighten it. */
  readonly bound: Type;
  readonly default: Type | undefined;
}

/** `inferred` is PEP 695's: `varianceOf` works it out from the class's members. */
export type Variance = "invariant" | "covariant" | "contravariant" | "inferred";

export interface TypeVarType extends TypeVariableBase {
  readonly kind: "typevar";
  /** The value restriction, as in `TypeVar("T", str, bytes)`. */
  readonly values: readonly Type[];
  readonly variance: Variance;
}

export interface ParamSpecType extends TypeVariableBase {
  readonly kind: "paramspec";
  readonly component: "whole" | "args" | "kwargs";
  /** What `Concatenate[int, P]` puts in front, where it is a type argument. */
  readonly prefix: readonly Parameter[];
}

/** Among type arguments, tuple items and parameters it always stands inside an `UnpackType`. */
export interface TypeVarTupleType extends TypeVariableBase {
  readonly kind: "typevartuple";
  /** `tuple[Any, ...]`, from which the tuples that replace it are made. */
  readonly tupleFallback: InstanceType;
  /** How many items narrowing by `len` has shown it to have at least. */
  readonly minLength: number;
}

/** `*Ts` or `*tuple[X, ...]`; as the type of `*args`, also `*tuple[*Ts, X]`. */
export interface UnpackType extends Narrowable {
  readonly kind: "unpack";
  readonly type: Type;
}

/** The value of a ParamSpec: `[int, str]` or `...`. */
export interface ParameterListType extends ParameterShape, Narrowable {
  readonly kind: "parameters";
}

/** A use of a recursive alias. Other aliases are replaced by their targets when an annotation is read. */
export interface AliasType extends Narrowable {
  readonly kind: "alias";
  readonly alias: AliasDefinition;
  readonly args: readonly Type[];
}

/** In an expected type: a part that inference has yet to find. */
export interface ErasedType extends Narrowable {
  readonly kind: "erased";
}

/** The type of a variable after `del`, or after its `except` block. */
export interface DeletedType extends Narrowable {
  readonly kind: "deleted";
  readonly name: string | undefined;
}

/** A variable first given `None` (no `class`) or an empty collection, which a later statement completes. */
export interface PartialType extends Narrowable {
  readonly kind: "partial";
  readonly class: ClassDefinition | undefined;
  readonly variable: VariableDefinition;
  /** The value type of a `defaultdict(list)`. */
  readonly valueType: InstanceType | undefined;
}

/** An annotation that names no type, printed `Name?`. It relates to other types as `Any` does. */
export interface UnresolvedType extends Narrowable {
  readonly kind: "unresolved";
  readonly name: string;
  readonly args: readonly Type[];
}
