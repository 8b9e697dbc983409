/** The first pass over a scope: notes every place that binds a name, and resolves nothing. */
import type {
  Block,
  Expression,
  GlobalStatement,
  IfStatement,
  NamedExpression,
  NonlocalStatement,
  Pattern,
  Statement,
  TypeAliasStatement,
} from "../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../syntax/walk.ts";
import { defineTypeStatement } from "./aliases/declared.ts";
import { declareAssignment, declareTarget } from "./assignments/variables.ts";
import { declareClass } from "./classes/define.ts";
import { type SemanticContext, withinBlock } from "./context.ts";
import { declareFunctionRun } from "./functions/define.ts";
import { groupFunctions } from "./functions/runs.ts";
import { plainChainOf } from "./if-chains.ts";
import { declareImport, declareImportFrom, declareStarImport } from "./imports/declare.ts";
import { namingOf } from "./naming.ts";
import { staticTruth } from "./reachability.ts";
import { createDeclaration, type Declaration } from "./resolution.ts";
import { spanBetween } from "./scopes/positions.ts";
import { addDeclaration, isOuterName } from "./scopes/scope.ts";
import { withTypeParameters } from "./scopes/type-parameters.ts";

export type Declare = (declaration: Declaration) => void;

export function declareEach(context: SemanticContext, statements: readonly Statement[], only?: string): void {
  const { scope } = context;
  const declare: Declare = (declaration) => {
    const isOuter = declaration.kind === "variable" && isOuterName(scope, declaration.name, declaration.site);
    if (!isOuter && (only === undefined || only === declaration.name)) addDeclaration(scope, declaration);
  };
  for (const item of groupFunctions(context, statements)) {
    if (item.kind === "run") declare(declareFunctionRun(context, item));
    else declareStatement(context, item, declare);
  }
}

function declareStatement(context: SemanticContext, statement: Statement, declare: Declare): void {
  if (!context.module.isStub) declareNamedExpressions(context, statement, declare);
  switch (statement.kind) {
    case "assign":
      return declareAssignment(context, statement, declare);
    case "class":
      return declare(declareClass(context, statement));
    case "type-alias":
      return declare(declareTypeStatement(context, statement));
    case "import":
      return statement.names.forEach((name) => declare(declareImport(context, statement, name)));
    case "import-from":
      if (statement.isStar) return declareStarImport(context, statement);
      return statement.names.forEach((name) => declare(declareImportFrom(context, statement, name)));
    case "global":
    case "nonlocal":
      return declareOuterNames(context, statement);
    default:
      return declareCompound(context, statement, declare);
  }
}

function declareIf(context: SemanticContext, statement: IfStatement, declare: Declare): void {
  const truth = staticTruth(statement.condition, context.options);
  const [inBody, inElse] = ["type-checking", "not-type-checking"].map((guard) =>
    withinBlock(context, truth === guard ? { isTypeCheckingOnly: true } : undefined),
  );
  const chain = plainChainOf(statement, context.options);
  for (const clause of chain) {
    if (clause !== statement) declareNamedIn(inElse, clause.condition, declare);
    declareBlock(inBody, clause.body);
  }
  declareBlock(inElse, chain[chain.length - 1].orElse);
}

function declareCompound(context: SemanticContext, statement: Statement, declare: Declare): void {
  switch (statement.kind) {
    case "if":
      return declareIf(context, statement, declare);
    case "for":
    case "while":
      if (statement.kind === "for") {
        const { target, iterable } = statement;
        declareTarget(
          context,
          target,
          { isLoopIndex: true, span: spanBetween(statement, iterable), value: iterable },
          declare,
        );
      }
      declareBlock(withinBlock(context, { isInLoop: true }), statement.body);
      return declareBlock(withinBlock(context), statement.orElse);
    case "with":
      for (const { target } of statement.items) if (target) declareTarget(context, target, { span: target }, declare);
      return declareBlock(withinBlock(context), statement.body);
    case "try":
      declareBlock(withinBlock(context), statement.body);
      for (const { target, body } of statement.handlers) {
        if (target) declareTarget(context, target, { span: target }, declare);
        declareBlock(withinBlock(context), body);
      }
      declareBlock(withinBlock(context), statement.orElse);
      return declareBlock(withinBlock(context), statement.finally);
    case "match":
      for (const { pattern, guard, body } of statement.cases) {
        for (const target of capturesOf(pattern)) declareTarget(context, target, { span: target }, declare);
        if (guard) declareNamedIn(context, guard, declare);
        declareBlock(withinBlock(context), body);
      }
      return;
    default:
      return;
  }
}

