/** What is remembered, for one module, about checks that have been put off. */
import type { ClassDefinition, FunctionDefinition } from "../../types/symbols.ts";

/** A check to run later, inside the classes that stood around it. */
export interface PostponedCheck {
  readonly enclosing: readonly (ClassDefinition | FunctionDefinition)[];
  readonly run: () => void;
}

export interface DefinitionState {
  /** Checks that met a type not yet inferred, to be tried in the next pass. */
  readonly deferred: Map<object, PostponedCheck>;
  /** Functions that nothing else depends on, checked once the top levels of the whole import cycle are done. */
  readonly remaining: Map<FunctionDefinition, PostponedCheck>;
  /** How to check again the outermost function in hand. */
  retry: PostponedCheck | undefined;
  pass: number;
  /** The body in hand has been checked before, for another value of a restricted type variable. */
  isLaterVariant: boolean;
}

export function createDefinitionState(): DefinitionState {
  return { deferred: new Map(), remaining: new Map(), retry: undefined, pass: 0, isLaterVariant: false };
}
