/** The standard library: its stubs are resolved name by name as checks ask for them, and shared between checks. */
import type { Options } from "../../diagnostics/options.ts";
import type { Expression, Statement } from "../../syntax/nodes.ts";
import { instanceWithAnyArguments } from "../../types/classes.ts";
import { instanceOf } from "../../types/construct.ts";
import type { InstanceType } from "../../types/model.ts";
import type {
  ClassDefinition,
  DecoratedDefinition,
  Library,
  ModuleDefinition,
  OverloadedDefinition,
  VariableDefinition,
} from "../../types/symbols.ts";
import { moduleContext, type SemanticContext, SILENT_REPORTER } from "../context.ts";
import { declareStatements, resolveExpression } from "../dispatch.ts";
import { createFacts, type Facts } from "../facts.ts";
import { generateFromFields } from "../forms/generated-methods.ts";
import { resolveDecorators } from "../functions/decorators.ts";
import { declareImplicitNames } from "../implicit-names.ts";
import { absoluteModuleName } from "../imports/absolute.ts";
import { exportListOf } from "../imports/export-list.ts";
import { classNamedBy } from "../lookup.ts";
import { markSkippedBlocks } from "../reachability.ts";
import { createResolution, type OnDemand } from "../resolution.ts";
import { NOWHERE } from "../scopes/positions.ts";
import { createScope } from "../scopes/scope.ts";
import { deferInference } from "../steps.ts";
import { DISPATCHERS } from "../wiring.ts";

export interface StubModule {
  readonly path: string;
  readonly isPackage: boolean;
  /** The names that it binds in this version of Python, on this platform. */
  names(): Iterable<string>;
  /** The top-level statements that bind a name, in order. Those for `*` are its star imports. */
  statementsFor(name: string): readonly Statement[];
  imports(): readonly Statement[];
}

export interface StubSources {
  findModule(name: string): StubModule | undefined;
}

/** Sets the type of a decorated function, or of a variable without an annotation. */
export type StubInference = (
  definition: VariableDefinition | DecoratedDefinition | OverloadedDefinition,
  value: Expression | undefined,
  facts: Facts,
  module: ModuleDefinition,
) => void;

export function createLibrary(sources: StubSources, options: Options, inferStubTypes: StubInference): Library {
  const modules = new Map<string, ModuleDefinition | undefined>();
  const stubs = new Map<string, StubModule>();
  const classes = new Map<string, ClassDefinition>();
  const instances = new Map<string, InstanceType>();
  const library: Library = { findModule, importsOf, findClass, classNamed, instanceNamed };
  const onDemand: OnDemand = {
    awaitValue(context, variable, value) {
      if (!value || variable.isReady) return;
      variable.isReady = true;
      deferInference(variable, () => {
        resolveExpression(context, value);
        inferStubTypes(variable, value, context.facts, context.module);
      });
    },
    applyDecorators(context, definition) {
      resolveDecorators(context, definition);
      inferStubTypes(definition, undefined, context.facts, context.module);
    },
    completeClass(context, definition) {
      if (definition.node?.decorators.length) generateFromFields(context, definition);
    },
  };
  const resolution = createResolution({
    dispatch: DISPATCHERS,
    isMissingModule: () => false,
    findSubmodule: findModule,
    onDemand,
  });

  function findModule(name: string): ModuleDefinition | undefined {
    const known = modules.get(name);
    const stub = known ? undefined : sources.findModule(name);
    if (stub) stubs.set(name, stub);
    if (stub) modules.set(name, openStub(name, stub, { library, options, resolution }));
    return known ?? modules.get(name);
  }

  function importsOf(name: string): string[] {
    const module = findModule(name);
    const statements = stubs.get(name)?.imports() ?? [];
    return statements.flatMap((statement) => {
      if (statement.kind === "import")
        return statement.names.flatMap((each) =>
          each.name.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")),
        );
      const source = module && statement.kind === "import-from" && absoluteModuleName(module, statement);
      if (!source) return [];
      const candidates = findModule(source)?.isPackage ? statement.names.map((each) => `${source}.${each.name}`) : [];
      return [source, ...candidates.filter(findModule)];
    });
  }

  function findClass(fullName: string): ClassDefinition | undefined {
    const known = classes.get(fullName);
    if (known) return known;
    const dot = fullName.lastIndexOf(".");
    const found = classNamedBy(findModule(fullName.slice(0, dot))?.members.get(fullName.slice(dot + 1))?.definition);
    if (found) classes.set(fullName, found);
    return found;
  }

  function classNamed(fullName: string): ClassDefinition {
    const found = findClass(fullName);
    if (!found) throw new Error(`The standard library has no class ${fullName}`);
    return found;
  }

  function instanceNamed(fullName: string, args?: InstanceType["args"]): InstanceType {
    if (args) return instanceOf(classNamed(fullName), args);
    const known = instances.get(fullName);
    if (known) return known;
    const instance = instanceWithAnyArguments(classNamed(fullName));
    // In the middle of resolving a class, its type parameters may not be known yet.
    if (resolution.stack.length === 0) instances.set(fullName, instance);
    return instance;
  }

  return library;
}

function openStub(
  name: string,
  stub: StubModule,
  shared: Pick<SemanticContext, "library" | "options" | "resolution">,
): ModuleDefinition {
  const scope = createScope("module", undefined, shared.resolution);
  const module: ModuleDefinition = {
    kind: "module",
    name: name.slice(name.lastIndexOf(".") + 1),
    fullName: name,
    moduleName: name,
    span: NOWHERE,
    path: stub.path,
    node: undefined,
    members: scope.names,
    isStub: true,
    isPackage: stub.isPackage,
    isStandardLibrary: true,
  };
  const context = moduleContext({
    ...shared,
    module,
    scope,
    facts: createFacts(),
    reporter: SILENT_REPORTER,
    findModule: (other) => shared.library.findModule(other),
    later: () => undefined,
  });

  function declare(wanted: string): void {
    const statements = stub.statementsFor(wanted);
    markSkippedBlocks(statements, shared.options, context.facts, "inner");
    declareStatements(context, statements, wanted);
  }

  const names = new Set(stub.names());
  if (names.has("__all__")) scope.names.exportList = exportListOf(context, () => stub.statementsFor("__all__"));
  for (const provided of declareImplicitNames(context)) names.delete(provided);
  names.delete("*");
  declare("*");
  scope.names.unread = { names, declare };
  return module;
}
