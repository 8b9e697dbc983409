/** Collects a page's code blocks, and gives each the attributes of a `typeproof:` comment right above it. */
import { foreignAttributes } from "./attributes.ts";
import { malformed, type Failure } from "../failure.ts";
import type { Line } from "./lines.ts";

export interface Fence {
  /** In lower case. */
  readonly language: string;
  readonly meta: string;
  /** All that follows the opening marks of a Markdown fence. */
  readonly info?: string;
  readonly code: string;
  /** The line before the code's first; in plain Markdown, that of the opening marks. */
  readonly line: number;
  /** Where its attributes are written. */
  readonly metaLine: number;
  readonly isClosed: boolean;
}

export interface Findings {
  /** The lines of Markdown that are neither blank nor code. */
  readonly prose: Line[];
  readonly fences: Fence[];
  readonly problems: Failure[];
  /** A comment that waits for its block. */
  comment?: { readonly meta: string; readonly line: number };
}

/** Something other than a code block follows. */
export function dropComment(findings: Findings): void {
  if (findings.comment)
    findings.problems.push(
      malformed(findings.comment.line, 'A "typeproof:" comment must stand right above a code block'),
    );
  findings.comment = undefined;
}

export function addComment(findings: Findings, meta: string, line: number): void {
  dropComment(findings);
  for (const problem of foreignAttributes(meta)) findings.problems.push(malformed(line, problem));
  findings.comment = { meta: meta.trim() || "check", line };
}

export function addFence(findings: Findings, fence: Fence): void {
  const { comment } = findings;
  findings.comment = undefined;
  findings.fences.push(
    comment ? { ...fence, meta: `${fence.meta} ${comment.meta}`.trim(), metaLine: comment.line } : fence,
  );
}

/** Sphinx's `:caption:` stands for our `title`. */
export function titleFrom(caption: string | undefined): string {
  return caption ? `title="${caption.replace(/^:file:|["`]/g, "").trim()}"` : "";
}
