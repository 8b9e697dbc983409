/** Puts programs to both checkers. */
import { differenceOf, type Difference, type Outcome } from "./causes.ts";
import type { MypySide } from "./mypy.ts";
import type { Program } from "./programs.ts";

export interface Disagreement {
  readonly program: Program;
  readonly difference: Difference;
}

export type Verdict = Disagreement | "exact" | "unanswered";
export type Judge = (programs: readonly Program[]) => Verdict[];

export function createJudge(askOurs: (program: Program) => Outcome, askMypy: MypySide): Judge {
  return (programs) => {
    const ours = new Map(programs.map((program) => [program, askOurs(program)]));
    const theirs = askMypy(programs, (program) => isBlocked(ours.get(program)));
    return programs.map((program, index) => {
      const [actual = askOurs(program), expected] = [ours.get(program), theirs[index]];
      // Our own faults count even where mypy crashes too.
      if ("fault" in expected && !("fault" in actual)) return "unanswered";
      const difference = differenceOf("fault" in expected ? [] : expected.diagnostics, actual);
      return difference ? { program, difference } : "exact";
    });
  };
}

function isBlocked(outcome: Outcome | undefined) {
  return outcome !== undefined && "isBlocked" in outcome && outcome.isBlocked;
}
