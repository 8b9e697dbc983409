/** Takes the loaded modules through name resolution and type checking, one import cycle at a time. */
import { LimitError } from "../../diagnostics/limits.ts";
import { BEYOND_THE_STACK } from "../../diagnostics/messages/limits.ts";
import * as messages from "../../diagnostics/messages/program.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { checkDefinedness } from "../../flow/definedness/definedness.ts";
import { createRelationMemory } from "../../relations/memory.ts";
import { analyzeModules } from "../../semantics/analyze.ts";
import { forgetBodies } from "../../semantics/facts.ts";
import type { StatementContext } from "../../statements/context.ts";
import { checkDeferred, checkRemainingBodies, checkTopLevel } from "../../statements/deferral.ts";
import { createStatementContext } from "../../statements/wiring.ts";
import type { Library, ModuleDefinition } from "../../types/symbols.ts";
import { type LoadedProgram, moduleNamed } from "../modules/loader.ts";
import { createSubmoduleFinder } from "../modules/submodules.ts";
import { checkingOrder } from "./order.ts";
import { startOfLine } from "./places.ts";
import { hasBlocker, type SourceModule } from "../modules/source-module.ts";

export interface Outcome {
  /** The modules that were checked to the end. */
  readonly checked: ReadonlySet<SourceModule>;
  /** The checker failed, perhaps halfway through resolving a stub, so the library is not to be used again. */
  readonly hasFault: boolean;
}

/** Enough of the stack to find the fault from a report. */
const STACK_LINES_SHOWN = 5;

export function checkProgram(program: LoadedProgram, library: Library): Outcome {
  const { modules, missing, libraries } = program;
  const checked = new Set<SourceModule>();
  const all = [...modules.values()];
  if (all.some(hasBlocker)) return { checked, hasFault: false };

  const memory = createRelationMemory();
  const findModule = (name: string): ModuleDefinition | undefined => moduleNamed(program, library, name);
  const findSubmodule = createSubmoduleFinder(program, library);
  const contexts = new Map<SourceModule, StatementContext>();
  let inHand = all[0];

  function contextOf(module: SourceModule): StatementContext {
    inHand = module;
    const { definition, options, reporter, facts } = module;
    const context =
      contexts.get(module) ??
      createStatementContext({
        library,
        options,
        memory,
        reporter,
        facts,
        module: definition,
        findModule,
      });
    contexts.set(module, context);
    return context;
  }

  try {
    for (const cycle of checkingOrder(all)) {
      [inHand] = cycle;
      analyzeModules(cycle, {
        library,
        findModule,
        findSubmodule,
        isMissingModule: (name) => missing.has(name) || Boolean(libraries?.isMissing(name)),
        relationsFor: contextOf,
      });
      if (cycle.some(hasBlocker)) break;

      for (const module of cycle) checkTopLevel(contextOf(module));
      while (cycle.map((module) => checkDeferred(contextOf(module))).includes(true));
      for (const module of cycle) {
        const context = contextOf(module);
        // What remains gives no other module a type, so it matters only for its errors.
        if (!module.isSilent && !module.options.ignoreErrors) {
          checkRemainingBodies(context);
          checkDefinedness(context);
        }
        checked.add(module);
        contexts.delete(module);
        if (!module.facts.mentions) forgetBodies(module.facts);
      }
    }
    return { checked, hasFault: false };
  } catch (error) {
    const at =
      (error instanceof LimitError ? error.at : undefined) ?? contexts.get(inHand)?.statementInHand ?? startOfLine(1);
    inHand.reporter.error(complaintAbout(error), at, { isBlocker: true });
    return { checked, hasFault: true };
  }
}

function complaintAbout(error: unknown): Message {
  if (error instanceof LimitError) return error.complaint;
  const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
  // Engines differ in what they throw when the stack is full.
  if (error instanceof Error && /call stack size|too much recursion/.test(error.message)) return BEYOND_THE_STACK;
  return messages.internalError(cause.split("\n").slice(0, STACK_LINES_SHOWN).join("\n"));
}
