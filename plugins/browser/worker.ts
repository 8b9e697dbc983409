/** The checker, in a worker. It says when it starts on a program, so that a hang can be told from a slow start. */
import { createChecker, OptionsError, type CheckResult } from "../../checker/index.ts";
import type { Program } from "./example-data.ts";

/** The result, or in a sentence why there is none. */
export type Outcome = Required<Omit<CheckResult, "warnings">> | { readonly problem: string };

const checker = createChecker();

function outcomeOf(program: Program): Outcome {
  try {
    return { hovers: [], ...checker.check({ ...program, hovers: true }) };
  } catch (error) {
    return { problem: error instanceof OptionsError ? error.message : `The checker failed: ${String(error)}` };
  }
}

addEventListener("message", ({ data }: MessageEvent<Program>) => {
  postMessage("started");
  postMessage(outcomeOf(data));
});
