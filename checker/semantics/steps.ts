/** Puts off the steps of resolving a definition until a query of `types/queries.ts` needs them. */
import type { ClassDefinition, Step, TypedDefinition } from "../types/symbols.ts";
import type { NameTable } from "./scopes/name-table.ts";

/** `fill` stands for all of the steps, and runs once. It is put off for as long as `isReady` says no. */
export function defer<Name extends string>(
  pending: Record<NoInfer<Name>, Step>,
  steps: readonly Name[],
  fill: () => void,
  isReady?: () => boolean,
): void {
  function run(): void {
    // Asking whether it is ready may itself run it.
    if (isReady && !(isReady() && pending[steps[0]])) return;
    for (const step of steps) pending[step] = undefined;
    fill();
  }

  for (const step of steps) pending[step] = run;
}

export function deferType<Typed extends TypedDefinition>(definition: Typed, read: () => Typed["knownType"]): void {
  definition.pendingType = () => {
    definition.pendingType = undefined;
    definition.knownType = read();
  };
}

/** The first use of a class's table runs the step that declares its members. */
export function fillOnUse(table: NameTable, definition: ClassDefinition): void {
  table.pending = () => {
    table.pending = undefined;
    definition.pending.members?.();
  };
}
