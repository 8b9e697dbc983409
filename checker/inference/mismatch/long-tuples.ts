/** Reports a mismatch that involves a very long tuple item by item, since its type would fill the screen. */
import { formatBare, formatDistinct, formatType, quoteType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/mismatch.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isSubtype } from "../../relations/subtype.ts";
import type { ProperType, Type } from "../../types/model.ts";

/** mypy abbreviates a tuple with more items than this. */
const MAX_TUPLE_ITEMS = 10;

export interface Labels {
  readonly actualLabel?: string;
  readonly expectedLabel?: string;
}

export interface Explanation {
  readonly details: readonly string[];
  readonly notes: readonly string[];
}

function isLong(type: ProperType): boolean {
  return type.kind === "tuple" && type.items.length > MAX_TUPLE_ITEMS;
}

export function explainLongTuple(
  context: RelationContext,
  actual: ProperType,
  expected: ProperType,
  labels: Labels,
): Explanation | undefined {
  if (actual.kind !== "tuple") return undefined;
  if (isLong(actual) && expected.kind === "instance" && expected.class.fullName === "builtins.tuple") {
    return explainItems(context, actual.items, () => expected.args[0]);
  }
  if (expected.kind !== "tuple" || !(isLong(actual) || isLong(expected))) return undefined;
  if (actual.items.length === expected.items.length)
    return explainItems(context, actual.items, (index) => expected.items[index]);
  if (!labels.actualLabel || !labels.expectedLabel) return undefined;
  return {
    details: [`${labels.actualLabel} ${abbreviated(actual)}`, `${labels.expectedLabel} ${abbreviated(expected)}`],
    notes: [],
  };
}

function abbreviated(tuple: ProperType & { kind: "tuple" }): string {
  if (!isLong(tuple)) return formatType(tuple);
  const [first, second] = tuple.items;
  return quoteType(`tuple[${formatBare(first)}, ${formatBare(second)}, ... <${tuple.items.length - 2} more items>]`);
}

function explainItems(
  context: RelationContext,
  items: readonly Type[],
  expectedAt: (index: number) => Type,
): Explanation {
  const notes = items.flatMap((item, index) => {
    if (isSubtype(context, item, expectedAt(index))) return [];
    const [actual, expected] = formatDistinct(item, expectedAt(index));
    return messages.tupleItemMismatch(index, actual, expected);
  });
  return {
    details: [messages.incompatibleTupleItems(notes.length)],
    notes: notes.slice(0, messages.TUPLE_ITEMS_SHOWN),
  };
}
