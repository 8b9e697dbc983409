/** Works out which keys a display or a constructor call gives a TypedDict, and with what values. */
import { formatType } from "../../../diagnostics/format.ts";
import * as messages from "../../../diagnostics/messages/typeddict.ts";
import type { RelationContext } from "../../../relations/context.ts";
import { simplifiedUnion } from "../../../relations/unions.ts";
import type { Expression } from "../../../syntax/nodes.ts";
import { unalias, unionItems } from "../../../types/aliases.ts";
import { hasBase, mapToSupertype } from "../../../types/classes.ts";
import { stringLiteralsOf } from "../../../types/literals.ts";
import type { ProperType, TypedDictType } from "../../../types/model.ts";
import type { InferenceContext } from "../../context.ts";
import { type TypedNode, typedNode } from "../../typed-node.ts";

export type Value = Expression | TypedNode;

export interface Entry {
  /** A keyword, an expression, or nothing for `**value`. */
  readonly key: string | Expression | undefined;
  readonly value: Value;
}

export interface Contents {
  /** A key has several values if a later `**` may or may not replace an earlier one. */
  readonly values: Map<string, Value[]>;
  readonly alwaysPresent: Set<string>;
}

/** Nothing, after an error, if the keys cannot be known. */
export function readContents(
  context: InferenceContext,
  target: TypedDictType,
  entries: readonly Entry[],
): Contents | undefined {
  const contents: Contents = { values: new Map(), alwaysPresent: new Set() };
  for (const { key, value } of entries) {
    if (key === undefined) {
      if (!addExpansion(context, target, value, contents)) return undefined;
      continue;
    }
    const name = typeof key === "string" ? key : literalKey(context, key);
    if (name === undefined) return undefined;
    contents.values.set(name, [value]);
    contents.alwaysPresent.add(name);
  }
  const last = entries.findLast(({ key }) => key === undefined)?.value;
  const isOpen = ({ key, value }: Entry): boolean => key === undefined && mayHoldMore(context, target, value);
  const lastOpen = context.options.extraChecks ? entries.findLast(isOpen) : undefined;
  if (lastOpen && target.isClosed) context.reporter.error(messages.OPEN_INTO_CLOSED, lastOpen.value);
  const unseen =
    last && context.options.extraChecks
      ? [...target.items].filter(([key, { required }]) => !required && !contents.values.has(key))
      : [];
  if (last && unseen.length > 0 && lastOpen) {
    context.reporter.error(messages.notAlwaysExpanded(unseen.map(([key]) => key)), last);
  }
  return contents;
}

function mayHoldMore(context: InferenceContext, target: TypedDictType, value: Value): boolean {
  const type = context.reporter.capture(() => context.infer(value, target)).result;
  return unionItems(type).some((item) => item.kind !== "typeddict" || !item.isClosed);
}

function literalKey(context: InferenceContext, key: Expression): string | undefined {
  const type = context.infer(key);
  const names = key.kind === "string" ? [key.value] : stringLiteralsOf(type);
  if (names?.length === 1) return names[0];
  context.reporter.error(messages.KEY_NOT_LITERAL, key);
  return undefined;
}

function addExpansion(
  context: InferenceContext,
  target: TypedDictType,
  value: Value,
  { values, alwaysPresent }: Contents,
): boolean {
  const alternatives = unionItems(context.infer(value, target)).map((item) => unalias(item));
  const unsupported = alternatives.find((item) => item.kind !== "typeddict" && !isUntypedMapping(context, item));
  if (unsupported) {
    context.reporter.error(messages.unsupportedExpansion(formatType(unsupported)), value);
    return false;
  }

  const sources = alternatives.filter((item) => item.kind === "typeddict");
  for (const key of new Set(sources.flatMap(({ items }) => [...items.keys()]))) {
    const items = sources.map((source) => source.items.get(key));
    const given = [
      typedNode(
        simplifiedUnion(
          context,
          items.flatMap((item) => item?.type ?? []),
        ),
        value,
      ),
    ];
    const isCertain = items.every((item) => item?.required);
    if (isCertain) alwaysPresent.add(key);
    values.set(key, isCertain ? given : [...(values.get(key) ?? []), ...given]);
  }
  return true;
}

function isUntypedMapping(context: RelationContext, type: ProperType): boolean {
  if (type.kind !== "instance" || !hasBase(type.class, "typing.Mapping")) return type.kind === "any";
  return mapToSupertype(type, context.library.classNamed("typing.Mapping")).args.every((arg) => arg.kind === "any");
}
