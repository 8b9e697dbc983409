/** The method resolution order of a class, by C3 linearization. */
import { basesOf, hasAnyBase, mroOf } from "../../types/queries.ts";
import type { ClassDefinition } from "../../types/symbols.ts";

/** Sets the MRO from the bases. If they allow none, it is just the class and `object`, and `hasBadMro` is set. */
export function linearize(definition: ClassDefinition): void {
  const bases = basesOf(definition).map((base) => base.class);
  const merged = bases.length === 1 ? mroOf(bases[0]) : merge([...bases.map((base) => mroOf(base)), bases]);
  if (!merged) definition.known.hasBadMro = true;
  definition.known.mro = [definition, ...(merged ?? mroOf(bases[0]).slice(-1))];
  if (bases.some(hasAnyBase)) definition.known.hasAnyBase = true;
}

function merge(orders: readonly (readonly ClassDefinition[])[]): ClassDefinition[] | undefined {
  const result: ClassDefinition[] = [];
  let remaining = orders.filter((order) => order.length > 0);
  while (remaining.length > 0) {
    const lists = remaining;
    const next = lists.find(([head]) => lists.every((order) => order.indexOf(head) <= 0))?.[0];
    if (!next) return undefined;
    result.push(next);
    remaining = lists.map((order) => (order[0] === next ? order.slice(1) : order)).filter((order) => order.length > 0);
  }
  return result;
}
