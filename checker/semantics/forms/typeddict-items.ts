/** Reads the items of a TypedDict, with their qualifiers, and makes a class into one. */
import * as messages from "../../diagnostics/messages/annotations.ts";
import { flagNotLiteral } from "../../diagnostics/messages/class-forms.ts";
import type { ArgumentNode, Span } from "../../syntax/nodes.ts";
import { ownInstance } from "../../types/classes.ts";
import { changed, makeType } from "../../types/factory.ts";
import type { InstanceType, Type, TypedDictItem, TypedDictType } from "../../types/model.ts";
import type { ClassDefinition } from "../../types/symbols.ts";
import { ownAliasOf, resolvedNow } from "../aliases/class-references.ts";
import { finishAlias, startAlias } from "../aliases/progress.ts";
import { ANY_UNDEFINED, peekName, type Reading, reject } from "../annotations/reading.ts";
import { OUTERMOST_SLOT, PLAIN_SLOT } from "../annotations/slots.ts";
import { specialName } from "../annotations/special-names.ts";
import { type DictSyntax, type TypeSyntax, unquoted } from "../annotations/type-syntax.ts";
import type { SemanticContext } from "../context.ts";
import { readType } from "../dispatch.ts";

export type Items = ReadonlyMap<string, TypedDictItem>;

/** `at` is where a repeated qualifier is reported. */
export function readItem(
  reading: Reading,
  written: TypeSyntax,
  { isTotal }: { readonly isTotal: boolean },
  at: Span,
): TypedDictItem {
  let required: boolean | undefined;
  let readOnly = false;
  let syntax = unquoted(written);
  while (syntax.kind === "name") {
    const name = specialName(peekName(reading, syntax));
    if (name === "Required" || name === "NotRequired" || name === "ReadOnly") {
      if (syntax.args.length !== 1) {
        const type = reject(
          reading,
          messages.needsOneArgument(name === "ReadOnly" ? '"ReadOnly[]"' : `${name}[]`),
          syntax.at,
        );
        return { type, required: required ?? isTotal, readOnly };
      }
      if (name === "ReadOnly" ? readOnly : required !== undefined) reject(reading, messages.qualifierNested(name), at);
      if (name === "ReadOnly") readOnly = true;
      else required = name === "Required";
    } else if (name !== "Annotated" || syntax.args.length < 2) {
      break;
    }
    syntax = unquoted(syntax.args[0]);
  }
  const type = readType(reading, syntax, syntax === unquoted(written) ? OUTERMOST_SLOT : PLAIN_SLOT);
  return { type, required: required ?? isTotal, readOnly };
}

/** The value of `total=` or `closed=`, if it is given rightly. */
export function readFlag(
  { reporter }: SemanticContext,
  args: readonly ArgumentNode[],
  keyword: string,
): boolean | undefined {
  const value = args.find(({ name }) => name === keyword)?.value;
  if (value && value.kind !== "bool") reporter.error(flagNotLiteral(keyword), value);
  return value?.kind === "bool" ? value.value : undefined;
}

function typedDictBase({ library }: SemanticContext): InstanceType {
  return library.instanceNamed("typing._TypedDict");
}

export function buildTypedDict(
  context: SemanticContext,
  definition: ClassDefinition,
  { isClosed }: Pick<TypedDictType, "isClosed">,
  readItems: () => Items,
): void {
  const empty: TypedDictType = makeType({
    kind: "typeddict",
    items: new Map(),
    fallback: ownInstance(definition),
    isClosed,
  });
  definition.known.bases = [typedDictBase(context)];
  definition.known.typedDictType = empty;
  const alias = ownAliasOf(definition);
  startAlias(alias);
  definition.known.typedDictType = changed(empty, { items: readItems() });
  finishAlias(context, alias, definition.known.typedDictType);
}

/** `{"name": str, **Other}` as a type. */
export function readInlineTypedDict(reading: Reading, { entries, at }: DictSyntax): Type {
  const { context } = reading;
  if (!context.options.enableIncompleteFeature.includes("InlineTypedDict"))
    reject(reading, messages.INLINE_TYPED_DICT_DISABLED, at);
  const items = new Map<string, TypedDictItem>();
  for (const { key, value } of entries)
    if (key !== undefined) items.set(key, readItem(reading, value, { isTotal: true }, value.at));
  for (const { value } of entries.filter(({ key }) => key === undefined)) {
    const merged = resolvedNow(readType(reading, value));
    if (merged.kind !== "typeddict" && merged !== ANY_UNDEFINED) reject(reading, messages.MERGE_NEEDS_TYPED_DICT, at);
    for (const [key, item] of merged.kind === "typeddict" ? merged.items : []) {
      if (items.has(key)) reject(reading, messages.overwritesField(key), at);
      else items.set(key, item);
    }
  }
  return makeType({ kind: "typeddict", items, fallback: typedDictBase(context), isClosed: false });
}
