/**
 * A local that is read before it is bound means the outer name of that spelling. But a function that names anything unknown,
 * or anything of its own ahead of its place, is read twice, and the second time its locals are all there from the start.
 */
import type { NameExpression } from "../../syntax/nodes.ts";
import type { SemanticContext } from "../context.ts";
import type { Scope } from "./scope.ts";

/** What is noted while an outermost function is resolved. */
export interface FirstReading {
  isIncomplete: boolean;
  /** Each with the function's scope that binds the name further down. */
  readonly earlyReads: Map<NameExpression, Scope>;
}

/** The context is that around the function. */
export function withRereading({ resolution, facts }: SemanticContext, resolve: () => void): void {
  const outer = resolution.firstReading;
  const reading: FirstReading = (resolution.firstReading = { isIncomplete: false, earlyReads: new Map() });
  resolve();
  resolution.firstReading = outer;
  if (!reading.isIncomplete) return;
  for (const [read, scope] of reading.earlyReads) {
    const definition = scope.names.get(read.name)?.definition;
    if (definition) facts.references.set(read, { definition, scope: "local", isDefining: false });
  }
}
