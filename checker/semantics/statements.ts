/** The second pass over a scope: goes through its statements in order, resolving every name and reporting errors. */
import * as messages from "../diagnostics/messages/names.ts";
import type {
  Block,
  ForStatement,
  GlobalStatement,
  IfStatement,
  MatchStatement,
  NonlocalStatement,
  Pattern,
  ReturnStatement,
  Statement,
  TryStatement,
  TypeAliasStatement,
  WhileStatement,
  WithStatement,
} from "../syntax/nodes.ts";
import { resolveAssignment } from "./assignments/resolve.ts";
import { resolveTarget } from "./assignments/targets.ts";
import { resolveWithTarget } from "./assignments/with-targets.ts";
import { resolveClass } from "./classes/resolve.ts";
import { isWalkedOnDemand, type SemanticContext, withinBlock } from "./context.ts";
import { capturesOf } from "./declare.ts";
import { resolveAll, resolveExpression } from "./dispatch.ts";
import { resolveFunctionRun } from "./functions/resolve.ts";
import { groupFunctions } from "./functions/runs.ts";
import { plainChainOf } from "./if-chains.ts";
import { resolveImport } from "./imports/resolve.ts";
import { reachDeclaration, reportRedefinition } from "./scopes/redefinition.ts";
import type { Scope } from "./scopes/scope.ts";
import { resolvePossibleType } from "./type-forms.ts";

export function resolveEach(context: SemanticContext, statements: readonly Statement[]): void {
  const isOnDemand = isWalkedOnDemand(context);
  for (const item of groupFunctions(context, statements)) {
    // There a definition resolves itself, and matters to the walk only where it is assigned to a variable.
    if (isOnDemand && (item.kind === "class" || (item.kind === "run" && !redefinesVariable(context, item.name))))
      continue;
    if (item.kind === "run") resolveFunctionRun(context, item);
    else resolveStatement(context, item);
  }
}

export function redefinesVariable({ scope }: SemanticContext, name: string): boolean {
  const declarations = scope.names.declarationsOf(name);
  return declarations.length > 1 && declarations[0].kind === "variable";
}

function resolveBlock(context: SemanticContext, block: Block | undefined): void {
  if (block && !context.facts.skippedBlocks.has(block)) resolveEach(withinBlock(context), block.statements);
}

function resolveStatement(context: SemanticContext, statement: Statement): void {
  switch (statement.kind) {
    case "expression":
      return resolveExpression(context, statement.value);
    case "assign":
      return resolveAssignment(context, statement);
    case "augmented-assign":
      return resolveAll(context, [statement.target, statement.value]);
    case "type-alias":
      return resolveTypeStatement(context, statement);
    case "delete":
      return resolveAll(context, statement.targets);
    case "break":
    case "continue":
      return checkJump(context, statement);
    case "return":
      return resolveReturn(context, statement);
    case "raise":
      return resolveAll(context, [statement.exception, statement.cause]);
    case "assert":
      return resolveAll(context, [statement.condition, statement.message]);
    case "global":
    case "nonlocal":
      return statement.names.forEach((name) => checkOuterName(context, statement, name));
    case "import":
    case "import-from":
      return resolveImport(context, statement);
    case "if":
      return resolveIf(context, statement);
    case "while":
    case "for":
      return resolveLoop(context, statement);
    case "try":
      return resolveTry(context, statement);
    case "with":
      return resolveWith(context, statement);
    case "match":
      return resolveMatch(context, statement);
    case "class":
      return resolveClass(context, statement);
    case "function":
    case "pass":
      return;
  }
}

function resolveIf(context: SemanticContext, statement: IfStatement): void {
  const chain = plainChainOf(statement, context.options);
  for (const { condition, body } of chain) {
    resolveExpression(context, condition);
    resolveBlock(context, body);
  }
  resolveBlock(context, chain[chain.length - 1].orElse);
}

function resolveTypeStatement(context: SemanticContext, statement: TypeAliasStatement): void {
  const { definition, earlier } = reachDeclaration(context, statement);
  if (earlier) reportRedefinition(context, statement.target.name, earlier, statement);
  if (definition.kind === "alias") context.facts.typeStatements.set(statement, definition);
}

function checkJump({ block, reporter, moduleReporter }: SemanticContext, statement: Statement): void {
  if (!block.isInLoop) reporter.error(messages.outsideLoop(statement.kind), statement, { isBlocker: true });
  if (block.exceptStar === "directly") moduleReporter.error(messages.insideExceptStar(statement.kind), statement);
}

