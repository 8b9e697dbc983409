/** `typed_dict[key] = value`. */
import type { ErrorCode } from "../../../diagnostics/codes.ts";
import { formatDistinct, formatType } from "../../../diagnostics/format.ts";
import * as messages from "../../../diagnostics/messages/typeddict.ts";
import type { RelationContext } from "../../../relations/context.ts";
import { isSubtype } from "../../../relations/subtype.ts";
import type { Expression, Span, SubscriptExpression } from "../../../syntax/nodes.ts";
import { ANY_IMPLEMENTATION, callableOf, NONE, positional } from "../../../types/construct.ts";
import type { ProperType, Type, TypedDictType } from "../../../types/model.ts";
import { explainMismatch, invarianceNotes } from "../../compatibility.ts";
import type { InferenceContext, ReportingContext } from "../../context.ts";
import type { Operand } from "../../typed-node.ts";
import { inferTypedDictItem } from "./keys.ts";

/** The methods for `del` and for item assignment, which take any string here since the keys are checked apart. */
export function typedDictMember(context: RelationContext, name: string): Type | undefined {
  if (name !== "__setitem__" && name !== "__delitem__") return undefined;
  const key = positional(context.library.instanceNamed("builtins.str"));
  return callableOf(context.library, name === "__setitem__" ? [key, positional(ANY_IMPLEMENTATION)] : [key], NONE, {
    name,
  });
}

/** `container` is the whole type of the target's object, which may be any of the TypedDicts. */
export function checkTypedDictWrite(
  context: InferenceContext,
  typedDicts: readonly TypedDictType[],
  container: ProperType,
  target: SubscriptExpression,
  value: Operand,
): void {
  const itemTypes = typedDicts.map((typedDict) => {
    const { type, keys } = inferTypedDictItem(context, typedDict, target.index, "write");
    reportReadOnly(context, typedDict, keys, target);
    return type;
  });
  const code = container.kind === "union" ? "arg-type" : "typeddict-item";
  for (const type of itemTypes) checkItemValue(context, type, target.index, value, code);
}

function checkItemValue(
  context: InferenceContext,
  type: Type,
  index: Expression,
  value: Operand,
  code: ErrorCode,
): void {
  const indexType = context.infer(index);
  if (!isSubtype(context, indexType, context.library.instanceNamed("builtins.str"))) {
    context.reporter.error({ ...messages.setItemMismatch(1, formatType(indexType), '"str"'), code }, index);
  }
  const actual = context.infer(value, type);
  if (isSubtype(context, actual, type)) return;
  const [given, wanted] = formatDistinct(actual, type);
  const message =
    index.kind === "string"
      ? messages.valueMismatch(index.value, given, wanted)
      : messages.setItemMismatch(2, given, wanted);
  const notes = [...invarianceNotes(context, actual, type), ...explainMismatch(context, actual, type)];
  context.reporter.error({ ...message, code, notes }, value);
}

export function reportReadOnly(
  context: ReportingContext,
  typedDict: TypedDictType,
  keys: readonly string[],
  at: Span,
): void {
  const readOnly = keys.filter((key) => typedDict.items.get(key)?.readOnly);
  if (readOnly.length > 0) context.reporter.error(messages.readOnlyMutated(readOnly), at);
}
