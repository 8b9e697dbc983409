/** `--allow-redefinition`: an unannotated variable's type grows to hold whatever its own scope assigns. */
import { requireModestSize } from "../../diagnostics/limits.ts";
import { forgetOutside, isInRivalBranch } from "../../flow/knowledge.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { currentFunction } from "../../inference/enclosing.ts";
import { isProperSubtype } from "../../relations/subtype.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { NONE } from "../../types/construct.ts";
import { dropKnownValues } from "../../types/erase.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import type { VariableDefinition } from "../../types/symbols.ts";
import type { StatementContext } from "../context.ts";
import { isInferable, withAnyForUnsolved } from "./inference.ts";
import { askForAnnotation, withUnknownParts } from "./partial.ts";
import { referenceOf, variableOf } from "./targets.ts";

/** The variable, if this assignment may change its type. */
export function redefinableVariable(context: InferenceContext, target: Expression): VariableDefinition | undefined {
  const variable =
    context.options.allowRedefinition && target.kind === "name" ? variableOf(context, target) : undefined;
  const type = definedTypeOf(variable);
  if (!variable || !type || type.kind === "partial" || variable.isFinal || variable.moduleName !== context.module.name)
    return undefined;
  if (!variable.isInferred && !variable.isParameter) return undefined;
  const scope = referenceOf(context, target)?.scope;
  const owner = currentFunction(context);
  if (!owner) return variable;
  if (scope === "class") return undefined;
  // From an inner scope, only a global that has been nothing but None may be widened.
  if (scope === "global") return type.kind === "none" ? variable : undefined;
  return variable;
}

/** `x = (x,)` in nested loops makes a union that grows with every pass, and each pass compares all of its items. */
const MAX_WIDENED_PARTS = 2000;

/** An empty collection that the variable does not hold yet has items of no known type. */
export function redefiningType(
  context: StatementContext,
  variable: VariableDefinition,
  target: Expression,
  value: Type,
): Type {
  if (context.isDeferred || isInferable(context, value, variable, target)) return value;
  if (isProperSubtype(context, value, definedTypeOf(variable) ?? value)) return value;
  askForAnnotation(context, variable, variable.span);
  return withAnyForUnsolved(value);
}

/** Gives the variable's type after the assignment. */
export function widen(context: StatementContext, variable: VariableDefinition, target: Expression, value: Type): Type {
  const before = definedTypeOf(variable) ?? value;
  if (context.isDeferred || value.kind === "deleted") return before;
  const added = dropKnownValues(value);
  if (isProperSubtype(context, added, before)) return before;
  variable.knownType = simplifiedUnion(context, [before, added]);
  requireModestSize(variable.knownType, target, MAX_WIDENED_PARTS);
  context.assignments.widenings++;
  if (currentFunction(context) && referenceOf(context, target)?.scope === "global") forgetOutside(context, target);
  return variable.knownType;
}

/** Without any flag, `if c: x = 1` followed by `else: x = None` makes `x` optional. Gives the new type. */
export function allowNoneFromOtherBranch(context: StatementContext, target: Expression): Type | undefined {
  const variable =
    !context.options.allowRedefinition && target.kind === "name" && referenceOf(context, target)?.scope === "local"
      ? variableOf(context, target)
      : undefined;
  const birthplace = variable && context.assignments.birthplaces.get(variable);
  const type = definedTypeOf(variable);
  if (!variable || !type || type.kind === "any" || !isInRivalBranch(birthplace)) return undefined;
  return (variable.knownType = simplifiedUnion(context, [withUnknownParts(type), NONE]));
}
