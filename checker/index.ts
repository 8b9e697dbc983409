/** The public face of the checker: Python text in, mypy's diagnostics out. It runs in Node and in the browser. */
import type { Host } from "./program/modules/files.ts";
import { answer, type CheckRequest, type CheckResult } from "./program/running/answer.ts";
import type { Hover } from "./program/running/hovers.ts";
import type { Diagnostic } from "./program/running/output.ts";
import { createSession } from "./program/running/session.ts";

export { OptionsError } from "./program/options/settings.ts";
export type { CheckRequest, CheckResult, Diagnostic, Host, Hover };

export interface Checker {
  /** Throws an `OptionsError` for a bad flag, config file or entry. No check changes the result of another. */
  check(request: CheckRequest): CheckResult;
}

/** Keep one checker for many checks: what it has read of the standard library is shared among them. */
export function createChecker(): Checker {
  const session = createSession();
  return { check: (request) => answer(session, request).result };
}
