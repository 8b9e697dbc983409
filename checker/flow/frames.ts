/** What is known at the point in hand: a stack with one frame for each enclosing block, and the jumps between them. */
import type { Narrowing } from "../inference/context.ts";
import { recordedType } from "../inference/state.ts";
import { isSubtype } from "../relations/subtype.ts";
import { definitionOf } from "../semantics/facts.ts";
import type { Expression } from "../syntax/nodes.ts";
import { unalias, unionItems } from "../types/aliases.ts";
import { unionOf } from "../types/construct.ts";
import { dropKnownValues } from "../types/erase.ts";
import type { Type } from "../types/model.ts";
import { definedTypeOf } from "../types/queries.ts";
import type { ClassDefinition, Definition } from "../types/symbols.ts";
import type { FlowContext } from "./context.ts";
import { dependsOn, referenceKey } from "./keys.ts";
import { mergeArrivals } from "./merge.ts";

export interface Known {
  readonly type: Type;
  /** It comes from an assignment rather than from a test. */
  readonly isAssigned: boolean;
}

export interface Frame {
  readonly known: Map<string, Known>;
  /** The states in which control comes back to this frame from the block above it. */
  arrivals: Frame[];
  isUnreachable: boolean;
  suppressesWarnings: boolean;
  /** The frames directly above it are the alternatives of one statement. */
  readonly isBranching: boolean;
}

export interface Frames {
  stack: Frame[];
  /** The depths of the frames that `break`, `continue` and an exception go to. */
  breaks: number[];
  continues: number[];
  handlers: number[];
  /** Whether leaving the last frame changed what is known; a loop is repeated until it does not. */
  lastPopChanged: boolean;
  readonly declared: Map<string, Type>;
  /** The key of each variable, and the other way round. */
  readonly keys: Map<Definition, string>;
  readonly variables: Map<string, Definition>;
  /** Types given by a `TypeGuard`, which replace the declared type instead of narrowing it. */
  readonly guarded: WeakSet<Type>;
  /** The subclasses that narrowing has made up, by name, so that the same test gives the same class. */
  readonly subclasses: Map<string, ClassDefinition>;
  /** Keys of which the scope around this function must forget what it knew. */
  readonly outdated: Set<string>;
}

function newFrame(known = new Map<string, Known>(), isBranching = false): Frame {
  return { known, isBranching, arrivals: [], isUnreachable: false, suppressesWarnings: false };
}

export function createFrames(): Frames {
  const remembered = {
    declared: new Map(),
    keys: new Map(),
    variables: new Map(),
    guarded: new WeakSet(),
    subclasses: new Map(),
    outdated: new Set<string>(),
  };
  return { stack: [newFrame()], breaks: [], continues: [], handlers: [], lastPopChanged: false, ...remembered };
}

function top({ frames }: FlowContext): Frame {
  return frames.stack[frames.stack.length - 1];
}

export function knownAt({ frames: { stack } }: FlowContext, key: string): Known | undefined {
  for (let depth = stack.length - 1; depth >= 0; depth--) {
    const known = stack[depth].known.get(key);
    if (known) return known;
  }
  return undefined;
}

export function narrowedType(context: FlowContext, expression: Expression): Type | undefined {
  if (context.frames.declared.size === 0) return undefined;
  const key = referenceKey(context, expression);
  return key === undefined ? undefined : knownAt(context, key)?.type;
}

export function markUnreachable(context: FlowContext): void {
  top(context).isUnreachable = true;
}

export function isUnreachable({ frames }: FlowContext): boolean {
  return frames.stack.some((frame) => frame.isUnreachable);
}

export function suppressUnreachableWarnings(context: FlowContext): void {
  top(context).suppressesWarnings = true;
}

export function suppressesUnreachableWarnings({ frames }: FlowContext): boolean {
  return frames.stack.some((frame) => frame.suppressesWarnings);
}

function put(context: FlowContext, expression: Expression, known: Known, declared?: Type): void {
  const key = referenceKey(context, expression);
  if (key === undefined) return;
  const definition = definitionOf(context.facts, expression);
  const own =
    definition?.kind === "variable" && definedTypeOf(definition)?.kind !== "partial"
      ? definedTypeOf(definition)
      : undefined;
  const { declared: declarations } = context.frames;
  declarations.set(key, declared ?? own ?? declarations.get(key) ?? recordedType(context, expression) ?? known.type);
  top(context).known.set(key, known);
}

/** Puts a narrowing in force for the rest of the innermost frame. */
export function assume(context: FlowContext, narrowing: Narrowing, isAssigned = false): void {
  if (!narrowing) return markUnreachable(context);
  for (const [expression, type] of narrowing) {
    if (type.kind === "never" && !type.isAmbiguous) markUnreachable(context);
    else put(context, expression, { type, isAssigned });
  }
}

function forgetWhere({ frames }: FlowContext, test: (key: string) => boolean): void {
  for (const { known } of frames.stack) for (const key of known.keys()) if (test(key)) known.delete(key);
}

/** Drops what is known of the expression, and of whatever is read through it. */
export function forget(context: FlowContext, expression: Expression): void {
  const changed = referenceKey(context, expression);
  if (changed !== undefined) forgetWhere(context, (key) => key.includes(changed));
}

