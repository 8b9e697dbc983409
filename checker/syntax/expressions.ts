/** Parses expressions, from the loosest operator to the tightest. */
import { parseAtom } from "./atoms.ts";
import {
  accept,
  at,
  between,
  commaSeparated,
  complain,
  expect,
  expectName,
  nested,
  next,
  nextId,
  peek,
  previous,
  requireRoom,
  requireVersion,
  since,
  trimmed,
  type Cursor,
} from "./cursor.ts";
import { parseClauses, startsClause, UNPACKING } from "./displays.ts";
import type { ArgumentNode, BinaryOperator, ComparisonOperator, Expression, Span, UnaryOperator } from "./nodes.ts";
import { parseParameters } from "./parameters.ts";
import { ParseFailure, type Token } from "./tokens.ts";

const STARTING_KEYWORDS = new Set(["None", "True", "False", "not", "lambda", "await"]);
const STARTING_OPERATORS = new Set(["(", "[", "{", "-", "+", "~", "*", "..."]);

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
  return { kind: "tuple", id: nextId(cursor), items, isParenthesized: false, ...since(cursor, start) };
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
  if (at(cursor, "lambda")) return nested(cursor, parseLambda);
  const ifTrue = parseDisjunction(cursor);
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

export function parseDisjunction(cursor: Cursor): Expression {
  return parseBoolean(cursor, "or", parseConjunction);
}

function parseConjunction(cursor: Cursor): Expression {
  return parseBoolean(cursor, "and", parseNegation);
}

/** A chain nests to the right. One longer than this is halved instead, which means the same and keeps the tree shallow. */
const LONG_BOOLEAN_CHAIN = 32;

function parseBoolean(
  cursor: Cursor,
  operator: "and" | "or",
  parseOperand: (cursor: Cursor) => Expression,
): Expression {
  const start = peek(cursor);
  const first = parseOperand(cursor);
  if (!at(cursor, operator)) return first;
  // An operand's own span leaves out its parentheses.
  const operands = [{ value: first, span: since(cursor, start) }];
  while (accept(cursor, operator)) {
    const token = peek(cursor);
    operands.push({ value: parseOperand(cursor), span: since(cursor, token) });
  }
  const join = (from: number, to: number): Expression => {
    if (from === to) return operands[from].value;
    const split = to - from < LONG_BOOLEAN_CHAIN ? from : (from + to) >> 1;
    const span = between(operands[from].span, operands[to].span);
    return {
      kind: "boolean",
      id: nextId(cursor),
      operator,
      left: join(from, split),
      right: join(split + 1, to),
      ...span,
    };
  };
  return join(0, operands.length - 1);
}

function parseNegation(cursor: Cursor): Expression {
  const start = peek(cursor);
  if (accept(cursor, "not"))
    return {
      kind: "unary",
      id: nextId(cursor),
      operator: "not",
      operand: nested(cursor, parseNegation),
      ...since(cursor, start),
    };
  const first = parseArithmetic(cursor);
  let operator = acceptComparison(cursor);
  if (!operator) return first;
  const [operands, operators]: [Expression[], ComparisonOperator[]] = [[first], []];
  for (; operator; operator = acceptComparison(cursor)) {
    operators.push(operator);
    operands.push(parseArithmetic(cursor));
  }
  return {
    kind: "comparison",
    id: nextId(cursor),
    operands: trimmed(operands),
    operators: trimmed(operators),
    ...since(cursor, start),
  };
}

const COMPARISONS = new Set(["<", "<=", ">", ">=", "==", "!=", "in", "is", "not"]);

function acceptComparison(cursor: Cursor): ComparisonOperator | undefined {
  const { text } = peek(cursor);
  if (!COMPARISONS.has(text) || !accept(cursor, text)) return undefined;
  if (text === "is") return accept(cursor, "not") ? "is not" : "is";
  if (text !== "not") return text as ComparisonOperator;
  expect(cursor, "in");
  return "not in";
}

