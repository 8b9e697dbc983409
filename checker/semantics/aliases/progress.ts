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
  /** What waits for the definition to be whole. */
  readonly followers: (() => void)[];
  /** Reads the target afresh and silently, for a class that needs it as a base in the meantime. */
  readonly preview?: () => Type;
}

export interface TrackedAlias extends AliasDefinition {
  progress?: Progress;
  /** Defined in a function, where no type may be recursive. */
  isLocal?: boolean;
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
  };
}

export function isPending(alias: TrackedAlias): boolean {
  return alias.progress !== undefined;
}

export function whenFinished(alias: TrackedAlias | undefined, task: () => void): void {
  if (alias?.progress) alias.progress.followers.push(task);
  else task();
}

export function startAlias(context: SemanticContext, alias: TrackedAlias, preview?: () => Type): void {
  alias.progress = { followers: [], preview };
  alias.isLocal = context.enclosingFunction !== undefined;
}

/** An alias that mentions an unfinished one counts as recursive until all are finished and it can be told. */
export function finishAlias(context: SemanticContext, alias: TrackedAlias, target: Type): void {
  const followers = alias.progress?.followers ?? [];
  alias.target = target;
  alias.isRecursive = someType(target, (part) => part.kind === "alias" && isPending(part.alias));
  alias.progress = undefined;
  if (alias.isRecursive) context.later(() => void (alias.isRecursive = mentionsItself(alias)));
  for (const task of followers) task();
}

export function mentionsItself(alias: AliasDefinition): boolean {
  return someType(alias.target, (part) => part.kind === "alias" && part.alias === alias);
}

/** In a function, a type may not mention a definition further down that leads back to it, nor itself. */
export function isUnfinishedLocal({ context }: Reading, definition: TrackedAlias | TrackedClass, at: Span): boolean {
  if (!context.enclosingFunction) return false;
  const alias = definition.kind === "alias" ? definition : ownAliasIn(definition);
  if (!alias?.isLocal || !(isPending(alias) || alias.isRecursive)) return false;
  return at.line <= alias.span.endLine;
}

function ownAliasIn(definition: TrackedClass): TrackedAlias | undefined {
  return definition.tupleType || definition.typedDictType ? definition.ownAlias : undefined;
}
