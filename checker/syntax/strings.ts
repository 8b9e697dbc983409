/** Parses adjacent string literals into one, with escapes decoded and the fields of f-strings parsed. */
import {
  accept,
  at,
  between,
  complain,
  expect,
  expectName,
  next,
  nextId,
  peek,
  peekPast,
  requireVersion,
  since,
  unexpected,
  type Cursor,
} from "./cursor.ts";
import { parseValue } from "./expressions.ts";
import type { Expression, FStringExpression, Interpolation, StringExpression } from "./nodes.ts";
import { ParseFailure, type Token } from "./tokens.ts";

type Part = StringExpression | Interpolation;

const SIMPLE_ESCAPES: Record<string, string> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const TEXT_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(N\{[^}]*\})|([^]))/g;
const BYTES_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|()()()([^]))/g;
const LAST_CODE_POINT = 0x10ffff;

function decode(text: string, token: Token, isBytes: boolean): string {
  return text.includes("\\") ? replaceEscapes(text, token, isBytes) : text;
}

/** Any other name would take Unicode's whole table, so only the letters of ASCII, which can spell a type, are known. */
function characterNamed(escape: string): string {
  const [, size, letter] = /\{LATIN (SMALL|CAPITAL) LETTER ([A-Z])\}/.exec(escape.toUpperCase()) ?? [];
  return size === "SMALL" ? letter.toLowerCase() : (letter ?? "\uFFFD");
}

function replaceEscapes(text: string, token: Token, isBytes: boolean): string {
  const replace = (
    whole: string,
    octal?: string,
    byte?: string,
    short?: string,
    long?: string,
    named?: string,
    other = "",
  ): string => {
    if (named) return characterNamed(whole);
    const digits = [byte, short, long].find(Boolean);
    const point = octal ? parseInt(octal, 8) : digits ? parseInt(digits, 16) : undefined;
    const isCutShort = other !== "" && (isBytes ? "x" : "xuUN").includes(other);
    if (isCutShort || (point ?? 0) > LAST_CODE_POINT)
      throw new ParseFailure(`The escape "${whole}" is malformed`, token);
    return point === undefined ? (SIMPLE_ESCAPES[other] ?? whole) : String.fromCodePoint(point);
  };
  return text.replace(isBytes ? BYTES_ESCAPE : TEXT_ESCAPE, replace);
}

function prefixOf({ text }: Token): string {
  return text[0] === '"' || text[0] === "'" ? "" : text.slice(0, text.search(/["']/)).toLowerCase();
}

function plainPart(cursor: Cursor, token: Token): StringExpression {
  const prefix = prefixOf(token);
  const { text } = token;
  const width =
    text[prefix.length + 2] === text[prefix.length] && text[prefix.length + 1] === text[prefix.length] ? 3 : 1;
  const body = text.slice(prefix.length + width, -width);
  const isBytes = prefix !== "" && prefix.includes("b");
  if (isBytes && /[^\0-\x7f]/.test(body))
    throw new ParseFailure("A bytes literal can hold only ASCII characters", token);
  const { line, column, endLine, endColumn } = token;
  return {
    kind: "string",
    id: nextId(cursor),
    value: prefix !== "" && prefix.includes("r") ? body : decode(body, token, isBytes),
    line,
    column,
    endLine,
    endColumn,
  };
}

export function parseStrings(cursor: Cursor): Expression {
  const start = peek(cursor);
  const after = peekPast(cursor, 1).kind;
  const isAlone = after !== "string" && after !== "f-string-start";
  if (start.kind === "string" && isAlone && prefixOf(start) === "") return plainPart(cursor, next(cursor));
  const parts: Part[] = [];
  const families = new Set<string>();
  let isFormatted = false;
  while (peek(cursor).kind === "string" || peek(cursor).kind === "f-string-start") {
    const token = next(cursor);
    const prefix = prefixOf(token);
    families.add(prefix.replace(/[^bt]/g, ""));
    if (token.kind === "string") {
      parts.push(plainPart(cursor, token));
      continue;
    }
    isFormatted = true;
    parts.push(...parseParts(cursor, prefix.includes("r")));
    if (peek(cursor).kind !== "f-string-end") throw unexpected(cursor, "the end of the f-string");
    next(cursor);
  }
  const span = since(cursor, start);
  if (families.size > 1) complain(cursor, "Bytes, t-strings and other strings cannot be joined with each other", span);
  if (families.has("t")) requireVersion(cursor, 14, "A t-string", span);
  if (isFormatted) return { kind: "f-string", id: nextId(cursor), parts, isTemplate: families.has("t"), ...span };
  const value = parts.map((part) => part.value as string).join("");
  return families.has("b")
    ? { kind: "bytes", id: nextId(cursor), value, ...span }
    : { kind: "string", id: nextId(cursor), value, ...span };
}

function parseParts(cursor: Cursor, isRaw: boolean): Part[] {
  const parts: Part[] = [];
  for (;;) {
    if (at(cursor, "{")) {
      parts.push(...parseField(cursor, isRaw));
    } else if (peek(cursor).kind === "f-string-text") {
      const token = next(cursor);
      const text = token.text.replace(/\{\{|\}\}/g, (pair) => pair[0]);
      parts.push({
        kind: "string",
        id: nextId(cursor),
        value: isRaw ? text : decode(text, token, false),
        ...between(token, token),
      });
    } else {
      return parts;
    }
  }
}

/** `{x=}` is the text `x=` followed by the field `{x!r}`. */
function parseField(cursor: Cursor, isRaw: boolean): Part[] {
  const open = next(cursor);
  const value = parseValue(cursor);
  const echo = accept(cursor, "=") ? cursor.source.slice(open.offset + 1, peek(cursor).offset) : undefined;
  let conversion = accept(cursor, "!") ? expectName(cursor) : undefined;
  if (conversion && !["r", "s", "a"].includes(conversion))
    complain(cursor, 'A conversion must be "!r", "!s" or "!a"', since(cursor, open));
  const colon = peek(cursor);
  const format: FStringExpression | undefined = accept(cursor, ":")
    ? {
        kind: "f-string",
        id: nextId(cursor),
        parts: parseParts(cursor, isRaw),
        isTemplate: false,
        ...since(cursor, colon),
      }
    : undefined;
  expect(cursor, "}");
  if (echo !== undefined && !format) conversion ??= "r";
  const field: Interpolation = {
    kind: "interpolation",
    id: nextId(cursor),
    value,
    conversion,
    format,
    ...since(cursor, open),
  };
  return echo === undefined
    ? [field]
    : [{ kind: "string", id: nextId(cursor), value: echo, ...between(value, value) }, field];
}
