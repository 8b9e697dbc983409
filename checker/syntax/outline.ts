/** Finds where a `def` or `class` ends without making tokens of it, so that a library can be read in outline. */

/** Skips what cannot hide or end a line. */
const PLAIN = /[^"'#()[\]{}\\\n]*/y;
const BLANK = /(?: *(?:#.*)?\n)* */y;
const FORMAT_PREFIX = /(?<=\b(?:[ft]r?|r[ft]))/iy;

function after(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex : -1;
}

/**
 * The line break that ends a statement which is indented by `width` spaces, and goes on at `start`. Gives nothing where
 * only the tokenizer can tell: at a fault, at tabs, and at quotes inside the field of an f-string.
 */
export function endOfDefinition(source: string, start: number, width: number): number | undefined {
  let depth = 0;
  for (let offset = start; ;) {
    offset = after(PLAIN, source, offset);
    if (offset < 0 || offset >= source.length) return offset >= 0 && depth === 0 ? source.length : undefined;
    const character = source[offset];
    if (character === "\n" && depth === 0) {
      const code = after(BLANK, source, offset + 1);
      if (source[code] === "\t" || source[code] === "\f") return undefined;
      if (code === source.length || code - source.lastIndexOf("\n", code - 1) - 1 <= width) return offset;
      offset = code;
    } else if (character === '"' || character === "'") {
      offset = endOfString(source, offset);
      if (offset < 0) return undefined;
    } else if (character === "#") {
      offset = source.indexOf("\n", offset);
      if (offset < 0) offset = source.length;
    } else {
      if ("([{".includes(character)) depth++;
      else if (")]}".includes(character) && --depth < 0) return undefined;
      offset += character === "\\" ? 2 : 1;
    }
  }
}

function endOfString(source: string, start: number): number {
  const mark = source[start];
  const quote = source[start + 1] === mark && source[start + 2] === mark ? mark.repeat(3) : mark;
  let close = source.indexOf(quote, start + quote.length);
  while (close >= 0 && isEscaped(source, close)) close = source.indexOf(quote, close + 1);
  if (close < 0) return -1;
  const text = source.slice(start, close);
  if (quote === mark && text.includes("\n")) return -1;
  const isCutShort = after(FORMAT_PREFIX, source, start) >= 0 && endsInsideField(text);
  return isCutShort ? -1 : close + quote.length;
}

function isEscaped(source: string, offset: number): boolean {
  let backslashes = 0;
  while (source[offset - backslashes - 1] === "\\") backslashes++;
  return backslashes % 2 === 1;
}

/** As `f"{names[` does, which is how `f"{names["a"]}"` looks from outside. */
function endsInsideField(text: string): boolean {
  return text.split("{").length !== text.split("}").length;
}
