/** Reads a TypedDict by key. */
import { formatType } from "../../../diagnostics/format.ts";
import * as messages from "../../../diagnostics/messages/typeddict.ts";
import { isAnonymousTypedDict } from "../../../diagnostics/reveal.ts";
import { similarNames } from "../../../diagnostics/spelling.ts";
import { simplifiedUnion } from "../../../relations/unions.ts";
import type { Expression, Span } from "../../../syntax/nodes.ts";
import { ANY_ERROR } from "../../../types/construct.ts";
import { stringLiteralsOf } from "../../../types/literals.ts";
import type { Type, TypedDictType } from "../../../types/model.ts";
import type { InferenceContext, ReportingContext } from "../../context.ts";
import type { TypedNode } from "../../typed-node.ts";

/** The strings that an expression may be, if they are all known. Its errors are left to whoever checks it. */
export function keysOf(context: InferenceContext, key: Expression | TypedNode): string[] | undefined {
  return key.kind === "string"
    ? [key.value]
    : stringLiteralsOf(context.reporter.capture(() => context.infer(key)).result);
}

export function nameOfTypedDict(typedDict: TypedDictType): string | undefined {
  return isAnonymousTypedDict(typedDict) ? undefined : formatType(typedDict);
}

export function reportUnknownKey(
  context: ReportingContext,
  typedDict: TypedDictType,
  key: string,
  at: Span,
  use: "read" | "write" = "read",
): void {
  const name = nameOfTypedDict(typedDict);
  const known = [...typedDict.items.keys()];
  const code = use === "write" ? "typeddict-unknown-key" : "typeddict-item";
  context.reporter.error(
    name ? messages.noSuchKey(name, key, similarNames(key, known), code) : messages.invalidKey(key, known),
    at,
  );
}

export interface ItemAccess {
  readonly type: Type;
  /** Empty if the access is in error. */
  readonly keys: readonly string[];
}

export function inferTypedDictItem(
  context: InferenceContext,
  typedDict: TypedDictType,
  index: Expression,
  use: "read" | "write" = "read",
): ItemAccess {
  const indexType = context.infer(index);
  const keys = index.kind === "string" ? [index.value] : stringLiteralsOf(indexType);
  const unknown = keys?.find((key) => !typedDict.items.has(key));
  if (!keys) context.reporter.error(messages.keyMustBeLiteral([...typedDict.items.keys()]), index);
  else if (unknown !== undefined) reportUnknownKey(context, typedDict, unknown, index, use);
  else
    return {
      type: simplifiedUnion(
        context,
        keys.flatMap((key) => typedDict.items.get(key)?.type ?? []),
      ),
      keys,
    };
  return { type: ANY_ERROR, keys: [] };
}
