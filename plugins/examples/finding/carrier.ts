/** Ties the lines that we read to the file that carries them, where they may stand escaped inside strings. */

export interface Place {
  readonly line: number;
  /** As reports show it, if it is not the page's own file. */
  readonly file?: string;
  /** Such as `cell 3`. */
  readonly part?: string;
}

/** Lines count from 1 and columns from 0, in the text as it was read. */
export interface Carrier {
  placeOf(line: number): Place;
  offsetOf(line: number, column: number): number;
  /** The text as it must be written to stand before this offset; nothing if it cannot stand there. */
  escape(text: string, line: number, offset: number): string | undefined;
}

/** The value of a string in a file. */
export interface Decoded {
  readonly text: string;
  /** In the file, for each character and for the end. */
  readonly offsets: readonly number[];
  readonly part?: string;
  readonly escape: (text: string, offset: number) => string | undefined;
}

export function lineStartsOf(file: string): number[] {
  return [
    file.startsWith("\uFEFF") ? 1 : 0,
    ...[...file.matchAll(/\r\n?|\n/g)].map(({ 0: end, index }) => index + end.length),
  ];
}

function lineHolding(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

export function plainCarrier(file: string): Carrier {
  let starts: number[] | undefined;
  return {
    placeOf: (line) => ({ line }),
    offsetOf: (line, column) => (starts ??= lineStartsOf(file))[line - 1] + column,
    escape: (text) => text,
  };
}

/** `raw` starts at this offset of its file. Each match of `escapes` stands for what `valueOf` gives. */
export function decode(
  raw: string,
  offset: number,
  escapes: RegExp,
  valueOf: (escape: string) => string,
): Pick<Decoded, "text" | "offsets"> {
  const offsets: number[] = [];
  let [text, end] = ["", 0];
  const copyUpTo = (index: number): void => {
    text += raw.slice(end, index);
    while (end < index) offsets.push(offset + end++);
  };
  for (const { 0: escape, index } of raw.matchAll(escapes)) {
    copyUpTo(index);
    const value = valueOf(escape);
    text += value;
    offsets.push(...Array.from({ length: value.length }, () => offset + index));
    end += escape.length;
  }
  copyUpTo(raw.length);
  return { text, offsets: [...offsets, offset + raw.length] };
}

/** The lines of the strings, one string after another. `firsts` has the number of each string's first line. */
export function carriedIn(
  file: string,
  strings: readonly Decoded[],
): { lines: string[]; firsts: number[]; carrier: Carrier } {
  const starts = lineStartsOf(file);
  const [lines, firsts]: [string[], number[]] = [[], []];
  const homes: { string: Decoded; index: number }[] = [];
  for (const string of strings) {
    firsts.push(lines.length + 1);
    const ownStarts = lineStartsOf(string.text).with(0, 0);
    for (const [index, text] of string.text.split(/\r\n?|\n/).entries()) {
      lines.push(text);
      homes.push({ string, index: ownStarts[index] });
    }
  }
  const offsetOf = (line: number, column: number): number =>
    homes[line - 1].string.offsets[homes[line - 1].index + column];
  const placeOf = (line: number): Place =>
    homes[line - 1] ? { line: lineHolding(starts, offsetOf(line, 0)), part: homes[line - 1].string.part } : { line: 1 };
  return {
    lines,
    firsts,
    carrier: { offsetOf, placeOf, escape: (text, line, offset) => homes[line - 1].string.escape(text, offset) },
  };
}
