/** Tokenizes string literals, and the text between the fields of an f-string. */
import { emit, emitLines, matchLength, type OpenFString, type Scanner } from "./scanner.ts";

/** What can neither end a string nor escape its end. */
const PLAIN_IN_LINE = /[^"'\\\n]*/y;
const PLAIN_IN_LINES = /[^"'\\]*/y;

/** `prefixLength` letters at the position are followed by a quote. */
export function scanString(scanner: Scanner, prefixLength: number): void {
  const { source, offset } = scanner;
  const open = offset + prefixLength;
  const mark = source[open];
  const quote = source[open + 1] === mark && source[open + 2] === mark ? mark.repeat(3) : mark;
  let index = open + quote.length;
  const prefix = prefixLength > 0 && source.slice(offset, open).toLowerCase();
  if (prefix && (prefix.includes("f") || prefix.includes("t"))) {
    const start = emit(scanner, "f-string-start", index);
    scanner.fStrings.push({ quote, isRaw: prefix.includes("r"), fields: [], start });
    return;
  }
  const plain = quote === mark ? PLAIN_IN_LINE : PLAIN_IN_LINES;
  while (index < source.length) {
    index += matchLength(plain, source, index);
    if (source.startsWith(quote, index)) return emitLines(scanner, "string", index + quote.length);
    if (source[index] === "\n") break;
    index += source[index] === "\\" ? 2 : 1;
  }
  emitLines(scanner, "error", Math.min(index, source.length), "This string is never closed");
}

/** Whether the position is in an f-string's own text, or in a field's format. */
export function isInFStringText({ fStrings }: Scanner): boolean {
  return fStrings.length > 0 && (fStrings[fStrings.length - 1].fields.at(-1)?.isInFormat ?? true);
}

function endOfText({ source, offset }: Scanner, { quote, isRaw, fields }: OpenFString): number {
  let index = offset;
  for (; index < source.length; index++) {
    const character = source[index];
    if (source.startsWith(quote, index) || (character === "\n" && quote.length === 1)) break;
    if (character === "\\") {
      if (!isRaw && source.startsWith("N{", index + 1)) index = Math.max(index, source.indexOf("}", index));
      else if (!"{}".includes(source[index + 1])) index++;
    } else if (character === "{" || character === "}") {
      if (fields.length > 0 || source[index + 1] !== character) break;
      index++;
    }
  }
  return Math.min(index, source.length);
}

export function scanFStringText(scanner: Scanner): void {
  const { source, fStrings, brackets } = scanner;
  const open = fStrings[fStrings.length - 1];
  const end = endOfText(scanner, open);
  if (end > scanner.offset) emitLines(scanner, "f-string-text", end);
  if (source[end] === "{") {
    brackets.push(emit(scanner, "operator", end + 1));
    open.fields.push({ depth: brackets.length, isInFormat: false });
  } else if (source[end] === "}" && open.fields.length > 0) {
    open.fields.pop();
    brackets.pop();
    emit(scanner, "operator", end + 1);
  } else if (source[end] === "}") {
    emit(scanner, "error", end + 1, 'A "}" in an f-string must be doubled');
  } else if (open.fields.length === 0 && source.startsWith(open.quote, end)) {
    fStrings.pop();
    emit(scanner, "f-string-end", end + open.quote.length);
  } else {
    fStrings.pop();
    brackets.length -= open.fields.length;
    scanner.tokens.push({ ...open.start, kind: "error", text: "This f-string is never closed" });
  }
}
