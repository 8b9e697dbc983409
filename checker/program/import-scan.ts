/** Lists the modules that a module imports, and how early it needs each. */
import type { Facts } from "../semantics/facts.ts";
import { plainChainOf } from "../semantics/if-chains.ts";
import { staticTruth, type Target } from "../semantics/reachability.ts";
import type { ImportFromStatement, ImportStatement, Statement } from "../syntax/nodes.ts";
import { blocksOf, blocksOfChain } from "../syntax/walk.ts";

/** Within a cycle, the least urgent imports are the first to be given up. */
export const URGENCY = { topLevelNames: 0, topLevelModule: 1, nested: 2, typeCheckingOnly: 3 } as const;

export interface ImportSite {
  readonly statement: ImportStatement | ImportFromStatement;
  readonly urgency: number;
}

export function findImports(statements: readonly Statement[], target: Target, facts: Facts, urgency = 0): ImportSite[] {
  return statements.flatMap((statement) => {
    if (facts.skippedStatements.has(statement)) return [];
    if (statement.kind === "import-from") return { statement, urgency };
    if (statement.kind === "import") return { statement, urgency: Math.max(urgency, URGENCY.topLevelModule) };
    const truth = statement.kind === "if" ? staticTruth(statement.condition, target) : undefined;
    const isGuarded = truth === "type-checking" || truth === "not-type-checking";
    const inner = isGuarded ? URGENCY.typeCheckingOnly : statement.kind === "function" ? URGENCY.nested : 0;
    const all = statement.kind === "if" ? blocksOfChain(plainChainOf(statement, target)) : blocksOf(statement);
    const blocks = all.filter((block) => !facts.skippedBlocks.has(block));
    return blocks.flatMap((block) => findImports(block.statements, target, facts, Math.max(urgency, inner)));
  });
}
