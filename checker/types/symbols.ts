/**
 * What a name stands for. Each kind has one shape, and reading a field does no work: what is worked out on demand is read
 * through `queries.ts`, and only written here, as `known`. Those of a library are shared by all checks, so nothing that
 * checks user code may write to them.
 */
import type {
  ClassStatement,
  Expression,
  FunctionStatement,
  LambdaExpression,
  ModuleNode,
  Span,
} from "../syntax/nodes.ts";
import type { InstanceTable } from "./factory.ts";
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

/** Work that waits until a query needs its result. It is taken away as it starts. */
export type Step = (() => void) | undefined;

export type TypedDefinition = VariableDefinition | FunctionDefinition | OverloadedDefinition | TypeVariableDefinition;

/** Read it with `definedTypeOf`. */
interface Typed<Known> {
  knownType: Known;
  pendingType: Step;
}

interface Named {
  name: string;
  /** Dotted from the module; a local variable or function has its bare name. */
  fullName: string;
  moduleName: string;
  span: Span;
}

export interface VariableDefinition extends Named, Typed<Type | undefined> {
  readonly kind: "variable";
  /** The class of which it is a member. */
  owner: ClassDefinition | undefined;
  /** Has no annotation. */
  isInferred: boolean;
  /** False while inference has yet to reach it: a reader is deferred, or cannot determine the type. */
  isReady: boolean;
  /** Stands in the class body, as opposed to being assigned through `self`. */
  isInClassBody: boolean;
  hasExplicitValue: boolean;
  isFinal: boolean;
  /** The constant that a final name folds to. */
  finalValue: LiteralValue | undefined;
  /** `x: Final[int]` in a class body with no value, and whether `__init__` supplies it. */
  isFinalUnsetInClass: boolean;
  /** The first target in `__init__` that gives it the value which its declaration lacks. */
  finalInitializer: Span | undefined;
  isClassVar: boolean;
  isAbstract: boolean;
  /** Read-only unless `isSettableProperty`. Fields of named tuples and frozen dataclasses are such too. */
  isProperty: boolean;
  isSettableProperty: boolean;
  knownSetterType: CallableType | undefined;
  pendingSetterType: Step;
  isClassMethod: boolean;
  isStaticMethod: boolean;
  isParameter: boolean;
  /** The first parameter of an instance method, or of a class method. */
  isSelf: boolean;
  isCls: boolean;
  isLoopIndex: boolean;
  /** Stands in for something that could not be imported. */
  isMissingImport: boolean;
  isFromModuleGetattr: boolean;
  /** Declared as `self.x: T`. */
  isExplicitSelfAttribute: boolean;
  /** Inference failed and has been reported, so the type is a stand-in. */
  hasInvalidPartialType: boolean;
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
  isProperty: boolean;
  isClassMethod: boolean;
  isStaticMethod: boolean;
  isFinal: boolean;
  isExplicitOverride: boolean;
  /** The whole message, as in `function m.f is deprecated: use g`. */
  deprecation: string | undefined;
  dataclassTransform: DataclassTransform | undefined;
}

/**
 * A `def` or `lambda` as written, before any decorator. Its type is always whole: `self` is filled in, a missing
 * annotation is `Any`, an `async def` returns a `Coroutine`.
 */
export interface FunctionDefinition extends FunctionTraits, Typed<CallableType> {
  readonly kind: "function";
  /** Absent for a generated method. */
  node: FunctionStatement | LambdaExpression | undefined;
  /** Has an annotation; only then is the body checked by default. */
  isAnnotated: boolean;
  /** One for each parameter. Empty except while its module is being checked, or if hovers are wanted. */
  parameterVariables: VariableDefinition[];
  /** Its local names, for just as long. */
  locals: SymbolTable | undefined;
  abstractness: Abstractness;
  isOverload: boolean;
  isDecorated: boolean;
  isGenerator: boolean;
  /** An `async def`, with or without `yield`. */
  isCoroutine: boolean;
  /** Under `@types.coroutine`. */
  isAwaitableCoroutine: boolean;
  /** The body is only a docstring, `pass`, `...` or `raise NotImplementedError`. */
  hasTrivialBody: boolean;
  /** Defined under `if TYPE_CHECKING`. */
  isTypeCheckingOnly: boolean;
  /** Defined inside a nested block, where a second definition may follow. */
  isConditional: boolean;
  isNoTypeCheck: boolean;
  isStandardLibrary: boolean;
  /** The earlier definition of the same name that this one must agree with. */
  redefines: Definition | undefined;
}

