/** Ranks the sections that show the error that a reader pasted. */
import { overlap, readMessage, type Message } from "./messages.ts";
import type { Hit, Section } from "./sections.ts";

/** A shorter query with no label is taken as words. */
const SHORTEST_WORDING = 3;
/** Below this share of its wording, a message is another one. */
const LEAST_LIKENESS = 0.6;
/** Prose that quotes an exception, such as a table of them, comes after an example that raises it. */
const MENTION_FACTOR = 0.75;
/** Among equals in wording, the entry for the error's code beats one shared name, which may be chance, but not two. */
const NAME_BONUS = 0.06;
const CODE_ENTRY_BONUS = 0.07;
/** A name that ten of them have, such as `str`, counts about half. */
const COMMONNESS_POWER = 0.3;
/** A section with many messages is about each of them less. */
const FOCUS_BONUS = 0.01;
/** The entry for this code cannot explain any one message. */
const CATCH_ALL_CODE = "misc";

export function createMessageFinder(sections: readonly Section[]): (pasted: Message) => Hit[] {
  const shown = sections.flatMap((section) => [
    ...section.messages.map((passage) => ({ section, passage, message: readMessage(passage), factor: 1 })),
    ...section.mentions.map((passage) => ({ section, passage, message: readMessage(passage), factor: MENTION_FACTOR })),
  ]);

  return (pasted) => {
    if (!pasted.isLabelled && pasted.wording.size < SHORTEST_WORDING) return [];
    const alike = shown.filter(({ message }) => likeness(pasted, message) >= LEAST_LIKENESS);
    const nameBonuses = [...pasted.names].map((name) => {
      const holders = alike.filter(({ message }) => message.names.has(name));
      return { name, bonus: NAME_BONUS / new Set(holders.map(({ section }) => section)).size ** COMMONNESS_POWER };
    });
    const entry = sections.find(({ heading }) => heading.replace(/^\[|\]$/g, "") === pasted.code);
    const entryBonus = pasted.code === CATCH_ALL_CODE ? -CODE_ENTRY_BONUS : CODE_ENTRY_BONUS;

    const scored = alike.map(({ section, passage, message, factor }) => {
      const bonuses = [
        ...nameBonuses.filter(({ name }) => message.names.has(name)).map(({ bonus }) => bonus),
        section === entry ? entryBonus : 0,
        FOCUS_BONUS / (section.messages.length + section.mentions.length),
      ];
      const score = factor * bonuses.reduce((sum, bonus) => sum + bonus, likeness(pasted, message));
      return { score, hit: { section, passage, terms: [], isMessage: true } };
    });
    if (entry)
      scored.push({ score: LEAST_LIKENESS, hit: { section: entry, passage: entry.text, terms: [], isMessage: false } });

    const hits = scored.sort((a, b) => b.score - a.score).map(({ hit }) => hit);
    return hits.filter((hit) => hits.find(({ section }) => section === hit.section) === hit);
  };
}

function likeness(pasted: Message, shown: Message): number {
  return pasted.code && pasted.code !== shown.code ? 0 : overlap(pasted.wording, shown.wording);
}
