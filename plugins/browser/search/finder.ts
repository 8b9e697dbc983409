/** Ranks a site's sections for a query: first those that show the same error, then those with its words. */
import MiniSearch from "minisearch";
import { createMessageFinder } from "./message-finder.ts";
import { readMessage } from "./messages.ts";
import type { Hit, Section } from "./sections.ts";

const MOST_HITS = 20;
/** Longer than any message; it bounds the work for a pasted log. */
const LONGEST_QUERY = 2000;
/** The words of a question that say nothing of its subject. `is`, `not`, `in` and their like are Python's. */
const FILLER = new Set("a an the i my do does can how what why when to of".split(" "));

/** A plural counts as its singular. */
function normalize(word: string): string {
  return word.toLowerCase().replace(/(?<=ss)es$|(?<=\p{L}{2}[^isu])s$/u, "");
}

/** `reveal_type` and `arg-type` count whole and in parts. */
function tokenize(text: string): string[] {
  return (text.match(/[\p{L}\d_]+(?:-[\p{L}\d_]+)*/gu) ?? []).flatMap((word) =>
    /[_-]/.test(word) ? [word, ...word.split(/[_-]/).filter(Boolean)] : word,
  );
}

export function createFinder(sections: readonly Section[]): (query: string) => Hit[] {
  const byMessage = createMessageFinder(sections);
  const words = new MiniSearch({
    fields: ["heading", "trail", "text", "code", "messages"],
    tokenize,
    processTerm: normalize,
    searchOptions: {
      processTerm: (word) => !FILLER.has(word.toLowerCase()) && normalize(word),
      boost: { heading: 5, trail: 1.5, code: 0.5 },
      // A page's opening goes before the sections that share its title.
      boostDocument: (id: number) => (sections[id].anchor === "" ? 1.5 : 1),
      prefix: (term) => term.length > 2,
    },
  });
  words.addAll(sections.map((section, id) => ({ ...section, id })));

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
