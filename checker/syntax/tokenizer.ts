/** Splits Python source into tokens. It never throws: a fault becomes a token, and reading goes on. */
import { endOfDefinition } from "./outline.ts";
import { createScanner, emit, emitLines, matchLength, type OpenFString, type Scanner, startLine } from "./scanner.ts";
import { isInFStringText, scanFStringText, scanString } from "./string-tokens.ts";
import { KEYWORDS, type Comment, type Token } from "./tokens.ts";

const SPACES = / */y;
const ASCII_NAME = /[A-Za-z_]\w*/y;
const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const STRING_PREFIX = /^(?:[rubft]|r[bft]|[bft]r)$/i;
const NUMBER =
  /0[xX](?:_?[\da-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|(?:\d(?:_?\d)*(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:[eE][-+]?\d(?:_?\d)*)?[jJ]?/y;
const LEADING_ZERO = /^0[0_]*[1-9][\d_]*$/;
const OPERATOR = /\.\.\.|->|:=|(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=!])=?|[~.:;]/y;
const DEFINITION_HEAD = /(?:(?:async )?def|class) [A-Za-z_]\w*(?=[(:[])/y;
const TYPE_COMMENT = /^#\s*type:(?!\s*ignore(?!\w))/;
const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/** CPython's own limits, which also keep the parser's recursion within the stack. */
const MAX_OPEN_BRACKETS = 200;
const MAX_INDENTS = 100;
const TAB_WIDTH = 8;

export interface Tokenized {
  readonly tokens: readonly Token[];
  readonly comments: readonly Comment[];
  /** The source with its line endings made `\n`; token offsets point into this. */
  readonly source: string;
}

/** From the offset `outlineFrom` on, each `def` and `class` is left unread. */
export function tokenize(text: string, firstLine = 1, outlineFrom = Infinity): Tokenized {
  const source = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  const scanner = createScanner(source, firstLine);
  const indents = [0];
  const lengths = [0];
  let isLineStart = true;
  while (scanner.offset < source.length || scanner.fStrings.length > 0) {
    if (scanner.fStrings.length > 0 && isInFStringText(scanner)) scanFStringText(scanner);
    else if (scanner.offset >= source.length) break;
    else if (!isLineStart) isLineStart = scanToken(scanner);
    else {
      isLineStart = !scanIndentation(scanner, indents, lengths);
      if (!isLineStart && scanner.lineStart >= outlineFrom) skipDefinition(scanner, indents[indents.length - 1]);
    }
  }
  const unclosed = scanner.brackets.at(-1);
  if (unclosed)
    emit(scanner, "error", scanner.offset, `The "${unclosed.text}" on line ${unclosed.line} is never closed`);
  if (!isLineStart) emit(scanner, "newline", scanner.offset);
  for (let level = 1; level < indents.length; level++) emit(scanner, "dedent", scanner.offset);
  emit(scanner, "end", scanner.offset);
  return { tokens: scanner.tokens, comments: scanner.comments, source };
}

/** False if the line holds no code. */
function scanIndentation(scanner: Scanner, indents: number[], lengths: number[]): boolean {
  const { source } = scanner;
  let start = scanner.offset;
  let width = matchLength(SPACES, source, start);
  for (scanner.offset += width; ; scanner.offset++) {
    const character = source[scanner.offset];
    if (character === " ") width++;
    else if (character === "\t") width += TAB_WIDTH - (width % TAB_WIDTH);
    else if (character === "\f") {
      width = 0;
      start = scanner.offset + 1;
    } else break;
  }
  if (source[scanner.offset] === "#") scanComment(scanner);
  if (scanner.offset >= source.length) return false;
  if (source[scanner.offset] === "\n") {
    startLine(scanner, scanner.offset + 1);
    return false;
  }
  const length = scanner.offset - start;
  let level = indents.length - 1;
  if (width === indents[level] && length === lengths[level]) return true;
  while (indents[level] > width) level--;
  // The order of two indentations must not depend on the width of a tab, so it must be that of their lengths too.
  const matchesOuter = width === indents[level] || level === indents.length - 1;
  if (matchesOuter && Math.sign(length - lengths[level]) !== Math.sign(width - indents[level]))
    emit(
      scanner,
      "error",
      scanner.offset,
      "This line's indentation mixes tabs and spaces in another way than those above",
    );
  lengths.length = level + 1;
  if (width > indents[indents.length - 1]) {
    lengths.push(length);
    if (indents.push(width) > MAX_INDENTS)
      emit(scanner, "error", scanner.offset, `Blocks can be nested at most ${MAX_INDENTS - 1} deep`);
    emit(scanner, "indent", scanner.offset);
  }
  while (width < indents[indents.length - 1]) {
    indents.pop();
    if (width > indents[indents.length - 1])
      emit(scanner, "error", scanner.offset, "This line's indentation matches no outer block");
    emit(scanner, "dedent", scanner.offset);
  }
  return true;
}

function skipDefinition(scanner: Scanner, width: number): void {
  const { source, offset, lineStart } = scanner;
  const head = offset - lineStart === width ? matchLength(DEFINITION_HEAD, source, offset) : 0;
  const end = head > 0 ? endOfDefinition(source, offset + head, width) : undefined;
  if (end === undefined) return;
  while (scanner.offset < offset + head) scanToken(scanner);
  emitLines(scanner, "unread", end, source.slice(lineStart, end));
}

function scanComment(scanner: Scanner): void {
  const { source, offset, line, lineStart } = scanner;
  const found = source.indexOf("\n", offset);
  const end = found < 0 ? source.length : found;
  const comment = {
    text: source.slice(offset, end),
    line,
    column: offset - lineStart,
    endLine: line,
    endColumn: end - lineStart,
  };
  scanner.comments.push(comment);
  const previous = scanner.tokens.at(-1);
  if (previous && TYPE_COMMENT.test(comment.text)) previous.typeComment ??= comment;
  scanner.offset = end;
}

/** True if it ended a logical line. */
function scanToken(scanner: Scanner): boolean {
  const { source } = scanner;
  if (source[scanner.offset] === " ") scanner.offset++;
  const { offset } = scanner;
  const character = source[offset];
  switch (character) {
    case ",":
      emit(scanner, "operator", offset + 1, character);
      break;
    case "(":
    case "[":
    case "{":
      scanOpener(scanner, character);
      break;
    case ")":
    case "]":
    case "}":
      scanCloser(scanner, character);
      break;
    case "\n": {
      const endsLine = scanner.brackets.length === 0;
      if (endsLine) emit(scanner, "newline", offset, "");
      startLine(scanner, offset + 1);
      return endsLine;
    }
    case '"':
    case "'":
      scanString(scanner, 0);
      break;
    case " ":
    case "\t":
    case "\f":
      scanner.offset += matchLength(SPACES, source, offset) || 1;
      break;
    case "#":
      scanComment(scanner);
      break;
    default:
      if (offset < source.length && !scanName(scanner) && !scanNumber(scanner) && !scanOperator(scanner))
        scanStray(scanner);
  }
  return false;
}

function scanStray(scanner: Scanner): void {
  const { source, offset } = scanner;
  if (source.startsWith("\\\n", offset)) return startLine(scanner, offset + 2);
  const found = String.fromCodePoint(source.codePointAt(offset) ?? 0);
  emit(scanner, "error", offset + found.length, `The character ${JSON.stringify(found)} cannot stand here`);
}

function scanName(scanner: Scanner): boolean {
  const { source, offset } = scanner;
  let length = matchLength(ASCII_NAME, source, offset);
  const isAscii = !(source.charCodeAt(offset + length) > 127);
  if (!isAscii) length = matchLength(NAME, source, offset);
  if (length === 0) return false;
  const text = source.slice(offset, offset + length);
  const next = source[offset + length];
  if ((next === '"' || next === "'") && STRING_PREFIX.test(text)) scanString(scanner, length);
  else emit(scanner, KEYWORDS.has(text) ? "keyword" : "name", offset + length, isAscii ? text : text.normalize("NFKC"));
  return true;
}

function scanNumber(scanner: Scanner): boolean {
  const { source, offset } = scanner;
  const code = source.charCodeAt(offset);
  const length = code >= 46 && code <= 57 ? matchLength(NUMBER, source, offset) : 0;
  if (length === 0) return false;
  const text = source.slice(offset, offset + length);
  if (text[0] === "0" && LEADING_ZERO.test(text))
    emit(scanner, "error", offset + length, "An integer cannot start with 0");
  else emit(scanner, "number", offset + length, text);
  return true;
}

/** The fields of the f-string in hand, if the position is directly inside the last of them. */
function fieldsAround({ fStrings, brackets }: Scanner): OpenFString["fields"] | undefined {
  const fields = fStrings.length > 0 ? fStrings[fStrings.length - 1].fields : undefined;
  return fields?.at(-1)?.depth === brackets.length ? fields : undefined;
}

function scanOpener(scanner: Scanner, text: string): void {
  const { offset, brackets } = scanner;
  brackets.push(
    brackets.length < MAX_OPEN_BRACKETS
      ? emit(scanner, "operator", offset + 1, text)
      : emit(scanner, "error", offset + 1, "Brackets are nested too deeply"),
  );
}

function scanCloser(scanner: Scanner, text: string): void {
  fieldsAround(scanner)?.pop();
  if (scanner.brackets.pop()?.symbol === OPENERS[text]) emit(scanner, "operator", scanner.offset + 1, text);
  else emit(scanner, "error", scanner.offset + 1, `This "${text}" closes nothing`);
}

function scanOperator(scanner: Scanner): boolean {
  const { source, offset } = scanner;
  const field = source[offset] === ":" ? fieldsAround(scanner)?.at(-1) : undefined;
  if (field) field.isInFormat = true;
  const length = field ? 1 : matchLength(OPERATOR, source, offset);
  if (length > 0) emit(scanner, "operator", offset + length);
  return length > 0;
}
