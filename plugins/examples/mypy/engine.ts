/** Real mypy in the shape of our checker, so that the same verifier can hold pages against it. */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { OptionsError, type Checker, type CheckRequest } from "../../../checker/index.ts";
import { InputError } from "../disk.ts";
import { inScratchFolder } from "../scratch.ts";
import type { InstalledMypy } from "./find.ts";
import { planJobs, runAlone, runTogether, settingOf, type Answer } from "./jobs.ts";
import { startWorker, type MypyWorker } from "./worker.ts";

/** Each process reads the standard library for itself, so more of them gain little. */
const MOST_PROCESSES = 4;

function keyOf(request: CheckRequest): string {
  return JSON.stringify([request.files, request.entry, settingOf(request)]);
}

/** The distinct requests that `verify` makes of a checker. */
export function requestsOf(verify: (checker: Checker) => unknown): CheckRequest[] {
  const requests = new Map<string, CheckRequest>();
  verify({ check: (request) => (requests.set(keyOf(request), request), { diagnostics: [], isBlocked: false }) });
  return [...requests.values()];
}

/** Puts all the requests to mypy, and gives a checker that has the answers to them. */
export async function askMypy({ python }: InstalledMypy, requests: readonly CheckRequest[]): Promise<Checker> {
  const answers = new Map<string, Answer>();
  const jobs = planJobs(requests);

  async function work(worker: MypyWorker): Promise<void> {
    for (let job = jobs.shift(); job; job = jobs.shift()) {
      const shared = await runTogether(worker, job);
      for (const request of job) answers.set(keyOf(request), shared.get(request) ?? (await runAlone(worker, request)));
    }
  }

  await inScratchFolder(async (folder) => {
    const count = Math.min(jobs.length, availableParallelism(), MOST_PROCESSES);
    const workers = Array.from({ length: count }, async (_, index) => {
      const worker = await startWorker(python, join(folder, String(index)));
      await work(worker).finally(() => ((jobs.length = 0), worker.close()));
    });
    // All must have ended before their folder is removed.
    await Promise.allSettled(workers);
    await Promise.all(workers);
  });

  return {
    check(request) {
      const answer = answers.get(keyOf(request));
      if (!answer) throw new InputError("A page changed while mypy was checking it");
      if ("refusal" in answer) throw new OptionsError(answer.refusal);
      return answer;
    },
  };
}
