/** Narrowing as the inference of expressions sees it. */
import type { FlowHooks } from "../inference/context.ts";
import { restrict } from "../relations/restrict.ts";
import type { Expression } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import type { FlowContext } from "./context.ts";
import { assume, inBranch, isUnreachable, narrowedType, suppressesUnreachableWarnings } from "./knowledge.ts";
import { branchesOf } from "./narrowing/conditions.ts";

function narrow(context: FlowContext, expression: Expression, declared: Type): Type {
  const known = narrowedType(context, expression);
  if (!known || declared.kind === "partial") return declared;
  return readThrough(context, declared, known);
}

/** The type of something that is declared as one type, and known to be of another. */
export function readThrough(context: FlowContext, declared: Type, known: Type): Type {
  if (known.kind === "deleted") return known;
  // After `x = untyped()`, a test may show a class that has nothing to do with the declared one.
  const narrowed = restrict(context, declared, known, context.narrowing.guarded);
  return narrowed.kind === "never" ? known : narrowed;
}

export function createFlowHooks(context: () => FlowContext): FlowHooks {
  const isolated = <T>(run: () => T): T => inBranch(context(), run);
  return {
    narrow: (expression, declared) => narrow(context(), expression, declared),
    narrowedType: (expression) => narrowedType(context(), expression),
    branchesOf: (condition) => branchesOf(context(), condition),
    assume: (narrowing) => assume(context(), narrowing),
    assuming: (narrowing, run) =>
      isolated(() => {
        assume(context(), narrowing);
        return run();
      }),
    isolated,
    isUnreachable: () => isUnreachable(context()),
    suppressesUnreachableWarnings: () => suppressesUnreachableWarnings(context()),
  };
}
