/** Tracks the aliases, named tuples and TypedDicts that are being read, so that they can mention themselves. */
import type { Span } from "../../syntax/nodes.ts";
import { ANY_ERROR } from "../../types/construct.ts";
import type { Naming } from "../../types/define.ts";
import type { Type } from "../../types/model.ts";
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

/** A named tuple or TypedDict refers to itself through an alias of its own. */
export interface TrackedClass extends ClassDefinition {
  ownAlias?: TrackedAlias;
}

export function createAlias({ name, fullName, moduleName, span }: Naming): TrackedAlias {
  return {
    kind: "alias",
    name,
    fullName,
    moduleName,
    span,
    typeParameters: [],
    target: ANY_ERROR,
    isBareClass: false,
    isTypeStatement: false,
    isRecursive: false,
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
  alias.target = target;
  alias.isRecursive = someType(target, (part) => part.kind === "alias" && isPending(part.alias));
  alias.progress = undefined;
  if (alias.isRecursive) context.later(() => void (alias.isRecursive = mentionsItself(alias)));
}

export function mentionsItself(alias: AliasDefinition): boolean {
  return someType(alias.target, (part) => part.kind === "alias" && part.alias === alias);
}

/** In a function, a type may not mention a definition further down that leads back to it, nor itself. */
export function isUnfinishedLocal({ context }: Reading, definition: TrackedAlias | TrackedClass, at: Span): boolean {
  if (!context.enclosingFunction || at.line > definition.span.endLine) return false;
  const isCyclic = (alias: TrackedAlias | undefined): boolean =>
    Boolean(alias?.isLocal && (isPending(alias) || alias.isRecursive || alias.wasCyclic));
  if (definition.moduleName !== context.module.fullName) return false;
  if (definition.kind === "alias") return isCyclic(definition);
  const shape = definition.tupleType ?? definition.typedDictType;
  if (!shape) return false;
  return isCyclic(definition.ownAlias) || someType(shape, (part) => part.kind === "alias" && isCyclic(part.alias));
}
