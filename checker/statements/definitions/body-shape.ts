/** What a function's body does, as far as its syntax tells. */
import type { InferenceContext } from "../../inference/context.ts";
import { definitionOf } from "../../semantics/facts.ts";
import { startsWithin } from "../../semantics/scopes/positions.ts";
import type { Expression, FunctionStatement, Statement } from "../../syntax/nodes.ts";
import { blocksOf, leafTargets, targetsOf } from "../../syntax/walk.ts";
import type { FunctionDefinition } from "../../types/symbols.ts";
import { referenceOf } from "../assignments/targets.ts";
import { hasNamedExpression } from "../assignments/value.ts";

type Reach = "own body" | "with inner functions";

export function statementsIn(statement: Statement, reach: Reach, found: Statement[] = []): Statement[] {
  for (const block of blocksOf(statement)) {
    for (const each of block.statements) {
      found.push(each);
      if (each.kind !== "function" || reach === "with inner functions") statementsIn(each, reach, found);
    }
  }
  return found;
}

/** Nothing for a bare `return`. */
export function returnedValues(node: FunctionStatement, reach: Reach = "own body"): (Expression | undefined)[] {
  return statementsIn(node, reach).flatMap((statement) => (statement.kind === "return" ? [statement.value] : []));
}

/** Whether it may give a type to an attribute or a global, which other code can see. */
export function assignsSharedVariable(context: InferenceContext, { node, owner }: FunctionDefinition): boolean {
  if (node?.kind !== "function") return false;
  if (context.facts.loopAttributes.some((target) => startsWithin(target, node))) return true;
  const isShared = (target: Expression): boolean => {
    if (target.kind !== "attribute") return referenceOf(context, target)?.scope === "global";
    const receiver = definitionOf(context.facts, target.object);
    const member =
      receiver?.kind === "variable" && (receiver.isSelf || receiver.isCls)
        ? owner?.members.get(target.name)?.definition
        : undefined;
    return member?.kind === "variable" && member.isInferred;
  };
  // A default is evaluated where the `def` stands, and `:=` in it binds a name there.
  if (node.parameters.some((parameter) => parameter.default && hasNamedExpression(parameter.default))) return true;
  const holdsShared = (target: Expression): boolean => leafTargets(target).some(isShared);
  return statementsIn(node, "with inner functions").some((statement) => targetsOf(statement).some(holdsShared));
}

/** `return` followed by `yield` is the way to write a generator of nothing. */
export function isEmptyGenerator({ body: { statements } }: FunctionStatement): boolean {
  const [first, second] = statements;
  if (statements.length !== 2 || first.kind !== "return" || second.kind !== "expression") return false;
  const isBare = (value: Expression | undefined): boolean => !value || value.kind === "none";
  return second.value.kind === "yield" && isBare(first.value) && isBare(second.value.value);
}