/** Any `def` with a decorator. Its `variable` has the type after decoration. */
export interface DecoratedDefinition extends Named {
  readonly kind: "decorated";
  function: FunctionDefinition;
  variable: VariableDefinition;
  /** Those left to apply, without the ones that only set a trait (`@staticmethod`, `@final`, ...). */
  decorators: Expression[];
}

/** A run of `@overload` definitions, or a property with its setter and deleter (`isProperty`). */
export interface OverloadedDefinition extends FunctionTraits, Typed<FunctionType | undefined> {
  readonly kind: "overloaded";
  items: DecoratedDefinition[];
  implementation: FunctionDefinition | DecoratedDefinition | undefined;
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

export interface AbstractMember {
  readonly name: string;
  readonly abstractness: Abstractness;
}

/** What decorators say of a class. */
export interface ClassTraits {
  isFinal: boolean;
  isRuntimeCheckable: boolean;
  isDisjointBase: boolean;
  isTypeCheckOnly: boolean;
  deprecation: string | undefined;
  dataclassTransform: DataclassTransform | undefined;
}

/** Each has a query, which says what it means. */
interface KnownOfClass extends ClassTraits {
  typeParameters: readonly TypeVariable[];
  isProtocol: boolean;
  bases: readonly InstanceType[];
  tupleType: TupleType | undefined;
  typedDictType: TypedDictType | undefined;
  isNamedTuple: boolean;
  mro: readonly ClassDefinition[];
  hasAnyBase: boolean;
  hasBadMro: boolean;
  declaredMetaclass: InstanceType | undefined;
  metaclass: InstanceType | undefined;
  hasAnyMetaclass: boolean;
  isEnum: boolean;
  slots: ReadonlySet<string> | undefined;
  dataclass: DataclassShape | undefined;
  attrs: DataclassShape | undefined;
  abstractMembers: readonly AbstractMember[];
  promotions: readonly InstanceType[];
}

type ClassStep =
  | "parameters"
  | "bases"
  | "mro"
  | "metaclass"
  | "slots"
  | "members"
  | "generatedMembers"
  | "abstractMembers"
  | "promotions"
  | "traits";

export interface ClassDefinition extends Named {
  readonly kind: "class";
  node: ClassStatement | undefined;
  readonly instances: InstanceTable;
  /** Its own members; `findMember` looks along the MRO. */
  members: SymbolTable;
  /** Read it through `queries.ts`: `mroOf(definition)`, `isProtocolClass(definition)`, `traitsOf(definition).isFinal`. */
  readonly known: KnownOfClass;
  readonly pending: Record<ClassStep, Step>;
  /** The variable that `Self` means in its body, if it is used. */
  selfType: TypeVarType | undefined;
  isNewType: boolean;
  /** Made by narrowing: `<subclass of "A" and "B">`. */
  isIntersection: boolean;
  /** Made up by a test with `callable`. Errors name its one base instead. */
  isCallableSubtype: boolean;
  /** The variable that holds its only instance, if it is the type of a PEP 661 sentinel. */
  sentinel: VariableDefinition | undefined;
  /** A named tuple or TypedDict refers to itself through an alias of its own. */
  ownAlias: AliasDefinition | undefined;
}

export interface AliasDefinition extends Named {
  readonly kind: "alias";
  /** Read it through `queries.ts`: `targetOf(alias)`. */
  readonly known: { typeParameters: readonly TypeVariable[]; target: Type; isBareClass: boolean; isRecursive: boolean };
  readonly pending: Record<"parameters" | "target", Step>;
  /** Made by a `type` statement or `TypeAliasType`. */
  isTypeStatement: boolean;
  /** `A = int | str`, which unlike `Union[int, str]` is a value that `isinstance` takes. */
  isWrittenWithBar: boolean;
  /** One of `typing.List` and its kin. */
  isLegacyBuiltin: boolean;
}

/** `T = TypeVar("T")`, or a PEP 695 parameter. Each scope that binds it copies its type with a new id. */
export interface TypeVariableDefinition extends Named, Typed<TypeVariable> {
  readonly kind: "type-variable";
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
  /** The modules that a stub imports. */
  importsOf(name: string): readonly string[];
  findClass(fullName: string): ClassDefinition | undefined;
  classNamed(fullName: string): ClassDefinition;
  /** Missing arguments are `Any`. */
  instanceNamed(fullName: string, args?: readonly Type[]): InstanceType;
}
