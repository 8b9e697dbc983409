/**
 * What a name stands for. Those of the standard library are shared by all checks: they may fill
 * themselves in on first use, and nothing that checks user code may write to them.
 */
import type {
  ClassStatement,
  Expression,
  FunctionStatement,
  LambdaExpression,
  ModuleNode,
  Span,
} from "../syntax/nodes.ts";
import type {
  CallableType,
  FunctionType,
  InstanceType,
  LiteralValue,
  TupleType,
  Type,
  TypedDictType,
  TypeVariable,
  TypeVarType,
} from "./model.ts";

export type Definition =
  | VariableDefinition
  | FunctionDefinition
  | DecoratedDefinition
  | OverloadedDefinition
  | ClassDefinition
  | AliasDefinition
  | TypeVariableDefinition
  | ModuleDefinition;

export interface SymbolEntry {
  definition: Definition;
  /** Taken by `from m import *`. */
  isPublic: boolean;
  /** Imported into a stub without being exported again, so unseen from outside. */
  isHidden: boolean;
  /** Defined by an assignment to `self.name`. */
  isImplicit: boolean;
  /** Made by a class form, as the `__init__` of a dataclass is. */
  isGenerated: boolean;
}

/** A `Map` fits. The tables of stubs resolve an entry on its first `get`, so prefer `has` and `keys`. */
export interface SymbolTable {
  get(name: string): SymbolEntry | undefined;
  has(name: string): boolean;
  keys(): Iterable<string>;
  set(name: string, entry: SymbolEntry): unknown;
  delete(name: string): unknown;
}

interface Named {
  name: string;
  /** Dotted from the module; a local variable or function has its bare name. */
  fullName: string;
  moduleName: string;
  span: Span;
}

export interface VariableDefinition extends Named {
  readonly kind: "variable";
  /** Absent until its first assignment is checked. A stub's is worked out when first read. */
  type: Type | undefined;
  /** The class of which it is a member. */
  owner: ClassDefinition | undefined;
  /** Has no annotation. */
  isInferred: boolean;
  /** False while inference has yet to reach it: a reader is deferred, or cannot determine the type. */
  isReady: boolean;
  /** Stands in the class body, as opposed to being assigned through `self`. */
  isInClassBody?: boolean;
  hasExplicitValue?: boolean;
  isFinal?: boolean;
  /** The constant that a final name folds to. */
  finalValue?: LiteralValue;
  /** `x: Final[int]` in a class body with no value, and whether `__init__` supplies it. */
  isFinalUnsetInClass?: boolean;
  /** The first target in `__init__` that gives it the value which its declaration lacks. */
  finalInitializer?: Span;
  isClassVar?: boolean;
  isAbstract?: boolean;
  /** Read-only unless `isSettableProperty`. Fields of named tuples and frozen dataclasses are such too. */
  isProperty?: boolean;
  isSettableProperty?: boolean;
  /** The signature of a property's setter. */
  setterType?: CallableType;
  isClassMethod?: boolean;
  isStaticMethod?: boolean;
  isParameter?: boolean;
  /** The first parameter of an instance method, or of a class method. */
  isSelf?: boolean;
  isCls?: boolean;
  isLoopIndex?: boolean;
  /** Stands in for something that could not be imported. */
  isMissingImport?: boolean;
  isFromModuleGetattr?: boolean;
  /** Declared as `self.x: T`. */
  isExplicitSelfAttribute?: boolean;
  /** Inference failed and has been reported, so the type is a stand-in. */
  hasInvalidPartialType?: boolean;
}

export type Abstractness = "concrete" | "abstract" | "implicitly-abstract";

export interface DataclassTransform {
  readonly eqDefault: boolean;
  readonly orderDefault: boolean;
  readonly kwOnlyDefault: boolean;
  readonly frozenDefault: boolean;
  readonly fieldSpecifiers: readonly string[];
}

/** What decorators say of a function, or of a whole set of overloads. */
interface FunctionTraits extends Named {
  owner: ClassDefinition | undefined;
  isProperty?: boolean;
  isClassMethod?: boolean;
  isStaticMethod?: boolean;
  isFinal?: boolean;
  isExplicitOverride?: boolean;
  /** The whole message, as in `function m.f is deprecated: use g`. */
  deprecation?: string;
  dataclassTransform?: DataclassTransform;
}

/** A `def` or `lambda` as written, before any decorator. */
export interface FunctionDefinition extends FunctionTraits {
  readonly kind: "function";
  /** Absent for a generated method. */
  node: FunctionStatement | LambdaExpression | undefined;
  /** Always whole: `self` is filled in, a missing annotation is `Any`, an `async def` returns a `Coroutine`. */
  type: CallableType;
  /** Has an annotation; only then is the body checked by default. */
  isAnnotated: boolean;
  /** One for each parameter. Empty for stubs and generated methods. */
  parameterVariables: VariableDefinition[];
  /** Its local names. Absent for stubs and generated methods. */
  locals: SymbolTable | undefined;
  abstractness: Abstractness;
  isOverload?: boolean;
  isDecorated?: boolean;
  isGenerator?: boolean;
  /** An `async def`, with or without `yield`. */
  isCoroutine?: boolean;
  /** Under `@types.coroutine`. */
  isAwaitableCoroutine?: boolean;
  /** The body is only a docstring, `pass`, `...` or `raise NotImplementedError`. */
  hasTrivialBody?: boolean;
  /** Defined under `if TYPE_CHECKING`. */
  isTypeCheckingOnly?: boolean;
  /** Defined inside a nested block, where a second definition may follow. */
  isConditional?: boolean;
  isNoTypeCheck?: boolean;
  /** The earlier definition of the same name that this one must agree with. */
  redefines?: Definition;
}

