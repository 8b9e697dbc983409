/** Whether an overloaded function keeps the promises of one signature, or of other overloads. */
import { unionItems } from "../../types/aliases.ts";
import { changed } from "../../types/factory.ts";
import { expandSumType } from "../../types/literals.ts";
import type { CallableType, OverloadedType } from "../../types/model.ts";

/** Each parameter that is split multiplies the signatures to try. */
const MAX_SPLIT_PARAMETERS = 5;

/** How two single signatures are compared. */
export interface SignatureTests {
  /** `own` may stand for `promised`. */
  readonly serves: (own: CallableType, promised: CallableType) => boolean;
  /** `wider` takes all the calls of `narrower`, whatever it gives. */
  readonly takesCalls: (wider: CallableType, narrower: CallableType) => boolean;
}

/** One overload takes all the calls, or the overloads share out the items of the parameters that are unions. */
export function coversSignature(
  own: OverloadedType,
  promised: CallableType,
  tests: SignatureTests,
  level = 0,
): boolean {
  if (own.items.some((item) => tests.serves(item, promised))) return true;
  const choices = promised.parameters.map(({ type }) => unionItems(expandSumType(type)));
  const index = choices.findIndex((items) => items.length > 1);
  if (index < 0 || level >= MAX_SPLIT_PARAMETERS) return false;
  return choices[index].every((type) => {
    const parameters = promised.parameters.with(index, { ...promised.parameters[index], type });
    return coversSignature(own, changed(promised, { parameters }), tests, level + 1);
  });
}

/**
 * The promised overloads must be found among the function's own, in their order. Those that are left over are spares,
 * and do no harm unless one stands above a promise's place and could be chosen for its calls.
 */
export function coversOverloads(own: OverloadedType, promised: OverloadedType, tests: SignatureTests): boolean {
  const places = placesOf(promised.items, own.items, tests);
  if (!places) return false;
  const areRivals = (one: CallableType, other: CallableType): boolean =>
    tests.takesCalls(one, other) || tests.takesCalls(other, one);
  return own.items.every(
    (spare, index) =>
      places.includes(index) ||
      promised.items.every((promise, each) => places[each] < index || !areRivals(spare, promise)),
  );
}

/** Where each promise is first served, never above the one before it. One overload may serve several in a row. */
function placesOf(
  promises: readonly CallableType[],
  own: readonly CallableType[],
  { serves }: SignatureTests,
): number[] | undefined {
  const places: number[] = [];
  for (const [index, item] of own.entries())
    while (places.length < promises.length && serves(item, promises[places.length])) places.push(index);
  return places.length === promises.length ? places : undefined;
}
