/** Shares tasks among a few mypy processes, which are started when there is work for them. */
import { availableParallelism } from "node:os";
import { receive, type Reply } from "./process.ts";
import { startWorker, type MypyWorker, type Run, type RunOutput } from "./worker.ts";

/** It yields each run that it needs, and is given the output. */
export type Task<Result = void> = Generator<Run, Result, RunOutput>;

export interface Pool {
  /** Returns when all are done. A task may add to the list. */
  perform(tasks: Task[]): void;
  /** The pool can still be used afterwards, and then starts anew. */
  close(): void;
}

/** Each process reads the standard library for itself, so more of them gain little. */
const MOST_PROCESSES = 4;

export function createPool(python: string): Pool {
  const workers: MypyWorker[] = [];

  function idleWorker(busy: ReadonlyMap<MypyWorker, unknown>): MypyWorker {
    const idle = workers.find((each) => !busy.has(each));
    if (idle) return idle;
    const worker = startWorker(python);
    if (workers.push(worker) === 1) process.on("exit", close);
    return worker;
  }

  function drain(tasks: Task[]): void {
    const busy = new Map<MypyWorker, (reply: Reply) => void>();
    const most = Math.min(availableParallelism(), MOST_PROCESSES);

    function advance(task: Task, step: IteratorResult<Run>, worker?: MypyWorker): void {
      if (step.done) return;
      const chosen = worker ?? idleWorker(busy);
      const read = chosen.start(step.value);
      busy.set(chosen, (reply) => {
        const output = read(reply);
        advance(task, output ? task.next(output) : step, chosen);
      });
    }

    while (tasks.length > 0 || busy.size > 0) {
      const task = busy.size < most ? tasks.shift() : undefined;
      if (task) {
        advance(task, task.next());
        continue;
      }
      const [worker, reply] = receive([...busy.keys()]);
      const resume = busy.get(worker);
      busy.delete(worker);
      resume?.(reply);
    }
  }

  function perform(tasks: Task[]): void {
    try {
      drain(tasks);
    } catch (error) {
      // A reply that is still on its way must not be taken for the answer to a later run.
      close();
      throw error;
    }
  }

  function close(): void {
    process.off("exit", close);
    for (const worker of workers.splice(0)) worker.close();
  }

  return { perform, close };
}
