/** A region of code with names of its own. */
import type { Span } from "../../syntax/nodes.ts";
import type { Reference } from "../facts.ts";
import type { Declaration, Resolution } from "../resolution.ts";
import { NameTable } from "./name-table.ts";

/** `"class-header"` is empty, and holds what is read as part of a class yet still sees the body of the class around it. */
export type ScopeKind = "module" | "class" | "class-header" | "function" | "comprehension" | "type-parameters";

export interface Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | undefined;
  readonly names: NameTable;
  /** The declaration made by each node that binds a name here: a target, a `def`, an imported name. */
  readonly sites: Map<Span, Declaration>;
  /** The names of its `global` and `nonlocal` statements. A class shares them with the code around it. */
  readonly outerNames: Map<string, "global" | "nonlocal">;
}

export function createScope(kind: ScopeKind, parent: Scope | undefined, resolution: Resolution): Scope {
  const outerNames = parent && kind !== "function" && kind !== "comprehension" ? parent.outerNames : new Map();
  return { kind, parent, names: new NameTable(resolution), sites: new Map(), outerNames };
}

export function addDeclaration(scope: Scope, declaration: Declaration): void {
  scope.sites.set(declaration.site, declaration);
  scope.names.declare(declaration);
}

/** Whether an assignment to the name is to another scope's variable. In a class body it defines a member all the same. */
export function isOuterName({ kind, outerNames }: Scope, name: string): boolean {
  return kind === "function" && outerNames.has(name);
}

export function referenceScope(scope: Scope | undefined): Reference["scope"] {
  return !scope || scope.kind === "module" ? "global" : scope.kind === "class" ? "class" : "local";
}
