/** An import of a name that the scope already has is checked as an assignment to it. */
import * as messages from "../../diagnostics/messages/assignments.ts";
import type { InferenceContext } from "../../inference/context.ts";
import { typeOfDefinition } from "../../inference/expressions/references.ts";
import { isSubtype } from "../../relations/subtype.ts";
import { reportMismatch } from "../../inference/compatibility.ts";
import { warnIfDeprecated } from "../../inference/deprecation.ts";
import { absoluteModuleName } from "../../semantics/imports/absolute.ts";
import type { ImportFromStatement, ImportStatement } from "../../syntax/nodes.ts";
import { NONE } from "../../types/construct.ts";
import { definedTypeOf } from "../../types/queries.ts";
import { checkAssignable } from "./value.ts";

export function checkImport(context: InferenceContext, statement: ImportStatement | ImportFromStatement): void {
  if (statement.kind === "import-from") {
    const source = context.findModule(absoluteModuleName(context.module, statement) ?? "");
    const asksAboutDeprecation = context.options.enabledErrorCodes.has("deprecated");
    for (const { name } of asksAboutDeprecation ? statement.names : [])
      warnIfDeprecated(context, source?.members.get(name)?.definition, statement);
  }
  for (const { name, existing, imported } of context.facts.importAssignments.get(statement) ?? []) {
    const type = typeOfDefinition(context, imported, statement);
    const held = existing.kind === "variable" ? definedTypeOf(existing) : undefined;
    if (held?.kind === "partial" && !held.class) {
      // An import does not complete a variable that started as `None`.
      if (!isSubtype(context, type, NONE)) reportMismatch(context, type, held, statement, messages.importClaim(name));
    } else {
      checkAssignable(
        context,
        type,
        typeOfDefinition(context, existing, statement),
        statement,
        messages.importClaim(name),
      );
    }
  }
}
