/** Parses expressions, from the loosest operator to the tightest. */
import { parseArguments } from "./arguments.ts";
import { parseAtom } from "./atoms.ts";
import {
  accept,
  at,
  between,
  expect,
  expectName,
  nested,
  next,
  nextId,
  peek,
  peekPast,
  previous,
  requireRoom,
  since,
  trimmed,
  type Cursor,
} from "./cursor.ts";
import type { BinaryOperator, ComparisonOperator, Expression, Span, UnaryOperator } from "./nodes.ts";
import { parseParameters } from "./parameters.ts";
import { ParseFailure, type Token } from "./tokens.ts";

const STARTING_KEYWORDS = new Set(["None", "True", "False", "not", "lambda", "await"]);
const STARTING_OPERATORS = new Set(["(", "[", "{", "-", "+", "~", "*", "..."]);

const ENDERS = new Set([",", ")", "]", ":", "="]);

export function startsExpression({ kind, text }: Token): boolean {
  if (kind === "keyword") return STARTING_KEYWORDS.has(text);
  if (kind === "operator") return STARTING_OPERATORS.has(text);
  return kind === "name" || kind === "number" || kind === "string" || kind === "f-string-start" || kind === "error";
}

/** One item, or a tuple without parentheses. */
export function parseItems(cursor: Cursor, parseItem: (cursor: Cursor) => Expression): Expression {
  const start = peek(cursor);
  const first = parseItem(cursor);
  if (!at(cursor, ",")) return first;
  const items = [first];
  while (accept(cursor, ",") && startsExpression(peek(cursor))) items.push(parseItem(cursor));
  return tupleNode(cursor, start, items, false);
}

function orStarred(parse: (cursor: Cursor) => Expression): (cursor: Cursor) => Expression {
  return (cursor) => {
    const start = peek(cursor);
    return accept(cursor, "*")
      ? { kind: "starred", id: nextId(cursor), value: parseArithmetic(cursor), ...since(cursor, start) }
      : parse(cursor);
  };
}

export const parseStarred = orStarred(parseExpression);
export const parseStarredOrNamed = orStarred(parseNamed);

/** What may stand on the right of `=`. */
export function parseValue(cursor: Cursor): Expression {
  return at(cursor, "yield") ? parseYield(cursor) : parseItems(cursor, parseStarred);
}

/** Stops before `in`, which a full expression would take. */
export const parseTarget = orStarred(parseArithmetic);

export function parseYield(cursor: Cursor): Expression {
  const start = next(cursor);
  cursor.hasYield = true;
  if (accept(cursor, "from"))
    return { kind: "yield-from", id: nextId(cursor), value: parseExpression(cursor), ...since(cursor, start) };
  const value = startsExpression(peek(cursor)) ? parseItems(cursor, parseStarred) : undefined;
  return { kind: "yield", id: nextId(cursor), value, ...since(cursor, start) };
}

export function parseNamed(cursor: Cursor): Expression {
  const start = peek(cursor);
  const target = parseExpression(cursor);
  if (!accept(cursor, ":=")) return target;
  if (target.kind !== "name") throw new ParseFailure('Only a name can be assigned with ":="', target);
  return { kind: "named", id: nextId(cursor), target, value: parseExpression(cursor), ...since(cursor, start) };
}

export function parseExpression(cursor: Cursor): Expression {
  const start = peek(cursor);
  // Most expressions are one token, with no operator to look for.
  if (start.symbol === "" && ENDERS.has(peekPast(cursor, 1).symbol)) return parseAtom(cursor);
  if (start.symbol === "lambda") return nested(cursor, parseLambda);
  const ifTrue = parseOperations(cursor, OR);
  if (!accept(cursor, "if")) return ifTrue;
  const condition = parseDisjunction(cursor);
  expect(cursor, "else");
  return {
    kind: "conditional",
    id: nextId(cursor),
    condition,
    ifTrue,
    ifFalse: nested(cursor, parseExpression),
    ...since(cursor, start),
  };
}

