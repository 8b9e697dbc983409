/** What drawing needs beyond the verdict: the type of each name, and whether a browser could check the example too. */
import { isDeepStrictEqual } from "node:util";
import {
  createChecker,
  OptionsError,
  type Checker,
  type CheckRequest,
  type CheckResult,
  type Hover,
} from "../../checker/index.ts";
import type { Program } from "../browser/example-data.ts";
import { readAnnotations } from "../examples/claims/annotations.ts";
import { withoutScaffolding } from "../examples/verdict/scope/scope.ts";
import type { CheckedBlock, Origin } from "../examples/verdict/verify.ts";
import { isSelfContained } from "./site-checker.ts";

export interface Study {
  /** With lines counted within the block. */
  readonly hovers: readonly Hover[];
  /** Absent if the result depends on what is on this disk, such as an installed package. */
  readonly program?: Program;
}

const byExample = new WeakMap<CheckRequest, Study>();
/** It has no host, as in a browser. */
let bareChecker: Checker | undefined;

/** Every line keeps its number. */
function withoutAnnotations(path: string, text: string): string {
  if (!/\.pyi?$/.test(path)) return text;
  const { bareLines } = readAnnotations(text);
  return text
    .split("\n")
    .map((line, index) => (bareLines.has(index + 1) ? (bareLines.get(index + 1) ?? "") : line))
    .join("\n");
}

/** Such a comment may mean something else once the annotation beside it is gone. */
function hasTellingComment(text: string): boolean {
  return /#\s*(?:type|mypy):/.test(text);
}

/** Without columns, which for an error of syntax may lie in a comment. */
function gistOf({ diagnostics, hovers }: CheckResult): unknown {
  return [diagnostics.map(({ file, line, message }) => [file, line, message]), hovers];
}

function studyExample({ checker, request }: Origin): Study {
  const { entry, flags = [] } = request;
  const files = Object.fromEntries(
    Object.entries(request.files).map(([path, text]) => [path, withoutAnnotations(path, text)]),
  );
  const result = checker.check({ ...request, hovers: true });
  const hovers = result.hovers ?? [];
  if (isSelfContained(result) && !result.isBlocked && !Object.values(request.files).some(hasTellingComment))
    return { hovers, program: { files, entry, flags } };
  try {
    const bare = (bareChecker ??= createChecker()).check({ files, entry, flags, hovers: true });
    const isAlike = isDeepStrictEqual(gistOf(bare), gistOf(result));
    return isAlike ? { hovers, program: { files, entry, flags } } : { hovers };
  } catch (error) {
    if (error instanceof OptionsError) return { hovers };
    throw error;
  }
}

export function study({ origin }: CheckedBlock): Study {
  if (!origin) return { hovers: [] };
  const whole = byExample.get(origin.request) ?? studyExample(origin);
  byExample.set(origin.request, whole);
  const hovers = origin.within(whole.hovers).map((hover) => ({ ...hover, text: withoutScaffolding(hover.text) }));
  return origin.isVerbatim ? { ...whole, hovers } : { hovers };
}
