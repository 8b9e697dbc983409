/** Declarations, and how each is turned into a definition the first time that something asks for it. */
import type { Expression, Span, Statement } from "../syntax/nodes.ts";
import type {
  ClassDefinition,
  DecoratedDefinition,
  Definition,
  FunctionDefinition,
  ModuleDefinition,
  OverloadedDefinition,
  VariableDefinition,
} from "../types/symbols.ts";
import type { DeclaredTypes } from "./assignments/declared-types.ts";
import type { SemanticContext } from "./context.ts";
import type { Dispatchers } from "./dispatch.ts";
import type { ClassForm } from "./forms/class-forms.ts";
import type { FirstReading } from "./scopes/rereading.ts";
import type { Scope } from "./scopes/scope.ts";

/** Makes a definition known before it is complete, so that what it refers to may refer back to it. */
export type Publish = (definition: Definition) => void;

/** One place that binds a name. The first of a scope's declarations to give a definition defines the name. */
export interface Declaration {
  readonly name: string;
  readonly kind: "variable" | "function" | "class" | "import";
  /** The node that binds the name: a target, a `def`, an imported name. */
  readonly site: Span;
  /** The statement, or its header. */
  readonly span: Span;
  /** The part of it that is evaluated before the name is bound. */
  readonly value: Expression | undefined;
  /** An import that does not export the name again. */
  readonly isPrivate: boolean;
  /** A private import that other modules cannot even name. */
  readonly isHidden: boolean;
  readonly define: (publish: Publish) => Definition | undefined;
  state: "waiting" | "resolving" | "resolved";
  definition: Definition | undefined;
  /** It could not be told what it is without knowing what it is: `a = b; b = a`. */
  isCyclic: boolean;
  /** See `scopes/waiting.ts`. Absent until that is asked. */
  isStuck: boolean | undefined;
  /** The walk over its scope has passed it. */
  isReached: boolean;
}

type DeclarationParts = Pick<Declaration, "name" | "kind" | "span" | "define"> &
  Partial<Pick<Declaration, "site" | "value" | "isPrivate" | "isHidden">>;

export function createDeclaration(parts: DeclarationParts): Declaration {
  return {
    name: parts.name,
    kind: parts.kind,
    site: parts.site ?? parts.span,
    span: parts.span,
    value: parts.value,
    isPrivate: parts.isPrivate ?? false,
    isHidden: parts.isHidden ?? false,
    define: parts.define,
    state: "waiting",
    definition: undefined,
    isCyclic: false,
    isStuck: undefined,
    isReached: false,
  };
}

/** How a library, whose statements are never walked, gets what the walk would have given. */
export interface OnDemand {
  /** Has the type of an unannotated variable of a module or a class inferred when it is needed. */
  awaitValue(context: SemanticContext, variable: VariableDefinition, value: Expression | undefined): void;
  applyDecorators(context: SemanticContext, definition: DecoratedDefinition | OverloadedDefinition): void;
  /** Adds the members that no statement of the body declares. The context is that of the body. */
  completeClass(context: SemanticContext, definition: ClassDefinition): void;
  /** Runs when the outermost step ends. */
  afterSteps?(): void;
}

/** What the modules that are resolved together share: one import cycle, or a whole library. */
export interface Resolution {
  readonly dispatch: Dispatchers;
  /** The declarations being resolved, outermost first. */
  readonly stack: Declaration[];
  /** How many declarations and steps are unfinished. */
  depth: number;
  /** The context inside each class and function, once its header has been read. */
  readonly innerContexts: Map<Definition, SemanticContext>;
  readonly classForms: Map<ClassDefinition, ClassForm>;
  /** What the annotation or type comment of each statement declares, once it has been read. */
  readonly declaredTypes: Map<Statement, DeclaredTypes>;
  /** The outermost functions, whose bodies wait until all top levels are resolved. */
  readonly waitingBodies: FunctionDefinition[];
  /** Every class statement that the walk has passed. */
  readonly classes: ClassDefinition[];
  /** Whether a module was looked for, and was not found or not followed. */
  readonly isMissingModule: (name: string) => boolean;
  /** A module that is an attribute of its package because something has imported it. */
  readonly findSubmodule: (name: string, asker: ModuleDefinition) => ModuleDefinition | undefined;
  readonly onDemand?: OnDemand;
  /** For the user's parts: whether the declaration waits for a ring of definitions. */
  readonly isStuck?: (context: SemanticContext, scope: Scope, declaration: Declaration) => boolean;
  /** It has said so of some declaration. */
  hasRing: boolean;
  /** Of the outermost function in hand. */
  firstReading: FirstReading | undefined;
}

export function createResolution(
  parts: Pick<Resolution, "dispatch" | "isMissingModule" | "findSubmodule" | "onDemand" | "isStuck">,
): Resolution {
  return {
    stack: [],
    depth: 0,
    innerContexts: new Map(),
    classForms: new Map(),
    declaredTypes: new Map(),
    waitingBodies: [],
    classes: [],
    hasRing: false,
    firstReading: undefined,
    ...parts,
  };
}

export function innerContextOf({ innerContexts }: Resolution, definition: Definition): SemanticContext {
  const context = innerContexts.get(definition);
  if (!context) throw new Error(`The header of ${definition.fullName} has not been read`);
  return context;
}

/** Gives nothing for a declaration that is asked for by itself, and marks those on the way round as cyclic. */
export function resolveDeclaration(resolution: Resolution, declaration: Declaration): Definition | undefined {
  const { stack } = resolution;
  if (declaration.definition || declaration.state === "resolved") return declaration.definition;
  if (declaration.state === "resolving") {
    for (const member of stack.slice(stack.indexOf(declaration))) member.isCyclic ||= !member.definition;
    return undefined;
  }
  declaration.state = "resolving";
  stack.push(declaration);
  resolution.depth++;
  try {
    declaration.definition = declaration.define((definition) => (declaration.definition = definition));
    declaration.state = "resolved";
  } finally {
    stack.pop();
    if (declaration.state === "resolving") declaration.state = "waiting";
  }
  endStep(resolution);
  return declaration.definition;
}

export function runStep(resolution: Resolution, step: () => void): void {
  resolution.depth++;
  step();
  endStep(resolution);
}

function endStep(resolution: Resolution): void {
  if (resolution.depth === 1) resolution.onDemand?.afterSteps?.();
  resolution.depth--;
}
