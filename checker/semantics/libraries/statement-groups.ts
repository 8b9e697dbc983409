/**
 * Sorts the statements of a module or a class body into groups that can be checked apart. Most are alone: `x = f(y)`
 * needs only the type of `y`. But other kinds of statement can narrow a variable or complete its type, so all that
 * mention such a variable go together.
 */
import type { Statement } from "../../syntax/nodes.ts";
import { forEachChild, type SyntaxNode } from "../../syntax/walk.ts";
import type { SemanticContext } from "../context.ts";
import { holds, staticTruth } from "../reachability.ts";

interface Entry {
  readonly statement: Statement;
  readonly mentioned: ReadonlySet<string>;
  /** The names that tie it to other statements. */
  readonly ties: Set<string>;
}

/** For each variable of the scope, the statements that decide its type, in order. Those of one group share one array. */
export function groupStatements(context: SemanticContext, statements: readonly Statement[]): Map<string, Statement[]> {
  const { names } = context.scope;
  const isVariable = (name: string): boolean => names.ownDeclarations(name).at(0)?.kind === "variable";
  const entries = liveStatements(context, statements).map((statement): Entry => ({
    statement,
    mentioned: namesIn(statement),
    ties: new Set(),
  }));

  const changeable = new Set<string>();
  for (const { statement, mentioned, ties } of entries) {
    const defined = namesDefinedOnce(context, statement);
    for (const name of defined ?? []) ties.add(name);
    if (defined) continue;
    for (const name of mentioned) if (statement.kind === "assert" || isVariable(name)) changeable.add(name);
  }
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) {
    for (const name of entry.mentioned) if (changeable.has(name)) entry.ties.add(name);
    for (const name of entry.ties) if (byName.get(name)?.push(entry) === undefined) byName.set(name, [entry]);
  }

  const groups = new Map<string, Statement[]>();
  for (const { statement, ties } of entries) {
    const [first] = ties;
    if (first === undefined) continue;
    if (!groups.has(first)) {
      const group: Statement[] = [];
      // A set's loop also meets what is added during it.
      const reached = new Set([first]);
      for (const name of reached) {
        groups.set(name, group);
        for (const other of byName.get(name) ?? []) for (const tie of other.ties) reached.add(tie);
      }
    }
    groups.get(first)?.push(statement);
  }
  return groups;
}

/** A module for another platform may raise at its top, and then nothing below gets a type. */
export function lastLiveLine(context: SemanticContext): number {
  const statements = liveStatements(context, context.module.node?.body.statements ?? []);
  return statements.find(({ kind }) => kind === "raise")?.line ?? Infinity;
}

/** With each test of the version, the platform or `TYPE_CHECKING` replaced by the branch that it takes. */
function liveStatements(context: SemanticContext, statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => {
    if (context.facts.skippedStatements.has(statement)) return [];
    const truth = statement.kind === "if" ? staticTruth(statement.condition, context.options) : undefined;
    if (statement.kind !== "if" || !truth) return statement;
    return liveStatements(context, (holds(truth) ? statement.body : statement.orElse)?.statements ?? []);
  });
}

/** Gives nothing unless it is a plain assignment to names that nothing else binds. */
function namesDefinedOnce({ scope, module }: SemanticContext, statement: Statement): string[] | undefined {
  if (statement.kind !== "assign" || (module.node?.mayHaveNamedExpression && bindsInPassing(statement)))
    return undefined;
  const defined = statement.targets.flatMap((target) =>
    target.kind === "name" && scope.names.ownDeclarations(target.name).length === 1 ? target.name : [],
  );
  return defined.length === statement.targets.length ? defined : undefined;
}

/** Does not enter a `def` or a `class`. */
function nodesIn(statement: Statement): SyntaxNode[] {
  const nodes: SyntaxNode[] = [statement];
  for (const node of nodes)
    if (node.kind !== "function" && node.kind !== "class") forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

function bindsInPassing(statement: Statement): boolean {
  return nodesIn(statement).some(({ kind }) => kind === "named");
}

function namesIn(statement: Statement): Set<string> {
  const names = new Set<string>();
  for (const node of nodesIn(statement)) if (node.kind === "name" || node.kind === "function") names.add(node.name);
  return names;
}