export function recordAssignment(context: FlowContext, target: Expression, assigned: Type, declared: Type): void {
  const changed = referenceKey(context, target);
  if (changed === undefined) return;
  forgetWhere(context, (key) => dependsOn(key, changed));
  if (!isSubtype(context, assigned, declared)) return;
  put(context, target, { type: typeAfterAssignment(context, target, assigned, declared), isAssigned: true }, declared);
  // An exception may be raised right after any assignment.
  for (const depth of context.frames.handlers) jumpTo(context, depth);
}

/** Whether the target takes the value's type even where one of the two is `Any`. */
function followsAssignments(context: FlowContext, target: Expression): boolean {
  const reference =
    target.kind === "name" || target.kind === "attribute" ? context.facts.references.get(target) : undefined;
  if (reference?.definition.kind !== "variable") return false;
  if (target.kind === "attribute") return reference.isDefining;
  const { isInferred, isParameter = false } = reference.definition;
  return isInferred || (isParameter && context.options.allowRedefinition);
}

function typeAfterAssignment(context: FlowContext, target: Expression, assigned: Type, declared: Type): Type {
  const variable = definitionOf(context.facts, target);
  const isLoopIndex =
    variable?.kind === "variable" && variable.isLoopIndex && assigned.kind === "union" && declared.kind !== "any";
  const items = unionItems(declared);
  if (assigned.kind === "deleted") return assigned;
  if (!followsAssignments(context, target)) {
    if (unalias(assigned).kind === "any") {
      // In `if x is None: x = untyped()`, the point is that x is no longer None.
      if (items.length > 1 && items.some(({ kind }) => kind === "any")) return assigned;
      return items.length > 1 ? unionOf(items.map((item) => (item.kind === "none" ? assigned : item))) : declared;
    }
    if (unalias(declared).kind === "any") return declared;
  }
  const keepsValue = isLoopIndex || items.some(({ kind }) => kind === "literal");
  return keepsValue ? assigned : dropKnownValues(assigned);
}

/** Records that control may go from here to the end of the block above the frame at this depth. */
function jumpTo({ frames: { stack } }: FlowContext, depth: number): void {
  const state = newFrame();
  for (const { known, isUnreachable } of stack.slice(depth + 1)) {
    known.forEach((value, key) => state.known.set(key, value));
    state.isUnreachable ||= isUnreachable;
  }
  stack[depth].arrivals.push(state);
}

export function handleBreak(context: FlowContext): void {
  leaveFor(context, context.frames.breaks.at(-1));
}

export function handleContinue(context: FlowContext): void {
  leaveFor(context, context.frames.continues.at(-1));
}

function leaveFor(context: FlowContext, depth: number | undefined): void {
  if (depth !== undefined) jumpTo(context, depth);
  markUnreachable(context);
}

/** Each number counts frames outwards from the new one: 1 is the frame around it. */
export interface FrameOptions {
  /** The block may not run at all. */
  readonly canSkip?: boolean;
  /** Where control goes from its end: 1 unless given, and 0 for nowhere. */
  readonly fallThrough?: number;
  readonly breakFrame?: number;
  readonly continueFrame?: number;
  /** An exception may leave it at any point, for the frame around it. */
  readonly isTry?: boolean;
  /** Nothing that is learned in it is kept. */
  readonly discard?: boolean;
  readonly isBranching?: boolean;
}

export function withFrame<T>(context: FlowContext, options: FrameOptions, run: () => T): T {
  const leave = enterFrame(context, options);
  const result = run();
  leave();
  return result;
}

/** Gives the way to leave it. */
export function enterFrame(context: FlowContext, options: FrameOptions): () => void {
  const { frames } = context;
  const { canSkip, fallThrough = 1, breakFrame, continueFrame, isTry, discard } = options;
  const depth = frames.stack.length;
  const outer = top(context);
  const { breaks, continues, handlers } = frames;
  if (breakFrame) frames.breaks = [...breaks, depth - breakFrame];
  if (continueFrame) frames.continues = [...continues, depth - continueFrame];
  if (isTry) frames.handlers = [...handlers, depth - 1];
  outer.arrivals = [];
  frames.stack.push(newFrame(undefined, options.isBranching));
  if (isTry) jumpTo(context, depth - 1);

  return () => {
    if (fallThrough > 0 && !discard) jumpTo(context, depth - fallThrough);
    frames.stack.length = depth;
    frames.breaks = breaks;
    frames.continues = continues;
    frames.handlers = handlers;
    frames.lastPopChanged =
      !discard && mergeArrivals(context, outer, canSkip ? [newFrame(), ...outer.arrivals] : outer.arrivals);
  };
}

/** Runs the body of a function or class, which starts with only what `isKept` selects of the variables known here. */
export function withFreshFrames<T>(
  context: FlowContext,
  run: () => T,
  isKept?: (definition: Definition) => boolean,
): T {
  const { frames } = context;
  const { stack, breaks, continues, handlers } = frames;
  const known = new Map<string, Known>();
  for (const frame of isKept ? stack : []) {
    frame.known.forEach((value, key) => {
      const variable = frames.variables.get(key);
      if (variable && isKept?.(variable)) known.set(key, value);
    });
  }
  Object.assign(frames, { stack: [newFrame(known)], breaks: [], continues: [], handlers: [] });
  const result = run();
  Object.assign(frames, { stack, breaks, continues, handlers });
  if (frames.outdated.size > 0) forgetWhere(context, (key) => frames.outdated.has(key));
  return result;
}

/** For a global whose type a function has widened. */
export function forgetOutside(context: FlowContext, expression: Expression): void {
  const key = referenceKey(context, expression);
  if (key !== undefined) context.frames.outdated.add(key);
}
