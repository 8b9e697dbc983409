/** Puts programs to the one worker of a page, one at a time, and stops a check that hangs. */
import type { WorkerMain } from "../editing.ts";
import type { Program } from "../example-data.ts";
import type { Outcome } from "../worker.ts";

const LIMIT_SECONDS = 5;
const STOPPED = `The check was stopped after ${LIMIT_SECONDS} seconds. Your text is kept; change it to check again.`;
/** Half-typed code is seldom valid, so an error of syntax waits for a pause. */
const PAUSE_MILLISECONDS = 500;

let address: string | undefined;
let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** From `file://`, only a worker made from a Blob is allowed. */
export function startWorker(main: WorkerMain): Worker {
  address ??= URL.createObjectURL(new Blob([`(${String(main)})()`], { type: "text/javascript" }));
  return (worker ??= new Worker(address));
}

function ask(main: WorkerMain, program: Program): Promise<Outcome> {
  return new Promise((resolve) => {
    const asked = startWorker(main);
    let limit: ReturnType<typeof setTimeout> | undefined;
    function giveUp(problem: string): void {
      clearTimeout(limit);
      asked.terminate();
      worker = undefined;
      resolve({ problem });
    }
    asked.onerror = ({ message }) => giveUp(`The checker could not run: ${message ?? "its worker was refused"}`);
    asked.onmessage = ({ data }: MessageEvent<Outcome | "started">) => {
      clearTimeout(limit);
      if (data === "started") limit = setTimeout(() => giveUp(STOPPED), LIMIT_SECONDS * 1000);
      else resolve(data);
    };
    asked.postMessage(program);
  });
}

export function check(main: WorkerMain, program: Program): Promise<Outcome> {
  const outcome = queue
    .then(() => ask(main, program))
    .catch((error: unknown) => ({ problem: `The checker could not run: ${String(error)}` }));
  queue = outcome;
  return outcome;
}

export interface Rechecker {
  /** Call it after every change. */
  recheck(): void;
  stop(): void;
}

/** Keeps one check under way, and shows only the outcome for the text as it stands. */
export function createRechecker(
  main: WorkerMain,
  programOf: () => Program,
  show: (outcome: Outcome, program: Program) => void,
): Rechecker {
  let [wanted, isRunning, isStopped] = [0, false, false];
  let pause: ReturnType<typeof setTimeout> | undefined;

  async function run(): Promise<void> {
    const [version, program] = [wanted, programOf()];
    isRunning = true;
    const outcome = await check(main, program);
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
