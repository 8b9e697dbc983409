/** The line under an exercise that says whether it is solved. Edits to other blocks do not count towards it. */
import type { Program, Region } from "../example-data.ts";
import { withEdits } from "../regions.ts";
import { ask } from "./checking.ts";
import { element } from "./elements.ts";

export interface Grader {
  readonly element: HTMLElement;
  /** With no text, as after a check that failed, it is not solved. */
  grade(text: string | undefined): Promise<void>;
}

export function createGrader(start: Program, region: Region, solution: string): Grader {
  const holding = (text: string): Program => withEdits(start, [{ region, text }]);
  const exercise = { start, solution: holding(solution) };
  const line = element("div", { className: "grade", ariaLive: "polite" });
  let latest: string | undefined;

  return {
    element: line,
    async grade(text) {
      latest = text;
      const answer = text === undefined ? { isSolved: false } : await ask("grade", exercise, holding(text));
      if (text !== latest) return;
      const { isSolved, objection } = "problem" in answer ? { isSolved: false, objection: answer.problem } : answer;
      const words = isSolved ? "Solved." : `Not solved yet.${objection ? ` ${objection}.` : ""}`;
      line.classList.toggle("solved", isSolved);
      // A screen reader would repeat it after every key.
      if (line.textContent !== words) line.textContent = words;
    },
  };
}
