/** The checker of a site. One check of an example serves its verdict, its hovers and the question whether it can be edited. */
import { isDeepStrictEqual } from "node:util";
import type { Checker, CheckRequest, CheckResult } from "../../checker/index.ts";
import { answer } from "../../checker/program/running/answer.ts";
import { createSession } from "../../checker/program/running/session.ts";

const selfContained = new WeakSet<CheckResult>();

/** Whether a site's checker found the result without any help from its host. */
export function isSelfContained(result: CheckResult): boolean {
  return selfContained.has(result);
}

function isSame(one: CheckRequest, other: CheckRequest): boolean {
  return one.host === other.host && isDeepStrictEqual([one.entry, one.flags], [other.entry, other.flags]);
}

export function createSiteChecker(): Checker {
  const session = createSession();
  const byFiles = new WeakMap<CheckRequest["files"], { request: CheckRequest; result: CheckResult }>();
  return {
    check(request) {
      const known = byFiles.get(request.files);
      if (known && isSame(known.request, request)) return known.result;
      const found = answer(session, { ...request, hovers: true });
      byFiles.set(request.files, { request, result: found.result });
      if (found.isSelfContained) selfContained.add(found.result);
      return found.result;
    },
  };
}
