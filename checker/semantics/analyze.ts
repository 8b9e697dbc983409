/** Resolves the names of one import cycle of the user's modules, and records what it learns in their facts. */
import type { Options } from "../diagnostics/options.ts";
import type { Reporter } from "../diagnostics/reporter.ts";
import type { RelationContext } from "../relations/context.ts";
import type { ModuleNode } from "../syntax/nodes.ts";
import { mroOf } from "../types/queries.ts";
import type { ClassDefinition, Library, ModuleDefinition } from "../types/symbols.ts";
import { checkCompletedClass } from "./classes/resolve.ts";
import { moduleContext, type SemanticContext } from "./context.ts";
import { declareStatements, resolveStatements } from "./dispatch.ts";
import type { Facts } from "./facts.ts";
import { applyTotalOrdering } from "./classes/total-ordering.ts";
import { generateFromFields } from "./forms/generated-methods.ts";
import { resolveBody } from "./functions/bodies.ts";
import { declareImplicitNames } from "./implicit-names.ts";
import { exportListOf } from "./imports/export-list.ts";
import { createResolution, innerContextOf, type Resolution } from "./resolution.ts";
import { NOWHERE } from "./scopes/positions.ts";
import { createScope } from "./scopes/scope.ts";
import { isStuck } from "./scopes/waiting.ts";
import { DISPATCHERS } from "./wiring.ts";

export interface UserModule {
  readonly definition: ModuleDefinition;
  readonly options: Options;
  readonly reporter: Reporter;
  readonly facts: Facts;
}

export interface Environment<Module extends UserModule = UserModule> {
  readonly library: Library;
  /** The modules that this check has loaded, and the standard library. */
  readonly findModule: (name: string) => ModuleDefinition | undefined;
  /** Whether a module was looked for, and was not found or not followed. */
  readonly isMissingModule: (name: string) => boolean;
  readonly findSubmodule: Resolution["findSubmodule"];
  readonly relationsFor: (module: Module) => RelationContext;
}

export interface ModuleSource {
  readonly name: string;
  readonly path: string;
  /** Absent for a namespace package. */
  readonly node: ModuleNode | undefined;
  readonly isStub: boolean;
  readonly isPackage: boolean;
}

/** The module has no members until it is analyzed. */
export function createUserModule({ name, path, node, isStub, isPackage }: ModuleSource): ModuleDefinition {
  return {
    kind: "module",
    name: name.slice(name.lastIndexOf(".") + 1),
    fullName: name,
    moduleName: name,
    span: NOWHERE,
    path,
    node,
    members: new Map(),
    isStub,
    isPackage,
    isStandardLibrary: false,
  };
}

export function analyzeModules<Module extends UserModule>(
  group: readonly Module[],
  environment: Environment<Module>,
): void {
  const { library, findModule, findSubmodule, isMissingModule } = environment;
  const resolution = createResolution({ dispatch: DISPATCHERS, isMissingModule, findSubmodule, isStuck });
  const tasks: (() => void)[] = [];
  let isFinished = false;
  const contexts = group.map((module) => {
    const { definition, options, reporter, facts } = module;
    const later: SemanticContext["later"] = (task) => {
      if (isFinished) task(environment.relationsFor(module));
      else tasks.push(() => task(environment.relationsFor(module)));
    };
    const scope = createScope("module", undefined, resolution);
    definition.members = scope.names;
    return moduleContext({
      library,
      options,
      module: definition,
      facts,
      reporter,
      findModule,
      later,
      resolution,
      scope,
    });
  });

  contexts.forEach(declareModule);
  for (const context of contexts) resolveStatements(context, context.module.node?.body.statements ?? []);
  for (const definition of basesFirst(resolution.waitingBodies, ({ owner }) => owner))
    resolveBody(resolution, definition);
  completeClasses(resolution);
  // A task may add more.
  for (const task of tasks) task();
  isFinished = true;
}

export function declareModule(context: SemanticContext): void {
  const { names } = context.scope;
  const statements = context.module.node?.body.statements ?? [];
  declareImplicitNames(context);
  declareStatements(context, statements);
  if (names.ownNames().includes("__all__")) names.exportList = exportListOf(context, () => statements);
}

/** Keeps the order, except that what belongs to a class comes after what belongs to its ancestors. */
function basesFirst<Item>(items: readonly Item[], classOf: (item: Item) => ClassDefinition | undefined): Set<Item> {
  const byClass = new Map<ClassDefinition | undefined, Item[]>();
  for (const item of items) {
    const siblings = byClass.get(classOf(item));
    if (siblings) siblings.push(item);
    else byClass.set(classOf(item), [item]);
  }
  const ordered = new Set<Item>();
  for (const item of items) {
    for (const ancestor of mroOf(classOf(item)).slice(1).reverse()) {
      for (const earlier of byClass.get(ancestor) ?? []) ordered.add(earlier);
      byClass.delete(ancestor);
    }
    ordered.add(item);
  }
  return ordered;
}

function completeClasses(resolution: Resolution): void {
  for (const definition of basesFirst(resolution.classes, (each) => each)) {
    const context = innerContextOf(resolution, definition);
    generateFromFields(context, definition);
    applyTotalOrdering(context, definition);
    checkCompletedClass(context, definition);
  }
}
