/** Real mypy in the shape of our checker, so that the same verifier can hold pages against it. */
import { createHash } from "node:crypto";
import { OptionsError, type Checker, type CheckRequest } from "../../../checker/index.ts";
import { findMypy, type InstalledMypy, type ProjectPython } from "./find.ts";
import { runAlone, runTogether, type Answer } from "./jobs.ts";
import { createPool, type Task } from "./pool.ts";
import { settingOf, type Setting } from "./setting.ts";
import { createPackageSharing, createSharing, type SharedModule } from "./sharing.ts";

/** It gives no hovers. Its processes start with the first request, do not keep Node alive, and end with it. */
export interface MypyChecker extends Checker {
  readonly mypy: InstalledMypy;
  /** Answers many requests in few runs of mypy, for `check` to give out. */
  prepare(requests: readonly CheckRequest[]): void;
  close(): void;
}

const NO_HOST = {};
/** So many runs take about as long as starting another mypy, which has to read the library again. */
const WORTH_A_PROCESS = 20;

function keyOf({ files, entry, flags = [] }: CheckRequest): string {
  return createHash("sha256")
    .update(JSON.stringify([files, entry, flags]))
    .digest("base64");
}

/** The requests that `verify` makes of a checker that finds nothing. */
export function requestsOf(verify: (checker: Checker) => unknown): CheckRequest[] {
  const requests: CheckRequest[] = [];
  verify({ check: (request) => (requests.push(request), { diagnostics: [], isBlocked: false }) });
  return requests;
}

/** Throws an `InputError` if there is no mypy, as `check` and `prepare` do if mypy cannot work with the project's config. */
export function createMypyChecker(project?: ProjectPython): MypyChecker {
  const mypy = findMypy(project);
  const pool = createPool(mypy.python);
  // After a change to the library, requests come with a new host.
  const byHost = new WeakMap<object, Map<string, Answer>>();

  function answersFor({ host = NO_HOST }: { readonly host?: object }): Map<string, Answer> {
    const answers = byHost.get(host) ?? new Map<string, Answer>();
    byHost.set(host, answers);
    return answers;
  }

  function* answerAlone(setting: Setting, request: CheckRequest): Task {
    answersFor(request).set(keyOf(request), yield* runAlone(setting, request));
  }

  /** What cannot share a run is added to `later`. */
  function* answerAll(setting: Setting, requests: readonly CheckRequest[], later: Task[]): Task {
    let rest = requests;
    for (const share of [createSharing(setting), createPackageSharing(setting)]) {
      const shared = new Map<CheckRequest, SharedModule[]>();
      for (const request of rest) {
        const modules = share(request);
        if (modules?.length) shared.set(request, modules);
      }
      const answers = yield* runTogether(setting, shared);
      for (const [request, answer] of answers) answersFor(request).set(keyOf(request), answer);
      rest = rest.filter((request) => !answers.has(request));
    }
    const count = Math.min(rest.length, WORTH_A_PROCESS);
    later.push(...rest.slice(count).map((request) => answerAlone(setting, request)));
    for (const request of rest.slice(0, count)) yield* answerAlone(setting, request);
  }

  function prepare(requests: readonly CheckRequest[]): void {
    const groups = new Map<object, Map<string, { setting: Setting; open: Map<string, CheckRequest> }>>();
    for (const request of requests) {
      const [answers, key] = [answersFor(request), keyOf(request)];
      if (answers.has(key)) continue;
      const setting = settingOf(request);
      const byOptions = groups.get(answers) ?? new Map();
      const group = byOptions.get(setting.options) ?? { setting, open: new Map() };
      group.open.set(key, request);
      groups.set(answers, byOptions.set(setting.options, group));
    }
    const tasks: Task[] = [];
    const all = [...groups.values()].flatMap((byOptions) => [...byOptions.values()]);
    for (const { setting, open } of all.sort((a, b) => b.open.size - a.open.size))
      tasks.push(answerAll(setting, [...open.values()], tasks));
    pool.perform(tasks);
  }

  const check: Checker["check"] = (request) => {
    prepare([request]);
    const answer = answersFor(request).get(keyOf(request)) as Answer;
    if ("refusal" in answer) throw new OptionsError(answer.refusal);
    return answer;
  };

  return { mypy, check, prepare, close: pool.close };
}