/** Any `def` with a decorator. `variable.type` is the type after decoration. */
export interface DecoratedDefinition extends Named {
  readonly kind: "decorated";
  function: FunctionDefinition;
  variable: VariableDefinition;
  /** Those left to apply, without the ones that only set a trait (`@staticmethod`, `@final`, ...). */
  decorators: Expression[];
}

/** A run of `@overload` definitions, or a property with its setter and deleter (`isProperty`). */
export interface OverloadedDefinition extends FunctionTraits {
  readonly kind: "overloaded";
  items: DecoratedDefinition[];
  implementation: FunctionDefinition | DecoratedDefinition | undefined;
  /** Absent until the items' other decorators, if any, have been applied. */
  type: FunctionType | undefined;
}

export interface DataclassField {
  readonly name: string;
  readonly alias: string | undefined;
  /** In terms of the type parameters of the class that lists the field, inherited or not. */
  readonly type: Type | undefined;
  readonly owner: ClassDefinition;
  readonly span: Span;
  readonly isInInit: boolean;
  readonly isInitVar: boolean;
  readonly hasDefault: boolean;
  readonly isKeywordOnly: boolean;
}

export interface DataclassShape {
  readonly fields: readonly DataclassField[];
  readonly isFrozen: boolean;
}

export interface ClassDefinition extends Named {
  readonly kind: "class";
  node: ClassStatement | undefined;
  /** Its own members; `findMember` looks along the MRO. */
  members: SymbolTable;
  typeParameters: readonly TypeVariable[];
  /** Without `Generic` and `Protocol`; `[object]` if there is no other. */
  bases: readonly InstanceType[];
  /** Starts with the class itself. */
  mro: readonly ClassDefinition[];
  declaredMetaclass: InstanceType | undefined;
  /** Declared or inherited; absent when it is plain `type`. */
  metaclass: InstanceType | undefined;
  /** The variable that `Self` means in its body, if it is used. */
  selfType: TypeVarType | undefined;
  /** Set for named tuples and subclasses of fixed tuples, whose instances have this type. */
  tupleType: TupleType | undefined;
  typedDictType: TypedDictType | undefined;
  /** What it is accepted as without being a subclass: `float` for `int`. */
  promotions: readonly InstanceType[];
  /** Sorted by name; inherited ones included. */
  abstractMembers: readonly { readonly name: string; readonly abstractness: Abstractness }[];
  /** The names in `__slots__`, with those of its bases; absent when any attribute may be set. */
  slots: ReadonlySet<string> | undefined;
  isProtocol?: boolean;
  isRuntimeCheckable?: boolean;
  isFinal?: boolean;
  isDisjointBase?: boolean;
  isEnum?: boolean;
  isNamedTuple?: boolean;
  isNewType?: boolean;
  /** Made by narrowing: `<subclass of "A" and "B">`. */
  isIntersection?: boolean;
  isTypeCheckOnly?: boolean;
  /** It or an ancestor has a base of type `Any`, and so may have any member. */
  hasAnyBase?: boolean;
  hasAnyMetaclass?: boolean;
  hasBadMro?: boolean;
  deprecation?: string;
  dataclass?: DataclassShape;
  /** Made by the attrs library; the alias of a field is its name in `__init__`. */
  attrs?: DataclassShape;
  /** The variable that holds its only instance, if it is the type of a PEP 661 sentinel. */
  sentinel?: VariableDefinition;
  dataclassTransform?: DataclassTransform;
}

export interface AliasDefinition extends Named {
  readonly kind: "alias";
  typeParameters: readonly TypeVariable[];
  target: Type;
  /** `A = list`: another name for the class, whose arguments are given where it is used. */
  isBareClass: boolean;
  /** Made by a `type` statement or `TypeAliasType`. */
  isTypeStatement: boolean;
  /** `A = int | str`, which unlike `Union[int, str]` is a value that `isinstance` takes. */
  isWrittenWithBar?: boolean;
  /** One of `typing.List` and its kin. */
  isLegacyBuiltin?: boolean;
  isRecursive: boolean;
}

/** `T = TypeVar("T")`, or a PEP 695 parameter. Each scope that binds it copies `type` with a new id. */
export interface TypeVariableDefinition extends Named {
  readonly kind: "type-variable";
  type: TypeVariable;
  isTypeParameter: boolean;
}

export interface ModuleDefinition extends Named {
  readonly kind: "module";
  path: string;
  /** Absent for the standard library and for namespace packages. */
  node: ModuleNode | undefined;
  members: SymbolTable;
  isStub: boolean;
  isPackage: boolean;
  isStandardLibrary: boolean;
}

/** The standard library, by full name. The `...Named` forms throw if there is none. */
export interface Library {
  findModule(name: string): ModuleDefinition | undefined;
  findClass(fullName: string): ClassDefinition | undefined;
  classNamed(fullName: string): ClassDefinition;
  /** Missing arguments are `Any`. */
  instanceNamed(fullName: string, args?: readonly Type[]): InstanceType;
}
