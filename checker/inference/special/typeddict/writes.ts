/** `typed_dict[key] = value`. */
import { formatDistinct, formatType } from "../../../diagnostics/format.ts";
import * as messages from "../../../diagnostics/messages/typeddict.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import type { Expression, Span } from "../../../syntax/nodes.ts";
import type { TypedDictType } from "../../../types/model.ts";
import { explainMismatch, invarianceNotes } from "../../compatibility.ts";
import type { InferenceContext } from "../../context.ts";
import { inferExpression } from "../../expressions/expression.ts";
import type { Operand } from "../../typed-node.ts";
import { inferTypedDictItem } from "./keys.ts";

export function checkTypedDictWrite(
  context: InferenceContext,
  typedDict: TypedDictType,
  index: Expression,
  value: Operand,
  at: Span,
): void {
  const { type, keys } = inferTypedDictItem(context, typedDict, index, true);
  reportReadOnly(context, typedDict, keys, at);
  const indexType = inferExpression(context, index);
  if (!isSubtype(context, indexType, context.library.instanceNamed("builtins.str"))) {
    context.reporter.error(messages.setItemMismatch(1, formatType(indexType), '"str"'), index);
  }
  const actual = inferExpression(context, value, type);
  if (isSubtype(context, actual, type)) return;
  const [given, wanted] = formatDistinct(actual, type);
  const message =
    index.kind === "string"
      ? messages.valueMismatch(index.value, given, wanted)
      : messages.setItemMismatch(2, given, wanted);
  const notes = [...invarianceNotes(context, actual, type), ...explainMismatch(context, actual, type)];
  context.reporter.error({ ...message, notes }, value, { alsoIgnoredAt: at });
}

export function reportReadOnly(
  context: InferenceContext,
  typedDict: TypedDictType,
  keys: readonly string[],
  at: Span,
): void {
  const readOnly = keys.filter((key) => typedDict.items.get(key)?.readOnly);
  if (readOnly.length > 0) context.reporter.error(messages.readOnlyMutated(readOnly), at);
}