function declareBlock(context: SemanticContext, block: Block | undefined): void {
  if (block && !context.facts.skippedBlocks.has(block)) declareEach(context, block.statements);
}

function declareOuterNames({ scope }: SemanticContext, statement: GlobalStatement | NonlocalStatement): void {
  if (scope.kind === "module") return;
  for (const name of statement.names)
    if (!scope.outerNames.has(name)) scope.outerNames.set(name, { kind: statement.kind, at: statement });
}

function declareTypeStatement(context: SemanticContext, statement: TypeAliasStatement): Declaration {
  const { name } = statement.target;
  return createDeclaration({
    name,
    kind: "class",
    span: statement,
    value: statement.value,
    define() {
      const naming = namingOf(context, name, statement);
      return defineTypeStatement(withTypeParameters(context, statement, naming.fullName), statement, naming);
    },
  });
}

/** The names that a pattern binds, in order. */
export function capturesOf(pattern: Pattern): Expression[] {
  switch (pattern.kind) {
    case "capture-pattern":
      return [...(pattern.pattern ? capturesOf(pattern.pattern) : []), ...(pattern.target ? [pattern.target] : [])];
    case "star-pattern":
      return pattern.target ? [pattern.target] : [];
    case "sequence-pattern":
    case "or-pattern":
      return pattern.patterns.flatMap(capturesOf);
    case "mapping-pattern":
      return [
        ...pattern.entries.flatMap((entry) => capturesOf(entry.pattern)),
        ...(pattern.rest ? [pattern.rest] : []),
      ];
    case "class-pattern":
      return [...pattern.positionals, ...pattern.keywords.map((keyword) => keyword.pattern)].flatMap(capturesOf);
    default:
      return [];
  }
}

function declareNamedExpressions(context: SemanticContext, statement: Statement, declare: Declare): void {
  for (const expression of leadingExpressions(statement)) if (expression) declareNamedIn(context, expression, declare);
}

/** The expressions that a statement evaluates before it binds anything. */
function leadingExpressions(statement: Statement): readonly (Expression | undefined)[] {
  switch (statement.kind) {
    case "assign":
      return [statement.value, ...statement.targets];
    case "augmented-assign":
      return [statement.target, statement.value];
    case "expression":
    case "return":
      return [statement.value];
    case "if":
    case "while":
      return [statement.condition];
    case "assert":
      return [statement.condition, statement.message];
    case "for":
      return [statement.iterable];
    case "with":
      return statement.items.map((item) => item.manager);
    case "match":
      return [statement.subject];
    default:
      return [];
  }
}

/** A `:=` anywhere else is rare enough to be declared only when the second pass reaches it. */
function declareNamedIn(context: SemanticContext, root: Expression, declare: Declare): void {
  if (!context.module.node?.mayHaveNamedExpression) return;
  const found: NamedExpression[] = [];
  const pending: SyntaxNode[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "named") found.push(node);
    // The defaults of a lambda are evaluated outside it.
    if (node.kind === "lambda") pending.push(...node.parameters.flatMap((parameter) => parameter.default ?? []));
    else if (node.kind !== "name") forEachChild(node, (child) => void pending.push(child));
  }
  for (const named of found.reverse())
    declareTarget(context, named.target, { span: named, value: named.value }, declare);
}
