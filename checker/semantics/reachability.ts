/** Conditions that are decided without running anything: the version, the platform, and `TYPE_CHECKING`. */
import type { Options } from "../diagnostics/options.ts";
import type { ComparisonExpression, Expression, IfStatement, Statement } from "../syntax/nodes.ts";
import { blocksOf, elifOf } from "../syntax/walk.ts";
import type { Facts } from "./facts.ts";

/** The last two hold, or fail, only for a type checker. */
export type StaticTruth = "always" | "never" | "type-checking" | "not-type-checking" | undefined;

export type Target = Pick<Options, "pythonVersion" | "platform" | "alwaysTrue" | "alwaysFalse">;

const NEGATED = {
  always: "never",
  never: "always",
  "type-checking": "not-type-checking",
  "not-type-checking": "type-checking",
} as const;

export function holds(truth: StaticTruth): boolean {
  return truth === "always" || truth === "type-checking";
}

function fails(truth: StaticTruth): boolean {
  return truth === "never" || truth === "not-type-checking";
}

function negate(truth: StaticTruth): StaticTruth {
  return truth && NEGATED[truth];
}

function decided(outcome: boolean | undefined): StaticTruth {
  return outcome === undefined ? undefined : outcome ? "always" : "never";
}

export function staticTruth(condition: Expression, target: Target): StaticTruth {
  switch (condition.kind) {
    case "unary":
      return condition.operator === "not" ? negate(staticTruth(condition.operand, target)) : undefined;
    case "boolean": {
      const sides = [staticTruth(condition.left, target), staticTruth(condition.right, target)];
      if (!sides[0] && !sides[1]) return undefined;
      return condition.operator === "or" ? either(sides) : negate(either(sides.map(negate)));
    }
    case "name":
    case "attribute":
      return truthOfName(condition.name, target);
    case "bool":
      return truthOfName(condition.value ? "True" : "False", target);
    case "comparison":
      return decided(isAboutSystem(condition) ? compare(condition, target) : undefined);
    case "call": {
      const { callee, args } = condition;
      const prefix = args.length === 1 ? args[0].value : undefined;
      const isPlatformTest =
        callee.kind === "attribute" && callee.name === "startswith" && isSys(callee.object, "platform");
      return decided(
        isPlatformTest && prefix?.kind === "string" ? target.platform.startsWith(prefix.value) : undefined,
      );
    }
    default:
      return undefined;
  }
}

function either(sides: readonly StaticTruth[]): StaticTruth {
  if (sides.includes("always")) return "always";
  if (sides.includes("type-checking")) return "type-checking";
  if (!sides.every(fails)) return undefined;
  return sides.includes("never") ? "never" : "not-type-checking";
}

function truthOfName(name: string, { alwaysTrue, alwaysFalse }: Target): StaticTruth {
  if (name === "MYPY" || name === "TYPE_CHECKING") return "type-checking";
  if (name === "PY3" || alwaysTrue.includes(name)) return "always";
  return name === "PY2" || alwaysFalse.includes(name) ? "never" : undefined;
}

function isSys(expression: Expression, name: string): boolean {
  return (
    expression.kind === "attribute" &&
    expression.name === name &&
    expression.object.kind === "name" &&
    expression.object.name === "sys"
  );
}

function isAboutSystem({ operands }: ComparisonExpression): boolean {
  return operands.length === 2 && (startsWithSys(operands[0]) || startsWithSys(operands[1]));
}

function startsWithSys(expression: Expression): boolean {
  if (expression.kind === "attribute" || expression.kind === "subscript") return startsWithSys(expression.object);
  return expression.kind === "name" && expression.name === "sys";
}

