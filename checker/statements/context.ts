/** What checking statements needs: everything of the earlier stages, and this stage's own state. */
import type { FlowContext } from "../flow/context.ts";
import type { Operand } from "../inference/typed-node.ts";
import type { Block, Expression, Span } from "../syntax/nodes.ts";
import type { AssignmentState } from "./assignments/state.ts";
import type { DefinitionState } from "./definitions/state.ts";

/** A name that is given its type by a `declaration` is not narrowed to the value. */
export type Assigning = "plain" | "declaration";

/** The two ways in to this stage. A rule that they send work to comes back through these, and need not import them. */
interface StatementDispatchers {
  /** See `checkBlock`. */
  checkBlock(block: Block): void;
  /** See `checkAssignment`. */
  assign(target: Expression, value: Operand, how?: Assigning): void;
}

export interface StatementContext extends FlowContext, StatementDispatchers {
  readonly assignments: AssignmentState;
  readonly definitions: DefinitionState;
  /** Where a fault inside the checker would be reported. */
  statementInHand: Span | undefined;
}
