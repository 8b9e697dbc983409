/** The full names of what a piece of code defines. */
import type { Span } from "../syntax/nodes.ts";
import type { Naming } from "../types/define.ts";
import { bindingScope, type SemanticContext } from "./context.ts";

export function namingOf(context: SemanticContext, name: string, span: Span): Naming {
  const { module, enclosingClass } = context;
  const { kind } = bindingScope(context);
  const container = kind === "module" ? module : kind === "class" ? enclosingClass : undefined;
  return { name, fullName: container ? `${container.fullName}.${name}` : name, moduleName: module.fullName, span };
}

/** A class anywhere inside a function is told from others by its line: `shop.Order@12`. */
export function classNamingOf(context: SemanticContext, name: string, span: Span): Naming {
  const naming = namingOf(context, name, span);
  return context.enclosingFunction ? { ...naming, fullName: `${naming.moduleName}.${name}@${span.line}` } : naming;
}
