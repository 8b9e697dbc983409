/** Finds names that are read before they are bound, or that some path leaves unbound. Runs after types are known. */
import type { InferenceContext } from "../../inference/context.ts";
import { recordedType } from "../../inference/state.ts";
import { holds, staticTruth } from "../../semantics/reachability.ts";
import type {
  Block,
  ClassStatement,
  Expression,
  ForStatement,
  FunctionStatement,
  IfStatement,
  MatchStatement,
  Statement,
  TryStatement,
  WhileStatement,
} from "../../syntax/nodes.ts";
import { elifOf } from "../../syntax/walk.ts";
import { createBindings, currentPath, fork, namesInReach, newPath } from "./bindings.ts";
import {
  bind,
  bindTarget,
  enterFunction,
  enterScope,
  type Walk,
  walkExpression,
  walkParts,
  walkPattern,
} from "./names.ts";

const MODULE_ATTRIBUTES = ["__name__", "__doc__", "__path__", "__file__", "__package__", "__annotations__", "__spec__"];

export function checkDefinedness(context: InferenceContext): void {
  const { node, isStub } = context.module;
  if (!node || isStub) return;
  const walk: Walk = { context, region: "plain", seeks: "reads", bindings: createBindings("module") };
  for (const name of MODULE_ATTRIBUTES) bind(walk, name);
  walkBlock(walk, node.body);
}

function leave({ bindings, seeks }: Walk): void {
  if (seeks !== "bindings at any point" && bindings.forks.length > 1) currentPath(bindings).hasLeft = true;
}

function walkBlock(walk: Walk, block: Block | undefined): void {
  const { skippedBlocks, skippedStatements } = walk.context.facts;
  if (block && skippedBlocks.has(block)) return leave(walk);
  for (const statement of block?.statements ?? [])
    if (!skippedStatements.has(statement)) walkStatement(walk, statement);
}

function isConstant(expression: Expression, truth: boolean): boolean {
  return (expression.kind === "bool" || expression.kind === "int") && Boolean(expression.value) === truth;
}

function walkStatement(walk: Walk, statement: Statement): void {
  switch (statement.kind) {
    case "assign":
      // Targets come first: the value of a recursive alias names it.
      statement.targets.forEach((target) => bindTarget(walk, target));
      return walkExpression(walk, statement.value);
    case "type-alias":
      // An earlier use is not held against it.
      return void currentPath(walk.bindings).names.set(statement.target.name, true);
    case "global":
    case "nonlocal":
      return statement.names.forEach((name) => bind(walk, name));
    case "import":
    case "import-from":
      return importedNames(walk, statement).forEach((name) => {
        // An import may come after its uses.
        walk.bindings.earlyReads.delete(name);
        bind(walk, name);
      });
    case "expression":
      // An expression with no type was never reached.
      if ((recordedType(walk.context, statement.value)?.kind ?? "never") === "never") leave(walk);
      return walkParts(walk, statement);
    case "assert":
      walkParts(walk, statement);
      return isConstant(statement.condition, false) ? leave(walk) : undefined;
    case "break":
    case "continue":
    case "return":
    case "raise":
      walkParts(walk, statement);
      if (statement.kind === "break") walk.loop?.boundAtBreaks.push(namesInReach(walk.bindings));
      return leave(walk);
    case "if":
      return walkIf(walk, statement);
    case "while":
    case "for":
      return walkLoop(walk, statement);
    case "try":
      return walkTry(walk, statement);
    case "with":
      for (const { manager, target } of statement.items) {
        walkExpression(walk, manager);
        if (target) bindTarget(walk, target);
      }
      return walkBlock(walk, statement.body);
    case "match":
      return walkMatch(walk, statement);
    case "function":
      return walkFunction(walk, statement);
    case "class":
      return walkClass(walk, statement);
    default:
      walkParts(walk, statement);
  }
}

function importedNames(
  { context, bindings }: Walk,
  statement: Extract<Statement, { kind: "import" | "import-from" }>,
): string[] {
  if (statement.kind === "import" || !statement.isStar)
    return statement.names.map(({ name, alias }) => alias ?? name.split(".")[0]);
  const source = statement.level === 0 ? context.findModule(statement.module) : undefined;
  // A `*` further down never makes an earlier use a mistake.
  const provides = (name: string): boolean => !bindings.earlyReads.has(name) && (source?.members.has(name) ?? false);
  return bindings.kind === "module" ? [...context.module.members.keys()].filter(provides) : [];
}

