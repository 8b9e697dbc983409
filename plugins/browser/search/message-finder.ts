/** Ranks the sections for the error that a reader pasted: those that explain it come before those that only show it. */
import { overlap, readMessage, wordsOf, type Message } from "./messages.ts";
import type { Hit, Section } from "./sections.ts";

/** A shorter query with no label is taken as words. */
const SHORTEST_WORDING = 3;
/** Below this share of its wording, a message is another one. */
const LEAST_LIKENESS = 0.6;
/** Prose that quotes an exception, such as a table of them, comes after an example that raises it. */
const MENTION_FACTOR = 0.75;
/** For a section that shows the same note and speaks of it. That outweighs all else, even under another error. */
const NOTES_BONUS = 0.5;
/** Among equals in wording, the entry for the error's code beats one shared name, which may be chance, but not two. */
const NAME_BONUS = 0.06;
const CODE_ENTRY_BONUS = 0.07;
/** A name that four sections have counts half; one such as `str` next to nothing. */
const COMMONNESS_POWER = 0.5;
/** For a heading and prose that use all the telling words of the message. */
const PROSE_BONUS = 0.06;
/** A section with many messages is about each of them less. */
const FOCUS_BONUS = 0.01;
/** The entry for this code cannot explain any one message. */
const CATCH_ALL_CODE = "misc";
/** Words that start alike count as one: `invariant` and `invariance`. */
const STEM_LENGTH = 5;

interface Shown {
  readonly section: Section;
  readonly passage: string;
  readonly message: Message;
  readonly factor: number;
}

function shownIn(section: Section): Shown[] {
  const { messages, mentions } = section;
  const withNotes = (passage: string, index: number): Message => {
    const end = messages.findIndex((each, place) => place > index && !each.startsWith("note: "));
    return readMessage(
      passage.startsWith("error: ") ? messages.slice(index, end < 0 ? undefined : end).join(" ") : passage,
    );
  };
  return [
    ...messages.map((passage, index) => ({ section, passage, message: withNotes(passage, index), factor: 1 })),
    ...mentions.map((passage) => ({ section, passage, message: readMessage(passage), factor: MENTION_FACTOR })),
  ];
}

function stemsOf(text: string): Set<string> {
  return new Set(wordsOf(text).map((word) => word.slice(0, STEM_LENGTH)));
}

/** How many of the sets hold each item. */
function counted(sets: readonly ReadonlySet<string>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const set of sets) for (const item of set) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function likeness(pasted: Message, shown: Message): number {
  return pasted.code && pasted.code !== shown.code ? 0 : overlap(pasted.wording, shown.wording);
}

/** Only the first note counts: the later ones are listings, links, or advice that follows from it. */
function likenessOfNotes({ notes: [pasted] }: Message, { notes }: Message): number {
  const best = Math.max(0, ...notes.map((note) => (pasted ? overlap(pasted.wording, note.wording) : 0)));
  return best >= LEAST_LIKENESS ? best : 0;
}

export function createMessageFinder(sections: readonly Section[]): (pasted: Message) => Hit[] {
  const bySection = sections.map(shownIn);
  const shown = bySection.flat();
  const holdersOfName = counted(bySection.map((own) => new Set(own.flatMap(({ message }) => [...message.names]))));
  const prose = new Map(
    sections.map((each) => [each, stemsOf(`${each.trail.join(" ")} ${each.heading} ${each.text}`)]),
  );
  const holdersOfStem = counted([...prose.values()]);

  /** From 0 to 1: how much of the message's wording a section's own words take up, the rarer words counting more. */
  function explanationOf({ wording }: Message): (section: Section) => number {
    const stems = [...stemsOf([...wording].join(" "))];
    const rarity = (stem: string): number => Math.log(1 + sections.length / (holdersOfStem.get(stem) ?? Infinity));
    const whole = sum(stems.map(rarity)) || 1;
    return (section) => sum(stems.filter((stem) => prose.get(section)?.has(stem)).map(rarity)) / whole;
  }

  return (pasted) => {
    if (!pasted.isLabelled && pasted.wording.size < SHORTEST_WORDING) return [];
    const alike = shown
      .map((each) => ({ ...each, same: likeness(pasted, each.message), notes: likenessOfNotes(pasted, each.message) }))
      .filter(({ same, notes }) => same >= LEAST_LIKENESS || notes > 0)
      .sort((a, b) => b.same - a.same);
    // Where the code was left off, it is that of the message most like this one.
    const code = pasted.code ?? alike[0]?.message.code;
    const entry = sections.find(({ heading }) => heading.replace(/^\[|\]$/g, "") === code);
    const entryBonus = code === CATCH_ALL_CODE ? -CODE_ENTRY_BONUS : CODE_ENTRY_BONUS;
    const [explanation, noteExplanation] = [pasted, pasted.notes[0] ?? pasted].map(explanationOf);

    const quotes = alike.filter(({ factor, same }) => factor === MENTION_FACTOR && same >= alike[0].same);
    const quoting = new Set(quotes.map(({ section }) => section));

    const scored = alike.map(({ section, passage, message, factor, same, notes }) => {
      const names = [...pasted.names].filter((name) => message.names.has(name));
      const parts = [
        Math.max(same, notes),
        NOTES_BONUS * notes * noteExplanation(section),
        ...names.map((name) => NAME_BONUS / holdersOfName.get(name)! ** COMMONNESS_POWER),
        section === entry ? entryBonus : 0,
        // An exception's words, such as "name is not defined", are too plain to tell, so it must be quoted whole.
        PROSE_BONUS * (code ? explanation(section) : Number(quoting.has(section))),
        FOCUS_BONUS / (section.messages.length || section.mentions.length),
      ];
      return { score: factor * sum(parts), hit: { section, passage, terms: [], isMessage: true } };
    });
    if (entry) {
      // It explains every message of its code, whether or not it shows this one.
      const level = code === CATCH_ALL_CODE ? LEAST_LIKENESS : (alike[0]?.same ?? 0) + PROSE_BONUS * explanation(entry);
      const hit = { section: entry, passage: entry.text, terms: [], isMessage: false };
      scored.push({ score: level + entryBonus, hit });
    }

    const hits = scored.sort((a, b) => b.score - a.score).map(({ hit }) => hit);
    return hits.filter((hit) => hits.find(({ section }) => section === hit.section) === hit);
  };
}