function parseLambda(cursor: Cursor): Expression {
  const start = next(cursor);
  const { parameters } = parseParameters(cursor, ":");
  const outerHasYield = cursor.hasYield;
  cursor.hasYield = false;
  const body = parseExpression(cursor);
  const isGenerator = cursor.hasYield;
  cursor.hasYield = outerHasYield;
  return { kind: "lambda", id: nextId(cursor), parameters, body, isGenerator, ...since(cursor, start) };
}

/** How tightly each operator binds. `not` has its level as a prefix; after an operand it starts `not in`. */
const OR = 0;
const NOT = 2;
const COMPARISON = 3;
const ARITHMETIC = 4;
const SUM = 8;
const LEVELS = new Map(
  ["or", "and", "", "< <= > >= == != in is not", "|", "^", "&", "<< >>", "+ -", "* / // % @"].flatMap(
    (operators, level) => (operators ? operators.split(" ").map((operator) => [operator, level] as const) : []),
  ),
);

export function parseDisjunction(cursor: Cursor): Expression {
  return parseOperations(cursor, OR);
}

export function parseArithmetic(cursor: Cursor): Expression {
  return parseOperations(cursor, ARITHMETIC);
}

/** Stops before `|`, which between patterns means "or". */
export function parseSum(cursor: Cursor): Expression {
  return parseOperations(cursor, SUM);
}

/** Takes the operators that bind at least as tightly as `lowest`. */
function parseOperations(cursor: Cursor, lowest: number): Expression {
  const start = peek(cursor);
  let left = start.symbol === "not" && lowest <= NOT ? parseUnary(cursor, parseNegated) : parseFactor(cursor);
  for (;;) {
    const level = LEVELS.get(peek(cursor).symbol);
    if (level === undefined || level < lowest) return left;
    if (level < NOT) left = finishBoolean(cursor, start, left, level);
    else if (level === COMPARISON) left = finishComparison(cursor, start, left);
    else left = binaryOf(cursor, start, left, next(cursor), parseOperations(cursor, level + 1));
  }
}

function binaryOf(
  cursor: Cursor,
  { line, column }: Span,
  left: Expression,
  sign: Token,
  right: Expression,
): Expression {
  const { endLine, endColumn } = previous(cursor);
  const operator = sign.text as BinaryOperator;
  return { kind: "binary", id: nextId(cursor), operator, left, right, line, column, endLine, endColumn };
}

function parseNegated(cursor: Cursor): Expression {
  return parseOperations(cursor, NOT);
}

function parseUnary(cursor: Cursor, parseOperand: (cursor: Cursor) => Expression): Expression {
  const { text, line, column } = next(cursor);
  const operand = nested(cursor, parseOperand);
  const { endLine, endColumn } = previous(cursor);
  const operator = text as UnaryOperator;
  return { kind: "unary", id: nextId(cursor), operator, operand, line, column, endLine, endColumn };
}

/** A chain nests to the right. One longer than this is halved instead, which means the same and keeps the tree shallow. */
const LONG_BOOLEAN_CHAIN = 32;

function finishBoolean(cursor: Cursor, start: Span, first: Expression, level: number): Expression {
  const operator = level === OR ? "or" : "and";
  // An operand's own span leaves out its parentheses.
  const operands = [{ value: first, span: since(cursor, start) }];
  while (accept(cursor, operator)) {
    const token = peek(cursor);
    operands.push({ value: parseOperations(cursor, level + 1), span: since(cursor, token) });
  }
  const join = (from: number, to: number): Expression => {
    if (from === to) return operands[from].value;
    const split = to - from < LONG_BOOLEAN_CHAIN ? from : (from + to) >> 1;
    const { line, column, endLine, endColumn } = between(operands[from].span, operands[to].span);
    const left = join(from, split);
    const right = join(split + 1, to);
    return { kind: "boolean", id: nextId(cursor), operator, left, right, line, column, endLine, endColumn };
  };
  return join(0, operands.length - 1);
}

