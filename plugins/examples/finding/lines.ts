/** Lines of a page, with indentation measured in columns, as both Markdown and reStructuredText measure it. */

export interface Line {
  /** What is left of it after the indentation and marks of whatever contains it. */
  readonly text: string;
  /** Where `text` starts; a tab's width depends on it. */
  readonly column: number;
  /** In the page, from 1. */
  readonly number: number;
}

export function isBlank({ text }: Line): boolean {
  return !/[^ \t]/.test(text);
}

export function indentOf({ text, column }: Line, tabWidth: number): number {
  let end = column;
  for (let index = 0; text[index] === " " || text[index] === "\t"; index++)
    end += text[index] === " " ? 1 : tabWidth - (end % tabWidth);
  return end - column;
}

/** Takes away up to `width` columns of white space. Of a tab that reaches further, spaces remain. */
export function dedented(line: Line, width: number, tabWidth: number): Line {
  const { text, column, number } = line;
  let [index, end] = [0, column];
  for (; end < column + width && (text[index] === " " || text[index] === "\t"); index++)
    end += text[index] === " " ? 1 : tabWidth - (end % tabWidth);
  if (index === 0) return line;
  const surplus = Math.max(0, end - column - width);
  return { text: " ".repeat(surplus) + text.slice(index), column: end - surplus, number };
}

/** Takes away marks, which hold no tab. */
export function past({ text, column, number }: Line, length: number): Line {
  return { text: text.slice(length), column: column + length, number };
}

export function joined(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join("\n");
}

/** Takes away the indentation that all the lines share. */
export function withoutMargin(lines: readonly Line[], tabWidth = 8): Line[] {
  const margin = lines.reduce(
    (least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line, tabWidth))),
    Infinity,
  );
  return lines.map((line) => dedented(line, margin, tabWidth));
}

/** `first` is the number of the first. */
export function numbered(texts: readonly string[], first = 1): Line[] {
  return texts.map((text, index) => ({ text, column: 0, number: first + index }));
}
