/** Checks the type of a module's `__all__`. */
import { invalidExportList } from "../diagnostics/messages/statements.ts";
import { isSubtype } from "../relations/subtype.ts";
import type { StatementContext } from "./context.ts";

export function checkExportList(context: StatementContext): void {
  const { library, module, reporter } = context;
  const variable = module.members.get("__all__")?.definition;
  if (variable?.kind !== "variable" || !variable.type) return;
  const expected = library.instanceNamed("typing.Sequence", [library.instanceNamed("builtins.str")]);
  if (!isSubtype(context, variable.type, expected))
    reporter.error(invalidExportList(expected, variable.type), variable.span);
}
