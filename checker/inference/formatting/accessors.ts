/** The `.name` and `[key]` that may follow the key of a replacement field. */
import * as messages from "../../diagnostics/messages/formatting.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import { parseAnnotationString } from "../../syntax/parser.ts";
import type { Expression, Span } from "../../syntax/nodes.ts";
import type { ReportingContext } from "../context.ts";
import type { Field } from "./fields.ts";

/** The expression that the field shows. Nothing after an error. */
export function applyAccessors(
  context: ReportingContext,
  { key, accessors }: Field,
  argument: Expression,
  at: Span,
): Expression | undefined {
  if (accessors === "") return argument;
  const written = parseAnnotationString(`_${accessors}`, at);
  const graft = (node: Expression): Expression | Message => {
    if (node.kind === "name") return argument;
    if (node.kind !== "attribute" && node.kind !== "subscript") return messages.invalidAccessor(key + accessors);
    if (node.kind === "subscript" && node.index.kind !== "name" && node.index.kind !== "int")
      return messages.invalidAccessorIndex(accessors);
    const object = graft(node.object);
    if ("text" in object) return object;
    // `{user[name]}` means `user["name"]`.
    return node.kind === "subscript" && node.index.kind === "name"
      ? { ...node, object, index: { ...node.index, kind: "string", value: node.index.name } }
      : { ...node, object };
  };
  const grafted = written ? graft(written) : messages.fieldSyntaxError(key + accessors);
  if (!("text" in grafted)) return grafted;
  context.reporter.error(grafted, at);
  return undefined;
}
