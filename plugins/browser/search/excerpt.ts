/** The few words of a section that a search result quotes. */

const LENGTH = 170;
const LEAD = 40;

/** Pieces at odd places are the terms that were found. */
export function excerpt(passage: string, terms: readonly string[]): string[] {
  const choices = terms.toSorted((a, b) => b.length - a.length).map((term) => term.replace(/[^\p{L}\d_]/gu, "."));
  const found = choices.length > 0 ? new RegExp(`(?<![\\p{L}\\d])((?:${choices.join("|")})\\p{L}*)`, "iu") : undefined;
  const first = found ? passage.search(found) : 0;
  const start = first < LENGTH - LEAD ? 0 : passage.lastIndexOf(" ", first - LEAD) + 1;
  const space = passage.indexOf(" ", start + LENGTH);
  const end = space < 0 ? passage.length : space;
  const text = `${start > 0 ? "… " : ""}${passage.slice(start, end)}${end < passage.length ? " …" : ""}`;
  return found ? text.split(found) : [text];
}
