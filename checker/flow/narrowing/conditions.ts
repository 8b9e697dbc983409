/** What a condition shows when it is true, and when it is false. */
import type { Branches, InferenceContext, Narrowing } from "../../inference/context.ts";
import { checkTruthiness } from "../../inference/expressions/truthiness.ts";
import { recordType, withScratchTypes } from "../../inference/state.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { definitionOf } from "../../semantics/facts.ts";
import type { ComparisonExpression, Expression } from "../../syntax/nodes.ts";
import { expandSumType } from "../../types/literals.ts";
import type { Type } from "../../types/model.ts";
import { withoutNone } from "../../types/optional.ts";
import { falsyPart, truthyPart } from "../../types/truthiness.ts";
import type { FlowContext } from "../context.ts";
import { both, branchesFrom, either, hasUnsolvedPart, negated, NOTHING_NEW, typeOf, UNDECIDED } from "./branches.ts";
import { callBranches } from "./calls.ts";
import { containmentBranches } from "./containment.ts";
import { equalityBranches } from "./equality.ts";
import { lengthBranches, splitByEmptiness } from "./lengths.ts";
import { withParents } from "./parents.ts";

/** The value of a `:=` is only `bound`: it is its target that is `tested`, and may be reported as always true. */
type Role = "tested" | "bound";

/** The condition must have been inferred. */
export function branchesOf(context: FlowContext, condition: Expression): Branches {
  const { ifTrue, ifFalse } = ownBranches(context, condition, "tested");
  return { ifTrue: withParents(context, ifTrue), ifFalse: withParents(context, ifFalse) };
}

function ownBranches(context: FlowContext, condition: Expression, role: Role): Branches {
  if (condition.kind === "bool" || condition.kind === "int")
    return condition.value ? { ifTrue: NOTHING_NEW, ifFalse: undefined } : { ifTrue: undefined, ifFalse: NOTHING_NEW };
  switch (condition.kind) {
    case "unary":
      return condition.operator === "not"
        ? negated(branchesOf(context, condition.operand))
        : truthBranches(context, condition, role);
    case "boolean": {
      const [left, right] = [condition.left, condition.right].map((side) =>
        condition.operator === "and" ? branchesOf(context, side) : negated(branchesOf(context, side)),
      );
      const conjunction = {
        ifTrue: both(context, left.ifTrue, right.ifTrue),
        ifFalse: either(context, left.ifFalse, right.ifFalse, condition.operator === "and" ? "absorbs" : "is an item"),
      };
      return condition.operator === "and" ? conjunction : negated(conjunction);
    }
    case "named": {
      if (role === "tested") checkTruthiness(context, typeOf(context, condition), condition.target);
      const isPartial = hasUnsolvedPart(typeOf(context, condition));
      const target = isPartial ? UNDECIDED : truthBranches(context, condition, "bound");
      const value = ownBranches(context, condition.value, "bound");
      return {
        ifTrue: both(context, target.ifTrue, value.ifTrue),
        ifFalse: both(context, target.ifFalse, value.ifFalse),
      };
    }
    case "attribute":
    case "subscript": {
      // What `:=` binds in `(row := load())[0]` holds whichever way the test goes.
      const bound = new Map(
        namedTargets(condition.kind === "subscript" ? [condition.object, condition.index] : [condition.object]).map(
          (target) => [target, typeOf(context, target)],
        ),
      );
      const { ifTrue, ifFalse } = truthBranches(context, condition, role);
      if (bound.size === 0) return { ifTrue, ifFalse };
      const withBound = (side: Narrowing): Narrowing => both(context, bound, withParents(context, side));
      return { ifTrue: withBound(ifTrue), ifFalse: withBound(ifFalse) };
    }
    case "comparison":
      if (isFinalConstant(context, condition.operands[0]) && condition.operands[1].kind === "none") return UNDECIDED;
      return comparisonBranches(context, condition);
    case "call":
      if (condition.args.length > 0 && isFinalConstant(context, condition.args[0].value))
        return truthBranches(context, condition, role);
      return callBranches(context, condition) ?? truthBranches(context, condition, role);
    default:
      return truthBranches(context, condition, role);
  }
}

/** A name that folds to a constant is no place to narrow, so no test of its class or identity rules out a branch. */
function isFinalConstant({ facts }: FlowContext, expression: Expression): boolean {
  const definition = expression.kind === "name" ? definitionOf(facts, expression) : undefined;
  return definition?.kind === "variable" && definition.finalValue !== undefined;
}

function namedTargets(expressions: readonly Expression[]): Expression[] {
  return expressions.flatMap((each) => (each.kind === "named" ? [each.target, ...namedTargets([each.value])] : []));
}

function truthBranches(context: InferenceContext, condition: Expression, role: Role): Branches {
  const written = typeOf(context, condition);
  if (role === "tested") checkTruthiness(context, written, condition);
  const type = expandSumType(written, "builtins.bool");
  const { yes = type, no = type } = splitByEmptiness(context, type) ?? {};
  const falsy = falsyPart(context, no);
  const rest = context.options.strictOptional || falsy.kind !== "union" ? falsy : withoutNone(falsy);
  const simplified = (part: Type): Type => simplifiedUnion(context, [part]);
  return branchesFrom(condition, { yes: simplified(truthyPart(yes)), no: simplified(rest) });
}

/** `a == b == c` is one group of equal values; `a < b in c` is two tests. */
function comparisonBranches(context: FlowContext, { operands, operators }: ComparisonExpression): Branches {
  const parts: Branches[] = [];
  for (let start = 0, end = 1; start < operators.length; start = end++) {
    const operator = operators[start];
    while ((operator === "==" || operator === "is") && operators[end] === operator) end++;
    const group = operands.slice(start, end + 1);
    const isNegative = operator === "!=" || operator === "is not" || operator === "not in";
    const byLength =
      group.length === 2
        ? lengthBranches(context, group[0], operator, group[1])
        : chainedLengths(context, group, operator);
    let positive = UNDECIDED;
    if (operator === "in" || operator === "not in") positive = containmentBranches(context, group[0], group[1]);
    else if (["==", "!=", "is", "is not"].includes(operator))
      positive = knowing(context, parts, () =>
        equalityBranches(context, group, operator.startsWith("is") ? "is" : "=="),
      );
    parts.push(byLength ?? (isNegative ? negated(positive) : positive));
  }
  return parts.reduce((all, part) => ({
    ifTrue: both(context, all.ifTrue, part.ifTrue, "independent"),
    ifFalse: either(context, all.ifFalse, part.ifFalse),
  }));
}

/** A link of a chain is only reached if those before it hold. */
function knowing(context: InferenceContext, earlier: readonly Branches[], find: () => Branches): Branches {
  if (earlier.length === 0) return find();
  return withScratchTypes(context, () => {
    for (const { ifTrue } of earlier) ifTrue?.forEach((type, operand) => recordType(context, operand, type));
    return find();
  });
}

/** `len(a) == len(b) == 2` measures each against the constant. */
function chainedLengths(context: FlowContext, group: readonly Expression[], operator: string): Branches | undefined {
  const parts = group
    .slice(0, -1)
    .map((operand) => lengthBranches(context, operand, operator, group[group.length - 1]));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    ifTrue: parts.map(({ ifTrue }) => ifTrue).reduce((all, each) => both(context, all, each, "independent")),
    ifFalse: NOTHING_NEW,
  };
}
