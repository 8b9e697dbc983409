/** Infers the type of a library's variable when it is needed, by having the code that defines it checked. */
import type { RelationContext } from "../../relations/context.ts";
import type { Statement } from "../../syntax/nodes.ts";
import type {
  DecoratedDefinition,
  FunctionDefinition,
  ModuleDefinition,
  OverloadedDefinition,
  VariableDefinition,
} from "../../types/symbols.ts";
import { ordinaryStatements } from "../classes/define.ts";
import { bindingScope, type SemanticContext } from "../context.ts";
import { resolveStatements } from "../dispatch.ts";
import { runStep } from "../resolution.ts";
import type { Scope } from "../scopes/scope.ts";
import { functionsIn, methodsSettingGlobal, resolveFunctionAt, setsAttribute } from "./functions.ts";
import { groupStatements, lastLiveLine } from "./statement-groups.ts";

/** What a library needs of the later stages. Nothing that they report is kept. */
export interface LibraryChecker {
  relationsFor(context: SemanticContext): RelationContext;
  applyDecorators(context: SemanticContext, definition: DecoratedDefinition | OverloadedDefinition): void;
  /** `completersOf` gives the functions that may complete a variable which the statements leave partial. */
  checkStatements(
    context: SemanticContext,
    statements: readonly Statement[],
    completersOf: (variable: VariableDefinition) => readonly FunctionDefinition[],
  ): void;
  /** If it is to `wait`, it stops defining at the first type that is not known yet, and gives false. */
  checkBody(context: SemanticContext, method: FunctionDefinition, ifUnknown: "wait" | "go on"): boolean;
}

export interface Inferrer {
  awaitStatements(context: SemanticContext, variable: VariableDefinition): void;
  awaitBody(context: SemanticContext, attribute: VariableDefinition, method: FunctionDefinition): void;
}

/** A group of statements, or a method. */
type Work = readonly Statement[] | FunctionDefinition;

export function createInferrer(checker: LibraryChecker): Inferrer {
  const groupsByScope = new Map<Scope, Map<string, Statement[]>>();
  const lastLines = new Map<ModuleDefinition, number>();
  const running = new Set<Work>();
  const finished = new Set<Work>();
  /** The methods that need a type from work that is running. Trying them again is of no use until some work ends. */
  const waiting = new Set<Work>();

  /** While its work runs, the variable is not ready, as in the user's code before its assignment. */
  function awaitWork(
    context: SemanticContext,
    variable: VariableDefinition,
    workOf: () => Work,
    run: () => boolean,
  ): void {
    variable.pendingType = () => {
      const lastLine = lastLines.get(context.module) ?? lastLiveLine(context);
      lastLines.set(context.module, lastLine);
      if (variable.span.line > lastLine) return;
      const work = workOf();
      if (running.has(work) || waiting.has(work)) return;
      if (!finished.has(work)) {
        running.add(work);
        const isFinished = run();
        running.delete(work);
        if (!isFinished) return void waiting.add(work);
        finished.add(work);
        waiting.clear();
      }
      variable.pendingType = undefined;
    };
  }

  function awaitStatements(context: SemanticContext, variable: VariableDefinition): void {
    function groupOf(): readonly Statement[] {
      const scope = bindingScope(context);
      const groups = groupsByScope.get(scope) ?? groupStatements(context, statementsOfScope(context));
      groupsByScope.set(scope, groups);
      return groups.get(variable.name) ?? [];
    }

    awaitWork(context, variable, groupOf, () => {
      runStep(context.resolution, () => resolveStatements(context, groupOf()));
      checker.checkStatements(context, groupOf(), (partial) => completersOf(context, partial));
      return true;
    });
  }

  function awaitBody(context: SemanticContext, attribute: VariableDefinition, method: FunctionDefinition): void {
    awaitWork(
      context,
      attribute,
      () => method,
      () => checker.checkBody(context, method, running.size > 1 ? "wait" : "go on"),
    );
  }

  return { awaitStatements, awaitBody };
}

function statementsOfScope(context: SemanticContext): readonly Statement[] {
  const { enclosingClass: owner, module } = context;
  return owner?.node ? ordinaryStatements(context, owner, owner.node) : (module.node?.body.statements ?? []);
}

/** After `cache = None`, the functions that assign to it. */
function completersOf(context: SemanticContext, { name, owner }: VariableDefinition): FunctionDefinition[] {
  const statements = statementsOfScope(context);
  if (!owner) return methodsSettingGlobal(context, statements, name);
  const setters = functionsIn(context, statements).filter((method) => setsAttribute(context, method, name));
  if (setters.length > 0) context.scope.names.findAttributes?.();
  return setters.flatMap((method) => resolveFunctionAt(context, method) ?? []);
}
