/** What name resolution learns about a tree, kept beside it for the stages that infer types. */
import { NodeTable } from "../syntax/node-table.ts";
import type {
  AssignStatement,
  AttributeExpression,
  Block,
  ClassStatement,
  Expression,
  FunctionStatement,
  LambdaExpression,
  NameExpression,
  Span,
  Statement,
} from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import type {
  AliasDefinition,
  ClassDefinition,
  DecoratedDefinition,
  Definition,
  FunctionDefinition,
  OverloadedDefinition,
  TypeVariableDefinition,
  VariableDefinition,
} from "../types/symbols.ts";

export interface Reference {
  readonly definition: Definition;
  readonly scope: "local" | "class" | "global";
  /** This target creates the variable. If it `isInferred`, the value assigned here gives its type. */
  readonly isDefining: boolean;
}

/** An expression that looks like a call or a subscript but means something to the type system. */
export type SpecialForm =
  | { readonly kind: "cast"; readonly type: Type; readonly value: Expression }
  | { readonly kind: "assert-type"; readonly type: Type; readonly value: Expression }
  | { readonly kind: "reveal-type"; readonly value: Expression; readonly isImported: boolean }
  | { readonly kind: "reveal-locals"; readonly variables: readonly VariableDefinition[]; readonly isImported: boolean }
  | { readonly kind: "type-form"; readonly type: Type }
  /** A call whose arguments are not checked: one of these that makes no sense, or `Enum(...)` in an expression. */
  | { readonly kind: "unchecked"; readonly type: Type }
  /** One of these with the wrong arguments. It is checked as a call, but their names mean nothing, `None` included. */
  | { readonly kind: "misapplied" }
  /** `list[int]` as a value. */
  | { readonly kind: "type-application"; readonly base: Expression; readonly args: readonly Type[] }
  /** The right side of an alias. */
  | { readonly kind: "alias"; readonly definition: AliasDefinition }
  | { readonly kind: "type-variable"; readonly definition: TypeVariableDefinition }
  /** A call that makes a class; the definition is absent if the call is malformed. */
  | {
      readonly kind: "class-call";
      readonly form: "NamedTuple" | "TypedDict" | "Enum" | "NewType";
      readonly definition: ClassDefinition | undefined;
    };

export interface DeclaredAssignment {
  /** Without qualifiers. Absent for a bare `Final` or `ClassVar`, and where there is no annotation. */
  readonly type: Type | undefined;
  readonly isFinal: boolean;
  /** Defines an alias, a type variable or a class form rather than a variable. */
  readonly isSpecialForm: boolean;
}

/** An import of a name that is already a variable or function, which is checked as an assignment. */
export interface ImportAssignment {
  readonly name: string;
  readonly existing: Definition;
  readonly imported: Definition;
  readonly at: Span;
}

/** Those that are also listed, or that few nodes have, are maps and sets. */
export interface Facts {
  /**
   * Names that resolved, as values or as targets; one that did not has been reported and is `Any`.
   * An attribute is here if it is a member of a module, a class nested in a class, or a defining `self.x`.
   */
  readonly references: NodeTable<NameExpression | AttributeExpression, Reference>;
  readonly specialForms: Map<Expression, SpecialForm>;
  /** What an expression denotes if read as a type, for where a `TypeForm` is expected. */
  readonly typeForms: NodeTable<Expression, () => Type | "unrecognized" | undefined>;
  readonly assignments: NodeTable<AssignStatement, DeclaredAssignment>;
  readonly functions: Map<FunctionStatement | LambdaExpression, FunctionDefinition>;
  /**
   * What to check at a `def`. A run of overloads is listed at its first statement, which may be an `if`;
   * the statements that the run has absorbed are listed as `"absorbed"`.
   */
  readonly functionStatements: NodeTable<
    Statement,
    FunctionDefinition | DecoratedDefinition | OverloadedDefinition | "absorbed"
  >;
  readonly classes: NodeTable<ClassStatement, ClassDefinition>;
  /** The aliases of `type` statements. */
  readonly typeStatements: NodeTable<Statement, AliasDefinition>;
  readonly importAssignments: NodeTable<Statement, readonly ImportAssignment[]>;
  /** Functions that return a type variable, where an alias hides that, or hides it among the parameters. */
  readonly aliasedResults: Set<FunctionStatement>;
  /** Ruled out by a version, platform or `TYPE_CHECKING` test. Nothing in them is resolved or checked. */
  readonly skippedBlocks: Set<Block>;
  /** Top-level statements after an `assert` that such a test makes fail. */
  readonly skippedStatements: Set<Statement>;
  /** The attributes that comprehensions loop with, as in `[... for self.row in rows]`. */
  readonly loopAttributes: AttributeExpression[];
  /** Present only if hovers are wanted: what the names in annotations and other unevaluated places stand for. */
  mentions?: Map<NameExpression | AttributeExpression, Definition>;
}

export function createFacts(): Facts {
  return {
    references: new NodeTable(),
    specialForms: new Map(),
    typeForms: new NodeTable(),
    assignments: new NodeTable(),
    functions: new Map(),
    functionStatements: new NodeTable(),
    classes: new NodeTable(),
    typeStatements: new NodeTable(),
    importAssignments: new NodeTable(),
    aliasedResults: new Set(),
    skippedBlocks: new Set(),
    skippedStatements: new Set(),
    loopAttributes: [],
  };
}

/** Lets go of what only the check of the module's own code needs, which is most of what a long run would hold. */
export function forgetBodies({ references, typeForms, assignments, functions }: Facts): void {
  for (const table of [references, typeForms, assignments]) table.clear();
  for (const definition of functions.values()) {
    definition.locals = undefined;
    definition.parameterVariables = [];
  }
}

/** The definition that a name or a dotted name stands for, if name resolution found one. */
export function definitionOf(facts: Facts, expression: Expression): Definition | undefined {
  return (facts.references as NodeTable<Expression, Reference>).get(expression)?.definition;
}
