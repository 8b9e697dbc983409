/** Parses the patterns of a `match` statement. */
import { parseAtom } from "./atoms.ts";
import {
  accept,
  at,
  commaSeparated,
  complain,
  expect,
  expectName,
  next,
  nextId,
  peek,
  peekPast,
  since,
  unexpected,
  type Cursor,
} from "./cursor.ts";
import { parseSum } from "./expressions.ts";
import type { ClassPattern, Expression, MappingPattern, NameExpression, Pattern, Span } from "./nodes.ts";
import { parseName } from "./simple-statements.ts";

export function parseCasePattern(cursor: Cursor): Pattern {
  const start = peek(cursor);
  const patterns = [parseItem(cursor)];
  if (!at(cursor, ",") && patterns[0].kind !== "star-pattern") return patterns[0];
  while (accept(cursor, ",") && !at(cursor, ":") && !at(cursor, "if")) patterns.push(parseItem(cursor));
  return sequence(cursor, patterns, start);
}

function sequence(cursor: Cursor, patterns: readonly Pattern[], start: Span): Pattern {
  const [, second] = patterns.filter(({ kind }) => kind === "star-pattern");
  if (second) complain(cursor, "A sequence pattern can have only one starred name", second);
  return { kind: "sequence-pattern", id: nextId(cursor), patterns, ...since(cursor, start) };
}

function parseCapture(cursor: Cursor): NameExpression | undefined {
  const target = parseName(cursor);
  return target.name === "_" ? undefined : target;
}

function parseItem(cursor: Cursor): Pattern {
  const start = peek(cursor);
  return accept(cursor, "*")
    ? { kind: "star-pattern", id: nextId(cursor), target: parseCapture(cursor), ...since(cursor, start) }
    : parsePattern(cursor);
}

function parsePattern(cursor: Cursor): Pattern {
  const start = peek(cursor);
  const patterns = [parseClosed(cursor)];
  while (accept(cursor, "|")) patterns.push(parseClosed(cursor));
  const pattern: Pattern =
    patterns.length === 1 ? patterns[0] : { kind: "or-pattern", id: nextId(cursor), patterns, ...since(cursor, start) };
  return accept(cursor, "as")
    ? { kind: "capture-pattern", id: nextId(cursor), pattern, target: parseName(cursor), ...since(cursor, start) }
    : pattern;
}

function parseDotted(cursor: Cursor): Expression {
  const start = peek(cursor);
  let object: Expression = parseName(cursor);
  while (accept(cursor, "."))
    object = { kind: "attribute", id: nextId(cursor), object, name: expectName(cursor), ...since(cursor, start) };
  return object;
}

function parseConstant(cursor: Cursor): Expression {
  const { kind, text } = peek(cursor);
  if (kind === "name") return parseDotted(cursor);
  if (kind === "string" || ["None", "True", "False"].includes(text)) return parseAtom(cursor);
  if (kind === "number" || at(cursor, "-")) return parseNumber(cursor);
  throw unexpected(cursor, "a pattern");
}

/** A sum is allowed only as a complex literal, such as `-1 + 2j`. */
function parseNumber(cursor: Cursor): Expression {
  const number = parseSum(cursor);
  const kindOf = (signed: Expression): string => (signed.kind === "unary" ? signed.operand : signed).kind;
  const isReal = (part: Expression): boolean => kindOf(part) === "int" || kindOf(part) === "float";
  const isSound =
    number.kind === "binary"
      ? isReal(number.left) && number.right.kind === "complex" && ["+", "-"].includes(number.operator)
      : isReal(number) || kindOf(number) === "complex";
  if (!isSound) complain(cursor, "A pattern can hold a number or a complex literal, but no arithmetic", number);
  return number;
}

function parseClosed(cursor: Cursor): Pattern {
  const start = peek(cursor);
  if (accept(cursor, "[")) return sequence(cursor, commaSeparated(cursor, "]", parseItem), start);
  if (accept(cursor, "{")) return parseMapping(cursor, start);
  if (accept(cursor, "(")) {
    const patterns = commaSeparated(cursor, ")", parseItem);
    const isGroup =
      patterns.length === 1 && patterns[0].kind !== "star-pattern" && cursor.tokens[cursor.index - 2].text !== ",";
    return isGroup ? patterns[0] : sequence(cursor, patterns, start);
  }
  const value = parseConstant(cursor);
  if (start.kind === "name" && at(cursor, "(")) return parseClass(cursor, value);
  const span = since(cursor, start);
  if (value.kind === "name")
    return {
      kind: "capture-pattern",
      id: nextId(cursor),
      pattern: undefined,
      target: value.name === "_" ? undefined : value,
      ...span,
    };
  return value.kind === "none" || value.kind === "bool"
    ? { kind: "singleton-pattern", id: nextId(cursor), value, ...span }
    : { kind: "value-pattern", id: nextId(cursor), value, ...span };
}

function parseMapping(cursor: Cursor, start: Span): MappingPattern {
  const entries: MappingPattern["entries"][number][] = [];
  let rest: NameExpression | undefined;
  commaSeparated(cursor, "}", () => {
    if (rest) throw unexpected(cursor, '"}"');
    if (accept(cursor, "**")) return void (rest = parseName(cursor));
    const key = parseConstant(cursor);
    expect(cursor, ":");
    return void entries.push({ key, pattern: parsePattern(cursor) });
  });
  return { kind: "mapping-pattern", id: nextId(cursor), entries, rest, ...since(cursor, start) };
}

function parseClass(cursor: Cursor, reference: Expression): ClassPattern {
  next(cursor);
  const positionals: Pattern[] = [];
  const keywords: ClassPattern["keywords"][number][] = [];
  commaSeparated(cursor, ")", () => {
    if (peek(cursor).kind === "name" && peekPast(cursor, 1).text === "=") {
      const name = expectName(cursor);
      next(cursor);
      keywords.push({ name, pattern: parsePattern(cursor) });
    } else {
      if (keywords.length > 0) throw unexpected(cursor, "a keyword pattern");
      positionals.push(parsePattern(cursor));
    }
  });
  return {
    kind: "class-pattern",
    id: nextId(cursor),
    class: reference,
    positionals,
    keywords,
    ...since(cursor, reference),
  };
}
