/** Checks a piece of a library for the types that it gives to variables. Each piece has a context of its own. */
import { createReporter } from "../diagnostics/reporter.ts";
import { createRelationMemory } from "../relations/memory.ts";
import type { SemanticContext } from "../semantics/context.ts";
import type { LibraryChecker } from "../semantics/libraries/inference.ts";
import type { FunctionDefinition } from "../types/symbols.ts";
import { withPartialScope } from "./assignments/partial.ts";
import { checkStatements } from "./blocks.ts";
import type { StatementContext } from "./context.ts";
import { checkDeferred, isCheckedInPlace, runRetryable } from "./deferral.ts";
import { checkFunctionBody } from "./definitions/body.ts";
import { inferDecoratedType } from "./definitions/function.ts";
import { createStatementContext } from "./wiring.ts";

function contextFor({
  library,
  options,
  facts,
  module,
  findModule,
  enclosingClass,
}: SemanticContext): StatementContext {
  const [memory, reporter] = [createRelationMemory(), createReporter()];
  const context = createStatementContext({ library, options, memory, reporter, facts, module, findModule });
  if (enclosingClass) context.enclosing.push(enclosingClass);
  return context;
}

function checkBody(context: StatementContext, definition: FunctionDefinition): void {
  const enclosing = definition.owner ? [definition.owner] : [];
  const outer = context.enclosing.splice(0, Infinity, ...enclosing);
  runRetryable(context, { enclosing, run: () => checkFunctionBody(context, definition) });
  context.enclosing.splice(0, Infinity, ...outer);
}

function finish(context: StatementContext): void {
  context.enclosing.length = 0;
  while (checkDeferred(context));
}

export const LIBRARY_CHECKER: LibraryChecker = {
  relationsFor: contextFor,

  applyDecorators: (where, definition) => inferDecoratedType(contextFor(where), definition),

  checkStatements(where, statements, completersOf) {
    const context = contextFor(where);
    withPartialScope(context, where.enclosingClass ? "class" : "module", () => {
      checkStatements(context, statements);
      const partial = [...context.assignments.partialScopes[0].pending.keys()];
      for (const completer of new Set(partial.flatMap(completersOf)))
        if (isCheckedInPlace(context, completer)) checkBody(context, completer);
    });
    finish(context);
  },

  checkBody(where, method, ifUnknown) {
    const context = contextFor(where);
    checkBody(context, method);
    if (ifUnknown === "wait" && context.definitions.deferred.size > 0) return false;
    finish(context);
    return true;
  },
};
