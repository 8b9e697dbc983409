/** Tracks the aliases, named tuples and TypedDicts that are being read, so that they can mention themselves. */
import type { Reporter } from "../../diagnostics/reporter.ts";
import type { Expression } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import type { Type, TypeVariable } from "../../types/model.ts";
import { isRecursiveAlias, targetOf } from "../../types/queries.ts";
import type { AliasDefinition } from "../../types/symbols.ts";
import { childrenOf, someType } from "../../types/traverse.ts";
import type { TypeSyntax } from "../annotations/type-syntax.ts";
import type { SemanticContext } from "../context.ts";

export interface Progress {
  /** Reads the target afresh and silently, for a class that needs it as a base in the meantime. */
  readonly preview?: () => Type;
}

export interface AliasOrigin {
  readonly reporter: Reporter;
  readonly value: Expression;
  readonly syntax: TypeSyntax;
}

export interface TrackedAlias extends AliasDefinition {
  progress?: Progress;
  /** Where it was written, for blaming it when another alias finds that they form a ring. */
  origin?: AliasOrigin;
}

export function createAlias(
  { name, fullName, moduleName, span }: Naming,
  target: Type = ANY_ERROR,
  typeParameters: readonly TypeVariable[] = [],
): TrackedAlias {
  return {
    kind: "alias",
    name,
    fullName,
    moduleName,
    span,
    known: { typeParameters, target, isBareClass: false, isRecursive: false },
    pending: { parameters: undefined, target: undefined },
    isTypeStatement: false,
    isWrittenWithBar: false,
    isLegacyBuiltin: false,
    progress: undefined,
    origin: undefined,
  };
}

export function isPending(alias: TrackedAlias): boolean {
  return alias.progress !== undefined;
}

export function startAlias(alias: TrackedAlias, preview?: () => Type): void {
  alias.progress = { preview };
}

/** An alias that mentions an unfinished one counts as recursive until all are finished and it can be told. */
export function finishAlias(context: SemanticContext, alias: TrackedAlias, target: Type): void {
  alias.known.target = target;
  alias.known.isRecursive = someType(target, isUnfinished);
  alias.progress = undefined;
  if (isRecursiveAlias(alias)) context.later(() => void (alias.known.isRecursive = mentionsItself(alias)));
}

function isUnfinished(type: Type): boolean {
  return type.kind === "alias" ? isPending(type.alias) : type.kind === "instance" && type.isProvisional === true;
}

/** A mention in the bound of a type variable counts. */
export function mentionsItself(alias: AliasDefinition): boolean {
  const seen = new Set<AliasDefinition>();
  const leadsBack = (type: Type): boolean => {
    if (type.kind === "typevar") return leadsBack(type.bound);
    if (type.kind === "alias" && !seen.has(type.alias)) {
      seen.add(type.alias);
      if (type.alias === alias || leadsBack(targetOf(type.alias))) return true;
    }
    return childrenOf(type).some(leadsBack);
  };
  return leadsBack(targetOf(alias));
}
