/** Makes a module's context, handing each lower stage what it needs of the higher ones. */
import { createBudget } from "../diagnostics/limits.ts";
import { createNarrowingMemory } from "../flow/context.ts";
import { createFlowHooks } from "../flow/hooks.ts";
import { createKnowledge } from "../flow/knowledge.ts";
import { checkCall } from "../inference/calls/call.ts";
import { inferExpression } from "../inference/expressions/expression.ts";
import { accessMember } from "../inference/members/access.ts";
import { createMemberTypes } from "../inference/members/member-types.ts";
import { createInferenceState } from "../inference/state.ts";
import { checkAssignment } from "./assignments/assignment.ts";
import { createAssignmentHooks } from "./assignments/hooks.ts";
import { createAssignmentState } from "./assignments/state.ts";
import { checkBlock } from "./blocks.ts";
import type { StatementContext } from "./context.ts";
import { assignLoopTarget } from "./control/loops.ts";
import { deferOrReport } from "./deferral.ts";
import { checkLambda } from "./definitions/body.ts";
import { createDefinitionState } from "./definitions/state.ts";

type Surroundings = Pick<
  StatementContext,
  "library" | "options" | "memory" | "reporter" | "facts" | "module" | "findModule"
>;

export function createStatementContext({
  library,
  options,
  memory,
  reporter,
  facts,
  module,
  findModule,
}: Surroundings): StatementContext {
  const self = (): StatementContext => context;
  const context: StatementContext = {
    library,
    options,
    memory,
    reporter,
    facts,
    module,
    findModule,
    budget: createBudget(module.node?.tokenCount ?? 0),
    enclosing: [],
    returnTypes: [],
    isDeferred: false,
    statementInHand: undefined,
    inference: createInferenceState(),
    knowledge: createKnowledge(),
    narrowing: createNarrowingMemory(),
    assignments: createAssignmentState(),
    definitions: createDefinitionState(),
    infer: (expression, expected, usage) => inferExpression(context, expression, expected, usage),
    call: (callee, args, at, site) => checkCall(context, callee, args, at, site),
    access: (receiver, name, at, options) => accessMember(context, receiver, name, at, options),
    checkBlock: (block) => checkBlock(context, block),
    assign: (target, value, how) => checkAssignment(context, target, value, how),
    members: createMemberTypes(self),
    flow: createFlowHooks(self),
    statements: {
      ...createAssignmentHooks(self),
      assignLoopTarget: (clause, at) => assignLoopTarget(context, clause, at),
      checkLambda: (lambda, signature) => checkLambda(context, lambda, signature),
      deferOrReport: (name, at) => deferOrReport(context, name, at),
    },
  };
  return context;
}
