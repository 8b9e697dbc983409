/** `typed_dict[key] = value`. */
import { readOnlyMutated } from "../../../diagnostics/messages/typeddict.ts";
import type { Expression, Span } from "../../../syntax/nodes.ts";
import { callableOf, NONE, positional } from "../../../types/construct.ts";
import type { TypedDictType } from "../../../types/model.ts";
import { positionalArgument } from "../../calls/arguments.ts";
import { checkCall } from "../../calls/call.ts";
import type { InferenceContext } from "../../context.ts";
import type { TypedNode } from "../../typed-node.ts";
import { inferTypedDictItem } from "./keys.ts";

export function checkTypedDictWrite(
  context: InferenceContext,
  typedDict: TypedDictType,
  index: Expression,
  value: Expression | TypedNode,
  at: Span,
): void {
  const { type, keys } = inferTypedDictItem(context, typedDict, index, true);
  reportReadOnly(context, typedDict, keys, at);
  const parameters = [positional(context.library.instanceNamed("builtins.str")), positional(type)];
  const setItem = callableOf(context.library, parameters, NONE, { name: "__setitem__" });
  checkCall(context, setItem, [positionalArgument(index), positionalArgument(value)], at, { receiver: typedDict });
}

export function reportReadOnly(
  context: InferenceContext,
  typedDict: TypedDictType,
  keys: readonly string[],
  at: Span,
): void {
  const readOnly = keys.filter((key) => typedDict.items.get(key)?.readOnly);
  if (readOnly.length > 0) context.reporter.error(readOnlyMutated(readOnly), at);
}