function finishComparison(cursor: Cursor, { line, column }: Span, first: Expression): Expression {
  const operands = [first];
  const operators: ComparisonOperator[] = [];
  while (LEVELS.get(peek(cursor).symbol) === COMPARISON) {
    operators.push(parseComparisonOperator(cursor));
    operands.push(parseArithmetic(cursor));
  }
  const { endLine, endColumn } = previous(cursor);
  return {
    kind: "comparison",
    id: nextId(cursor),
    operands: trimmed(operands),
    operators: trimmed(operators),
    line,
    column,
    endLine,
    endColumn,
  };
}

function parseComparisonOperator(cursor: Cursor): ComparisonOperator {
  const { text } = next(cursor);
  if (text === "is") return accept(cursor, "not") ? "is not" : "is";
  if (text !== "not") return text as ComparisonOperator;
  expect(cursor, "in");
  return "not in";
}

function parseFactor(cursor: Cursor): Expression {
  const start = peek(cursor);
  const { symbol } = start;
  if (symbol === "-" || symbol === "+" || symbol === "~") return parseUnary(cursor, parseFactor);
  const left = symbol === "await" ? parseAwait(cursor) : parsePrimary(cursor);
  return at(cursor, "**") ? binaryOf(cursor, start, left, next(cursor), nested(cursor, parseFactor)) : left;
}

function parseAwait(cursor: Cursor): Expression {
  const start = next(cursor);
  return { kind: "await", id: nextId(cursor), value: parsePrimary(cursor), ...since(cursor, start) };
}

function parsePrimary(cursor: Cursor): Expression {
  const { line, column } = peek(cursor);
  let object = parseAtom(cursor);
  for (let links = 0; ; requireRoom(cursor, ++links)) {
    const { symbol } = peek(cursor);
    if (symbol === ".") {
      cursor.index++;
      const name = expectName(cursor);
      const { endLine, endColumn } = previous(cursor);
      object = { kind: "attribute", id: nextId(cursor), object, name, line, column, endLine, endColumn };
    } else if (symbol === "(") {
      const args = parseArguments(cursor);
      const { endLine, endColumn } = previous(cursor);
      object = { kind: "call", id: nextId(cursor), callee: object, args, line, column, endLine, endColumn };
    } else if (symbol === "[") {
      cursor.index++;
      const index = parseIndex(cursor);
      const { endLine, endColumn } = previous(cursor);
      object = { kind: "subscript", id: nextId(cursor), object, index, line, column, endLine, endColumn };
    } else {
      return object;
    }
  }
}

export function tupleNode(
  cursor: Cursor,
  start: Span,
  items: readonly Expression[],
  isParenthesized: boolean,
): Expression {
  const { line, column, endLine, endColumn } = since(cursor, start);
  return {
    kind: "tuple",
    id: nextId(cursor),
    items: trimmed(items),
    isParenthesized,
    line,
    column,
    endLine,
    endColumn,
  };
}

function parseIndex(cursor: Cursor): Expression {
  const start = peek(cursor);
  const items = [parseSlice(cursor)];
  const isTuple = at(cursor, ",") || items[0].kind === "starred";
  while (accept(cursor, ",") && !at(cursor, "]")) items.push(parseSlice(cursor));
  const index = isTuple ? tupleNode(cursor, start, items, false) : items[0];
  expect(cursor, "]");
  return index;
}

function parseSlice(cursor: Cursor): Expression {
  const start = peek(cursor);
  if (accept(cursor, "*"))
    return { kind: "starred", id: nextId(cursor), value: parseExpression(cursor), ...since(cursor, start) };
  const lower = at(cursor, ":") ? undefined : parseNamed(cursor);
  if (lower && !at(cursor, ":")) return lower;
  return {
    kind: "slice",
    id: nextId(cursor),
    lower,
    upper: parseBound(cursor),
    step: parseBound(cursor),
    ...since(cursor, start),
  };
}

function parseBound(cursor: Cursor): Expression | undefined {
  return accept(cursor, ":") && startsExpression(peek(cursor)) ? parseExpression(cursor) : undefined;
}
