/**
 * Installed and documented libraries. Like stubs they are resolved name by name, but they are real code: a type may
 * have to be inferred from a statement or from the body of a method, which is then checked, and nothing else is.
 */
import type { Options } from "../../diagnostics/options.ts";
import type { RelationContext } from "../../relations/context.ts";
import type { ModuleNode } from "../../syntax/nodes.ts";
import type { Library, ModuleDefinition } from "../../types/symbols.ts";
import { createUserModule, declareModule, type ModuleSource } from "../analyze.ts";
import { moduleContext, SILENT_REPORTER, type SemanticContext } from "../context.ts";
import type { Facts } from "../facts.ts";
import { resolveDecorators } from "../functions/decorators.ts";
import { createResolution, type OnDemand, type Resolution } from "../resolution.ts";
import { createScope } from "../scopes/scope.ts";
import { DISPATCHERS } from "../wiring.ts";
import { deferMembers } from "./classes.ts";
import { createInferrer, type LibraryChecker } from "./inference.ts";

export interface LibraryEnvironment extends Pick<Resolution, "isMissingModule" | "findSubmodule"> {
  readonly library: Library;
  readonly findModule: SemanticContext["findModule"];
  readonly checker: LibraryChecker;
}

export interface Outline {
  readonly node: ModuleNode | undefined;
  readonly options: Options;
  readonly facts: Facts;
}

/** Gives a module that is read when the first of its names is looked for. */
export type OpenModule = (source: Omit<ModuleSource, "node">, read: () => Outline) => ModuleDefinition;

export function createModuleOpener({ library, findModule, checker, ...modules }: LibraryEnvironment): OpenModule {
  const tasks: (() => void)[] = [];
  const inferrer = createInferrer(checker);
  const onDemand: OnDemand = {
    awaitValue: inferrer.awaitStatements,
    applyDecorators(context, definition) {
      resolveDecorators(context, definition);
      checker.applyDecorators(context, definition);
    },
    completeClass: (context, definition) => deferMembers(context, definition, inferrer),
    afterSteps() {
      // A task may add more.
      for (const task of tasks) task();
      tasks.length = 0;
    },
  };
  const resolution = createResolution({ dispatch: DISPATCHERS, ...modules, onDemand });

  return (source, read) => {
    const module = createUserModule({ ...source, node: undefined });
    const scope = createScope("module", undefined, resolution);
    module.members = scope.names;
    scope.names.pending = () => {
      scope.names.pending = undefined;
      const { node, options, facts } = read();
      let relations: RelationContext | undefined;
      const later: SemanticContext["later"] = (task) => {
        const run = (): void => task((relations ??= checker.relationsFor(context)));
        if (resolution.depth > 0) tasks.push(run);
        else run();
      };
      const reporter = SILENT_REPORTER;
      const context = moduleContext({
        library,
        options,
        module,
        facts,
        reporter,
        findModule,
        later,
        resolution,
        scope,
      });
      module.node = node;
      declareModule(context);
    };
    return module;
  };
}
