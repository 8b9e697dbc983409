/** f-strings and t-strings. */
import type { FStringExpression } from "../../syntax/nodes.ts";
import type { Type } from "../../types/model.ts";
import type { InferenceContext } from "../context.ts";
import { checkField } from "./format-method.ts";

export function inferFormattedString(context: InferenceContext, whole: FStringExpression): Type {
  const { parts, isTemplate } = whole;
  const { library } = context;
  if (!isTemplate && parts.length > 0 && parts.every((part) => part.kind === "string"))
    return context.infer({ ...parts[0], value: parts.map(({ value }) => value).join("") });
  for (const part of parts) {
    if (part.kind !== "interpolation") continue;
    const type = context.infer(part.value, library.instanceNamed("builtins.object"), { value: "optional" });
    if (part.format) inferFormattedString(context, part.format);
    // The specification is not read, as it may hold fields of its own.
    if (!isTemplate)
      checkField(
        context,
        { key: "", accessors: "", conversion: part.conversion, specification: "{}", standard: undefined },
        type,
        whole,
      );
  }
  return isTemplate && library.findClass("string.templatelib.Template")
    ? library.instanceNamed("string.templatelib.Template")
    : library.instanceNamed("builtins.str");
}
