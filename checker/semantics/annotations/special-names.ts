/** Recognises the names of `typing` and its kin, which mean more than their stubs say. */
import type { Expression } from "../../syntax/nodes.ts";
import type { Definition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { lookupDotted } from "../lookup.ts";

/** The bare name of a top-level definition of one of the typing modules. */
export function specialName(definition: Definition | undefined): string | undefined {
  if (!definition || definition.kind === "module") return undefined;
  const { moduleName, name, fullName } = definition;
  const isTyping = moduleName === "typing" || moduleName === "typing_extensions" || moduleName === "mypy_extensions";
  return isTyping && fullName.length === moduleName.length + name.length + 1 ? name : undefined;
}

export function specialNameOf(context: SemanticContext, expression: Expression): string | undefined {
  return specialName(lookupDotted(context, expression, { silent: true }));
}
