/** Gives a class the members that a decorator or a base generates from its fields. */
import type { ClassDefinition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { applyAttrs } from "./attrs/attrs.ts";
import { applyDataclass } from "./dataclass/dataclass.ts";

/** Does nothing to any other class. The context is that of the class body. */
export function generateFromFields(context: SemanticContext, definition: ClassDefinition): void {
  if (!applyAttrs(context, definition)) applyDataclass(context, definition);
}
