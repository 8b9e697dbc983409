/** The members of a library's class that no statement of its body declares: generated ones, and attributes of `self`. */
import type { Statement } from "../../syntax/nodes.ts";
import { mroOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { ordinaryStatements } from "../classes/define.ts";
import { applyTotalOrdering } from "../classes/total-ordering.ts";
import { isWalkedOnDemand, type SemanticContext } from "../context.ts";
import { generateFromFields } from "../forms/generated-methods.ts";
import { groupFunctions } from "../functions/runs.ts";
import { resolveFunctionRun } from "../functions/resolve.ts";
import { runStep } from "../resolution.ts";
import { redefinesVariable } from "../statements.ts";
import { functionsIn, resolveFunctionAt, setsAttribute } from "./functions.ts";
import type { Inferrer } from "./inference.ts";

export function deferMembers(context: SemanticContext, definition: ClassDefinition, inferrer: Inferrer): void {
  // A class inside a function is walked with that function's body.
  if (isWalkedOnDemand(context)) deferAttributes(context, definition, inferrer);
  definition.pending.generatedMembers = () => {
    // As in the user's code, they come after everything that is being resolved.
    if (context.resolution.depth === 0) runStep(context.resolution, () => generateMembers(context, definition));
  };
}

function generateMembers(context: SemanticContext, definition: ClassDefinition): void {
  definition.pending.generatedMembers = undefined;
  for (const base of mroOf(definition).slice(1).reverse()) {
    base.pending.members?.();
    const inner = base.pending.generatedMembers && context.resolution.innerContexts.get(base);
    if (inner) generateMembers(inner, base);
  }
  const statements =
    definition.node && isWalkedOnDemand(context) ? ordinaryStatements(context, definition, definition.node) : [];
  // A property may take the name of an `InitVar`.
  const isRedefinition = (statement: Statement): boolean =>
    statement.kind === "function" && redefinesVariable(context, statement.name);
  for (const run of groupFunctions(context, statements.filter(isRedefinition)))
    if (run.kind === "run") resolveFunctionRun(context, run);
  generateFromFields(context, definition);
  applyTotalOrdering(context, definition);
}

/** Which method defines an attribute depends on their order, so all that set one are resolved at once. */
function deferAttributes(context: SemanticContext, definition: ClassDefinition, inferrer: Inferrer): void {
  const { names } = context.scope;
  const methods = functionsIn(context, definition.node?.body.statements ?? []);
  const absent = new Set<string>();

  names.findAttributes = (name) => {
    if (name !== undefined) {
      if (absent.has(name)) return;
      if (!methods.some((method) => setsAttribute(context, method, name))) return void absent.add(name);
    }
    names.findAttributes = undefined;
    for (const node of methods.filter((method) => setsAttribute(context, method))) {
      const before = new Set(names.ownNames());
      const method = resolveFunctionAt(context, node);
      if (!method) continue;
      for (const added of names.ownNames()) {
        const attribute = before.has(added) ? undefined : names.get(added)?.definition;
        if (attribute?.kind === "variable" && attribute.isInferred) inferrer.awaitBody(context, attribute, method);
      }
    }
  };
}
