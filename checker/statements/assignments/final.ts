/** Final names are assigned once, where they are declared. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { currentClassBody } from "../../inference/enclosing.ts";
import type { AssignStatement, Expression, Span } from "../../syntax/nodes.ts";
import { leafTargets } from "../../syntax/walk.ts";
import { unalias } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import { dataclassOf, isNamedTupleClass, mroOf } from "../../types/queries.ts";
import { hasTypeVariables } from "../../types/traverse.ts";
import { checkFinalOverride } from "../definitions/final-overrides.ts";
import { referenceOf, variableOf } from "./targets.ts";

export function checkFinalDeclaration(
  context: InferenceContext,
  statement: AssignStatement,
  type: Type | undefined,
): void {
  const variable = variableOf(context, statement.targets[0]);
  const owner = currentClassBody(context);
  const isField = Boolean(dataclassOf(owner) ?? isNamedTupleClass(owner)) && !variable?.isClassVar;
  const lacksValue = !statement.value && !variable?.finalInitializer && !variable?.isClassVar && !context.module.isStub;
  // A bare `Final` without a value has been reported when it was read.
  if (variable?.isFinalUnsetInClass && type && unalias(type).kind !== "any" && lacksValue && !isField)
    context.reporter.error(messages.FINAL_WITHOUT_VALUE, statement);
  if (owner && type && hasTypeVariables(type)) context.reporter.error(messages.GENERIC_FINAL, statement);
}

/** Attributes of instances are seen to by member access; this covers names, and members of modules. */
export function checkFinalTargets(
  context: InferenceContext,
  targets: readonly Expression[],
  at: Span,
  occasion: "assignment" | "final declaration" = "assignment",
): void {
  for (const target of targets.length === 1 ? leafTargets(targets[0]) : targets.flatMap(leafTargets)) {
    const variable = variableOf(context, target);
    const reference = referenceOf(context, target);
    if (!variable || !reference || (!variable.owner && !variable.isFinal)) continue;
    const { owner, name } = variable;
    const isClassLevel = owner !== undefined && (target.kind === "name" || reference.isDefining);
    if (isClassLevel) checkFinalOverride(context, variable, target);
    if (occasion === "final declaration") continue;
    const inherited = mroOf(owner)
      .slice(1)
      .map((base) => base.members.get(name)?.definition);
    const shadowsFinal =
      target.kind === "name" && inherited.some((member) => member?.kind === "variable" && member.isFinal);
    const isSeenElsewhere = target.kind === "attribute" && owner !== undefined;
    if (shadowsFinal || (variable.isFinal && !isSeenElsewhere)) {
      context.reporter.error(messages.finalAssigned(name), at);
    }
  }
}
