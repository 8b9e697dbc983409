/**
 * Compares an error that a reader pasted with those on the pages. The reader's has other names in it, so what counts
 * is its wording: the words that are left when names, types and numbers are blanked out.
 */

export interface Message {
  /** Without place, severity and code. */
  readonly text: string;
  readonly code: string | undefined;
  /** Whether it came with a severity, a code or an exception's name, and so is surely a message. */
  readonly isLabelled: boolean;
  /** Each pair of neighbouring words of the wording. */
  readonly wording: ReadonlySet<string>;
  /** The words that were blanked out, each after the number of its blank. */
  readonly names: ReadonlySet<string>;
}

const SEVERITY = /(?:^|\s)(?:\S+: )?(?:error|note|warning): /;
const EXCEPTION = /\b[A-Z]\w*(?:Error|Exception|Warning): /g;
const ERROR_CODE = /\s\[([a-z]+(?:-[a-z]+)*)\](?=\s|$)/;
/** Both mypy and Python add one when the reader's program happens to have a similar name. */
const SUGGESTION = /(?:\. Did you |; maybe |; did you mean ).*\?$/;
/** An apostrophe inside a word opens no quotation. */
const NAME = /"[^"]*"|(?<!\w)'[^']*'(?!\w)|\b[\w.]+\(\)|\([/\\A-Z][^()]*\.py\)|\b\d+\b/g;
const WORD = /[\p{L}\d_]+|[|§]/gu;

/** Of several lines, it takes mypy's first message or a traceback's last. */
export function readMessage(pasted: string): Message {
  const line = pasted.replace(/[“”]/g, '"').replace(/[‘’]/g, "'").replace(/\s+/g, " ").trim();
  const severity = SEVERITY.exec(line);
  const exception = severity ? undefined : [...line.matchAll(EXCEPTION)].at(-1);
  const rest = line.slice(severity ? severity.index + severity[0].length : exception?.index).split(SEVERITY)[0];
  const code = ERROR_CODE.exec(rest);
  const text = rest.slice(0, code?.index);
  const statement = text.replace(SUGGESTION, "");
  const words = wordsOf(statement.replace(NAME, " § "));
  const names = (statement.match(NAME) ?? []).filter((name) => !/^\d/.test(name));
  return {
    text,
    code: code?.[1],
    isLabelled: Boolean(severity ?? exception ?? code),
    wording: new Set(words.slice(1).map((word, index) => `${words[index]} ${word}`)),
    names: new Set(names.flatMap((name, blank) => wordsOf(name).map((word) => `${blank} ${word}`))),
  };
}

export function isException(text: string): boolean {
  return text.replace(/^(?:\w+\.)+/, "").search(EXCEPTION) === 0;
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** From 0 for nothing in common to 1 for the same. */
export function overlap(left: ReadonlySet<string>, right: ReadonlySet<string>): number {
  const shared = [...left].filter((each) => right.has(each)).length;
  return shared === 0 ? 0 : (2 * shared) / (left.size + right.size);
}
