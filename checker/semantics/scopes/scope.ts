/** A region of code with names of its own. */
import type { Span } from "../../syntax/nodes.ts";
import type { Reference } from "../facts.ts";
import type { Declaration, Resolution } from "../resolution.ts";
import { NameTable } from "./name-table.ts";
import { compareStarts } from "./positions.ts";

/** `"class-header"` is empty, and holds what is read as part of a class yet still sees the body of the class around it. */
export type ScopeKind = "module" | "class" | "class-header" | "function" | "comprehension" | "type-parameters";

/** The first `global` or `nonlocal` statement with a name. It holds from there on. */
export interface OuterName {
  readonly kind: "global" | "nonlocal";
  readonly at: Span;
}

export interface Scope {
  readonly kind: ScopeKind;
  readonly parent: Scope | undefined;
  readonly names: NameTable;
  /** The declaration made by each node that binds a name here: a target, a `def`, an imported name. */
  readonly sites: Map<Span, Declaration>;
  /** The names of its `global` and `nonlocal` statements. A class shares them with the code around it. */
  readonly outerNames: Map<string, OuterName>;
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
export function isOuterName(scope: Scope, name: string, at: Span): boolean {
  return scope.kind === "function" && outerKindOf(scope, name, at) !== undefined;
}

export function outerKindOf({ outerNames }: Scope, name: string, at: Span): OuterName["kind"] | undefined {
  const outer = outerNames.size > 0 ? outerNames.get(name) : undefined;
  return outer && compareStarts(at, outer.at) > 0 ? outer.kind : undefined;
}

export function referenceScope(scope: Scope | undefined): Reference["scope"] {
  return !scope || scope.kind === "module" ? "global" : scope.kind === "class" ? "class" : "local";
}
