/** Reports uses of what `@deprecated` marks. */
import { deprecated } from "../diagnostics/messages/expressions.ts";
import type { Span } from "../syntax/nodes.ts";
import type { Definition } from "../types/symbols.ts";
import type { InferenceContext } from "./context.ts";

export function deprecationOf(definition: Definition | undefined): string | undefined {
  if (definition?.kind === "decorated") return definition.function.deprecation;
  return definition && "deprecation" in definition ? definition.deprecation : undefined;
}

export function warnIfDeprecated(context: InferenceContext, definition: Definition | undefined, at: Span): void {
  const text = deprecationOf(definition);
  if (!definition || text === undefined) return;
  const { deprecatedCallsExclude, reportDeprecatedAsNote } = context.options;
  if (deprecatedCallsExclude.some((prefix) => `${definition.fullName}.`.startsWith(`${prefix}.`))) return;
  if (reportDeprecatedAsNote) context.reporter.note(deprecated(text), at);
  else context.reporter.error(deprecated(text), at);
}
