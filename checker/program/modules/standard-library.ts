/** Opens the packed stubs for one version and platform. A statement is parsed when one of its names is first wanted. */
import type { PackedModule, PackedStatement } from "../../../typeshed/format.ts";
import { STUBS } from "../../../typeshed/generated/stubs.ts";
import { createReporter } from "../../diagnostics/reporter.ts";
import { inferExpression } from "../../inference/expressions/expression.ts";
import { createRelationMemory } from "../../relations/memory.ts";
import { createLibrary, type StubInference, type StubModule } from "../../semantics/libraries/standard.ts";
import { NOWHERE } from "../../semantics/scopes/positions.ts";
import { holds, staticTruth, type Target } from "../../semantics/reachability.ts";
import { inferDecoratedType } from "../../statements/definitions/function.ts";
import { anonymous } from "../../statements/assignments/inference.ts";
import { createStatementContext } from "../../statements/wiring.ts";
import type { Statement } from "../../syntax/nodes.ts";
import { parseAnnotationString, parseModule } from "../../syntax/parser.ts";
import { ANY_SPECIAL } from "../../types/construct.ts";
import { dropKnownValues } from "../../types/erase.ts";
import type { Library } from "../../types/symbols.ts";
import { DEFAULT_OPTIONS } from "../options/settings.ts";

export function openStandardLibrary({ pythonVersion, platform }: Target): Library {
  const options = { ...DEFAULT_OPTIONS, pythonVersion, platform };
  const conditions = new Map([["", true]]);

  function exists({ condition }: PackedStatement): boolean {
    if (!conditions.has(condition)) {
      const parsed = parseAnnotationString(condition, NOWHERE);
      conditions.set(condition, parsed !== undefined && holds(staticTruth(parsed, options)));
    }
    return conditions.get(condition) === true;
  }

  function findModule(name: string): StubModule | undefined {
    const json = STUBS.get(name);
    if (json === undefined) return undefined;
    const { path, versions, statements } = JSON.parse(json) as PackedModule;
    const minor = pythonVersion[1];
    return minor < versions[0] || minor > (versions[1] ?? Infinity)
      ? undefined
      : indexStub(path, statements.filter(exists));
  }

  // Stubs are inferred in a context of their own, so that no check's options or classes can reach them.
  const inferStubType: StubInference = (definition, value, facts, module) => {
    const [memory, reporter] = [createRelationMemory(), createReporter()];
    const context = createStatementContext({
      library,
      options,
      memory,
      reporter,
      facts,
      module,
      findModule: (name) => library.findModule(name),
    });
    if (definition.kind !== "variable") return inferDecoratedType(context, definition);
    const type = value && value.kind !== "ellipsis" ? inferExpression(context, value) : ANY_SPECIAL;
    definition.knownType = anonymous(definition.isFinal ? type : dropKnownValues(type));
    definition.isReady = true;
  };

  const library = createLibrary({ findModule }, options, inferStubType);
  return library;
}

function indexStub(path: string, statements: readonly PackedStatement[]): StubModule {
  const byName = new Map<string, PackedStatement[]>();
  for (const statement of statements) {
    for (const name of statement.names) {
      const binders = byName.get(name);
      if (!binders) byName.set(name, [statement]);
      else if (!binders.includes(statement)) binders.push(statement);
    }
  }
  const parsed = new Map<PackedStatement, readonly Statement[]>();

  function parse(statement: PackedStatement): readonly Statement[] {
    const known = parsed.get(statement);
    if (known) return known;
    const { module, problems } = parseModule(statement.text, { firstLine: statement.line, isOutline: true });
    if (problems.length > 0)
      throw new Error(`The stub ${path} cannot be read at line ${statement.line}: ${problems[0].text}`);
    parsed.set(statement, module.body.statements);
    return module.body.statements;
  }

  return {
    path,
    isPackage: path.endsWith("/__init__.pyi"),
    names: () => byName.keys(),
    imports: () => statements.filter(({ text }) => /^\s*(?:import|from)\s/.test(text)).flatMap(parse),
    statementsFor: (name) => byName.get(name)?.flatMap(parse) ?? [],
  };
}
