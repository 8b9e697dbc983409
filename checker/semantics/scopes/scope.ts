/** A region of code with names of its own. */
import type { Span } from "../../syntax/nodes.ts";
import type { Declaration, Resolution } from "../resolution.ts";
import { NameTable } from "./name-table.ts";

export type ScopeKind = "module" | "class" | "function" | "comprehension" | "type-parameters";

export interface Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | undefined;
  readonly names: NameTable;
  /** The declaration made by each node that binds a name here: a target, a `def`, an imported name. */
  readonly sites: Map<Span, Declaration>;
  /** The names of its `global` and `nonlocal` statements. */
  readonly outerNames: Map<string, "global" | "nonlocal">;
}

export function createScope(kind: ScopeKind, parent: Scope | undefined, resolution: Resolution): Scope {
  return { kind, parent, names: new NameTable(resolution), sites: new Map(), outerNames: new Map() };
}

export function addDeclaration(scope: Scope, declaration: Declaration): void {
  scope.sites.set(declaration.site, declaration);
  scope.names.declare(declaration);
}
