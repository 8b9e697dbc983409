/** Where a piece of code stands, as name resolution sees it. A context is a value: nested code derives its own. */
import type { Options } from "../diagnostics/options.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { RelationContext } from "../relations/context.ts";
import type { ClassStatement, FunctionStatement, Span } from "../syntax/nodes.ts";
import type { ClassDefinition, FunctionDefinition, Library, ModuleDefinition } from "../types/symbols.ts";
import { createTypeVariableScope, type TypeVariableScope } from "./annotations/scope.ts";
import type { Facts } from "./facts.ts";
import type { Resolution } from "./resolution.ts";
import type { Scope } from "./scopes/scope.ts";

/**
 * A lookup may resolve another declaration, whose errors go to that declaration's own context. So to read something
 * silently, derive a context with another `reporter`; `reporter.capture` would swallow those errors too.
 */
export interface SemanticContext {
  readonly library: Library;
  readonly options: Options;
  readonly module: ModuleDefinition;
  readonly facts: Facts;
  /** Inside an unannotated function it drops everything but blockers. */
  readonly reporter: Reporter;
  /** For the few errors that are reported even inside an unannotated function. */
  readonly moduleReporter: Reporter;
  /** Any module that this check has loaded, the standard library included. */
  readonly findModule: (name: string) => ModuleDefinition | undefined;
  /** Runs a check once the whole import cycle is resolved, or in a library the step in hand. In the standard library, never. */
  readonly later: (task: (relations: RelationContext) => void) => void;
  readonly resolution: Resolution;

  readonly scope: Scope;
  readonly typeVariables: TypeVariableScope;
  /** The innermost class, however many functions lie between. */
  readonly enclosingClass: ClassDefinition | undefined;
  /** The innermost function or lambda, however many classes lie between. */
  readonly enclosingFunction: FunctionDefinition | undefined;
  /** Inside a `def` without annotations, whether or not `--check-untyped-defs` is on. */
  readonly isInUnannotatedFunction: boolean;
  readonly block: BlockPosition;
  /** The class whose bases or fields are being read, or the function whose signature is. */
  readonly headerOf: ClassStatement | FunctionStatement | undefined;
  /** In the brackets of a local class, which are read before it or anything after it is bound. */
  readonly hidesLocalsFrom?: Span;
  /** A function whose signature has an undefined name. mypy reads its body only once, and so sees nothing ahead in it. */
  readonly readOnce?: Span;
  /** In a value that is written like the definition of a type, where any type variable may be named. */
  readonly allowsUnboundVariables?: boolean;
}

/** Which compound statements lie between the code and the start of its scope. */
export interface BlockPosition {
  readonly isNested: boolean;
  readonly isInLoop: boolean;
  /** Under `if TYPE_CHECKING`. */
  readonly isTypeCheckingOnly: boolean;
  /** Inside `except*`: directly, or in a loop that starts there and so may `break`. */
  readonly exceptStar: "directly" | "through-loop" | undefined;
}

export const OUTERMOST_BLOCK: BlockPosition = {
  isNested: false,
  isInLoop: false,
  isTypeCheckingOnly: false,
  exceptStar: undefined,
};

/** The scope that an assignment here binds in; type parameters have a scope only for lookups. */
export function bindingScope(context: SemanticContext): Scope {
  let scope = context.scope;
  while ((scope.kind === "type-parameters" || scope.kind === "class-header") && scope.parent) scope = scope.parent;
  return scope;
}

export function isInClassBody(context: SemanticContext): boolean {
  return bindingScope(context).kind === "class";
}

/** Directly in a function, a lambda or a comprehension. */
export function isInFunctionScope(context: SemanticContext): boolean {
  const { kind } = bindingScope(context);
  return kind === "function" || kind === "comprehension";
}

/** Where every name of the module's top level has been given its meaning, or has been given up. */
export function isInFunctionOrSignature({ enclosingFunction, headerOf }: SemanticContext): boolean {
  return enclosingFunction !== undefined || headerOf?.kind === "function";
}

export function isAtModuleLevel(context: SemanticContext): boolean {
  return bindingScope(context).kind === "module";
}

/** In a library, outside any function: a statement here is resolved only if something needs it. */
export function isWalkedOnDemand(context: SemanticContext): boolean {
  return context.resolution.onDemand !== undefined && !context.enclosingFunction && !isInFunctionScope(context);
}

/** A context in which nothing is reported. */
export function silenced(context: SemanticContext): SemanticContext {
  return { ...context, reporter: SILENT_REPORTER, moduleReporter: SILENT_REPORTER, later: () => undefined };
}

export const SILENT_REPORTER: Reporter = {
  errorWhenKept: () => undefined,
  written: (reports) => reports,
  error: () => undefined,
  note: () => undefined,
  replay: () => undefined,
  capture: (run) => ({ result: run(), reports: [], failed: false }),
  watch: (run) => ({ result: run(), reports: [], failed: false }),
  reports: [],
};

type ModuleParts = Pick<
  SemanticContext,
  "library" | "options" | "module" | "facts" | "reporter" | "findModule" | "later" | "resolution" | "scope"
>;

/** The context of a module's top level. */
export function moduleContext(parts: ModuleParts): SemanticContext {
  const { library, options, module, facts, reporter, findModule, later, resolution, scope } = parts;
  return {
    library,
    options,
    module,
    facts,
    reporter,
    moduleReporter: reporter,
    findModule,
    later,
    resolution,
    scope,
    typeVariables: createTypeVariableScope(),
    enclosingClass: undefined,
    enclosingFunction: undefined,
    headerOf: undefined,
    isInUnannotatedFunction: false,
    block: OUTERMOST_BLOCK,
  };
}

/** The context of the signature or the body of a `def`. Without annotations, only blockers are reported in it. */
export function withinFunction(context: SemanticContext, { isAnnotated }: FunctionDefinition): SemanticContext {
  const { moduleReporter, options } = context;
  const reporter = isAnnotated || options.checkUntypedDefs ? moduleReporter : blockersOnly(moduleReporter);
  return { ...context, reporter, isInUnannotatedFunction: !isAnnotated };
}

function blockersOnly(reporter: Reporter): Reporter {
  return {
    ...SILENT_REPORTER,
    error(message, at, options) {
      if (options?.isBlocker) reporter.error(message, at, options);
    },
  };
}

export function withinBlock(context: SemanticContext, change?: Partial<BlockPosition>): SemanticContext {
  return context.block.isNested && !change
    ? context
    : { ...context, block: { ...context.block, isNested: true, ...change } };
}
