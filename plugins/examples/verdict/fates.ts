/** What can become of a block of Python. The names of the reasons are part of the JSON report. */
import type { Source } from "../settings/options.ts";

export type SkipReason = Source | "unannotated" | "nocheck" | "unparsable" | "sample" | "unclosed" | "unreadable";

export interface Fate {
  readonly line: number;
  /** The last line of its code. */
  readonly endLine: number;
  /** `set-up` is a comment of the page, `included` has a verdict of its own, and `not Python` was presumed and does not parse. */
  readonly fate: SkipReason | "checked" | "set-up" | "included" | "not Python";
}

/** Each follows a count. */
export const SKIP_REASONS: Record<SkipReason, string> = {
  unannotated: "with no claim",
  nocheck: "marked nocheck",
  literal: "in literal or unlabelled blocks",
  includes: "in included files",
  transcripts: "in transcripts",
  docstrings: "in docstrings",
  notebooks: "in notebooks",
  unparsable: "with incomplete syntax",
  sample: "in indented samples of Markdown",
  unclosed: "in unclosed fences",
  unreadable: "in files that could not be included",
};

export function isSkipped(fate: Fate["fate"]): fate is SkipReason {
  return Object.hasOwn(SKIP_REASONS, fate);
}
