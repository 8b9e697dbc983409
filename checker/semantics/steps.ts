/** Puts off the steps of resolving a definition until a query of `types/queries.ts` needs them. */
import type { ClassDefinition, Step, TypedDefinition } from "../types/symbols.ts";
import type { SemanticContext } from "./context.ts";
import { runStep } from "./resolution.ts";
import type { NameTable } from "./scopes/name-table.ts";

/** `fill` stands for all of the steps, and runs once. It is put off for as long as `isReady` says no. */
export function defer<Name extends string>(
  { resolution }: SemanticContext,
  pending: Record<NoInfer<Name>, Step>,
  steps: readonly Name[],
  fill: () => void,
  isReady?: () => boolean,
): void {
  function run(): void {
    // Asking whether it is ready may itself run it.
    if (isReady && !(isReady() && pending[steps[0]])) return;
    for (const step of steps) pending[step] = undefined;
    runStep(resolution, fill);
  }

  for (const step of steps) pending[step] = run;
}

export function deferType<Typed extends TypedDefinition>(
  { resolution }: SemanticContext,
  definition: Typed,
  read: () => Typed["knownType"],
): void {
  definition.pendingType = () => {
    definition.pendingType = undefined;
    runStep(resolution, () => (definition.knownType = read()));
  };
}

/** Inference is no step of resolution: what it asks for must be finished when it is handed over. */
export function deferInference(definition: TypedDefinition, infer: () => void): void {
  definition.pendingType = () => {
    definition.pendingType = undefined;
    infer();
  };
}

/** Any use of a class's table runs the steps that give it members, for as long as one is left. */
export function fillOnUse(table: NameTable, { pending }: ClassDefinition): void {
  table.pending = function fill() {
    table.pending = undefined;
    pending.members?.();
    pending.generatedMembers?.();
    if (pending.generatedMembers) table.pending = fill;
  };
}
