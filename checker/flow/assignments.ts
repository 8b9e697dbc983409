/** What an assignment tells of its target. */
import type { InferenceContext } from "../inference/context.ts";
import { isSubtype } from "../relations/subtype.ts";
import { definitionOf } from "../semantics/facts.ts";
import type { Expression } from "../syntax/nodes.ts";
import { unalias, unionItems } from "../types/aliases.ts";
import { unionOf } from "../types/construct.ts";
import { dropKnownValues } from "../types/erase.ts";
import type { Type } from "../types/model.ts";
import { mayBeNone } from "../types/optional.ts";
import type { FlowContext } from "./context.ts";
import { mayRaise } from "./junctions.ts";
import { referenceKey } from "./keys.ts";
import { forgetDependents, learn } from "./knowledge.ts";

export function recordAssignment(context: FlowContext, target: Expression, assigned: Type, declared: Type): void {
  const key = referenceKey(context, target);
  if (!key) return;
  forgetDependents(context.knowledge, key);
  // A final value is known better than any assignment could tell.
  if (
    key.variable?.kind === "variable" &&
    key.variable.isFinal &&
    key.variable.isInferred &&
    assigned.kind !== "deleted"
  )
    return;
  if (!isSubtype(context, assigned, declared)) return;
  key.declared = declared;
  learn(context.knowledge, key, typeAfterAssignment(context, target, assigned, declared), "assignment");
  mayRaise(context);
}

/** Whether the target takes the value's type even where one of the two is `Any`. */
function followsAssignments(context: InferenceContext, target: Expression): boolean {
  const reference =
    target.kind === "name" || target.kind === "attribute" ? context.facts.references.get(target) : undefined;
  if (reference?.definition.kind !== "variable") return false;
  if (target.kind === "attribute") return reference.isDefining;
  const { name, isInferred, isParameter = false } = reference.definition;
  return (
    isInferred ||
    Boolean(reference.definition.isMissingImport) ||
    (name === "_" && !isParameter) ||
    (isParameter && context.options.allowRedefinition)
  );
}

function typeAfterAssignment(context: InferenceContext, target: Expression, assigned: Type, declared: Type): Type {
  const variable = definitionOf(context.facts, target);
  const isLoopIndex =
    variable?.kind === "variable" && variable.isLoopIndex && assigned.kind === "union" && declared.kind !== "any";
  const items = unionItems(declared);
  if (assigned.kind === "never" || !followsAssignments(context, target)) {
    if (unalias(assigned).kind === "any") {
      // In `if x is None: x = untyped()`, the point is that x is no longer None.
      if (items.length > 1 && !mayBeNone(declared) && items.some(({ kind }) => kind === "any")) return assigned;
      return mayBeNone(declared) && items.length > 1
        ? unionOf(items.map((item) => (item.kind === "none" ? assigned : item)))
        : declared;
    }
    if (unalias(declared).kind === "any") return declared;
  }
  const keepsValue = isLoopIndex || items.some(({ kind }) => kind === "literal");
  return keepsValue ? assigned : dropKnownValues(assigned);
}
