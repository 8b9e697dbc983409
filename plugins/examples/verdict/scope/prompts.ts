/** Cuts a transcript into runs of prompts that can stand in one module. */
import type { Statement } from "../../../../checker/syntax/nodes.ts";
import { namesOf } from "./names.ts";

export interface Run {
  /** Its first line. */
  readonly line: number;
  readonly statements: Statement[];
}

function firstLineOf(statement: Statement): number {
  return Math.min(statement.line, ...("decorators" in statement ? statement.decorators.map(({ line }) => line) : []));
}

function isOverload(statement: Statement | undefined): boolean {
  return (
    statement?.kind === "function" && statement.decorators.some((each) => "name" in each && each.name === "overload")
  );
}

/** The session goes on after these, and a module would not. */
function mayEndModule(statement: Statement, excused: ReadonlySet<number>): boolean {
  const isCall = statement.kind === "expression" && statement.value.kind === "call";
  const exits =
    isCall && "name" in statement.value.callee && /^(?:_?exit|quit|abort)$/.test(statement.value.callee.name);
  return exits || excused.has(statement.line) || ["raise", "while", "assert"].includes(statement.kind);
}

/** A new one starts wherever a name is bound anew. */
export function runsOf(statements: readonly Statement[], excused: ReadonlySet<number>): Run[] {
  const runs: Run[] = [{ line: 1, statements: [] }];
  let bound = new Set<string>();
  for (const [index, statement] of statements.entries()) {
    const previous = statements[index - 1] as Statement | undefined;
    const names = [...namesOf([statement]).bound.keys()];
    const line = firstLineOf(statement);
    const rebinds = names.some((name) => bound.has(name)) && !isOverload(previous);
    if (previous && previous.endLine < line && (rebinds || mayEndModule(previous, excused))) {
      runs.push({ line, statements: [] });
      bound = new Set();
    }
    runs[runs.length - 1].statements.push(statement);
    for (const name of names) bound.add(name);
  }
  return runs;
}
