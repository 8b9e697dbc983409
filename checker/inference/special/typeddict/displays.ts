/** `{...}` or `dict(...)` where a TypedDict is expected. */
import { formatType } from "../../../diagnostics/format.ts";
import { ambiguousDisplay } from "../../../diagnostics/messages/typeddict.ts";
import type { DictExpression, Span } from "../../../syntax/nodes.ts";
import { unalias, unionItems } from "../../../types/aliases.ts";
import type { Type, TypedDictType } from "../../../types/model.ts";
import { typedDictTypeOf } from "../../../types/queries.ts";
import { isTypeVariable, someType } from "../../../types/traverse.ts";
import type { InferenceContext } from "../../context.ts";
import { withScratchTypes } from "../../state.ts";
import { buildTypedDict, hasFittingKeys, typedDictConstructor } from "./construction.ts";
import { type Entry, readContents } from "./contents.ts";

/** Nothing if the display is to be a plain `dict`. */
export function inferTypedDictDisplay(
  context: InferenceContext,
  display: DictExpression,
  expected: Type,
): Type | undefined {
  const alternatives = unionItems(expected).map((item) => unalias(item));
  const typedDicts = alternatives.filter((item) => item.kind === "typeddict");
  if (typedDicts.length === 0) return undefined;
  const build = (typedDict: TypedDictType): Type => buildExpected(context, typedDict, display.entries, display);
  if (alternatives.length === 1) return build(typedDicts[0]);

  const candidates = typedDicts.filter((typedDict) => {
    const contents = context.reporter.capture(() => readContents(context, typedDict, display.entries)).result;
    return contents !== undefined && hasFittingKeys(typedDict, contents);
  });
  // Where only TypedDicts are expected, the keys may settle which one is meant.
  if (candidates.length === 1 && alternatives.length === typedDicts.length) return build(candidates[0]);
  const clean = candidates.find(
    (typedDict) => !context.reporter.capture(() => withScratchTypes(context, () => build(typedDict))).failed,
  );
  if (clean) return build(clean);
  if (candidates.length > 1 && alternatives.length === typedDicts.length)
    context.reporter.error(ambiguousDisplay(candidates.map((candidate) => formatType(candidate))), display);
  return undefined;
}

/** After an error the display still has the expected type, so that nothing more is reported of it. */
function buildExpected(context: InferenceContext, typedDict: TypedDictType, entries: readonly Entry[], at: Span): Type {
  const definition = typedDict.fallback.class;
  const isOpenEnded =
    typedDictTypeOf(definition) !== undefined && typedDict.fallback.args.length > 0 && someType(typedDict, isUnsolved);
  const callee = isOpenEnded ? typedDictConstructor(context, definition) : undefined;
  const built = buildTypedDict(context, typedDict, entries, at, { callee, expected: typedDict });
  return built.kind === "typeddict" ? built : typedDict;
}

function isUnsolved(type: Type): boolean {
  return type.kind === "erased" || (isTypeVariable(type) && type.id.isInference);
}
