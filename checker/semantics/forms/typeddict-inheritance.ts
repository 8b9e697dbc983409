/** How a TypedDict takes over the items of its bases, and when that would make it no subtype of them. */
import * as messages from "../../diagnostics/messages/class-forms.ts";
import type { Message } from "../../diagnostics/reporter.ts";
import type { RelationContext } from "../../relations/context.ts";
import { isEquivalent, isSubtype } from "../../relations/subtype.ts";
import type { Span } from "../../syntax/nodes.ts";
import type { TypedDictItem, TypedDictType } from "../../types/model.ts";
import type { SemanticContext } from "../context.ts";
import type { Items } from "./typeddict-items.ts";

export interface Base {
  readonly name: string;
  readonly type: TypedDictType;
}

export interface OwnItem {
  readonly key: string;
  readonly item: TypedDictItem;
  readonly at: Span;
}

/** One base's say on a key. */
interface Source {
  readonly base: string;
  readonly item: TypedDictItem;
}

/** For each key, from the last base to the first. */
function sourcesOf(bases: readonly Base[]): Map<string, Source[]> {
  const sources = new Map<string, Source[]>();
  for (const { name, type } of bases.toReversed()) {
    for (const [key, item] of type.items) sources.set(key, [...(sources.get(key) ?? []), { base: name, item }]);
  }
  return sources;
}

/** The first base in which the item can be changed decides; failing that the first, but required if any base says so. */
function prevailing(sources: readonly Source[]): Source {
  const mutable = sources.findLast(({ item }) => !item.readOnly);
  const first = sources[sources.length - 1];
  return mutable ?? { ...first, item: { ...first.item, required: sources.some(({ item }) => item.required) } };
}

export function mergeItems(bases: readonly Base[], own: readonly OwnItem[]): Items {
  const items = new Map([...sourcesOf(bases)].map(([key, sources]) => [key, prevailing(sources).item]));
  for (const { key, item } of own) items.set(key, redeclared(item, items.get(key)));
  return items;
}

/** A read-only item stays required if the one that it replaces is, whatever it says itself. */
function redeclared(item: TypedDictItem, inherited: TypedDictItem | undefined): TypedDictItem {
  return item.readOnly && inherited?.required ? { ...item, required: true } : item;
}

export function checkInheritance(
  { reporter }: SemanticContext,
  relations: RelationContext,
  node: Span,
  bases: readonly Base[],
  own: readonly OwnItem[],
): void {
  const allSources = sourcesOf(bases);
  const report = (message: Message | undefined, at: Span): void => message && reporter.error(message, at);
  const closedWithout = (key: string): Base[] => bases.filter(({ type }) => type.isClosed && !type.items.has(key));
  const merged = [...allSources].filter(([key]) => !own.some((each) => each.key === key));
  // Which keys there are, and which must be there, is settled before any types are compared.
  for (const [key, sources] of merged) {
    const winner = prevailing(sources);
    for (const source of sources.toReversed()) report(presenceConflictOfBases(key, winner, source), node);
    for (const { name } of closedWithout(key)) report(messages.extendsClosedBase(name, key, winner.base), node);
  }
  for (const [key, sources] of merged) {
    const { item, base } = prevailing(sources);
    const describe = item.readOnly ? messages.readOnlyBasesConflict : messages.basesConflict;
    for (const other of sources.toReversed())
      if (!fits(relations, item, other.item)) report(describe(key, other.base, base), node);
  }
  for (const { key, item, at } of own) {
    const sources = allSources.get(key)?.toReversed() ?? [];
    for (const source of sources) report(presenceConflict(key, item, source), at);
    for (const { name } of closedWithout(key)) report(messages.extendsClosedBase(name, key, undefined), at);
    for (const source of sources)
      if (!fits(relations, item, source.item)) report(messages.itemConflictsWithBase(key, source.base), at);
  }
}

/** A read-only item may be narrowed; any other must stay as it is. */
function fits(relations: RelationContext, item: TypedDictItem, inherited: TypedDictItem): boolean {
  return (inherited.readOnly ? isSubtype : isEquivalent)(relations, item.type, inherited.type);
}

function isDeletable({ required, readOnly }: TypedDictItem): boolean {
  return !required && !readOnly;
}

function presenceConflict(key: string, item: TypedDictItem, source: Source): Message | undefined {
  if (source.item.required && !redeclared(item, source.item).required) return messages.requiredInBase(key, source.base);
  return item.required && isDeletable(source.item) ? messages.deletableInBase(key, source.base) : undefined;
}

function presenceConflictOfBases(key: string, winner: Source, other: Source): Message | undefined {
  if (other.item.required && !winner.item.required) return messages.requiredButDeletable(key, other.base, winner.base);
  return winner.item.required && isDeletable(other.item)
    ? messages.requiredButDeletable(key, winner.base, other.base)
    : undefined;
}
