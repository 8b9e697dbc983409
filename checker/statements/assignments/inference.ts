/** Gives an unannotated variable the type of its first value. */
import { requireModestSize } from "../../diagnostics/limits.ts";
import * as messages from "../../diagnostics/messages/assignments.ts";
import { recordType } from "../../inference/state.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSameType } from "../../relations/subtype.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import { unalias } from "../../types/aliases.ts";
import { ANY_ERROR, ANY_SPECIAL } from "../../types/construct.ts";
import { eraseTypeVariables } from "../../types/erase.ts";
import { changed } from "../../types/factory.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { mapSignatures, isFunctionType } from "../../types/signatures.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import { mapChildren, someType } from "../../types/traverse.ts";
import type { StatementContext } from "../context.ts";
import { askForAnnotation, startPartialType } from "./partial.ts";
import { narrowTarget } from "./targets.ts";

function isUnsolved(type: Type): boolean {
  return (type.kind === "never" && type.isAmbiguous) || type.kind === "erased";
}

/** Whether a value's type says enough to be a variable's. `[]` does not, and nor does `None` alone. */
export function isInferable(
  context: RelationContext,
  type: Type,
  variable?: VariableDefinition,
  target?: Expression,
): boolean {
  const { kind } = unalias(type);
  if (kind === "none")
    return Boolean(variable?.isFinal) || (context.options.allowRedefinition && target?.kind === "name");
  return kind !== "never" && !hasUnsolved(type);
}

/** The type arguments of a TypedDict count only where its items use them. */
function hasUnsolved(type: Type): boolean {
  return type.kind === "typeddict"
    ? [...type.items.values()].some((item) => hasUnsolved(item.type))
    : someType(type, isUnsolved);
}

export function withAnyForUnsolved(type: Type): Type {
  return isUnsolved(type) ? ANY_ERROR : mapChildren(type, withAnyForUnsolved);
}

/** A variable that holds a function does not take on the function's name in messages. */
export function anonymous(type: Type): Type {
  return isFunctionType(type) ? mapSignatures(type, (signature) => changed(signature, { name: undefined })) : type;
}

function setType(context: StatementContext, variable: VariableDefinition, target: Expression, type: Type): void {
  if (context.isDeferred) return;
  variable.knownType = type;
  variable.isReady = true;
  context.assignments.birthplaces.set(variable, context.knowledge.checkpoint);
  recordType(context, target, type);
}

export function inferVariableType(
  context: StatementContext,
  variable: VariableDefinition,
  target: Expression,
  type: Type,
  at: Span,
): void {
  requireModestSize(type, at);
  const earlier =
    target.kind === "attribute" && definedTypeOf(variable)?.kind !== "partial" ? definedTypeOf(variable) : undefined;
  if (earlier && context.definitions.isLaterVariant && !isSameType(context, earlier, type)) {
    // Each value of a restricted type variable would give the attribute another type.
    askForAnnotation(context, variable, target);
    setType(context, variable, target, ANY_ERROR);
  } else if (type.kind === "deleted") {
    context.reporter.error(messages.readsDeleted(type.name), at);
    setType(context, variable, target, ANY_ERROR);
  } else if (isInferable(context, type, variable, target) || context.assignments.gathered) {
    const inferred = anonymous(type);
    setType(context, variable, target, inferred);
    if (context.options.allowRedefinition && target.kind === "name" && !context.isDeferred)
      narrowTarget(context, target, inferred, inferred);
  } else if (variable.name === "_") {
    // A throwaway needs no annotation. It waits for a later value to give it a type.
    if (context.options.allowRedefinition) setType(context, variable, target, ANY_SPECIAL);
  } else if (!startPartialType(context, variable, type, target)) {
    askForAnnotation(context, variable, at);
    const fallback = eraseTypeVariables(withAnyForUnsolved(type));
    setType(context, variable, target, fallback);
  }
}
