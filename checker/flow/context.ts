/** What narrowing needs beyond inference: the facts known at the point in hand. */
import type { InferenceContext } from "../inference/context.ts";
import type { Type } from "../types/model.ts";
import type { ClassDefinition, Definition } from "../types/symbols.ts";
import type { Key } from "./keys.ts";
import type { Knowledge } from "./knowledge.ts";

export interface FlowContext extends InferenceContext {
  /** Made by `createFrames`; read and changed only through the functions of this stage. */
  knowledge: Knowledge;
  readonly narrowing: NarrowingMemory;
}

/** What narrowing keeps for a whole module. */
export interface NarrowingMemory {
  readonly keys: Map<Definition | undefined, Key>;
  /** Types given by a `TypeGuard`, which replace the declared type instead of narrowing it. */
  readonly guarded: WeakSet<Type>;
  /** The subclasses that narrowing has made up, by name, so that the same test gives the same class. */
  readonly subclasses: Map<string, ClassDefinition>;
  /** Keys of which the scope around a function must forget what it knew. */
  readonly outdated: Set<Key>;
}

export function createNarrowingMemory(): NarrowingMemory {
  return { keys: new Map(), guarded: new WeakSet(), subclasses: new Map(), outdated: new Set() };
}