const PRECEDENCE = new Map(
  [["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "//", "%", "@"]].flatMap((operators, level) =>
    operators.map((operator) => [operator, level] as const),
  ),
);

export function parseArithmetic(cursor: Cursor, lowest = 0): Expression {
  const start = peek(cursor);
  let left = parseFactor(cursor);
  for (;;) {
    const { kind, text } = peek(cursor);
    const level = kind === "operator" ? PRECEDENCE.get(text) : undefined;
    if (level === undefined || level < lowest) return left;
    next(cursor);
    const right = parseArithmetic(cursor, level + 1);
    const { line, column, endLine, endColumn } = since(cursor, start);
    left = {
      kind: "binary",
      id: nextId(cursor),
      operator: text as BinaryOperator,
      left,
      right,
      line,
      column,
      endLine,
      endColumn,
    };
  }
}

function parseFactor(cursor: Cursor): Expression {
  const start = peek(cursor);
  if (start.kind === "operator" && (accept(cursor, "-") || accept(cursor, "+") || accept(cursor, "~"))) {
    return {
      kind: "unary",
      id: nextId(cursor),
      operator: start.text as UnaryOperator,
      operand: nested(cursor, parseFactor),
      ...since(cursor, start),
    };
  }
  const left: Expression = accept(cursor, "await")
    ? { kind: "await", id: nextId(cursor), value: parsePrimary(cursor), ...since(cursor, start) }
    : parsePrimary(cursor);
  return accept(cursor, "**")
    ? {
        kind: "binary",
        id: nextId(cursor),
        operator: "**",
        left,
        right: nested(cursor, parseFactor),
        ...since(cursor, start),
      }
    : left;
}

function parsePrimary(cursor: Cursor): Expression {
  const { line, column } = peek(cursor);
  let object = parseAtom(cursor);
  for (let links = 0; ; requireRoom(cursor, ++links)) {
    if (accept(cursor, ".")) {
      const name = expectName(cursor);
      const { endLine, endColumn } = previous(cursor);
      object = { kind: "attribute", id: nextId(cursor), object, name, line, column, endLine, endColumn };
    } else if (at(cursor, "(")) {
      const args = parseArguments(cursor);
      const { endLine, endColumn } = previous(cursor);
      object = { kind: "call", id: nextId(cursor), callee: object, args, line, column, endLine, endColumn };
    } else if (accept(cursor, "[")) {
      const index = parseIndex(cursor);
      const { endLine, endColumn } = previous(cursor);
      object = { kind: "subscript", id: nextId(cursor), object, index, line, column, endLine, endColumn };
    } else {
      return object;
    }
  }
}

function parseIndex(cursor: Cursor): Expression {
  const start = peek(cursor);
  const items = [parseSlice(cursor)];
  const isTuple = at(cursor, ",") || items[0].kind === "starred";
  while (accept(cursor, ",") && !at(cursor, "]")) items.push(parseSlice(cursor));
  const span = since(cursor, start);
  expect(cursor, "]");
  return isTuple ? { kind: "tuple", id: nextId(cursor), items, isParenthesized: false, ...span } : items[0];
}

function parseSlice(cursor: Cursor): Expression {
  const start = peek(cursor);
  if (accept(cursor, "*"))
    return { kind: "starred", id: nextId(cursor), value: parseExpression(cursor), ...since(cursor, start) };
  const lower = at(cursor, ":") ? undefined : parseNamed(cursor);
  if (lower && !at(cursor, ":")) return lower;
  const part = (): Expression | undefined =>
    accept(cursor, ":") && startsExpression(peek(cursor)) ? parseExpression(cursor) : undefined;
  return { kind: "slice", id: nextId(cursor), lower, upper: part(), step: part(), ...since(cursor, start) };
}

function isByName({ kind }: ArgumentNode): boolean {
  return kind === "keyword" || kind === "double-star";
}

/** From `(` to `)`. Those passed by position come first, as they are evaluated first. */
export function parseArguments(cursor: Cursor): ArgumentNode[] {
  const open = next(cursor);
  const args = commaSeparated(cursor, ")", () => parseArgument(cursor, open));
  args.forEach((argument, index) => {
    const earlier = index > 0 && (isByName(args[index - 1]) || argument.kind === "keyword") ? args.slice(0, index) : [];
    if (argument.kind === "positional" && earlier.some(isByName))
      complain(cursor, "A positional argument cannot follow a keyword argument", argument);
    if (argument.kind === "star" && earlier.some(({ kind }) => kind === "double-star"))
      complain(cursor, 'A "*" argument cannot follow a "**" argument', argument);
    if (argument.name && earlier.some(({ name }) => name === argument.name))
      complain(cursor, `The keyword argument "${argument.name}" is repeated`, argument);
  });
  return args.some(({ kind }) => kind === "star")
    ? [...args.filter((each) => !isByName(each)), ...args.filter(isByName)]
    : args;
}

function parseArgument(cursor: Cursor, open: Token): ArgumentNode {
  const start = peek(cursor);
  if (accept(cursor, "**")) return argumentOf("double-star", parseExpression(cursor), since(cursor, start));
  if (start.kind === "name" && peek(cursor, 1).text === "=") {
    cursor.index += 2;
    return argumentOf("keyword", parseExpression(cursor), since(cursor, start), start.text);
  }
  const isFirst = cursor.tokens[cursor.index - 1] === open;
  const isStarred = accept(cursor, "*");
  const value = isStarred ? parseExpression(cursor) : parseNamed(cursor);
  if (!startsClause(cursor)) return argumentOf(isStarred ? "star" : "positional", value, since(cursor, start));
  const element: Expression = isStarred
    ? { kind: "starred", id: nextId(cursor), value, ...since(cursor, start) }
    : value;
  if (isStarred) requireVersion(cursor, 15, UNPACKING, open);
  const clauses = parseClauses(cursor);
  if (!isFirst || !at(cursor, ")"))
    throw new ParseFailure("A generator beside other arguments needs its own parentheses", element);
  // Unlike CPython, mypy leaves the call's parentheses out of the generator's span.
  const span = since(cursor, start);
  return argumentOf(
    "positional",
    { kind: "comprehension", id: nextId(cursor), form: "generator", element, clauses, ...span },
    span,
  );
}

function argumentOf(kind: ArgumentNode["kind"], value: Expression, span: Span, name?: string): ArgumentNode {
  const { line, column, endLine, endColumn } = span;
  return { kind, name, value, line, column, endLine, endColumn };
}
