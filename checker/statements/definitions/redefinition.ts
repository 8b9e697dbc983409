/** Checks a conditional `def` against the earlier definition of its name. */
import * as messages from "../../diagnostics/messages/functions.ts";
import { checkSubtype } from "../../inference/compatibility.ts";
import { isSameType } from "../../relations/subtype.ts";
import { unalias } from "../../types/aliases.ts";
import type { Type } from "../../types/model.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { isFunctionType } from "../../types/signatures.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { resolvePartialType } from "../assignments/partial.ts";
import { narrowVariable } from "../assignments/targets.ts";
import type { StatementContext } from "../context.ts";
import { placeOf } from "./places.ts";

/** `type` is that of the new function after its decorators. */
export function checkRedefinition(context: StatementContext, definition: FunctionDefinition, type: Type): void {
  const { redefines: earlier } = definition;
  if (!earlier || !isFunctionType(unalias(type))) return;
  const at = placeOf(definition);
  if (earlier.kind === "function") {
    if (!isSameType(context, type, definedTypeOf(earlier)))
      context.reporter.error(messages.conditionalVariantsDiffer(definedTypeOf(earlier), unalias(type)), at);
    return;
  }
  const variable = earlier.kind === "decorated" ? earlier.variable : earlier;
  const original = variable.kind === "variable" || variable.kind === "overloaded" ? definedTypeOf(variable) : undefined;
  if (!original) return;
  if (original.kind !== "partial") {
    const labels = { actualLabel: "redefinition with type", expectedLabel: "original type" };
    const fits = checkSubtype(context, type, original, at, { ...messages.INCOMPATIBLE_REDEFINITION, ...labels });
    if (fits && (earlier.kind === "variable" || earlier.kind === "decorated"))
      narrowVariable(context, earlier, type, at);
  } else if (original.class) {
    context.reporter.error(messages.INCOMPATIBLE_REDEFINITION, at);
  } else {
    resolvePartialType(context, original.variable, type);
  }
}
