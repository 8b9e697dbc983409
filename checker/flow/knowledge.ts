/**
 * What is known at the point in hand: one table of facts, and a trail of the changes to it. A branch is checked by
 * going on from a checkpoint, and left by winding the trail back to it. `junctions.ts` brings branches together.
 */
import type { InferenceContext, Narrowing } from "../inference/context.ts";
import { definitionOf } from "../semantics/facts.ts";
import type { Expression } from "../syntax/nodes.ts";
import type { Type } from "../types/model.ts";
import { definedTypeOf } from "../types/queries.ts";
import type { Definition } from "../types/symbols.ts";
import type { FlowContext } from "./context.ts";
import type { Junction } from "./junctions.ts";
import { existingKey, referenceKey, type Key } from "./keys.ts";

export type FactSource = "test" | "assignment";

export interface Fact {
  readonly type: Type;
  readonly source: FactSource;
  /** Where on the trail it was learned. */
  readonly position: number;
  /** What holds again once the trail is wound back past it. */
  readonly replaces: Fact | undefined;
}

export interface Checkpoint {
  readonly outer: Checkpoint | undefined;
  readonly position: number;
  readonly wasUnreachable: boolean;
  readonly wasQuiet: boolean;
  /** Set where a statement forks, as opposed to where one of its branches starts. */
  isFork: boolean;
  isOpen: boolean;
}

/** One for each body of a function or class that is being checked. */
export interface Knowledge {
  readonly facts: Map<Key, Fact>;
  readonly trail: Key[];
  /** The innermost that is open. */
  checkpoint: Checkpoint | undefined;
  isUnreachable: boolean;
  /** Unreachable code is not worth a warning here. */
  isQuiet: boolean;
  /** The statement around the block in hand could not be reached either, and has had the warning. */
  isInDeadStatement: boolean;
  /** Where `continue` and `break` go. */
  loop: { readonly again: Junction; readonly after: Junction } | undefined;
  /** Where an exception may go, outermost first. */
  readonly catchers: Junction[];
}

export function createKnowledge(): Knowledge {
  return {
    facts: new Map(),
    trail: [],
    checkpoint: undefined,
    isUnreachable: false,
    isQuiet: false,
    isInDeadStatement: false,
    loop: undefined,
    catchers: [],
  };
}

export function learn({ facts, trail }: Knowledge, key: Key, type: Type, source: FactSource): void {
  facts.set(key, { type, source, position: trail.push(key) - 1, replaces: facts.get(key) });
}

export function setCheckpoint(knowledge: Knowledge): Checkpoint {
  const { checkpoint: outer, trail, isUnreachable: wasUnreachable, isQuiet: wasQuiet } = knowledge;
  return (knowledge.checkpoint = {
    outer,
    position: trail.length,
    wasUnreachable,
    wasQuiet,
    isFork: false,
    isOpen: true,
  });
}

/** Unlearns what was learned since the checkpoint, and closes it with any that were set after it. */
export function windBack(knowledge: Knowledge, checkpoint: Checkpoint): void {
  const { facts, trail } = knowledge;
  for (let position = trail.length - 1; position >= checkpoint.position; position--) {
    const key = trail.pop() as Key;
    const fact = facts.get(key);
    if (fact?.position !== position) continue;
    if (fact.replaces) facts.set(key, fact.replaces);
    else facts.delete(key);
  }
  for (let open = knowledge.checkpoint; open && open !== checkpoint.outer; open = open.outer) open.isOpen = false;
  knowledge.checkpoint = checkpoint.outer;
  knowledge.isUnreachable = checkpoint.wasUnreachable;
  knowledge.isQuiet = checkpoint.wasQuiet;
}

/** Runs code that may not execute. What is learned in it is kept only by a junction at which it arrives. */
export function inBranch<T>({ knowledge }: FlowContext, run: () => T): T {
  const start = setCheckpoint(knowledge);
  const result = run();
  windBack(knowledge, start);
  return result;
}

/** Whether that point was in an earlier branch of a statement that we are still in. */
export function isInRivalBranch(earlier: Checkpoint | undefined): boolean {
  let shared = earlier;
  while (shared && !shared.isOpen) shared = shared.outer;
  return shared?.isFork ?? false;
}

export function narrowedType(context: FlowContext, expression: Expression): Type | undefined {
  const { facts } = context.knowledge;
  const key = facts.size > 0 ? existingKey(context, expression) : undefined;
  return key && facts.get(key)?.type;
}

export function markUnreachable({ knowledge }: FlowContext): void {
  knowledge.isUnreachable = true;
}

export function isUnreachable({ knowledge }: FlowContext): boolean {
  return knowledge.isUnreachable;
}

export function suppressUnreachableWarnings({ knowledge }: FlowContext): void {
  knowledge.isQuiet = true;
}

export function suppressesUnreachableWarnings({ knowledge }: FlowContext): boolean {
  return knowledge.isQuiet;
}

/** Puts a narrowing in force for the rest of the branch. */
export function assume(context: FlowContext, narrowing: Narrowing, source: FactSource = "test"): void {
  if (!narrowing) return markUnreachable(context);
  for (const [expression, type] of narrowing) {
    if (type.kind === "never" && !type.isAmbiguous) {
      markUnreachable(context);
      continue;
    }
    const key = referenceKey(context, expression);
    if (!key) continue;
    key.declared = declaredTypeOf(context, expression) ?? key.declared;
    learn(context.knowledge, key, type, source);
  }
}

function declaredTypeOf(context: InferenceContext, expression: Expression): Type | undefined {
  const definition = definitionOf(context.facts, expression);
  const type = definition?.kind === "variable" ? definedTypeOf(definition) : undefined;
  return type?.kind === "partial" ? undefined : type;
}

/** Drops what is known of whatever is read through the key. Winding back does not bring it back, as it does not in mypy. */
export function forgetDependents(knowledge: Knowledge, key: Key): void {
  for (const dependent of key.dependents) {
    knowledge.facts.delete(dependent);
    forgetDependents(knowledge, dependent);
  }
}

/** Drops what is known of the expression, and of whatever is read through it. */
export function forget(context: FlowContext, expression: Expression): void {
  const key = existingKey(context, expression);
  if (!key) return;
  context.knowledge.facts.delete(key);
  forgetDependents(context.knowledge, key);
}

/** Runs the body of a function or class, which starts with only what `isKept` selects of the variables known here. */
export function withFreshKnowledge<T>(
  context: FlowContext,
  run: () => T,
  isKept?: (definition: Definition) => boolean,
): T {
  const outer = context.knowledge;
  const inner = (context.knowledge = createKnowledge());
  if (isKept) {
    for (const [key, { type, source }] of outer.facts)
      if (key.variable && isKept(key.variable)) learn(inner, key, type, source);
  }
  const result = run();
  context.knowledge = outer;
  for (const key of context.narrowing.outdated) outer.facts.delete(key);
  return result;
}

/** For a global whose type a function has widened. */
export function forgetOutside(context: FlowContext, expression: Expression): void {
  const key = referenceKey(context, expression);
  if (key) context.narrowing.outdated.add(key);
}