function resolveReturn(context: SemanticContext, statement: ReturnStatement): void {
  if (context.scope.kind !== "function") context.reporter.error(messages.outsideFunction("return"), statement);
  if (context.block.exceptStar) context.moduleReporter.error(messages.insideExceptStar("return"), statement);
  if (statement.value) resolvePossibleType(context, statement.value);
}

function checkOuterName(context: SemanticContext, statement: GlobalStatement | NonlocalStatement, name: string): void {
  const { scope, reporter } = context;
  if (statement.kind === "nonlocal") {
    if (scope.kind === "module") return reporter.error(messages.NONLOCAL_AT_MODULE_LEVEL, statement);
    const binder = enclosingBinder(scope, name);
    if (!binder) reporter.error(messages.nonlocalUnbound(name), statement);
    else if (binder.kind === "type-parameters") reporter.error(messages.nonlocalTypeParameter(name), statement);
    if (
      scope.kind === "function" &&
      scope.names.has(name) &&
      (scope.names.declarationsOf(name).at(0)?.isReached ?? true)
    ) {
      reporter.error(messages.nonlocalAfterLocal(name), statement);
    }
  }
  const first = scope.outerNames.get(name);
  if (first && first.kind !== statement.kind) {
    reporter.error(messages.nonlocalAndGlobal(name), statement);
    scope.outerNames.set(name, { ...first, kind: "global" });
  }
}

function enclosingBinder(inner: Scope, name: string): Scope | undefined {
  for (let scope = inner.parent; scope; scope = scope.parent) {
    if (scope.kind !== "module" && scope.kind !== "class" && scope.names.has(name)) {
      // mypy does not look ahead for it.
      if (scope.names.isPreset(name) || scope.names.declarationsOf(name).some(({ isReached }) => isReached))
        return scope;
    }
  }
  return undefined;
}

function checkAsync(context: SemanticContext, statement: ForStatement | WithStatement): void {
  if (statement.isAsync && !(context.scope.kind === "function" && context.enclosingFunction?.isCoroutine)) {
    context.reporter.error(messages.outsideAsyncFunction(`async ${statement.kind}`), statement);
  }
}

function resolveLoop(context: SemanticContext, statement: WhileStatement | ForStatement): void {
  if (statement.kind === "for") {
    checkAsync(context, statement);
    resolveExpression(context, statement.iterable);
    resolveTarget(context, statement.target);
  } else {
    resolveExpression(context, statement.condition);
  }
  resolveBlock(
    withinBlock(context, { isInLoop: true, exceptStar: context.block.exceptStar && "through-loop" }),
    statement.body,
  );
  resolveBlock(context, statement.orElse);
}

function resolveTry(context: SemanticContext, statement: TryStatement): void {
  resolveBlock(context, statement.body);
  for (const { type, target, body } of statement.handlers) {
    if (type) resolveExpression(context, type);
    if (target) resolveTarget(context, target);
    resolveBlock(statement.isStar ? withinBlock(context, { exceptStar: "directly" }) : context, body);
  }
  resolveBlock(context, statement.orElse);
  resolveBlock(context, statement.finally);
}

function resolveWith(context: SemanticContext, statement: WithStatement): void {
  checkAsync(context, statement);
  for (const { manager, target } of statement.items) {
    resolveExpression(context, manager);
    if (target) resolveWithTarget(context, target);
  }
  resolveBlock(context, statement.body);
}

function resolveMatch(context: SemanticContext, statement: MatchStatement): void {
  resolveExpression(context, statement.subject);
  for (const { pattern, guard, body } of statement.cases) {
    resolvePatternValues(context, pattern);
    for (const target of capturesOf(pattern)) resolveTarget(context, target);
    if (guard) resolveExpression(context, guard);
    resolveBlock(context, body);
  }
}

function resolvePatternValues(context: SemanticContext, pattern: Pattern | undefined): void {
  switch (pattern?.kind) {
    case "value-pattern":
      return resolveExpression(context, pattern.value);
    case "capture-pattern":
      return resolvePatternValues(context, pattern.pattern);
    case "sequence-pattern":
    case "or-pattern":
      return pattern.patterns.forEach((part) => resolvePatternValues(context, part));
    case "mapping-pattern":
      for (const entry of pattern.entries) {
        resolveExpression(context, entry.key);
        resolvePatternValues(context, entry.pattern);
      }
      return;
    case "class-pattern":
      resolveExpression(context, pattern.class);
      for (const part of pattern.positionals) resolvePatternValues(context, part);
      return pattern.keywords.forEach((keyword) => resolvePatternValues(context, keyword.pattern));
    default:
      return;
  }
}