function compare(
  { operands: [left, right], operators: [operator] }: ComparisonExpression,
  target: Target,
): boolean | undefined {
  if (isSys(left, "platform") && right.kind === "string") {
    return operator === "==" || operator === "!="
      ? (target.platform === right.value) === (operator === "==")
      : undefined;
  }
  if (isSys(left, "platform") && (operator === "in" || operator === "not in")) {
    if (!("items" in right) || right.items.some(({ kind }) => kind !== "string")) return undefined;
    return right.items.some((item) => item.kind === "string" && item.value === target.platform) === (operator === "in");
  }

  const forward = versionOrder(left, right, target, operator);
  const order = forward ?? -(versionOrder(right, left, target, operator) ?? NaN);
  if (Number.isNaN(order)) return undefined;
  const outcomes: Partial<Record<string, boolean>> = {
    "==": order === 0,
    "!=": order !== 0,
    "<": order < 0,
    "<=": order <= 0,
    ">": order > 0,
    ">=": order >= 0,
  };
  return outcomes[operator];
}

function integerOf(expression: Expression | undefined, fallback?: number): number | undefined {
  if (!expression) return fallback;
  return expression.kind === "int" ? Number(expression.value) : undefined;
}

/** Negative, zero or positive as the part of `sys.version_info` is below, at or above the constant. */
function versionOrder(
  version: Expression,
  constant: Expression,
  { pythonVersion }: Target,
  operator: string,
): number | undefined {
  const index = version.kind === "subscript" && isSys(version.object, "version_info") ? version.index : undefined;
  if (!index && !isSys(version, "version_info")) return undefined;
  if (index && index.kind !== "slice") {
    const [position, wanted] = [integerOf(index), integerOf(constant)];
    return position === undefined || wanted === undefined || position > 1
      ? undefined
      : pythonVersion[position] - wanted;
  }
  const [lower, upper, step] = [integerOf(index?.lower, 0), integerOf(index?.upper, 2), integerOf(index?.step, 1)];
  if (
    constant.kind !== "tuple" ||
    lower === undefined ||
    upper === undefined ||
    step !== 1 ||
    lower >= upper ||
    upper > 2
  )
    return undefined;
  const known = pythonVersion.slice(lower, upper);
  const wanted = constant.items.map((item) => integerOf(item) ?? NaN);
  const isEquality = operator === "==" || operator === "!=";
  // The micro version is not known, so a longer tuple decides nothing.
  if (wanted.length > known.length || (isEquality && wanted.length < known.length)) return undefined;
  return (
    wanted.map((part, position) => known[position] - part).find((difference) => difference !== 0) ??
    known.length - wanted.length
  );
}

/** Records which blocks, at any depth, such conditions rule out. */
export function markSkippedBlocks(
  statements: readonly Statement[],
  target: Target,
  facts: Facts,
  level: "module" | "inner",
): void {
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    if (statement.kind === "assign" || statement.kind === "expression") continue;
    if (statement.kind === "if") {
      markSkippedBranches(statement, target, facts);
    } else if (statement.kind === "match") {
      let isSettled = false;
      for (const { pattern, guard, body } of statement.cases) {
        const truth = guard && staticTruth(guard, target);
        if (isSettled || fails(truth)) facts.skippedBlocks.add(body);
        isSettled ||= holds(truth) && pattern.kind === "capture-pattern" && !pattern.pattern;
      }
    } else if (statement.kind === "assert" && level === "module" && fails(staticTruth(statement.condition, target))) {
      for (const later of statements.slice(index + 1)) facts.skippedStatements.add(later);
      return;
    }
    for (const block of blocksOf(statement))
      if (!facts.skippedBlocks.has(block)) markSkippedBlocks(block.statements, target, facts, "inner");
  }
}

function markSkippedBranches(first: IfStatement, target: Target, { skippedBlocks }: Facts): void {
  let isSettled = false;
  for (let clause: IfStatement | undefined = first; clause; clause = elifOf(clause)) {
    const truth = staticTruth(clause.condition, target);
    if (isSettled || fails(truth)) skippedBlocks.add(clause.body);
    isSettled ||= holds(truth);
    if (isSettled && clause.orElse) skippedBlocks.add(clause.orElse);
  }
}
