/** What the search knows of a site. The build writes it as a script. */

export const SECTIONS_SCRIPT = "search-index";

/** A heading, and what follows it up to the next. */
export interface Section {
  /** The page's URL, relative to the site's root: on a host, and on disk. */
  readonly route: string;
  readonly file: string;
  /** Empty for the start of a page. */
  readonly anchor: string;
  /** The page's title and the headings above this one. */
  readonly trail: readonly string[];
  readonly heading: string;
  readonly text: string;
  readonly code: string;
  /** The checker's messages and Python's exceptions that its examples show, in order, so that a note follows its error. */
  readonly messages: readonly string[];
  /** The exceptions that its prose quotes, or a row of a table that links to it. */
  readonly mentions: readonly string[];
}

export interface Hit {
  readonly section: Section;
  /** The text to quote from, and the words to mark in it. */
  readonly passage: string;
  readonly terms: readonly string[];
  readonly isMessage: boolean;
}
