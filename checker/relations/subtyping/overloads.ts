/** Whether an overloaded function keeps the promises of one signature, or of other overloads. */
import { unionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { CallableType, OverloadedType, Parameter } from "../../types/model.ts";
import { substituteCallable } from "../../types/substitute.ts";

/** How two single signatures are compared. */
export interface SignatureTests {
  /** `own` may stand for `promised`. */
  readonly serves: (own: CallableType, promised: CallableType) => boolean;
  /** `wider` takes all the calls of `narrower`, whatever it gives. */
  readonly takesCalls: (wider: CallableType, narrower: CallableType) => boolean;
}

/**
 * One overload takes all the calls, or the overloads do so as a whole. That lets through more than is safe: `(int, int)`
 * and `(str, str)` together pass for `(int, str)`.
 */
export function coversSignature(own: OverloadedType, promised: CallableType, { serves }: SignatureTests): boolean {
  if (own.items.some((item) => serves(item, promised))) return true;
  const whole = asOneSignature(own);
  return whole !== undefined && serves(whole, promised);
}

/** Each parameter, and the result, is the union of those in its place. Nothing unless all have one shape. */
function asOneSignature({ items }: OverloadedType): CallableType | undefined {
  const [first] = items;
  const isAlike = ({ parameters }: CallableType): boolean =>
    parameters.length === first.parameters.length &&
    parameters.every(({ kind }, index) => kind === first.parameters[index].kind);
  if (!items.every(isAlike)) return undefined;
  // Variables of one name become one variable.
  const variables = new Map(items.flatMap((item) => item.typeVariables).map((variable) => [variable.name, variable]));
  const parts = items.map((item) =>
    substituteCallable(item, new Map(item.typeVariables.map((each) => [each.id, variables.get(each.name) ?? each]))),
  );
  const parameters = first.parameters.map((parameter, index): Parameter => {
    const column = parts.map((part) => part.parameters[index] ?? parameter);
    return {
      kind: parameter.kind,
      name: column.every(({ name }) => name === parameter.name) ? parameter.name : undefined,
      type: unionOf(column.map(({ type }) => type)),
      optional: column.every(({ optional }) => optional),
    };
  });
  const returnType = unionOf(parts.map((part) => part.returnType));
  return changed(first, { parameters, returnType, typeVariables: [...variables.values()] });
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
