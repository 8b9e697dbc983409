/** The checker, in a worker. It says when it starts on a question, so that a hang can be told from a slow start. */
import { createChecker, OptionsError, type CheckResult } from "../../checker/index.ts";
import { createAssistant } from "../../checker/program/editing/assistant.ts";
import { grade, type Exercise } from "../examples/exercises/grade.ts";
import type { Program } from "./example-data.ts";

/** In a sentence, why there is no answer. */
export interface Problem {
  readonly problem: string;
}

type Checked = Required<Omit<CheckResult, "warnings">>;
export type Outcome = Checked | Problem;

const [checker, assistant] = [createChecker(), createAssistant()];

const services = {
  check: (program: Program): Checked => ({ hovers: [], ...checker.check({ ...program, hovers: true }) }),
  complete: assistant.complete,
  describe: assistant.describe,
  signatures: assistant.signatures,
  grade: (exercise: Exercise, attempt: Program) => grade(assistant, exercise, attempt),
};

export type Services = typeof services;

function answer(name: keyof Services, parameters: unknown[]): unknown {
  try {
    return Reflect.apply(services[name], undefined, parameters);
  } catch (error) {
    return { problem: error instanceof OptionsError ? error.message : `The checker failed: ${String(error)}` };
  }
}

addEventListener("message", ({ data }: MessageEvent<{ name: keyof Services; parameters: unknown[] }>) => {
  postMessage("started");
  postMessage(answer(data.name, data.parameters));
});
