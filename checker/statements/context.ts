/** What checking statements needs: everything of the earlier stages, and this stage's own state. */
import type { FlowContext } from "../flow/context.ts";
import type { Span } from "../syntax/nodes.ts";
import type { AssignmentState } from "./assignments/state.ts";
import type { DefinitionState } from "./definitions/state.ts";

export interface StatementContext extends FlowContext {
  readonly assignments: AssignmentState;
  readonly definitions: DefinitionState;
  /** Where a fault inside the checker would be reported. */
  statementInHand: Span | undefined;
}
