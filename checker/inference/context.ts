/** What inferring an expression's type needs. One context serves one module; later stages extend it. */
import type { Reporter } from "../diagnostics/reporter.ts";
import type { RelationContext } from "../relations/context.ts";
import type { Facts } from "../semantics/facts.ts";
import type { ComprehensionClause, Expression, LambdaExpression, Span } from "../syntax/nodes.ts";
import type { CallableType, Type } from "../types/model.ts";
import type { ClassDefinition, FunctionDefinition, ModuleDefinition, VariableDefinition } from "../types/symbols.ts";
import type { Argument } from "./calls/arguments.ts";
import type { CallResult, CallSite } from "./calls/site.ts";
import type { Usage } from "./expressions/expression.ts";
import type { AccessOptions } from "./members/request.ts";
import type { InferenceState } from "./state.ts";
import type { Operand } from "./typed-node.ts";

/** What a condition shows about expressions. `undefined` means that the branch cannot be taken. */
export type Narrowing = ReadonlyMap<Expression, Type> | undefined;

export interface Branches {
  readonly ifTrue: Narrowing;
  readonly ifFalse: Narrowing;
}

/** Narrowing, which expressions need (`a and b`, `x if c else y`) but which belongs to the `flow` stage. */
export interface FlowHooks {
  /** `declared`, made more precise by what is known of this name, attribute or subscript here. */
  narrow(expression: Expression, declared: Type): Type;
  /** What is known of the expression here, if anything. */
  narrowedType(expression: Expression): Type | undefined;
  /** What a condition that has just been inferred shows. */
  branchesOf(condition: Expression): Branches;
  /** Runs with a narrowing in force; `undefined` makes the code unreachable. */
  assuming<T>(narrowing: Narrowing, run: () => T): T;
  /** Runs code that may or may not execute, and forgets what `assume` learned in it. */
  isolated<T>(run: () => T): T;
  /** Puts a narrowing in force until the enclosing `isolated` or `assuming` ends. */
  assume(narrowing: Narrowing): void;
  isUnreachable(): boolean;
  /** True where unreachable code is not worth a warning, as in a body checked once for each value of a TypeVar. */
  suppressesUnreachableWarnings(): boolean;
}

/** What expressions need from the `statements` stage. */
export interface StatementHooks {
  /** Checks `target := value`, and gives the type of the whole. */
  assignNamed(target: Expression, value: Expression): Type;
  /** Checks the `for target in iterable` of a comprehension. */
  assignLoopTarget(clause: ComprehensionClause, at: Span): void;
  /** Checks a lambda's body with the signature's parameter types, expecting its return type; gives the body's type. */
  checkLambda(lambda: LambdaExpression, signature: CallableType): Type;
  /** A type is not known yet: tries the enclosing function again later, or reports that it cannot be determined. */
  deferOrReport(name: string, at: Span): void;
  /** What to use for a variable whose type is still partial; reading it may ask for an annotation. */
  usePartialType(variable: VariableDefinition, use: "read" | "write", at: Span): Type;
  /** Lets `items.append(x)` or `key in table` complete a partial type. Called before the expression is inferred. */
  completePartialType(expression: Expression): void;
}

/** The three ways in to inference. A rule that they send work to comes back through these, and need not import them. */
export interface Dispatchers {
  /** See `inferExpression`. */
  infer(expression: Operand, expected?: Type, usage?: Usage): Type;
  /** See `checkCall`. */
  call(callee: Type, args: readonly Argument[], at: Span, site?: CallSite): CallResult;
  /** See `accessMember`. */
  access(receiver: Type, name: string, at: Span, options?: AccessOptions): Type;
}

/** For a rule that compares types and reports, and infers nothing. */
export interface ReportingContext extends RelationContext {
  readonly reporter: Reporter;
}

export interface InferenceContext extends ReportingContext, Dispatchers {
  readonly facts: Facts;
  readonly module: ModuleDefinition;
  /** Any module of this check, the standard library included. */
  findModule(name: string): ModuleDefinition | undefined;
  /** The classes and functions around the code in hand, outermost first. Read it through `enclosing.ts`. */
  readonly enclosing: (ClassDefinition | FunctionDefinition)[];
  /** For each enclosing function, the return type that its body is checked against. */
  readonly returnTypes: Type[];
  /** The function in hand will be checked again, so its expressions are `Any` and define nothing for now. */
  isDeferred: boolean;
  readonly inference: InferenceState;
  readonly flow: FlowHooks;
  readonly statements: StatementHooks;
}
