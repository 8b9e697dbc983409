/** Puts questions to the one worker of a page, one at a time, and stops a check that hangs. */
import type { WorkerMain } from "../editing.ts";
import type { Program } from "../example-data.ts";
import type { Outcome, Problem, Services } from "../worker.ts";

const LIMIT_SECONDS = 5;
const STOPPED = `The check was stopped after ${LIMIT_SECONDS} seconds. Your text is kept; change it to check again.`;
/** Half-typed code is seldom valid, so an error of syntax waits for a pause. */
const PAUSE_MILLISECONDS = 500;

let address = "";
let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** From `file://`, only a worker made from a Blob is allowed. */
export function installChecker(main: WorkerMain): void {
  address = URL.createObjectURL(new Blob([`(${String(main)})()`], { type: "text/javascript" }));
}

function post(question: unknown): Promise<unknown> {
  return new Promise((resolve) => {
    const asked = (worker ??= new Worker(address));
    let limit: ReturnType<typeof setTimeout> | undefined;
    function giveUp(problem: string): void {
      clearTimeout(limit);
      asked.terminate();
      worker = undefined;
      resolve({ problem });
    }
    asked.onerror = ({ message }) => giveUp(`The checker could not run: ${message ?? "its worker was refused"}`);
    asked.onmessage = ({ data }) => {
      clearTimeout(limit);
      if (data === "started") limit = setTimeout(() => giveUp(STOPPED), LIMIT_SECONDS * 1000);
      else resolve(data);
    };
    asked.postMessage(question);
  });
}

export function ask<Name extends keyof Services>(
  name: Name,
  ...parameters: Parameters<Services[Name]>
): Promise<ReturnType<Services[Name]> | Problem> {
  const answer = queue
    .then(() => post({ name, parameters }))
    .catch((error: unknown) => ({ problem: `The checker could not run: ${String(error)}` }));
  queue = answer;
  return answer as Promise<ReturnType<Services[Name]> | Problem>;
}

export interface Rechecker {
  /** Call it after every change. */
  recheck(): void;
  stop(): void;
}

/** Keeps one check under way, and shows only the outcome for the text as it stands. */
export function createRechecker(
  programOf: () => Program,
  show: (outcome: Outcome, program: Program) => void,
): Rechecker {
  let [wanted, isRunning, isStopped] = [0, false, false];
  let pause: ReturnType<typeof setTimeout> | undefined;

  async function run(): Promise<void> {
    const [version, program] = [wanted, programOf()];
    isRunning = true;
    const outcome = await ask("check", program);
    isRunning = false;
    if (isStopped) return;
    if (version !== wanted) return run();
    if (version > 1 && "isBlocked" in outcome && outcome.isBlocked)
      pause = setTimeout(() => show(outcome, program), PAUSE_MILLISECONDS);
    else show(outcome, program);
  }

  return {
    recheck() {
      wanted++;
      clearTimeout(pause);
      if (!isRunning) void run();
    },
    stop() {
      isStopped = true;
      clearTimeout(pause);
    },
  };
}
