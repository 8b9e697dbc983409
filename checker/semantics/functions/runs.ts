/** Groups neighbouring `def` statements of one name into runs, as overloads and properties are written. */
import type { Block, FunctionStatement, IfStatement, Statement } from "../../syntax/nodes.ts";
import type { SemanticContext } from "../context.ts";
import { isDecoratedAtStart } from "../if-chains.ts";
import { holds, staticTruth } from "../reachability.ts";

export interface FunctionRun {
  readonly kind: "run";
  readonly name: string;
  /** The statements of the block that it covers: `def`s, and `if`s that hold nothing but more of the same. */
  readonly statements: Statement[];
  /** Those that are in force. */
  readonly functions: FunctionStatement[];
  /** The `if`s within it. One whose condition cannot be decided adds no function. */
  readonly conditions: { readonly statement: IfStatement; readonly isDecided: boolean; readonly isNested?: boolean }[];
}

/** The statements that are not skipped, in order, with every `def` in a run, if only of one. */
export function groupFunctions(
  context: SemanticContext,
  statements: readonly Statement[],
): readonly (Statement | FunctionRun)[] {
  const { skippedStatements } = context.facts;
  if (skippedStatements.size === 0 && !statements.some(startsWithFunction)) return statements;
  const items: (Statement | FunctionRun)[] = [];
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    if (skippedStatements.has(statement)) continue;
    const run = runAt(context, statements, index);
    const isRun = run && run.functions.length > 0 && (statement.kind === "function" || run.statements.length > 1);
    items.push(isRun ? run : statement);
    if (isRun) index += run.statements.length - 1;
  }
  return items;
}

function startsWithFunction(statement: Statement): boolean {
  return statement.kind === "if" ? startsWithFunction(statement.body.statements[0]) : statement.kind === "function";
}

function runAt(context: SemanticContext, statements: readonly Statement[], index: number): FunctionRun | undefined {
  const run = partOfRun(context, statements[index]);
  let isOpen = run !== undefined && !isThrowaway(statements[index]) && isDecoratedAtStart(statements[index]);
  while (run && isOpen) isOpen = extend(context, run, statements.at(index + run.statements.length));
  return run;
}

/** Functions named `_` are not overloads of each other, though an `if` around the first makes mypy forget that. */
function isThrowaway(statement: Statement): boolean {
  return statement.kind === "function" && statement.name === "_";
}

function extend(context: SemanticContext, run: FunctionRun, next: Statement | undefined): boolean {
  const last = run.statements.at(-1);
  if (!next || (next.kind === "if" && last?.kind === "function" && last.decorators.length === 0)) return false;
  const part = partOfRun(context, next);
  if (part?.name !== run.name) return false;
  run.statements.push(next);
  run.functions.push(...part.functions);
  run.conditions.push(...part.conditions);
  return true;
}

function partOfRun(context: SemanticContext, statement: Statement): FunctionRun | undefined {
  if (statement.kind !== "function" && statement.kind !== "if") return undefined;
  const statements = [statement];
  if (statement.kind === "function")
    return { kind: "run", name: statement.name, statements, functions: [statement], conditions: [] };
  const body = soleRun(context, statement.body);
  if (!body) return undefined;
  const truth = staticTruth(statement.condition, context.options);
  const otherwise = holds(truth) ? undefined : statement.orElse;
  const orElse = otherwise && soleRun(context, otherwise, "else");
  if (otherwise && orElse?.name !== body.name) return undefined;
  const taken = holds(truth) ? body : truth && orElse;
  const passedOver = truth ? [] : (orElse?.conditions ?? []).map((each) => ({ ...each, isNested: true }));
  const conditions = [{ statement, isDecided: truth !== undefined }, ...(taken?.conditions ?? passedOver)];
  return { kind: "run", name: body.name, statements, functions: [...(taken?.functions ?? [])], conditions };
}

/** The run that makes up a whole block. */
function soleRun(
  context: SemanticContext,
  { statements }: Block,
  clause: "if" | "else" = "if",
): FunctionRun | undefined {
  const run = runAt(context, statements, 0);
  if (run?.statements.length !== statements.length) return undefined;
  const isElif = clause === "else" && statements.length === 1;
  return isElif || run.functions.length > 1 || run.conditions.every(({ isDecided }) => isDecided) ? run : undefined;
}
