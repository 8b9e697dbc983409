/** Lists the modules that a module imports, and how early it needs each. */
import * as messages from "../../diagnostics/messages/program.ts";
import { absoluteModuleName } from "../../semantics/imports/absolute.ts";
import type { Facts } from "../../semantics/facts.ts";
import { plainChainOf } from "../../semantics/if-chains.ts";
import { staticTruth, type Target } from "../../semantics/reachability.ts";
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

function findImports(
  statements: readonly Statement[],
  target: Target,
  facts: Facts,
  depth: Depth,
  urgency = 0,
): ImportSite[] {
  return statements.flatMap((statement) => {
    if (facts.skippedStatements.has(statement)) return [];
    if (statement.kind === "import-from") return { statement, urgency };
    if (statement.kind === "import") return { statement, urgency: Math.max(urgency, URGENCY.topLevelModule) };
    if (depth === "top-level" && (statement.kind === "function" || statement.kind === "class")) return [];
    const truth = statement.kind === "if" ? staticTruth(statement.condition, target) : undefined;
    const isGuarded = truth === "type-checking" || truth === "not-type-checking";
    const inner = isGuarded ? URGENCY.typeCheckingOnly : statement.kind === "function" ? URGENCY.nested : 0;
    const all = statement.kind === "if" ? blocksOfChain(plainChainOf(statement, target)) : blocksOf(statement);
    const blocks = all.filter((block) => !facts.skippedBlocks.has(block));
    return blocks.flatMap((block) => findImports(block.statements, target, facts, depth, Math.max(urgency, inner)));
  });
}

interface Wanted {
  readonly name: string;
  readonly line: number;
  readonly urgency: number;
}

/** `exists` tells a submodule from a member in `from a import b`. */
export function wantedBy(module: SourceModule, exists: (name: string) => boolean, depth: Depth = "anywhere"): Wanted[] {
  const { definition, options, facts, reporter } = module;
  const wanted = findImports(definition.node?.body.statements ?? [], options, facts, depth).flatMap(
    ({ statement, urgency }): Wanted[] => {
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
    },
  );
  // The deepest go first, which decides where a note that is shown only once appears.
  return wanted.sort((a, b) => b.name.split(".").length - a.name.split(".").length);
}
