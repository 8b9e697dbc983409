/**
 * Grades an attempt at an exercise, at build time and in the browser alike. It must have no error, and must not get
 * there by removing code or blinding the checker. What the start and the solution have in common has to stay.
 */
import type { Assistant, Program } from "../../../checker/program/editing/assistant.ts";
import type { Census, Escape, Tally } from "../../../checker/program/editing/census.ts";

/** The whole program, before and after the author mended it. */
export interface Exercise {
  readonly start: Program;
  readonly solution: Program;
}

export interface Grade {
  readonly isSolved: boolean;
  /** Why it does not count, although it has no error. */
  readonly objection?: string;
}

export function usesOf(escape: Escape, { escapes }: Census): number {
  return escapes.filter((each) => each === escape).length;
}

function placed({ name, scope }: Tally): string {
  return scope ? `"${name}" in "${scope}"` : `"${name}"`;
}

function objectionTo(attempt: Census, start: Census, solution: Census): string | undefined {
  const escape = attempt.escapes.find((each) => usesOf(each, attempt) > usesOf(each, solution));
  if (escape) return `"${escape}" hides the error, and does not mend it`;
  for (const [key, wanted] of solution.tallies) {
    const found = attempt.tallies.get(key);
    if ((found?.uses ?? 0) < Math.min(wanted.uses, start.tallies.get(key)?.uses ?? 0))
      return `Code with ${placed(wanted)} is gone, or is no longer checked`;
    if (found?.hasAny && !wanted.hasAny) return `The type of ${placed(wanted)} has "Any" in it, which hides errors`;
  }
  return undefined;
}

export function grade(assistant: Assistant, { start, solution }: Exercise, attempt: Program): Grade {
  const census = assistant.census(attempt);
  if (census.errors > 0) return { isSolved: false };
  const objection = objectionTo(census, assistant.census(start), assistant.census(solution));
  return objection === undefined ? { isSolved: true } : { isSolved: false, objection };
}
