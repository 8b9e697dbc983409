/** Works out the value of an expression made of literals and of the module's own final names. */
import type { BinaryOperator, Expression, NameExpression, UnaryOperator } from "../syntax/nodes.ts";
import type { LiteralValue } from "../types/model.ts";
import type { Definition } from "../types/symbols.ts";

/** Larger powers, shifts and repeats are left alone: nobody writes them as a `Literal`, and they could take long. */
const LARGEST_FACTOR = 4096n;

type NameResolver = (name: NameExpression) => Definition | undefined;

export function foldWith(expression: Expression, resolve: NameResolver): LiteralValue | undefined {
  switch (expression.kind) {
    case "int":
    case "float":
    case "string":
    case "bool":
      return expression.value;
    case "name": {
      const definition = resolve(expression);
      return definition?.kind === "variable" && definition.isFinal ? definition.finalValue : undefined;
    }
    case "unary":
      return foldUnary(expression.operator, foldWith(expression.operand, resolve));
    case "binary":
      return foldChain(expression, resolve);
    default:
      return undefined;
  }
}

/** `a + b + c` nests to the left, and may be too long for recursion. */
function foldChain(expression: Expression, resolve: NameResolver): LiteralValue | undefined {
  const steps = [];
  let first = expression;
  for (; first.kind === "binary"; first = first.left) steps.push(first);
  let value = foldWith(first, resolve);
  for (const { operator, right } of steps.reverse()) {
    const operand = value === undefined ? undefined : foldWith(right, resolve);
    if (value === undefined || operand === undefined) return undefined;
    value = foldBinary(operator, asNumeric(value), asNumeric(operand));
  }
  return value;
}

function asNumeric(value: LiteralValue): bigint | number | string {
  return typeof value === "boolean" ? BigInt(value) : value;
}

function foldUnary(operator: UnaryOperator, operand: LiteralValue | undefined): LiteralValue | undefined {
  const value = operand === undefined ? undefined : asNumeric(operand);
  if (value === undefined || typeof value === "string" || operator === "not") return undefined;
  if (operator === "~") return typeof value === "bigint" ? ~value : undefined;
  return operator === "-" ? -value : value;
}

function foldBinary(
  operator: BinaryOperator,
  left: bigint | number | string,
  right: bigint | number | string,
): LiteralValue | undefined {
  if (typeof left === "bigint" && typeof right === "bigint") return foldIntegers(operator, left, right);
  if (typeof left !== "string" && typeof right !== "string") return foldFloats(operator, Number(left), Number(right));
  if (typeof left === "string" && typeof right === "string") return operator === "+" ? left + right : undefined;
  const [text, count] = typeof left === "string" ? [left, right] : [right, left];
  if (operator !== "*" || typeof count !== "bigint" || count > LARGEST_FACTOR) return undefined;
  return String(text).repeat(Math.max(0, Number(count)));
}

function foldIntegers(operator: BinaryOperator, left: bigint, right: bigint): LiteralValue | undefined {
  const isModest = right >= 0n && right <= LARGEST_FACTOR;
  const remainder = (): bigint => ((left % right) + right) % right;
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return foldFloats(operator, Number(left), Number(right));
    case "//":
      return right === 0n ? undefined : (left - remainder()) / right;
    case "%":
      return right === 0n ? undefined : remainder();
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
      return isModest ? left << right : undefined;
    case ">>":
      return isModest ? left >> right : undefined;
    case "**":
      return isModest && BigInt(left.toString(2).length) <= LARGEST_FACTOR ? left ** right : undefined;
    case "@":
      return undefined;
  }
}

const FLOAT_OPERATIONS: Partial<Record<BinaryOperator, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "//": (left, right) => Math.floor(left / right),
  "%": (left, right) => left - right * Math.floor(left / right),
  "**": (left, right) => left ** right,
};

function foldFloats(operator: BinaryOperator, left: number, right: number): number | undefined {
  const result = FLOAT_OPERATIONS[operator]?.(left, right);
  return Number.isFinite(result) ? result : undefined;
}
