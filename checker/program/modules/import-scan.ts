/** Lists the modules that a module imports, and how early it needs each. */
import * as messages from "../../diagnostics/messages/program.ts";
import { absoluteModuleName } from "../../semantics/imports/absolute.ts";
import { plainChainOf } from "../../semantics/if-chains.ts";
import { staticTruth } from "../../semantics/reachability.ts";
import type { ImportFromStatement, ImportStatement, Statement } from "../../syntax/nodes.ts";
import { blocksOf, blocksOfChain } from "../../syntax/walk.ts";
import { ancestorsOf } from "./finder.ts";
import { startOfLine } from "../running/places.ts";
import type { SourceModule } from "./source-module.ts";

/** Within a cycle, the least urgent imports are the first to be given up. */
export const URGENCY = { topLevelNames: 0, topLevelModule: 1, nested: 2, typeCheckingOnly: 3 } as const;

interface ImportSite {
  readonly statement: ImportStatement | ImportFromStatement;
  readonly urgency: number;
}

type Depth = "top-level" | "anywhere";

function findImports({ definition, options, facts }: SourceModule, depth: Depth): ImportSite[] {
  const sites: ImportSite[] = [];

  function search(statements: readonly Statement[], urgency: number): void {
    for (const statement of statements) {
      if (facts.skippedStatements.has(statement)) continue;
      const { kind } = statement;
      if (kind === "import-from") sites.push({ statement, urgency });
      else if (kind === "import") sites.push({ statement, urgency: Math.max(urgency, URGENCY.topLevelModule) });
      else if (depth === "anywhere" || (kind !== "function" && kind !== "class")) searchBlocks(statement, urgency);
    }
  }

  function searchBlocks(statement: Statement, urgency: number): void {
    const truth = statement.kind === "if" ? staticTruth(statement.condition, options) : undefined;
    const isGuarded = truth === "type-checking" || truth === "not-type-checking";
    const inner = isGuarded ? URGENCY.typeCheckingOnly : statement.kind === "function" ? URGENCY.nested : 0;
    const blocks = statement.kind === "if" ? blocksOfChain(plainChainOf(statement, options)) : blocksOf(statement);
    for (const block of blocks) if (!facts.skippedBlocks.has(block)) search(block.statements, Math.max(urgency, inner));
  }

  search(definition.node?.body.statements ?? [], 0);
  return sites;
}

interface Wanted {
  readonly name: string;
  readonly line: number;
  readonly urgency: number;
}

/** `exists` tells a submodule from a member in `from a import b`. */
export function wantedBy(module: SourceModule, exists: (name: string) => boolean, depth: Depth = "anywhere"): Wanted[] {
  const { definition, reporter } = module;
  const wanted = findImports(module, depth).flatMap(({ statement, urgency }): Wanted[] => {
    const { line } = statement;
    if (statement.kind === "import") {
      const forAncestors = Math.max(urgency, URGENCY.nested);
      return statement.names.flatMap(({ name }) => [
        { name, line, urgency },
        ...ancestorsOf(name).map((each) => ({ name: each, line, urgency: forAncestors })),
      ]);
    }
    const name = absoluteModuleName(definition, statement);
    if (!name) reporter.error(messages.NO_PARENT_MODULE, startOfLine(line), { isBlocker: true });
    if (!name) return [];
    const submodules = statement.names.map((each) => `${name}.${each.name}`).filter(exists);
    const isOnlySubmodules = submodules.length > 0 && submodules.length === statement.names.length;
    return [
      ...submodules.map((each) => ({ name: each, line, urgency: Math.max(urgency, URGENCY.topLevelModule) })),
      { name, line, urgency: isOnlySubmodules ? Math.max(urgency, URGENCY.nested) : urgency },
    ];
  });
  // The deepest go first, which decides where a note that is shown only once appears.
  return wanted.sort((a, b) => b.name.split(".").length - a.name.split(".").length);
}
