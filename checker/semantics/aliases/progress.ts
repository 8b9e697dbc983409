/** Tracks the aliases, named tuples and TypedDicts that are being read, so that they can mention themselves. */
import type { Span } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import type { Type, TypeVariable } from "../../types/model.ts";
import { isRecursiveAlias, targetOf, tupleTypeOf, typedDictTypeOf } from "../../types/queries.ts";
import type { AliasDefinition, ClassDefinition } from "../../types/symbols.ts";
import { someType } from "../../types/traverse.ts";
import type { Reading } from "../annotations/reading.ts";
import type { SemanticContext } from "../context.ts";

export interface Progress {
  /** Reads the target afresh and silently, for a class that needs it as a base in the meantime. */
  readonly preview?: () => Type;
}

export interface TrackedAlias extends AliasDefinition {
  progress?: Progress;
  /** Defined in a function, where no type may be recursive. */
  isLocal?: boolean;
  /** It was recursive all the same, and has been reported. */
  wasCyclic?: boolean;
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
    isLocal: false,
    wasCyclic: false,
  };
}

export function isPending(alias: TrackedAlias): boolean {
  return alias.progress !== undefined;
}

export function startAlias(context: SemanticContext, alias: TrackedAlias, preview?: () => Type): void {
  alias.progress = { preview };
  alias.isLocal = context.enclosingFunction !== undefined;
}

/** An alias that mentions an unfinished one counts as recursive until all are finished and it can be told. */
export function finishAlias(context: SemanticContext, alias: TrackedAlias, target: Type): void {
  alias.known.target = target;
  alias.known.isRecursive = someType(target, (part) => part.kind === "alias" && isPending(part.alias));
  alias.progress = undefined;
  if (isRecursiveAlias(alias)) context.later(() => void (alias.known.isRecursive = mentionsItself(alias)));
}

export function mentionsItself(alias: AliasDefinition): boolean {
  return someType(targetOf(alias), (part) => part.kind === "alias" && part.alias === alias);
}

/** In a function, a type may not mention a definition further down that leads back to it, nor itself. */
export function isUnfinishedLocal({ context }: Reading, definition: TrackedAlias | ClassDefinition, at: Span): boolean {
  if (!context.enclosingFunction || at.line > definition.span.endLine) return false;
  const isCyclic = (alias: TrackedAlias | undefined): boolean =>
    Boolean(alias?.isLocal && (isPending(alias) || isRecursiveAlias(alias) || alias.wasCyclic));
  if (definition.moduleName !== context.module.fullName) return false;
  if (definition.kind === "alias") return isCyclic(definition);
  const shape = tupleTypeOf(definition) ?? typedDictTypeOf(definition);
  if (!shape) return false;
  return isCyclic(definition.ownAlias) || someType(shape, (part) => part.kind === "alias" && isCyclic(part.alias));
}
