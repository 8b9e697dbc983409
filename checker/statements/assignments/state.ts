/** What checking assignments remembers within one module. */
import type { Report } from "../../diagnostics/reporter.ts";
import type { Checkpoint } from "../../flow/knowledge.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import type { Type } from "../../types/model.ts";
import type { VariableDefinition } from "../../types/symbols.ts";

export interface PartialScope {
  /** The variables whose types are still partial, each with the target that made it so. */
  readonly pending: Map<VariableDefinition, Span>;
  /** Annotations asked for on a read. They are kept here, since a trial that made the read may be taken back. */
  readonly asked: Report[];
  readonly isFunction: boolean;
  /** A function, or anything inside one. */
  readonly isLocal: boolean;
}

export interface Assigned {
  readonly assigned: Type;
  readonly declared: Type;
}

export interface AssignmentState {
  readonly partialScopes: PartialScope[];
  /** Variables for which an annotation has been asked already. */
  readonly reported: Set<VariableDefinition>;
  /** The branch in which each variable got its type. */
  readonly birthplaces: Map<VariableDefinition, Checkpoint | undefined>;
  /** How often `--allow-redefinition` has widened a variable; a loop is repeated while this grows. */
  widenings: number;
  /** While each item of a union is unpacked in turn, what the targets receive is gathered here. */
  gathered: Map<Expression, Assigned[]> | undefined;
  /** The statement in hand declares a final name, which it may therefore assign. */
  isDeclaringFinal: boolean;
}

export function createAssignmentState(): AssignmentState {
  return {
    partialScopes: [],
    reported: new Set(),
    birthplaces: new Map(),
    widenings: 0,
    gathered: undefined,
    isDeclaringFinal: false,
  };
}
