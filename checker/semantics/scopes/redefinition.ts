/** Tells a first definition of a name from a later one, and reports the later one. */
import { alreadyDefined } from "../../diagnostics/messages/names.ts";
import type { Span } from "../../syntax/nodes.ts";
import { typedDictTypeOf } from "../../types/queries.ts";
import type { Definition } from "../../types/symbols.ts";
import type { SemanticContext } from "../context.ts";
import { resolveDeclaration } from "../resolution.ts";

/** What a `def`, `class` or `type` statement defines, and what its name already stood for if it is not the first. */
export function reachDeclaration(
  context: SemanticContext,
  site: Span,
): { definition: Definition; earlier?: Definition } {
  const { names, sites } = context.scope;
  const declaration = sites.get(site);
  const first = declaration && names.get(declaration.name)?.definition;
  const definition = declaration && resolveDeclaration(context.resolution, declaration);
  if (!declaration || !definition) throw new Error(`The statement on line ${site.line} was not declared`);
  declaration.isReached = true;
  return { definition, earlier: first === definition ? undefined : first };
}

export function reportRedefinition(
  context: SemanticContext,
  name: string,
  original: Definition | undefined,
  at: Span,
  noun: "Name" | "Attribute" = "Name",
): void {
  context.reporter.error(alreadyDefined(noun, name, whereDefined(context, original)), at);
}

function whereDefined(context: SemanticContext, original: Definition | undefined): string {
  if (original?.kind === "module") return "(by an import)";
  // mypy keeps no line for a TypedDict.
  if (original?.kind === "class" && typedDictTypeOf(original) && original.node) return "(possibly by an import)";
  const isOwn = original?.moduleName === context.module.fullName && original.span.line > 0;
  return isOwn ? `on line ${original.span.line}` : "(possibly by an import)";
}
