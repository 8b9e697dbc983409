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
  /** The notes that mypy put under it. They often name the cause, where the error only names the effect. */
  readonly notes: readonly Message[];
}

/** `shop/cart.py:12:5:` */
const PLACE = /(?<!\S)\S*\.(?:pyi?|ipynb)(?::\d+)+:? ?/g;
const SEVERITY = /(?:^|\s)(?:\S+: )?(error|note|warning): /;
const SUMMARY = / Found \d+ errors? in .*$/;
const EXCEPTION = /\b[A-Z]\w*(?:Error|Exception|Warning): /g;
const ERROR_CODE = /\s\[([a-z]+(?:-[a-z]+)*)\](?=\s|$)/;
/** Both mypy and Python add one when the reader's program happens to have a similar name. */
const SUGGESTION = /(?:\. Did you |; maybe |; did you mean ).*\?$/;
/** An apostrophe inside a word opens no quotation. */
const NAME = /"[^"]*"|(?<!\w)'[^']*'(?!\w)|\b[\w.]+\(\)|(?<=^Protocol member )\S+|\([/\\A-Z][^()]*\.py\)|\b\d+\b/g;
const WORD = /[\p{L}\d_]+|[|§]/gu;

/** Of several lines, it takes mypy's first message with its notes, or a traceback's last. */
export function readMessage(pasted: string): Message {
  const straight = pasted.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  const line = straight.replace(/\s+/g, " ").replace(PLACE, "").replace(SUMMARY, "").trim();
  // Severities are at the odd places, each before its message.
  const [, severity, first, ...rest] = line.split(SEVERITY) as (string | undefined)[];
  if (severity === undefined) {
    const exception = [...line.matchAll(EXCEPTION)].at(-1);
    return messageOf(line.slice(exception?.index), exception !== undefined, []);
  }
  const notes: Message[] = [];
  for (let index = 0; rest[index] === "note"; index += 2) notes.push(messageOf(rest[index + 1] ?? "", true, []));
  return messageOf(first ?? "", true, notes);
}

function messageOf(rest: string, isLabelled: boolean, notes: readonly Message[]): Message {
  const code = ERROR_CODE.exec(rest);
  const text = rest.slice(0, code?.index);
  const statement = text.replace(SUGGESTION, "");
  const words = wordsOf(statement.replace(NAME, " § "));
  const names = (statement.match(NAME) ?? []).filter((name) => !/^\d/.test(name));
  return {
    text,
    code: code?.[1],
    isLabelled: isLabelled || code !== null,
    notes,
    wording: new Set(words.slice(1).map((word, index) => `${words[index]} ${word}`)),
    names: new Set(names.flatMap((name, blank) => wordsOf(name).map((word) => `${blank} ${word}`))),
  };
}

export function isException(text: string): boolean {
  return text.replace(/^(?:\w+\.)+/, "").search(EXCEPTION) === 0;
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** From 0 for nothing in common to 1 for the same. */
export function overlap(left: ReadonlySet<string>, right: ReadonlySet<string>): number {
  const shared = [...left].filter((each) => right.has(each)).length;
  return shared === 0 ? 0 : (2 * shared) / (left.size + right.size);
}
