/** Checks the type of a module's `__all__`. */
import { invalidExportList } from "../diagnostics/messages/statements.ts";
import type { InferenceContext } from "../inference/context.ts";
import { isSubtype } from "../relations/subtype.ts";
import { definedTypeOf } from "../types/queries.ts";

export function checkExportList(context: InferenceContext): void {
  const { library, module, reporter } = context;
  const variable = module.members.get("__all__")?.definition;
  const type = variable?.kind === "variable" && definedTypeOf(variable);
  if (!type) return;
  const expected = library.instanceNamed("typing.Sequence", [library.instanceNamed("builtins.str")]);
  if (!isSubtype(context, type, expected)) reporter.error(invalidExportList(expected, type), variable.span);
}
