/** Reports uses of what `@deprecated` marks. */
import { deprecated } from "../diagnostics/messages/expressions.ts";
import { revealType } from "../diagnostics/reveal.ts";
import type { Span } from "../syntax/nodes.ts";
import { definedTypeOf, traitsOf } from "../types/queries.ts";
import type { Definition } from "../types/symbols.ts";
import type { ReportingContext } from "./context.ts";

export function deprecationOf(definition: Definition | undefined): string | undefined {
  switch (definition?.kind) {
    case "decorated":
      return deprecationOf(definition.function);
    case "class":
      return traitsOf(definition).deprecation;
    case "overloaded":
      return definition.deprecation;
    case "function": {
      const { deprecation, isOverload } = definition;
      return deprecation && isOverload
        ? `overload ${revealType(definedTypeOf(definition))} of ${deprecation}`
        : deprecation;
    }
    default:
      return undefined;
  }
}

export function warnIfDeprecated(context: ReportingContext, definition: Definition | undefined, at: Span): void {
  const text = deprecationOf(definition);
  if (!definition || text === undefined) return;
  const { deprecatedCallsExclude, reportDeprecatedAsNote } = context.options;
  if (deprecatedCallsExclude.some((prefix) => `${definition.fullName}.`.startsWith(`${prefix}.`))) return;
  if (reportDeprecatedAsNote) context.reporter.note(deprecated(text), at);
  else context.reporter.error(deprecated(text), at);
}
