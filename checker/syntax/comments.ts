/** Finds real comments, never a `#` inside a string, and reads the `# type: ignore` among them. */
import type { IgnoreComment } from "./nodes.ts";
import type { Comment, SyntaxProblem } from "./tokens.ts";

/** It may follow a type comment, but no other. */
const IGNORE = /^#\s*type:(?:[^#]*#\s*type:)??\s*ignore(?!\w)(.*)$/;
const IGNORE_TAIL = /^\s*(?:\[([^\]]*)\]\s*)?(?:#.*)?$/;

export function readIgnoreComments(comments: readonly Comment[], problems: SyntaxProblem[]): IgnoreComment[] {
  return comments.flatMap((comment) => {
    const tail = IGNORE.exec(comment.text)?.[1];
    if (tail === undefined) return [];
    const match = IGNORE_TAIL.exec(tail);
    if (match)
      return {
        line: comment.line,
        codes: (match[1] ?? "")
          .split(",")
          .map((code) => code.trim())
          .filter(Boolean),
      };
    problems.push({ text: 'Invalid "type: ignore" comment', at: comment, isBlocker: false });
    return [];
  });
}
