/** A call of `dict` that is a display in disguise. */
import { definitionOf } from "../../semantics/facts.ts";
import { UNNUMBERED, type CallExpression, type DictExpression, type Span } from "../../syntax/nodes.ts";
import type { InferenceContext } from "../context.ts";

/** `dict(a=1, **more)` is another way to write `{"a": 1, **more}`. */
export function asDictDisplay(context: InferenceContext, call: CallExpression): DictExpression | undefined {
  if (definitionOf(context.facts, call.callee)?.fullName !== "builtins.dict") return undefined;
  if (call.args.some(({ kind }) => kind === "positional" || kind === "star")) return undefined;
  const entries = call.args.map(({ name, value }) => ({
    key: name === undefined ? undefined : ({ ...spanOf(value), kind: "string", id: UNNUMBERED, value: name } as const),
    value,
  }));
  return { kind: "dict", id: UNNUMBERED, entries, ...spanOf(call) };
}

function spanOf({ line, column, endLine, endColumn }: Span): Span {
  return { line, column, endLine, endColumn };
}