/** A chain of `elif` is one fork, so that a long one does not nest. */
function walkIf(walk: Walk, first: IfStatement): void {
  const { skippedBlocks } = walk.context.facts;
  const { exhaustive } = walk.context.inference;
  const alternatives: (() => void)[] = [];
  const boundByTests = new Map<string, boolean>();
  let statement = first;
  walkExpression(walk, first.condition);
  for (;;) {
    const { condition, body, orElse } = statement;
    const isFirst = statement === first;
    alternatives.push(() => {
      if (!isFirst) walkLaterTest(walk, condition, boundByTests);
      walkBlock(walk, body);
    });
    const next = orElse && !skippedBlocks.has(orElse) && !exhaustive.has(condition) ? elifOf(statement) : undefined;
    if (!next) break;
    statement = next;
  }
  const { orElse, condition } = statement;
  const isExhaustive = exhaustive.has(condition) || (!orElse && holds(staticTruth(condition, walk.context.options)));
  const otherwise = (): void => {
    walkLaterTest(walk, undefined, boundByTests);
    walkBlock(walk, orElse);
  };
  fork(walk.bindings, isExhaustive ? alternatives : [...alternatives, otherwise]);
}

/** What an `elif` binds with `:=` holds for the later branches too. */
function walkLaterTest(walk: Walk, condition: Expression | undefined, boundByTests: Map<string, boolean>): void {
  const { names } = currentPath(walk.bindings);
  for (const [name, isCertain] of boundByTests) names.set(name, isCertain);
  walkExpression(walk, condition);
  for (const [name, isCertain] of names) boundByTests.set(name, isCertain);
}

function walkLoop(walk: Walk, statement: WhileStatement | ForStatement): void {
  const boundAtBreaks: Set<string>[] = [];
  const run = (): void => walkBlock({ ...walk, loop: { boundAtBreaks } }, statement.body);
  walkExpression(walk, statement.kind === "for" ? statement.iterable : statement.condition);
  if (statement.kind === "for") bindTarget(walk, statement.target);
  else if (isConstant(statement.condition, true)) return fork(walk.bindings, [run]);
  fork(walk.bindings, [run, () => undefined]);
  if (!statement.orElse || boundAtBreaks.length === 0) return walkBlock(walk, statement.orElse);
  const breakOut = (): void => {
    for (const name of boundAtBreaks[0])
      if (boundAtBreaks.every((names) => names.has(name))) currentPath(walk.bindings).names.set(name, true);
  };
  fork(walk.bindings, [() => walkBlock(walk, statement.orElse), breakOut]);
}

function walkTry(outer: Walk, statement: TryStatement): void {
  const walk: Walk = { ...outer, region: "try" };
  if (statement.finally && walk.seeks === "reads") {
    // `finally` also runs after a branch has left early, so it is read on a throwaway path with no exits.
    walk.bindings.forks.push([newPath()]);
    walkBranches({ ...walk, seeks: "bindings at any point" }, statement);
    walkBlock(walk, statement.finally);
    walk.bindings.forks.pop();
  }
  walkBranches(walk, statement);
  walkBlock(walk.seeks === "reads" ? { ...walk, seeks: "bindings" } : walk, statement.finally);
}

function walkBranches(walk: Walk, statement: TryStatement): void {
  const handlers = statement.handlers.map(({ type, target, body }) => () => {
    walkExpression(walk, type);
    if (target) bind(walk, target.name);
    walkBlock(walk, body);
    if (target) currentPath(walk.bindings).names.delete(target.name);
  });
  fork(walk.bindings, [
    () => [statement.body, statement.orElse].forEach((block) => walkBlock(walk, block)),
    ...handlers,
  ]);
}

function walkMatch(walk: Walk, statement: MatchStatement): void {
  const { subject, cases } = statement;
  walkExpression(walk, subject);
  const alternatives = cases.map(({ pattern, guard, body }) => () => {
    walkPattern(walk, pattern);
    walkExpression(walk, guard);
    walkBlock(walk, body);
  });
  const hasCatchAll = walk.context.inference.exhaustive.has(statement.subject);
  fork(walk.bindings, hasCatchAll ? alternatives : [...alternatives, () => undefined]);
}

function walkFunction(walk: Walk, node: FunctionStatement): void {
  const { facts, options } = walk.context;
  bind(walk, node.name);
  for (const decorator of node.decorators) walkExpression(walk, decorator);
  if (!options.checkUntypedDefs && !facts.functions.get(node)?.isAnnotated) return;
  walkBlock(enterFunction(walk, node.parameters), node.body);
}

function walkClass(walk: Walk, node: ClassStatement): void {
  bind(walk, node.name);
  const inner = enterScope(walk, "class");
  for (const part of [...node.decorators, ...node.bases, ...node.keywords.map(({ value }) => value)])
    walkExpression(inner, part);
  walkBlock(inner, node.body);
}
