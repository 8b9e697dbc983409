/** Ranks a site's sections for a query: first those that show the same error, then those with its words. */
import MiniSearch from "minisearch";
import { overlap, readMessage, type Message } from "./messages.ts";
import type { Section } from "./sections.ts";

export interface Hit {
  readonly section: Section;
  /** The text to quote from, and the words to mark in it. */
  readonly passage: string;
  readonly terms: readonly string[];
  readonly isMessage: boolean;
}

const MOST_HITS = 20;
/** Longer than any message; it bounds the work for a pasted log. */
const LONGEST_QUERY = 2000;
/** Below this share of its wording, a message is another one. */
const LEAST_LIKENESS = 0.6;
/** A shorter query with no label is taken as words. */
const SHORTEST_WORDING = 3;
/** Names and the entry for the error's code decide between sections that are equal in wording. */
const NAMES_WEIGHT = 0.2;
const CODE_ENTRY_WEIGHT = 0.08;
/** A section with many messages is about each of them less. */
const FOCUS_WEIGHT = 0.02;

/** `reveal_type` and `arg-type` count whole and in parts. */
function tokenize(text: string): string[] {
  return (text.match(/[\p{L}\d_]+(?:-[\p{L}\d_]+)*/gu) ?? []).flatMap((word) =>
    /[_-]/.test(word) ? [word, ...word.split(/[_-]/).filter(Boolean)] : word,
  );
}

export function createFinder(sections: readonly Section[]): (query: string) => Hit[] {
  const shown = sections.map(({ messages }) => messages.map(readMessage));
  const words = new MiniSearch({
    fields: ["heading", "trail", "text", "code", "messages"],
    tokenize,
    searchOptions: {
      boost: { heading: 5, trail: 1.5, code: 0.5 },
      // A page's opening goes before the sections that share its title.
      boostDocument: (id: number) => (sections[id].anchor === "" ? 1.5 : 1),
      prefix: (term) => term.length > 2,
    },
  });
  words.addAll(sections.map((section, id) => ({ ...section, id })));

  function byMessage(pasted: Message): Hit[] {
    if (!pasted.isLabelled && pasted.wording.size < SHORTEST_WORDING) return [];
    const ranked = sections.flatMap((section, index) => {
      const isEntry = section.heading.replace(/^\[|\]$/g, "") === pasted.code;
      const [best] = shown[index]
        .map((message, place) => ({ passage: section.messages[place], score: likeness(pasted, message) }))
        .filter(({ score }) => score > 0)
        .sort((a, b) => b.score - a.score);
      if (!best && !isEntry) return [];
      const score = best ? best.score + FOCUS_WEIGHT / shown[index].length : LEAST_LIKENESS;
      const hit = { section, passage: best?.passage ?? section.text, terms: [], isMessage: best !== undefined };
      return [{ hit, score: score + (isEntry ? CODE_ENTRY_WEIGHT : 0) }];
    });
    return ranked.sort((a, b) => b.score - a.score).map(({ hit }) => hit);
  }

  /** All the words if any section has them; failing that, allowing for typing mistakes, and then any of them. */
  function byWords(query: string): Hit[] {
    let results = words.search(query, { combineWith: "AND" });
    if (results.length === 0) results = words.search(query, { combineWith: "AND", fuzzy: 0.2 });
    if (results.length === 0) results = words.search(query);
    return results.slice(0, MOST_HITS).map(({ id, terms }) => {
      const section = sections[id as number];
      const countIn = (text: string): number => terms.filter((term) => text.toLowerCase().includes(term)).length;
      const passages = [section.text, ...section.messages, section.code];
      const passage = passages.reduce((best, each) => (countIn(each) > countIn(best) ? each : best));
      return { section, passage, terms, isMessage: section.messages.includes(passage) };
    });
  }

  return (query) => {
    const pasted = readMessage(query.slice(-LONGEST_QUERY));
    const first = byMessage(pasted);
    if (pasted.isLabelled && first.length > 0) return first.slice(0, MOST_HITS);
    const rest = byWords(`${pasted.text} ${pasted.code ?? ""}`);
    const isNew = ({ section }: Hit): boolean => !first.some((hit) => hit.section === section);
    return [...first, ...rest.filter(isNew)].slice(0, MOST_HITS);
  };
}

function likeness(pasted: Message, shown: Message): number {
  if (pasted.code && shown.code && pasted.code !== shown.code) return 0;
  const wording = overlap(pasted.wording, shown.wording);
  return wording < LEAST_LIKENESS ? 0 : wording + NAMES_WEIGHT * overlap(pasted.names, shown.names);
}
