/** The special methods behind Python's operators. */

/** By operator; `divmod` is treated as one. */
export const OPERATOR_METHODS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "truediv",
    "%": "mod",
    divmod: "divmod",
    "//": "floordiv",
    "**": "pow",
    "@": "matmul",
    "&": "and",
    "|": "or",
    "^": "xor",
    "<<": "lshift",
    ">>": "rshift",
    "==": "eq",
    "!=": "ne",
    "<": "lt",
    ">=": "ge",
    ">": "gt",
    "<=": "le",
    in: "contains",
  }).map(([operator, stem]) => [operator, `__${stem}__`]),
);

const MIRRORED_COMPARISONS = new Map(
  Object.entries({
    __eq__: "__eq__",
    __ne__: "__ne__",
    __lt__: "__gt__",
    __gt__: "__lt__",
    __le__: "__ge__",
    __ge__: "__le__",
  }),
);

export function isComparisonMethod(method: string): boolean {
  return MIRRORED_COMPARISONS.has(method);
}

/** The method that Python tries on the right operand. */
export function reflectedMethod(method: string): string {
  return MIRRORED_COMPARISONS.get(method) ?? `__r${method.slice(2)}`;
}

export interface OperatorUse {
  readonly operator: string;
  /** The receiver is the right operand. */
  readonly isReflected: boolean;
}

export function operatorOfMethod(name: string): OperatorUse | undefined {
  for (const [operator, method] of OPERATOR_METHODS) {
    if (name === method) return { operator, isReflected: operator === "in" };
    if (name === `__r${method.slice(2)}`) return { operator, isReflected: true };
  }
  return undefined;
}

export function methodOf(operator: string): string {
  const method = OPERATOR_METHODS.get(operator);
  if (!method) throw new Error(`No method stands behind the operator ${operator}`);
  return method;
}
