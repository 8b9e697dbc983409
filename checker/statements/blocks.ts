/** Checks statements in order, up to where control can no longer get. */
import * as messages from "../diagnostics/messages/statements.ts";
import { isUnreachable, markUnreachable, suppressesUnreachableWarnings } from "../flow/knowledge.ts";
import type { InferenceContext } from "../inference/context.ts";
import { isInCheckedCode } from "../inference/enclosing.ts";
import { inferExpression } from "../inference/expressions/expression.ts";
import { recordedType } from "../inference/state.ts";
import { plainChainOf } from "../semantics/if-chains.ts";
import { staticTruth } from "../semantics/reachability.ts";
import type { Block, Expression, ExpressionStatement, Statement, WithStatement } from "../syntax/nodes.ts";
import { unalias } from "../types/aliases.ts";
import { hasMember, isInstanceOf } from "../types/classes.ts";
import { checkAssignStatement } from "./assignments/assignment.ts";
import { checkAugmentedAssignment } from "./assignments/augmented.ts";
import { checkDelete } from "./assignments/delete.ts";
import { checkImport } from "./assignments/imports.ts";
import type { StatementContext } from "./context.ts";
import { checkAssert } from "./control/assert.ts";
import { checkCondition, checkIf } from "./control/if.ts";
import { checkBreak, checkContinue, checkFor, checkWhile } from "./control/loops.ts";
import { checkMatch } from "./control/match.ts";
import { checkRaise } from "./control/raise.ts";
import { checkReturn } from "./control/return.ts";
import { checkTry } from "./control/try.ts";
import { isQuietWhenUnreachable } from "./control/unreachable.ts";
import { checkWith } from "./control/with.ts";
import { checkClass } from "./definitions/class.ts";
import { checkFunctionStatement } from "./definitions/function.ts";

export function checkBlock(context: StatementContext, block: Block): void {
  if (context.facts.skippedBlocks.has(block)) markUnreachable(context);
  else checkStatements(context, block.statements);
}

/** Gives whether they end in dead code that has had its warning. */
export function checkStatements(context: StatementContext, statements: readonly Statement[]): boolean {
  const { options, reporter, facts, knowledge } = context;
  const { isInDeadStatement } = knowledge;
  let hasWarned = isInDeadStatement;
  for (const statement of statements) {
    if (facts.skippedStatements.has(statement)) continue;
    if (isUnreachable(context)) {
      const warns =
        options.warnUnreachable &&
        isInCheckedCode(context) &&
        !context.isDeferred &&
        !suppressesUnreachableWarnings(context);
      if (warns && !hasWarned && !isQuietWhenUnreachable(context, statement)) {
        reporter.error(messages.UNREACHABLE, statement);
        hasWarned = true;
      }
      if (!options.checkUnreachable) continue;
      knowledge.isInDeadStatement = true;
    }
    context.statementInHand = statement;
    if (statement.kind !== "with") checkStatement(context, statement);
    else if (checkWith(context, statement, () => checkStatements(context, statement.body.statements))) hasWarned = true;
    knowledge.isInDeadStatement = isInDeadStatement;
  }
  return hasWarned;
}

function checkStatement(context: StatementContext, statement: Exclude<Statement, WithStatement>): void {
  // A run of overloads is checked at its first statement, which may be an `if`.
  const definition = context.facts.functionStatements.get(statement);
  if (definition && statement.kind === "if" && !staticTruth(statement.condition, context.options))
    checkCondition(context, statement.condition);
  if (definition) return definition === "absorbed" ? undefined : checkFunctionStatement(context, definition);
  switch (statement.kind) {
    case "expression":
      return checkExpressionStatement(context, statement);
    case "assign":
      return checkAssignStatement(context, statement);
    case "augmented-assign":
      return checkAugmentedAssignment(context, statement);
    case "delete":
      return checkDelete(context, statement);
    case "import":
    case "import-from":
      return checkImport(context, statement);
    case "class":
      return checkClass(context, statement);
    case "if":
      return checkIf(context, statement, plainChainOf(statement, context.options).slice(1));
    case "while":
      return checkWhile(context, statement);
    case "for":
      return checkFor(context, statement);
    case "try":
      return checkTry(context, statement);
    case "match":
      return checkMatch(context, statement);
    case "return":
      return checkReturn(context, statement);
    case "raise":
      return checkRaise(context, statement);
    case "assert":
      return checkAssert(context, statement);
    case "break":
      return checkBreak(context);
    case "continue":
      return checkContinue(context);
    case "function":
    case "type-alias":
    case "pass":
    case "global":
    case "nonlocal":
      return;
  }
}

function checkExpressionStatement(context: InferenceContext, statement: ExpressionStatement): void {
  const type = unalias(inferExpression(context, statement.value, undefined, { value: "optional", any: "exempt" }));
  if (type.kind !== "instance" || !hasMember(type.class, "__await__")) return;
  const code = type.class.fullName === "typing.Coroutine" ? "unused-coroutine" : "unused-awaitable";
  if (code === "unused-awaitable" && addsTaskToGroup(context, statement.value)) return;
  context.reporter.error(messages.mustBeAwaited(type, code), statement);
}

/** The group awaits its tasks itself. */
function addsTaskToGroup(context: InferenceContext, value: Expression): boolean {
  const callee = value.kind === "call" ? value.callee : undefined;
  if (callee?.kind !== "attribute" || callee.name !== "create_task") return false;
  return isInstanceOf(unalias(recordedType(context, callee.object)), "asyncio.taskgroups.TaskGroup");
}
